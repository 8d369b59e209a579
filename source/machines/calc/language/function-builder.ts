import {lineOf, type Source, type Span} from '../../../core/text/source.js';
import {Op} from '../model/bytecode.js';
import {
  capturedIndex,
  Instruction,
  Mark,
  type Binding,
  type FunctionCode,
  type Temporary,
} from '../model/instruction.js';
import type {ProgramSize} from './program-size.js';

/** These only move values or control about, so a reader of the source sees no step in them. */
// prettier-ignore
const NO_SOURCE_STEP: ReadonlySet<Op> = new Set([
  Op.Const, Op.Pop, Op.Dup, Op.Lift, Op.Local, Op.Closure, Op.Global, Op.Array, Op.Jump, Op.Iterator, Op.Finish,
  Op.Drop,
]);

/** These may stand at a closing brace, which is no code to run. */
const NEVER_COUNTED: ReadonlySet<Op> = new Set([Op.Jump, Op.Ret, Op.Halt, Op.Show]);

/** A function's code while it can still grow. */
interface OpenCode extends FunctionCode {
  readonly locals: string[];
  readonly scope: Map<string, Binding>;
  body: Instruction[];
  assignsParameter: boolean;
}

/** A temporary in a new place on the stack. */
class Moved implements Temporary {
  readonly #original: Temporary;
  readonly below: Temporary | undefined;

  constructor(original: Temporary, below: Temporary | undefined) {
    this.#original = original;
    this.below = below;
  }

  get span(): Span {
    return this.#original.span;
  }
}

export interface Heading extends Pick<FunctionCode, 'name' | 'parent' | 'span'> {
  readonly parameters: readonly string[];
}

/** Emits the instructions of one function, and keeps track of its names, its lines and its temporaries. */
export class FunctionBuilder {
  readonly code: OpenCode;
  /** The temporary that will be on top of the stack when the next instruction runs. */
  top: Temporary | undefined;
  /** The iterators of the loops around the code being compiled, which a `return` must drop. */
  openIterators = 0;
  readonly #size: ProgramSize;
  readonly #waitingJumps: Instruction[] = [];
  #startsLine = false;
  #lastLine = 0;
  readonly #firstLine: number;
  /** For each line, counted from the function's first: the instruction whose runs are shown as the line's. */
  readonly #counters: (Instruction | undefined)[] = [];

  constructor({name, parameters, parent, span}: Heading, source: Source, isBuiltIn: boolean, size: ProgramSize) {
    this.#size = size;
    this.#firstLine = span ? lineOf(span) : 1;
    this.code = {
      name,
      parameterCount: parameters.length,
      locals: [...parameters],
      scope: new Map(parameters.map((parameter, index) => [parameter, {index, localFrom: 0}])),
      parent,
      visibleInParent: parent?.locals.length ?? 0,
      isBuiltIn,
      assignsParameter: false,
      body: [],
      source,
      span,
    };
  }

  /** Emits an instruction that pushes nothing. */
  emit(op: Op, span: Span, operand = 0, name = ''): Instruction {
    const {body, isBuiltIn} = this.code;
    const instruction = new Instruction(op, operand, name, span, this.code, this.top);
    this.#size.add(1, span);
    this.top = instruction.below;
    instruction.mark(Mark.SourceStep, !NO_SOURCE_STEP.has(op));
    instruction.mark(Mark.StartsLine, this.#startsLine);
    if (!isBuiltIn) this.#countLine(instruction, lineOf(span) - this.#firstLine);
    this.#startsLine = false;
    while (this.#waitingJumps.length > 0) this.#waitingJumps.pop()!.target = instruction;
    if (body.length > 0) body.at(-1)!.next = instruction;
    body.push(instruction);
    return instruction;
  }

  /** Emits an instruction that pushes the value of the expression at `span`. */
  emitValue(op: Op, span: Span, operand = 0, name = ''): Instruction {
    return (this.top = this.emit(op, span, operand, name));
  }

  /** Emits a `lift`, which moves the function from under its arguments to the top. */
  lift(span: Span, argumentCount: number): void {
    const {top, below} = this.emit(Op.Lift, span, argumentCount);
    const taken: Temporary[] = [];
    for (let temporary = top; temporary !== below; temporary = temporary!.below) taken.push(temporary!);
    const callee = taken.pop()!;
    while (taken.length > 0) this.top = new Moved(taken.pop()!, this.top);
    this.top = new Moved(callee, this.top);
  }

  /** Records a value on the stack that is more than one instruction's result, such as the value of an `if`. */
  pushTemporary(span: Span, prefix?: string): void {
    this.top = {span, prefix, below: this.top};
  }

  /** A line's runs are counted where a statement starts on it. If none does, they are counted at its first instruction. */
  #countLine(instruction: Instruction, line: number): void {
    const earlier = this.#counters[line];
    if (!this.#startsLine && (earlier || NEVER_COUNTED.has(instruction.op))) return;
    earlier?.mark(Mark.CountsAsRun, earlier.has(Mark.StartsLine));
    instruction.mark(Mark.CountsAsRun);
    this.#counters[line] = instruction;
  }

  /** Points jumps at the next instruction to be emitted. */
  patchJumps(jumps: readonly Instruction[]): void {
    for (const jump of jumps) this.#waitingJumps.push(jump);
  }

  /** Marks the next instruction as the start of a line: the first on its line, or always the head of a loop. */
  beginLine(span: Span, isLoopHead = false): void {
    const line = lineOf(span);
    this.#startsLine ||= isLoopHead || line !== this.#lastLine;
    this.#lastLine = line;
  }

  /** A local if this function has the name by now, else a closure variable if the one around it has, else a global. */
  load(name: string, span: Span): Instruction {
    const {scope, parent} = this.code;
    const local = scope.get(name)?.index;
    if (local !== undefined) return this.emitValue(Op.Local, span, local, name);
    const captured = capturedIndex(this.code, name);
    if (parent) scope.set(name, {outside: captured === undefined ? 'global' : 'closure'});
    return this.emitValue(captured === undefined ? Op.Global : Op.Closure, span, captured, name);
  }

  /** Inside a function an assignment always makes a local. */
  store(name: string, span: Span): Instruction {
    const {code} = this;
    if (!code.parent) return this.emit(Op.SetGlobal, span, 0, name);
    const binding = code.scope.get(name) ?? {};
    binding.index ??= code.locals.push(name) - 1;
    binding.localFrom ??= code.body.length + 1;
    code.scope.set(name, binding);
    code.assignsParameter ||= binding.index < code.parameterCount;
    return this.emit(Op.SetLocal, span, binding.index, name);
  }
}
