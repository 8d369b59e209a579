// Takes the instructions of one step of the source, and notes what they do. Inside a library there may be millions.
import type {Block} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import {characterOf, NOTHING_WATCHED, type StepWarning} from '../runtime/processor.js';
import type {PortableVm} from '../runtime/vm.js';
import {CallStack, outermostLibraryFrame} from './call-stack.js';
import type {Listing} from './listing.js';
import {isUnnamed} from './memory-names.js';
import {isDecision} from './source-steps.js';

/** No more characters of a stream, and no more variables, are noted than a sentence has room for. */
const MOST_CHARACTERS = 200;
const MOST_CHANGED = 6;

/** The words of a block from the lowest to the highest that were stored. */
export interface Change {
  readonly block: Block;
  from: number;
  to: number;
}

export class StepRun {
  readonly texts = {read: '', printed: '', errors: ''};
  /** What a library has stored in the program's variables and blocks, by where each begins. */
  readonly changes = new Map<number, Change>();
  readonly freed = new Set<string>();
  /** The value that the step's jump decided by, once it has. */
  condition: boolean | undefined;
  #warning: StepWarning | undefined;
  readonly #vm: PortableVm;
  readonly #listing: Listing;
  readonly #firstStep: number;
  /** The stack from here up holds the library's own variables. */
  #libraryBottom: number | undefined;
  /** The blocks that were allocated at this address are the library's own, or are its result. */
  #callSite: number | undefined;

  constructor(vm: PortableVm, listing: Listing) {
    this.#vm = vm;
    this.#listing = listing;
    this.#firstStep = vm.processor.registers.steps;
  }

  get warning(): StepWarning | undefined {
    return this.#warning ?? this.#vm.processor.registers.warnings.find(({step}) => step > this.#firstStep);
  }

  /** Takes up to `count` instructions, and at least one. */
  advance(count: number): void {
    const {processor, runner} = this.#vm;
    const {registers} = processor;
    const next = this.#next;
    if (!next.notes.isLibrary || next.definition?.usesStream) return this.#takeOne(next);
    this.#libraryBottom ??= this.#findLibraryBottom();
    this.#callSite ??= processor.ownCode(next, registers.fp);
    // At this height the run loop asks before every instruction.
    processor.watchedHeight = 0;
    try {
      runner.advance(count, () => {
        const instruction = processor.code.decoded[registers.ip] ?? next;
        if (!instruction.notes.isLibrary || instruction.definition?.usesStream) return true;
        this.#noteAccess(instruction);
        return false;
      });
    } finally {
      processor.watchedHeight = NOTHING_WATCHED;
    }
  }

  get #next(): Decoded {
    return this.#listing.code.at(this.#vm.ip, undefined);
  }

  #findLibraryBottom(): number {
    const calls = new CallStack(this.#vm.processor, this.#listing);
    if (calls.pointer(0) === undefined) return calls.state.memory.stackBase;
    return calls.bottom(outermostLibraryFrame(calls, this.#listing, 0));
  }

  #takeOne(instruction: Decoded): void {
    const {processor, runner} = this.#vm;
    const top = (): bigint | number => processor.memory.peek(processor.registers.sp - 1);
    const taken = top();
    runner.advance(1);
    this.#warning ??= processor.stepWarnings[0];
    if (isDecision(instruction)) this.condition = taken !== 0;
    if (instruction.opcode === Opcode.PrintChar) this.#noteText('printed', characterOf(taken));
    if (instruction.opcode === Opcode.PrintErrorChar) this.#noteText('errors', characterOf(taken));
    if (instruction.opcode === Opcode.ReadChar && top() >= 0) this.#noteText('read', characterOf(top()));
  }

  #noteText(stream: keyof StepRun['texts'], character: string): void {
    if (this.texts[stream].length < MOST_CHARACTERS) this.texts[stream] += character;
  }

  #noteAccess({opcode, width}: Decoded): void {
    if (opcode !== Opcode.StoreIndirect && opcode !== Opcode.StoreMany && opcode !== Opcode.Free) return;
    const {memory, registers} = this.#vm.processor;
    const tag = memory.tagAt(registers.sp - 1);
    const block = tag?.whole ?? tag;
    if (!block || tag!.kind === 'unset' || isUnnamed(block)) return;
    if (block.kind === 'heap' && block.madeAt === this.#callSite) return;
    if (opcode === Opcode.Free) return void this.freed.add(block.name);
    if (block.kind === 'local' && block.from >= this.#libraryBottom!) return;
    const address = Number(memory.peek(registers.sp - 1));
    const known = this.changes.get(block.from);
    if (known) [known.from, known.to] = [Math.min(known.from, address), Math.max(known.to, address + width)];
    else if (this.changes.size < MOST_CHANGED)
      this.changes.set(block.from, {block, from: address, to: address + width});
  }
}
