import type {Sink} from '../../../core/io/output.js';
import type {StopTest} from '../../../core/parts.js';
import {STEPS_PER_BURST} from '../../../core/run.js';
import {ProgramError, syntaxError} from '../../../core/text/errors.js';
import type {Int} from '../../shared/int64.js';
import {TimeSlice} from '../../shared/time-slice.js';
import {clojureText} from '../model/code/clojure-text.js';
import {visitPoints, type Code} from '../model/code/code.js';
import {MAX_ITEMS, stackFull} from '../model/code/limits.js';
import {putLiteral, type Dialect} from '../model/dialects/dialect.js';
import type {BoundInstruction, Instruction} from '../model/instructions/instruction.js';
import {reserveName} from '../model/instructions/random-code.js';
import type {ItemStack} from '../model/state/item-stack.js';
import type {NoOp} from '../model/state/no-op.js';
import type {Options} from '../model/state/options.js';
import {State} from '../model/state/state.js';
import {showItem, type ItemStacks} from '../model/state/types.js';
import {bind, LACKS_ARGUMENTS, perform} from './binding.js';

/** A dialect's steps are all quick, as its values are kept small, so the clock is read only once in this many. */
const DIALECT_STEPS_PER_CLOCK_READING = 256;
/** Unpacking a list with more items than this counts as a slow step. */
const LONG_LIST = 100;

/** The state, with the loop that runs it: each step pops an item from EXEC and acts on it. It reads no text. */
export class Processor extends State {
  /** @internal Undefined for Push 3.0. */
  readonly dialect: Dialect | undefined;
  /** @internal Where the stacks are written after every step, if the option `tracing` is on. */
  traceSink: Sink | undefined = undefined;
  /** @internal Whether any code that it was given might draw a random number. If so, the seed is worth showing. */
  mayUseRandom = false;
  /** @internal Why the last instruction did nothing, if it did nothing. */
  noOp: NoOp | void = undefined;
  /** @internal Is told of each instruction that does nothing for lack of an argument, during its step. */
  onLackOfArguments: ((item: Code) => void) | undefined = undefined;
  /** @internal By opcode. */
  bound: (BoundInstruction | undefined)[] = [];
  readonly #timeSlice = new TimeSlice();

  /** @internal */
  constructor(stacks: ItemStacks, options: Options, dialect: Dialect | undefined) {
    super(stacks, options, dialect?.rules);
    this.dialect = dialect;
  }

  /** @internal A dialect's instructions are bound when they are first met, as a program can make new ones. */
  boundOf(item: Code | undefined): BoundInstruction | undefined {
    if (item?.type !== 'instruction') return undefined;
    const instruction = this.bound[item.opcode] ? undefined : this.dialect?.instructionFor(item.value as string);
    return instruction ? (this.bound[item.opcode] = bind(this, instruction, false)) : this.bound[item.opcode];
  }

  /** @internal */
  get instructions(): Instruction[] {
    return this.dialect
      ? [...this.dialect.instructions.values()]
      : this.bound.flatMap((each) => each?.instruction ?? []);
  }

  /** @internal An item of a stack as this dialect writes it. The text may be cut off after `limit` characters. */
  show(stack: string, item: unknown, limit = Infinity): string {
    return this.dialect ? clojureText(stack, item, limit) : showItem(stack, item, limit);
  }

  /** @internal Puts code on EXEC, to run next. */
  queue(code: Code): void {
    this.#pushOnto('exec', this.stacks.exec, code);
    visitPoints(code, (point) => {
      if (point.type === 'name') reserveName(this, point.value as string);
      const bound = this.boundOf(point);
      if (bound?.isAdded || bound?.instruction.isRandom || bound?.instruction.listsInstructions)
        this.mayUseRandom = true;
    });
  }

  /** @internal Takes up to `limit` steps, and returns whether EXEC is empty. */
  runUntilEmpty(limit: number): boolean {
    const end = this.steps + limit;
    while (this.stacks.exec.length > 0 && this.steps < end) this.advance(Math.min(end - this.steps, STEPS_PER_BURST));
    return this.stacks.exec.length === 0;
  }

  /** @internal What happens when a top-level program ends. It is not a step. */
  finish(): void {
    if (this.options.topLevelPopCode) this.stacks.code.pop();
  }

  /**
   * @internal The run loop. It takes up to `count` steps, and stops as soon as EXEC holds no more than `floor` items.
   * It also stops before a step, other than the first, where `stops` says so.
   */
  advance(count: number, floor = 0, stops?: StopTest): void {
    const {exec} = this.stacks;
    const isTracing = this.options.tracing && this.traceSink !== undefined;
    let item: Code | undefined;
    this.#timeSlice.reset();
    try {
      for (let done = 0; done < count && exec.items.length > floor; done++) {
        if (stops !== undefined && done > 0 && stops.shouldStop()) return;
        item = exec.items.pop()!;
        const wasSlow = this.#execute(item);
        this.steps++;
        if (isTracing) this.#trace();
        const shouldReadClock =
          this.dialect === undefined ? wasSlow : (done + 1) % DIALECT_STEPS_PER_CLOCK_READING === 0;
        if (shouldReadClock && this.#timeSlice.isOver()) return;
      }
    } catch (error) {
      // A step that faults changes nothing, so its item goes back.
      exec.push(item!);
      if (error instanceof ProgramError) error.span ??= item!.site;
      throw error;
    }
  }

  /** Acts on one item from EXEC, and returns whether that may have taken long. */
  #execute(item: Code): boolean {
    const {stacks} = this;
    if (this.dialect !== undefined && item.opcode < 0 && item.type !== 'list') {
      putLiteral(this, item);
      return false;
    }
    switch (item.type) {
      case 'instruction': {
        const bound = this.bound[item.opcode] ?? this.boundOf(item);
        if (bound === undefined) throw syntaxError(item.site, `There is no instruction ${item.value}.`);
        this.noOp = perform(this, bound, item);
        if (this.noOp === LACKS_ARGUMENTS) this.onLackOfArguments?.(item);
        return bound.isSlow;
      }
      case 'list': {
        const {items} = item;
        const exec = stacks.exec.items;
        if (exec.length + items.length > MAX_ITEMS) throw stackFull('exec');
        for (let index = items.length - 1; index >= 0; index--) exec.push(items[index]!);
        return items.length > LONG_LIST;
      }
      case 'integer':
        // Integers are the commonest literal. V8 makes faster code for a line that only ever pushes integers.
        if (stacks.integer.items.length >= MAX_ITEMS) throw stackFull('integer');
        stacks.integer.items.push(item.value as Int);
        return false;
      case 'name': {
        const definition = this.isNameQuoted ? undefined : this.definitions.get(item.value as string);
        if (definition) stacks.exec.push(definition);
        else this.#pushOnto('name', stacks.name, item.value);
        this.isNameQuoted = false;
        return false;
      }
      default:
        this.#pushOnto(item.type, item.type === 'float' ? stacks.float : stacks.boolean, item.value);
        return false;
    }
  }

  #pushOnto(name: string, stack: ItemStack, item: unknown): void {
    if (stack.length >= MAX_ITEMS) throw stackFull(name);
    stack.push(item);
  }

  #trace(): void {
    const lines = Object.entries<ItemStack>(this.stacks).map(([type, {items}]) => {
      const shown = items.slice(-100).map((item) => this.show(type, item, 1000));
      return `  ${type.toUpperCase()}: ${items.length > 100 ? '… ' : ''}${shown.join(' ')}`.trimEnd();
    });
    this.traceSink!.write(`step ${this.steps}\n${lines.join('\n')}\n`);
  }
}
