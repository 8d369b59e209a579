import type {Instruction} from '../model/instruction.js';
import type {Memory} from './memory.js';

/** A thread of execution, with a stack of its own. The program has one, and so has each iterator and any typed code. */
export class Context {
  /** The program's own context has the id 0. */
  readonly id: number;
  /** For an iterator: the context whose loop it yields to. */
  readonly parent: Context | undefined;
  /** Its first instruction. */
  readonly start: Instruction;
  /** An iterator gets its memory when it is first asked for a value, and loses it when it is dropped. */
  memory: Memory | undefined;
  /** Where it is, while another context runs. */
  ip: Instruction;
  /** The iterators of its running loops, newest last. */
  iterators: Context[] = [];
  /** How many calls are waiting for it in its parent and the contexts beyond. */
  callsBelow = 0;
  /** How many values are on the stacks of those contexts. */
  valuesBelow = 0;

  constructor(id: number, parent: Context | undefined, start: Instruction, memory: Memory | undefined) {
    this.id = id;
    this.parent = parent;
    this.start = start;
    this.memory = memory;
    this.ip = start;
  }

  /** Returns a function that puts it back as it is now. One step can change no frame but the top one. */
  save(forOneStep: boolean): () => void {
    const {memory, ip, callsBelow, valuesBelow} = this;
    const iterators = [...this.iterators];
    const restoreMemory = memory?.save(forOneStep ? memory.fp : 0);
    return () => {
      Object.assign(this, {memory, ip, callsBelow, valuesBelow, iterators: [...iterators]});
      restoreMemory?.();
    };
  }
}

/** The contexts under some roots, each before its iterators. */
export function contextsUnder(roots: readonly Context[]): Context[] {
  const found = [...roots];
  for (const context of found) for (const iterator of context.iterators) found.push(iterator);
  return found;
}
