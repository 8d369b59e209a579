import type {Streams} from '../../../core/machine.js';
import type {Source} from '../../../core/text/source.js';
import {TimeSlice} from '../../shared/time-slice.js';
import type {Instruction} from '../model/instruction.js';
import {BoxedText} from '../model/text.js';
import {Closure, isArray, isText, Native, nil, type Value} from '../model/values.js';
import {Context, contextsUnder} from './context.js';
import {BYTES, MAX_BYTES} from './limits.js';
import {Globals, Memory} from './memory.js';

/** Typed code (code entered at the debugger's prompt) that is running, and the context that it put on hold. */
export interface Interruption {
  readonly typed: Context;
  /** Its index in `State.typed`. */
  readonly entry: number;
  readonly resume: Context;
  readonly wasHalted: boolean;
}

/** The registers and counters. A list here is replaced and never changed, so a shallow copy serves as a snapshot. */
export interface State {
  code: readonly Instruction[];
  /** The context that is running, and its next instruction. */
  context: Context;
  ip: Instruction;
  steps: number;
  isHalted: boolean;
  exitCode: number | undefined;
  callsMade: number;
  framesCaptured: number;
  contextsMade: number;
  /** How much more the program may allocate before it could be over its limit. */
  bytesUntilCensus: number;
  /** Typed code can itself be interrupted by typed code. The newest is last. */
  interruptions: readonly Interruption[];
  /** All the code that has been typed, each with its result once it has ended. */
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
  readonly timeSlice = new TimeSlice();
  /** The memories of finished iterators, whose storage the next ones reuse. */
  spareMemories: Memory[] = [];

  constructor(code: readonly Instruction[], streams: Streams) {
    const ip = code[0]!;
    this.streams = streams;
    this.main = new Context(0, undefined, ip, new Memory(this.globals));
    this.state = {
      code,
      context: this.main,
      ip,
      steps: 0,
      isHalted: false,
      exitCode: undefined,
      callsMade: 0,
      framesCaptured: 0,
      contextsMade: 0,
      bytesUntilCensus: MAX_BYTES,
      interruptions: [],
      typed: [],
    };
  }

  /** The memory of the running context. */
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

  halt(): void {
    this.state.isHalted = true;
    this.shouldPause = true;
  }

  /** A step whose time grows with the size of a value calls this, so that slow steps cannot freeze the screen. */
  pauseIfSlow(value: Value): void {
    const mayBeSlow = isArray(value) || (isText(value) && value.length > 256);
    if (mayBeSlow && this.timeSlice.isOver()) this.shouldPause = true;
  }

  /** Counts a new value against the memory limit. */
  countNewValue(value: Value): Value {
    if (isArray(value)) this.allocate(BYTES.array + BYTES.slot * value.length);
    else if (value instanceof BoxedText) this.allocate(value.bytes);
    this.pauseIfSlow(value);
    return value;
  }

  /** When the program could be over its memory limit, the run loop pauses so that a census can be taken. */
  allocate(bytes: number): void {
    if ((this.state.bytesUntilCensus -= bytes) < 0) this.shouldPause = true;
  }

  /** The globals that the program has assigned, without the built-ins that it has left alone. */
  ownGlobals(): [string, Value][] {
    const isOriginal = (name: string, value: Value): boolean =>
      (value instanceof Native && value.name === name) ||
      (value instanceof Closure && value.code.isBuiltIn && value.code.name === name);
    const all = Array.from(this.globals.cells, ([name, {value}]): [string, Value] => [name, value]);
    return all.filter(([name, value]) => value !== nil && !isOriginal(name, value));
  }

  /** Gives an iterator of the running context its memory, when it is first asked for a value. */
  start(iterator: Context): void {
    iterator.memory = this.memory.clone(this.spareMemories.pop());
    // The copy of the top frame is not another call.
    iterator.callsBelow = this.depth - iterator.memory.callDepth();
    iterator.valuesBelow = this.state.context.valuesBelow + this.memory.sp;
    this.allocate(BYTES.context + BYTES.filledSlot * iterator.memory.sp);
  }

  /** Drops a context and the iterators under it. Frames captured in them are saved. */
  release(root: Context): void {
    for (const context of root.iterators.length === 0 ? [root] : contextsUnder([root])) {
      const {memory} = context;
      context.memory = undefined;
      memory?.reset();
      if (memory && memory.stack.length < 256 && this.spareMemories.length < 64) this.spareMemories.push(memory);
    }
  }
}
