import type {Streams} from '../../../core/machine.js';
import type {Source} from '../../../core/text/source.js';
import {Pacer} from '../../shared/time-slice.js';
import {Op, type Compiled, type Instruction} from '../language/bytecode.js';
import {compileSource} from '../language/compiler.js';
import {markShortcut} from '../shortcuts.js';
import {GENERATORS, NATIVES} from './built-ins.js';
import {Context, contextsUnder} from './context.js';
import {Globals} from './globals.js';
import {Memory} from './memory.js';
import {Closure, Native, nil, type Value} from './values.js';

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
  interruptions: readonly Interruption[];
  typed: readonly {readonly source: Source; readonly result?: string}[];
}

/** A loaded program and everything that it runs on. */
export class Processor {
  readonly state: State;
  readonly main: Context;
  readonly globals = new Globals();
  readonly streams: Streams;
  readonly pacer = new Pacer();
  /** Set by a step to end the run after it. */
  shouldPause = false;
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

  /** Gives each instruction that names a global that global's cell. */
  link({code}: Compiled): readonly Instruction[] {
    for (const each of code) {
      if (each.op === Op.Global || each.op === Op.SetGlobal) each.cell = this.globals.cell(each.name);
      markShortcut(each);
    }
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
