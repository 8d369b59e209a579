import process from 'node:process';
import type {Sink} from '../../../core/io/output.js';
import {Random} from '../../../core/random.js';
import {STEPS_PER_BURST} from '../../../core/run.js';
import {ProgramError, syntaxError} from '../../../core/text/errors.js';
import type {Int} from '../../shared/int64.js';
import {TimeSlice} from '../../shared/time-slice.js';
import {checkAllowed, checkCode, checkWords} from '../language/checks.js';
import {clojureText} from '../language/clojure-text.js';
import {Code, visitPoints} from '../language/code.js';
import {checkRanges} from '../language/configuration.js';
import {MAX_ITEMS, stackFull} from '../language/limits.js';
import {type Options, defaultOptions} from '../language/options.js';
import {parseCode} from '../language/parser.js';
import {type Bound, admitItems, bind, bindFunction, builtInFunctions, perform} from './binding.js';
import {DIALECT_STACKS, type Dialect, putLiteral} from './dialects/dialect.js';
import {Inputs} from './inputs.js';
import type {Instruction, NoOp} from './instructions/define.js';
import {noteName, randomCodeOfSize} from './random-code.js';
import {TOP_ITEMS} from './snapshot.js';
import {Stack} from './stack.js';
import {type Stacks, TYPE_NAMES, showItem} from './types.js';

/** A Push 3.0 interpreter. Its stacks and definitions last from one run to the next. */
export class Interpreter {
  readonly stacks: Stacks;
  /** By upper-case name. */
  definitions = new Map<string, Code>();
  options: Options;
  readonly random: Random;
  /** What `write` has been given. */
  output = '';
  /** Steps taken in all. */
  steps = 0;
  /** @internal Takes the output in place of `output`. */
  sink: Sink | undefined = undefined;
  /** @internal */
  traceSink: Sink | undefined = {write: (text) => process.stderr.write(text)};
  /** @internal Undefined for Push 3.0. */
  readonly dialect: Dialect | undefined;
  /** @internal */
  inputs = new Inputs();
  /** @internal */
  printedLength = 0;
  /** @internal What a dialect's limits did to a result, for the Last line. Whoever wants it clears it before the step. */
  remark: string | undefined = undefined;
  /** @internal Set by NAME.QUOTE. */
  isNameQuoted = false;
  /** @internal */
  namesMade = 0;
  /** @internal It has been given code that can draw a random number, or can come by some that does. */
  mayDraw = false;
  /** @internal Why the last instruction did nothing, if it did nothing. */
  noOp: NoOp | void = undefined;
  /** @internal The instructions that programs and random code may use. */
  enabled: readonly Code[] = [];
  /** @internal By opcode. */
  bound: (Bound | undefined)[] = [];
  #known = new Set<string>();
  #isRunUnfinished = false;
  readonly #timeSlice = new TimeSlice();

  constructor(options?: Partial<Options>);
  /** @internal */
  constructor(options: Partial<Options>, dialect: Dialect | undefined);
  constructor(options: Partial<Options> = {}, dialect?: Dialect) {
    this.dialect = dialect;
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    this.options = checkRanges({...defaultOptions, ...Object.fromEntries(given)});
    this.random = new Random(this.options.randomSeed);
    const names = dialect ? DIALECT_STACKS : TYPE_NAMES;
    this.stacks = Object.fromEntries(
      names.map((type) => [type, new Stack(dialect ? {} : builtInFunctions(type))]),
    ) as Stacks;
  }

  /** Adds a stack and its instructions. Returns false, and does nothing, if the name is taken. */
  registerStack(name: string, stack: Stack): boolean {
    if (!/^\p{L}[^\s().]*$/u.test(name))
      throw new TypeError(`"${name}" cannot name a stack: use one word with no dot.`);
    if (Object.hasOwn(this.stacks, name.toLowerCase())) return false;
    (this.stacks as Record<string, Stack>)[name.toLowerCase()] = stack;
    this.#known.clear();
    return true;
  }

  /** Whether a stack exists and holds at least `depth` items. */
  stackOK(name: string, depth: number): boolean {
    const type = name.toLowerCase();
    return Object.hasOwn(this.stacks, type) && this.isTypeEnabled(type) && this.stacks[type]!.length >= depth;
  }

  /** @internal EXEC, NAME and added stacks are always on. */
  isTypeEnabled(type: string): boolean {
    const canBeOff = type === 'boolean' || type === 'code' || type === 'float' || type === 'integer';
    return !canBeOff || (this.options.allowedTypes?.has(type) ?? true);
  }

  write(text: string): void {
    if (this.sink) this.sink.write(String(text));
    else this.output += text;
  }

  /** Random code of 1 to `maxPoints` points. */
  randomCode(maxPoints: number): Code {
    if (!Number.isSafeInteger(maxPoints) || maxPoints < 1)
      throw new RangeError(`maxPoints must be 1 or more, not ${maxPoints}.`);
    if (this.#known.size === 0) this.bindInstructions();
    return randomCodeOfSize(this, this.random.integer(1, maxPoints));
  }

  /** Runs a program until EXEC is empty or EVALPUSH-LIMIT steps are taken. Throws a `ProgramError` for a bad one. */
  run(text: string): 'halted' | 'limit' {
    return this.runCode(parseCode(text));
  }

  /** What an earlier run left on EXEC, having met its limit or a fault, is dropped. */
  runCode(code: Code): 'halted' | 'limit' {
    if (this.#isRunUnfinished) this.stacks.exec.flush();
    this.isNameQuoted = false;
    this.load(code);
    this.#isRunUnfinished = true;
    if (!this.drain(this.options.evalPushLimit)) return 'limit';
    this.#isRunUnfinished = false;
    this.finish();
    return 'halted';
  }

  /** Checks a program and puts it on EXEC, and on CODE if TOP-LEVEL-PUSH-CODE, ready for `step`. */
  load(code: Code): void {
    this.bindInstructions();
    this.check(code);
    this.#admitItems(Infinity);
    this.queue(code);
    if (this.options.topLevelPushCode && this.isTypeEnabled('code')) this.stacks.code.push(code);
  }

  /** Pops EXEC once and acts on the item. Returns whether there is another. */
  step(): boolean {
    if (this.#known.size === 0) this.bindInstructions();
    this.#admitItems(TOP_ITEMS);
    this.advance(1);
    return this.stacks.exec.length > 0;
  }

  #admitItems(depth: number): void {
    for (const [type, stack] of Object.entries<Stack>(this.stacks))
      admitItems(type, stack, Math.max(0, stack.length - depth));
  }

  /** @internal */
  bindInstructions(): void {
    const {allowedInstructions} = this.options;
    const enabled: Code[] = [];
    this.#known = new Set();
    this.bound = [];
    for (const [type, stack] of Object.entries<Stack>(this.stacks)) {
      for (const [word, action] of Object.entries(stack.functions)) {
        const name = `${type}.${word}`.toUpperCase();
        const atom = Code.atom('instruction', name);
        this.bound[atom.opcode] = bindFunction(this, name, action);
        this.#known.add(name);
        if (this.isTypeEnabled(type) && (allowedInstructions?.has(name) ?? true)) enabled.push(atom);
      }
    }
    this.enabled = enabled;
    if (!this.dialect) checkAllowed(this, this.#known);
  }

  /** @internal A dialect's instructions are bound when they are first met, as a program can make new ones. */
  boundOf(item: Code | undefined): Bound | undefined {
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

  /** @internal An item of a stack as this dialect writes it. It need not go on past `limit` characters. */
  show(stack: string, item: unknown, limit = Infinity): string {
    return this.dialect ? clojureText(stack, item, limit) : showItem(stack, item, limit);
  }

  /** @internal */
  check(code: Code): void {
    if (this.dialect) checkWords(code, this.dialect);
    else checkCode(this, code, this.#known);
  }

  /** @internal */
  queue(code: Code): void {
    this.#pushOnto('exec', this.stacks.exec, code);
    visitPoints(code, ({type, value, opcode}) => {
      if (type === 'name') noteName(this, value as string);
      if (type === 'instruction')
        this.mayDraw ||= this.bound[opcode]?.isAdded || /rand|\.INSTRUCTIONS/i.test(value as string);
    });
  }

  /** @internal Takes up to `limit` steps, and returns whether EXEC is empty. */
  drain(limit: number): boolean {
    const end = this.steps + limit;
    while (this.stacks.exec.length > 0 && this.steps < end) this.advance(Math.min(end - this.steps, STEPS_PER_BURST));
    return this.stacks.exec.length === 0;
  }

  /** @internal What happens when a top-level program ends. It is not a step. */
  finish(): void {
    if (this.options.topLevelPopCode) this.stacks.code.pop();
  }

  /** @internal The run loop. It stops before any item but the first that `isBreakpoint` names. */
  advance(count: number, isBreakpoint?: (item: Code) => boolean): void {
    const {exec} = this.stacks;
    const isTracing = this.options.tracing && this.traceSink !== undefined;
    let item: Code | undefined;
    this.#timeSlice.reset();
    try {
      for (let done = 0; done < count && exec.items.length > 0; done++) {
        if (isBreakpoint !== undefined && done > 0 && isBreakpoint(exec.items[exec.items.length - 1]!)) return;
        item = exec.items.pop()!;
        const wasSlow = this.#execute(item);
        this.steps++;
        if (isTracing) this.#trace();
        // No step of a dialect takes long, since its values are kept small, but many may add up.
        if ((this.dialect === undefined ? wasSlow : done % 256 === 255) && this.#timeSlice.isOver()) return;
      }
    } catch (error) {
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
        this.noOp = perform(this, bound);
        return bound.isSlow;
      }
      case 'list': {
        const {items} = item;
        const exec = stacks.exec.items;
        if (exec.length + items.length > MAX_ITEMS) throw stackFull('exec');
        for (let index = items.length - 1; index >= 0; index--) exec.push(items[index]!);
        return items.length > 100;
      }
      case 'integer':
        // The commonest literal gets a line of its own, which the engine can then optimise for integers alone.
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

  #pushOnto(name: string, stack: Stack, item: unknown): void {
    if (stack.length >= MAX_ITEMS) throw stackFull(name);
    stack.push(item);
  }

  #trace(): void {
    const lines = Object.entries<Stack>(this.stacks).map(([type, {items}]) => {
      const shown = items.slice(-100).map((item) => this.show(type, item, 1000));
      return `  ${type.toUpperCase()}: ${items.length > 100 ? '… ' : ''}${shown.join(' ')}`.trimEnd();
    });
    this.traceSink!.write(`step ${this.steps}\n${lines.join('\n')}\n`);
  }
}
