// Puts mistakes with pointers and the heap into words. It reads the machine as it is just before the step.
import {textOf} from '../../../core/text/source.js';
import {clip, grouped, plural} from '../../../core/text/words.js';
import type {Int} from '../../shared/int64.js';
import {sizeOf, type Block} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import {pathTo, type Type} from '../model/types.js';
import {isLive} from '../runtime/locals.js';
import type {Processor, UnsetUse} from '../runtime/processor.js';
import type {Tag} from '../runtime/shadow.js';
import {CallStack, headerWord} from './call-stack.js';
import type {Listing} from './listing.js';
import {isUnnamed, wordName} from './memory-names.js';
import {unsetPhrase} from './never-set.js';
import {labelOfSlot} from './slots.js';

const USES: Readonly<Record<UnsetUse, string>> = {
  decision: 'This decision',
  address: 'This address',
  output: 'This output',
  size: 'This size',
  status: 'The exit status',
  divisor: 'The divisor',
};

const SIGNS: Partial<Record<Decoded['opcode'], string>> = {
  [Opcode.Add]: '+',
  [Opcode.Subtract]: '−',
  [Opcode.Multiply]: '×',
  [Opcode.Divide]: '÷',
};

const WIDTH_NAMES: Readonly<Record<number, string>> = {32: 'an int', 64: 'a long'};

/** For a block that is too small for its struct, as after `malloc(sizeof(Node *))`. */
function sizeAdvice(block: Block): string {
  const {type} = block;
  if (type?.kind !== 'struct' || sizeOf(block) >= type.size) return '';
  return ` A whole ${type.name} needs ${plural(type.size, 'word')}: check the sizeof there.`;
}

export class MemoryMistakes {
  readonly #processor: Processor;
  readonly #listing: Listing;
  readonly #instruction: Decoded;

  constructor(processor: Processor, listing: Listing, instruction: Decoded) {
    this.#processor = processor;
    this.#listing = listing;
    this.#instruction = instruction;
  }

  /** "scores[5] is past the end of scores, which has 5 items. That word is total." */
  outOfBounds(address: number, block: Block): string {
    const {name, type} = this.#arrayOf(block);
    const size = sizeOf(block);
    const item = type?.kind === 'array' ? Math.max(1, type.of.size) : 1;
    const side = address < block.from ? 'before the start' : 'past the end';
    if (name === '...') return this.#told('This reads an argument that was not passed.');
    const extent = type?.kind === 'array' ? plural(Math.floor(size / item), 'item') : plural(size, 'word');
    const word = isUnnamed(block.whole ?? block)
      ? `Item ${address - block.from}`
      : wordName(block.with({name, type}), address);
    const whole = isUnnamed(block.whole ?? block) ? 'a string literal' : name;
    const origin = block.kind === 'heap' ? ` ${this.#allocated(block)}${sizeAdvice(block)}` : '';
    return this.#told(`${word} is ${side} of ${whole}, which has ${extent}.${origin}${this.#whatIsAt(address)}`);
  }

  /** For a block that has been freed, or a local of a call that has returned. */
  dangling(address: number, part: Block): string {
    const block = part.whole ?? part;
    const word = wordName(block, address);
    if (block.kind === 'heap')
      return this.#told(`${word} is in a block that was ${this.#freed(block)}. ${this.#allocated(block)}`);
    const {name, madeAt} = block.call!;
    return this.#told(
      `${word} was a local of the call of ${name} on ${this.#at(madeAt)}, which has returned.${this.#whatIsAt(address, 'now ')}`,
    );
  }

  outOfScope(address: number, part: Block): string {
    const block = part.whole ?? part;
    return this.#told(`${wordName(block, address)} no longer exists: the block that declares ${block.name} has ended.`);
  }

  readOnly(block: Block): string {
    return this.#told(
      isUnnamed(block)
        ? 'This changes a string literal, which must stay as it is. Copy it into an array first.'
        : `This changes ${block.name}, which is const.`,
    );
  }

  unset(tag: Block, use: UnsetUse): string {
    const subject = this.#instruction.notes.isLibrary ? `What ${this.#libraryFunction()} does` : USES[use];
    return `${subject} depends on ${unsetPhrase(tag, this.#processor, this.#listing)}.`;
  }

  overflow(a: Int, b: Int, exact: bigint): string {
    const {
      opcode,
      notes: {bits},
    } = this.#instruction;
    const limit = 2n ** BigInt(bits - 1);
    const range = `${WIDTH_NAMES[bits] ?? `${bits} bits`}, whose range is ${grouped(-limit)} to ${grouped(limit - 1n)}`;
    return this.#told(`Overflow: ${a} ${SIGNS[opcode]} ${b} = ${exact} does not fit in ${range}.`);
  }

  shift(count: Int): string {
    const {bits} = this.#instruction.notes;
    return this.#told(`This shifts by ${count}, but a value of ${bits} bits can only be shifted by 0 to ${bits - 1}.`);
  }

  leak(blocks: readonly Block[]): string {
    const [count, first] = [blocks.length, blocks[0]!.name];
    return count === 1
      ? `Leak: 1 block that was allocated here (${first}) is never freed, and nothing points to it.`
      : `Leak: ${grouped(count)} blocks that were allocated here (${first} is the first) are never freed, and nothing that is still in use points to them.`;
  }

  /** Why an address cannot be freed. */
  badFree(address: Int, tag: Tag): string {
    const block = tag?.whole ?? tag;
    if (tag?.kind === 'unset') return `Cannot free ${unsetPhrase(tag, this.#processor, this.#listing)}.`;
    if (block?.kind === 'heap' && !isLive(block, this.#processor.memory, 0))
      return `Cannot free ${block.name} again: it was ${this.#freed(block)}.`;
    if (block?.kind === 'heap')
      return `Cannot free ${wordName(block, Number(address))}: that is not the start of ${block.name}.`;
    if (block?.kind !== 'local' && block?.kind !== 'data')
      return `Cannot free ${address}: no block was allocated there.`;
    const where = block.kind === 'local' ? 'on the stack' : 'in the data';
    return `Cannot free ${isUnnamed(block) ? 'a string literal' : block.name}: it is ${where}, and not on the heap.`;
  }

  /** After a stray store, a null pointer inside the library need not be one that the program gave it. */
  nullPointer(isAfterStrayStore: boolean): string {
    const {address, notes} = this.#instruction;
    if (notes.isLibrary && isAfterStrayStore) return `${this.#libraryFunction()} follows a null pointer.`;
    if (notes.isLibrary) return `${this.#libraryFunction()} was given a null pointer, and followed it.`;
    const span = this.#listing.sourceMap?.spanAt(address);
    return `${span ? clip(textOf(span).replace(/\s+/g, ' ')) : 'This'} follows a null pointer.`;
  }

  /** A field or a row is named by the way to it from its whole. */
  #arrayOf(block: Block): Pick<Block, 'name' | 'type'> {
    const {whole} = block;
    if (!whole?.type) return block;
    const isIt = (type: Type): boolean => type.kind === 'array' && type.size === sizeOf(block);
    const part = pathTo(whole.type, block.from - whole.from, isIt);
    return isIt(part.type) ? {name: whole.name + part.name, type: part.type} : {name: 'this array', type: undefined};
  }

  #at(address: number): string {
    return this.#listing.positionOf(address);
  }

  /** A line that calls realloc does not look as if it frees anything. */
  #freed({freedAt, freedStep}: Block): string {
    const wasResized = this.#listing.code.decoded[freedAt]?.opcode === Opcode.Resize;
    return `freed on ${this.#at(freedAt)} (step ${freedStep})${wasResized ? ', where a resized block took its place' : ''}`;
  }

  #allocated(block: Block): string {
    const {name, madeAt} = block.whole ?? block;
    return `${name} was allocated on ${this.#at(madeAt)}.`;
  }

  /** A mistake inside a library is told at the program's call, and so has to name the function. */
  #told(message: string): string {
    return this.#instruction.notes.isLibrary ? `In ${this.#libraryFunction()}: ${message}` : message;
  }

  /** The function of the library that the program called. */
  #libraryFunction(): string {
    let name = 'the library';
    for (const {
      notes: {isLibrary, owner},
    } of this.#processor.callers(this.#instruction, this.#processor.registers.fp)) {
      if (!isLibrary) break;
      name = owner?.name ?? name;
    }
    return name;
  }

  #whatIsAt(address: number, when = ''): string {
    const name = this.#nameOfWord(address);
    return name === undefined ? '' : ` That word is ${when}${name}.`;
  }

  #nameOfWord(address: number): string | undefined {
    const {registers, memory} = this.#processor;
    if (address >= memory.size) {
      const block = memory.heap.blocks.findLast((each) => each && each.from <= address);
      return block && address < block.to ? wordName(block, address) : undefined;
    }
    if (address < memory.stackBase) {
      const block = this.#listing.memoryNames.around(address);
      return block && !isUnnamed(block) ? wordName(block, address) : undefined;
    }
    if (address >= registers.sp) return undefined;
    const calls = new CallStack(this.#processor, this.#listing);
    const frame = calls.owning(address);
    const [fp, entry] = [calls.pointer(frame), calls.entry(frame)];
    const owner = fp === undefined || entry === undefined ? undefined : this.#listing.functionName(entry);
    const header = fp === undefined ? undefined : headerWord(fp, address);
    if (header) return `the ${header}${owner ? ` of ${owner}` : ''}`;
    // The names of the library's variables mean nothing to the program's writer.
    if (owner && this.#listing.code.decoded[entry!]?.notes.isLibrary) return `in the frame of ${owner}`;
    const {name, type} = labelOfSlot(address, calls, this.#listing);
    return name && type && (frame > 0 && owner ? `${name}, in ${owner}` : name);
  }
}

/** A label with no type is told of by its words, as its program counts them. */
export const isToldByWords = (block: Block): boolean => block.kind === 'data' && !block.type && !block.whole;
