import {lineOf, type Span} from '../../../core/text/source.js';
import {Op} from '../model/bytecode.js';
import {Instruction, type FunctionCode} from '../model/instruction.js';

/** A function while it is being compiled: its instructions so far, and the names it has seen so far. */
export class FunctionBuilder implements FunctionCode {
  readonly name: string | undefined;
  readonly parameterCount: number;
  readonly locals: string[];
  readonly parent: FunctionBuilder | undefined;
  readonly isBuiltIn: boolean;
  readonly body: Instruction[] = [];
  span: Span | undefined;
  /** The iterators of the loops around the code being compiled, which a `return` must drop. */
  openIterators = 0;
  assignsParameter = false;
  readonly #indexes: Map<string, number>;
  #waitingJumps: Instruction[] = [];
  #startsLine = false;
  #lastLine = 0;

  constructor(
    name: string | undefined,
    parameters: readonly string[],
    parent: FunctionBuilder | undefined,
    isBuiltIn: boolean,
  ) {
    this.name = name;
    this.parameterCount = parameters.length;
    this.locals = [...parameters];
    this.parent = parent;
    this.isBuiltIn = isBuiltIn;
    this.#indexes = new Map(parameters.map((parameter, index) => [parameter, index]));
  }

  emit(op: Op, span: Span, operand = 0, name = ''): Instruction {
    const instruction = new Instruction(op, operand, span, this);
    instruction.name = name;
    instruction.startsLine = this.#startsLine;
    for (const jump of this.#waitingJumps) jump.target = instruction;
    this.#waitingJumps = [];
    this.#startsLine = false;
    if (this.body.length > 0) this.body.at(-1)!.next = instruction;
    this.body.push(instruction);
    return instruction;
  }

  /** Points jumps at the next instruction to be emitted. */
  patchJumps(jumps: readonly Instruction[]): void {
    for (const jump of jumps) this.#waitingJumps.push(jump);
  }

  /** Marks the next instruction as the start of a line: the first on its line, or always the head of a loop. */
  beginLine(span: Span, isLoopHead = false): void {
    this.#startsLine ||= isLoopHead || lineOf(span) !== this.#lastLine;
    this.#lastLine = lineOf(span);
  }

  /** A local if this function has the name by now, else a closure variable if the one around it has, else a global. */
  load(name: string, span: Span): Instruction {
    const local = this.#indexes.get(name);
    if (local !== undefined) return this.emit(Op.Local, span, local, name);
    const captured = this.parent && this.parent.#indexes.get(name);
    return captured === undefined ? this.emit(Op.Global, span, 0, name) : this.emit(Op.Closure, span, captured, name);
  }

  /** Inside a function an assignment always makes a local. */
  store(name: string, span: Span): void {
    if (!this.parent) {
      this.emit(Op.SetGlobal, span, 0, name);
      return;
    }
    if (!this.#indexes.has(name)) this.#indexes.set(name, this.locals.push(name) - 1);
    const {operand} = this.emit(Op.SetLocal, span, this.#indexes.get(name), name);
    this.assignsParameter ||= operand < this.parameterCount;
  }
}
