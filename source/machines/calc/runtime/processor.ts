import type {Streams} from '../../../core/machine.js';
import {ProgramError} from '../../../core/text/errors.js';
import type {Source} from '../../../core/text/source.js';
import {STEPS_PER_LAP, TimeSlice} from '../../shared/time-slice.js';
import {Op, type Compiled, type Instruction} from '../language/bytecode.js';
import {compileSource} from '../language/compiler.js';
import {GENERATORS, NATIVES} from './built-ins.js';
import {BYTES, Census} from './census.js';
import {Context, contextsUnder} from './context.js';
import {execute} from './execute.js';
import {Globals} from './globals.js';
import {findGroups} from './groups.js';
import {Memory} from './memory.js';
import {BoxedText} from './text.js';
import {Closure, Native, isArray, isText, nil, type Value} from './values.js';

/** What a program's values may take together. */
const MAX_MEBIBYTES = 640;
const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;

/** Typed code that is running, and what it put on hold. */
export interface Interruption {
  readonly typed: Context;
  /** Its place in `State.typed`. */
  readonly entry: number;
  readonly resume: Context;
  readonly wasHalted: boolean;
}

/** What changes outside the memories. Its lists are replaced, never changed, so a snapshot copies it one level deep. */
export interface State {
  code: readonly Instruction[];
  /** The context that is running, and its next instruction. */
  context: Context;
  ip: Instruction;
  steps: number;
  isHalted: boolean;
  exitCode: number | undefined;
  framesCaptured: number;
  contextsMade: number;
  /** How much more the program may allocate before it could be over its limit. */
  bytesUntilCensus: number;
  interruptions: readonly Interruption[];
  typed: readonly {readonly source: Source; readonly result?: string; readonly value?: Value}[];
}

/** A loaded program and everything that it runs on. */
export class Processor {
  readonly state: State;
  readonly main: Context;
  readonly globals = new Globals();
  readonly streams: Streams;
  /** Set by a step to make the run loop return after it. */
  shouldPause = false;
  readonly #timeSlice = new TimeSlice();
  /** The memories of finished iterators, whose storage the next ones reuse. */
  spareMemories: Memory[] = [];

  constructor(program: Compiled, streams: Streams) {
    const generators = compileSource(GENERATORS, 'built-in', program.code.length);
    const ip = program.code[0]!;
    this.streams = streams;
    this.main = new Context(0, undefined, ip, new Memory(this.globals));
    this.state = {
      code: [...this.link(program), ...this.link(generators)],
      context: this.main,
      ip,
      steps: 0,
      isHalted: false,
      exitCode: undefined,
      framesCaptured: 0,
      contextsMade: 0,
      bytesUntilCensus: MAX_BYTES,
      interruptions: [],
      typed: [],
    };
    for (const native of NATIVES) this.globals.cell(native.name).value = native;
    for (const {name, body} of generators.functions)
      if (name) this.globals.cell(name).value = new Closure(body[0]!, undefined);
  }

  /** The running context's. */
  get memory(): Memory {
    return this.state.context.memory!;
  }

  /** Running calls, counted through every context that is waiting. */
  get depth(): number {
    return this.state.context.callsBelow + this.memory.callDepth();
  }

  get contexts(): Context[] {
    return contextsUnder([this.main, ...this.state.interruptions.map(({typed}) => typed)]);
  }

  /** Takes up to `count` steps. It comes back early at a breakpoint, after slow steps, or when typed code ends. */
  run(count: number, isAtBreakpoint?: () => boolean): void {
    const {state} = this;
    const limit = state.steps + count;
    const {interruptions} = state;
    this.#timeSlice.reset();
    while (!state.isHalted && state.steps < limit && state.interruptions === interruptions) {
      if (state.ip.mayBeBreakpoint && isAtBreakpoint?.()) return;
      if (state.bytesUntilCensus < 0) this.#checkMemory();
      const lapEnd = Math.min(limit, state.steps + STEPS_PER_LAP);
      execute(this, lapEnd - state.steps, isAtBreakpoint);
      if (state.steps < lapEnd && this.#timeSlice.isOver()) return;
    }
  }

  halt(): void {
    this.state.isHalted = true;
    this.shouldPause = true;
  }

  /** Call in a step whose time grows with a value, so that a run of slow steps can be paused. */
  workedOn(value: Value): void {
    const mayBeSlow = isArray(value) || (isText(value) && value.length > 256);
    if (mayBeSlow && this.#timeSlice.isOver()) this.shouldPause = true;
  }

  /** Counts a new value against the memory limit. */
  made(value: Value): Value {
    if (isArray(value)) this.allocate(BYTES.array + BYTES.slot * value.length);
    else if (value instanceof BoxedText) this.allocate(value.bytes);
    this.workedOn(value);
    return value;
  }

  allocate(bytes: number): void {
    if ((this.state.bytesUntilCensus -= bytes) < 0) this.shouldPause = true;
  }

  /** Most of what was allocated is garbage by now, and only a census can tell how much. */
  #checkMemory(): void {
    const {bytes} = new Census(this, {bytes: MAX_BYTES});
    if (bytes > MAX_BYTES) {
      throw new ProgramError('too-large', `The program's values are over the limit of ${MAX_MEBIBYTES} MiB.`, {
        hint: 'Look for a value that grows without end.',
      });
    }
    this.state.bytesUntilCensus = Math.max(MAX_BYTES - bytes, MAX_BYTES / 10);
  }

  /** Gives each instruction that names a global that global's cell. */
  link({code}: Compiled): readonly Instruction[] {
    for (const each of code)
      if (each.op === Op.Global || each.op === Op.SetGlobal) each.cell = this.globals.cell(each.name);
    findGroups(code);
    return code;
  }

  /** The globals that the program has assigned, without the built-ins that it has left alone. */
  ownGlobals(): [string, Value][] {
    const isOriginal = (name: string, value: Value): boolean =>
      (value instanceof Native && value.name === name) ||
      (value instanceof Closure && value.code.isBuiltIn && value.code.name === name);
    const all = Array.from(this.globals.cells, ([name, {value}]): [string, Value] => [name, value]);
    return all.filter(([name, value]) => value !== nil && !isOriginal(name, value));
  }

  /** Lets go of a context and those under it. Frames captured in them are saved. */
  release(root: Context): void {
    for (const context of root.iterators.length === 0 ? [root] : contextsUnder([root])) {
      const {memory} = context;
      context.memory = undefined;
      memory?.reset();
      if (memory && memory.stack.length < 256 && this.spareMemories.length < 64) this.spareMemories.push(memory);
    }
  }
}
