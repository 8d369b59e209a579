// The library's interpreter. It joins the language, which reads and checks a program, to the runtime, which runs it.
import type {Sink} from '../../core/io/output.js';
import {checkAllowed, checkCode} from './language/checks.js';
import {checkRanges} from './language/configuration.js';
import {parseCode} from './language/parser.js';
import {Code} from './model/code/code.js';
import {DIALECT_STACKS, type Dialect} from './model/dialects/dialect.js';
import {randomCodeOfSize} from './model/instructions/random-code.js';
import {defaultOptions, type Options} from './model/state/options.js';
import {TYPE_NAMES} from './model/state/types.js';
import {Processor} from './runtime/processor.js';
import {TOP_ITEMS} from './runtime/snapshot.js';
import {normaliseItems, bindFunction, builtInFunctions} from './runtime/stack-functions.js';
import {Stack, type Stacks} from './stack.js';

function emptyStacks(dialect: Dialect | undefined): Stacks {
  const types = dialect ? DIALECT_STACKS : TYPE_NAMES;
  return Object.fromEntries(types.map((type) => [type, new Stack(dialect ? {} : builtInFunctions(type))])) as Stacks;
}

function withDefaults(options: Partial<Options>): Options {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return checkRanges({...defaultOptions, ...Object.fromEntries(given)});
}

/** A Push 3.0 interpreter. Its stacks and definitions last from one run to the next. */
export class Interpreter extends Processor {
  /** @internal Where a new interpreter traces to. Only index.ts may use Node, so it sets this to standard error. */
  static defaultTraceSink: Sink | undefined;

  declare readonly stacks: Stacks;
  #isRunUnfinished = false;

  constructor(options?: Partial<Options>);
  /** @internal */
  constructor(options: Partial<Options>, dialect: Dialect | undefined);
  constructor(options: Partial<Options> = {}, dialect?: Dialect) {
    super(emptyStacks(dialect), withDefaults(options), dialect);
    this.traceSink = Interpreter.defaultTraceSink;
  }

  /** Adds a stack and its instructions. Returns false, and does nothing, if the name is taken. */
  registerStack(name: string, stack: Stack): boolean {
    if (!/^\p{L}[^\s().]*$/u.test(name))
      throw new TypeError(`"${name}" cannot name a stack: use one word with no dot.`);
    if (Object.hasOwn(this.stacks, name.toLowerCase())) return false;
    (this.stacks as Record<string, Stack>)[name.toLowerCase()] = stack;
    this.known.clear();
    return true;
  }

  /** Whether a stack exists and holds at least `depth` items. */
  stackOK(name: string, depth: number): boolean {
    const type = name.toLowerCase();
    return Object.hasOwn(this.stacks, type) && this.isTypeEnabled(type) && this.stacks[type]!.length >= depth;
  }

  /** Random code of 1 to `maxPoints` points. */
  randomCode(maxPoints: number): Code {
    if (!Number.isSafeInteger(maxPoints) || maxPoints < 1)
      throw new RangeError(`maxPoints must be 1 or more, not ${maxPoints}.`);
    if (this.known.size === 0) this.bindInstructions();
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
    if (!this.runUntilEmpty(this.options.evalPushLimit)) return 'limit';
    this.#isRunUnfinished = false;
    this.finish();
    return 'halted';
  }

  /** Checks a program and puts it on EXEC, and on CODE if TOP-LEVEL-PUSH-CODE, ready for `step`. */
  load(code: Code): void {
    this.bindInstructions();
    checkCode(this, code);
    this.#normaliseItems(Infinity);
    this.queue(code);
    if (this.options.topLevelPushCode && this.isTypeEnabled('code')) this.stacks.code.push(code);
  }

  /** Pops EXEC once and acts on the item. Returns whether there is another. */
  step(): boolean {
    if (this.known.size === 0) this.bindInstructions();
    this.#normaliseItems(TOP_ITEMS);
    this.advance(1);
    return this.stacks.exec.length > 0;
  }

  /** The caller may have pushed anything, so the top `depth` items of each stack are checked. */
  #normaliseItems(depth: number): void {
    for (const [type, stack] of Object.entries<Stack>(this.stacks))
      normaliseItems(type, stack, Math.max(0, stack.length - depth));
  }

  /** @internal Makes the functions of every stack into the instructions that programs can use. */
  bindInstructions(): void {
    const {allowedInstructions} = this.options;
    const enabled: Code[] = [];
    this.known = new Set();
    this.bound = [];
    for (const [type, stack] of Object.entries<Stack>(this.stacks)) {
      for (const [word, action] of Object.entries(stack.functions)) {
        const name = `${type}.${word}`.toUpperCase();
        const atom = Code.atom('instruction', name);
        this.bound[atom.opcode] = bindFunction(this, name, action);
        this.known.add(name);
        if (this.isTypeEnabled(type) && (allowedInstructions?.has(name) ?? true)) enabled.push(atom);
      }
    }
    this.enabled = enabled;
    if (!this.dialect) checkAllowed(this);
  }
}
