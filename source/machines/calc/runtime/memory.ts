import {ProgramError} from '../../../core/text/errors.js';
import {inspect} from '../model/format.js';
import type {DebugInfo, GlobalCell, Instruction} from '../model/instruction.js';
import {Frame, nil, type Closure, type Value} from '../model/values.js';
import {MAX_LENGTH} from './limits.js';

/** @internal The globals are kept by name, because typed code can add more. */
export class Globals {
  readonly cells = new Map<string, GlobalCell>();

  cell(name: string): GlobalCell {
    if (!this.cells.has(name)) this.cells.set(name, {value: nil});
    return this.cells.get(name)!;
  }

  /** Returns a function that puts every global back as it is now. */
  save(): () => void {
    const values = Array.from(this.cells.values(), ({value}) => value);
    return () => [...this.cells.values()].forEach((cell, index) => (cell.value = values[index] ?? nil));
  }
}

// Call records and the closure stack are linked lists. Their links never change, so a clone or a snapshot shares them.

/** The frame pointer (FP) and the end of the locals (LE) of one call. */
export interface CallRecord {
  readonly fp: number;
  readonly le: number;
  readonly depth: number;
  readonly caller: CallRecord;
  /** The function that was called, and the `call` that did it. A frame pushed through the library has neither. */
  callee: Closure | undefined;
  site: Instruction | undefined;
  /** The arguments as they were passed, if the function may change them or an edit has. */
  originalArguments: readonly Value[] | undefined;
  /** Calls are numbered as they begin, so that one can be found again after a replay. */
  id: number;
}

export interface ClosureLink {
  readonly frame: Frame | undefined;
  readonly below: ClosureLink | undefined;
}

/** Stands under the first call, where there are no locals. */
const NO_CALL: CallRecord = {
  fp: 0,
  le: 0,
  depth: 0,
  caller: undefined as never,
  callee: undefined,
  site: undefined,
  originalArguments: undefined,
  id: 0,
};

function impossibleFrame(fp: number, argumentCount: number, localCount: number): ProgramError {
  return fp < 0
    ? new ProgramError('stack-underflow', `A frame needs its ${argumentCount} arguments on the stack.`)
    : new ProgramError('too-large', `A frame cannot have ${localCount} locals.`);
}

/**
 * The three regions that calc runs on: globals, the stack and the closure stack.
 *
 *     | scratch values |  <- SP is one past the top
 *     | return address |  <- LE
 *     | other locals   |
 *     | arguments      |  <- FP
 */
export class Memory {
  /** The next free slot of the stack. */
  sp = 0;
  /** @internal The nil tells V8, the JavaScript engine, that this array will hold more than numbers. */
  readonly stack: Value[] = [nil];
  /** @internal */
  call = NO_CALL;
  /** @internal */
  closures: ClosureLink | undefined = undefined;
  /** @internal The captured frames of running calls, innermost last. */
  liveFrames: Frame[] = [];
  /** @internal */
  globals: Globals;

  constructor();
  /** @internal */
  constructor(globals: Globals);
  constructor(globals = new Globals()) {
    this.globals = globals;
  }

  /** The top frame's first local. */
  get fp(): number {
    return this.call.fp;
  }

  /** One past the top frame's last local: the slot of its return address. */
  get le(): number {
    return this.call.le;
  }

  push(value: Value): void {
    this.stack[this.sp++] = value;
  }

  pop(): Value {
    if (this.sp === 0) throw new ProgramError('stack-underflow', 'Cannot pop: the stack is empty.');
    return this.stack[--this.sp]!;
  }

  /** The arguments are already on the stack, and count among the locals. The caller then pushes the return address. */
  pushFrame(argumentCount: number, localCount: number): void {
    const fp = this.sp - argumentCount;
    if (fp < 0 || localCount > MAX_LENGTH) throw impossibleFrame(fp, argumentCount, localCount);
    while (this.sp < fp + localCount) this.push(nil);
    this.call = {
      fp,
      le: this.sp,
      depth: this.call.depth + 1,
      caller: this.call,
      callee: undefined,
      site: undefined,
      originalArguments: undefined,
      id: 0,
    };
  }

  /** Drops the top frame and all above it. If it was captured, it is saved first. */
  popFrame(): void {
    const {fp, caller} = this.#running();
    if (this.#capturedTop()) this.liveFrames.pop()!.save();
    this.sp = fp;
    this.call = caller;
  }

  /** The top frame's locals, to give to `pushClosure`; undefined when no call is running. */
  top(): Frame | undefined {
    const {fp, le, depth} = this.call;
    if (depth > 0 && !this.#capturedTop()) this.liveFrames.push(new Frame(this.stack, fp, le, depth));
    return this.liveFrames.at(-1);
  }

  /** The top frame's return address; undefined when it has none. */
  ip(): Value | undefined {
    return this.call.depth > 0 && this.le < this.sp ? this.stack[this.le] : undefined;
  }

  callDepth(): number {
    return this.call.depth;
  }

  set(index: number, value: Value): void {
    this.stack[this.#localSlot(index)] = value;
  }

  lookUpLocal(index: number): Value {
    return this.stack[this.#localSlot(index)]!;
  }

  pushClosure(frame: Frame | undefined): void {
    this.closures = {frame, below: this.closures};
  }

  popClosure(): void {
    if (!this.closures) throw new ProgramError('stack-underflow', 'Cannot pop: the closure stack is empty.');
    this.closures = this.closures.below;
  }

  lookUpClosure(index: number): Value {
    const frame = this.closures?.frame;
    if (frame && index >= 0 && index < frame.length) return frame.values[frame.base + index]!;
    throw new ProgramError(frame ? 'bad-address' : 'no-frame', `There is no closure variable ${index}.`);
  }

  setGlobal(name: string, value: Value): void {
    this.globals.cell(name).value = value;
  }

  /** An unknown name is nil. */
  lookUpGlobal(name: string): Value {
    return this.globals.cells.get(name)?.value ?? nil;
  }

  /**
   * Makes the memory for an iterator: the same globals, its own closure stack over the same frames, and a copy of
   * the top frame.
   */
  clone(reuse: Memory = new Memory(this.globals)): Memory {
    const {fp, le, depth} = this.call;
    const {sp, closures} = this;
    reuse.reset();
    reuse.globals = this.globals;
    reuse.closures = closures;
    if (depth === 0) return reuse;
    for (let slot = fp; slot < sp; slot++) reuse.push(this.stack[slot]!);
    reuse.call = {...this.call, fp: 0, le: le - fp, depth: 1, caller: NO_CALL};
    return reuse;
  }

  /** Drops all but the globals. Captured frames are saved, as if their calls had returned. */
  reset(): void {
    while (this.liveFrames.length > 0) this.liveFrames.pop()!.save();
    this.call = NO_CALL;
    this.closures = undefined;
    this.resetSP();
  }

  resetSP(): void {
    this.sp = 0;
  }

  /** The call stack, innermost first: a line for each call with its address, function and arguments. */
  dumpStack(debugInfo: DebugInfo = new Map()): string {
    let text = '';
    for (let {call} = this; call.depth > 0; call = call.caller) {
      const address = this.stack[call.le] ?? nil;
      const {name = 'function', argumentCount = call.le - call.fp} = debugInfo.get(address as number) ?? {};
      const values = (call.originalArguments ?? this.stack.slice(call.fp, call.fp + argumentCount)).map((value) =>
        inspect(value),
      );
      text += `IP ${inspect(address)}: ${name}(${values.join(', ')})\n`;
    }
    return text;
  }

  /** @internal Returns a function that puts back the closure stack, and the stack from slot `first` up. */
  save(first: number): () => void {
    const {sp, call, closures, stack} = this;
    const values = stack.slice(first, sp);
    const liveFrames = [...this.liveFrames];
    return () => {
      Object.assign(this, {sp, call, closures, liveFrames: [...liveFrames]});
      for (let index = 0; index < values.length; index++) stack[first + index] = values[index]!;
    };
  }

  #running(): CallRecord {
    if (this.call.depth === 0) throw new ProgramError('no-frame', 'No call is running.');
    return this.call;
  }

  #capturedTop(): boolean {
    const {liveFrames} = this;
    return liveFrames.length > 0 && liveFrames[liveFrames.length - 1]!.depth === this.call.depth;
  }

  #localSlot(index: number): number {
    const {fp, le} = this.#running();
    if (!(index >= 0 && fp + index < le))
      throw new ProgramError('bad-address', `There is no local ${index}: the frame has ${le - fp}.`);
    return fp + index;
  }
}
