// Reads words and blocks of memory as values, by their types where the program declares them.
import {namedText} from '../../../core/call-text.js';
import {
  listOf,
  type Block as BlockData,
  type Compound,
  type List,
  type Part,
  type Value,
  type Variable,
} from '../../../core/state.js';
import {printableJson} from '../../../core/text/characters.js';
import {asCharacter} from '../../../core/text/integers.js';
import {firstWhere} from '../../../core/text/search.js';
import type {Int} from '../../shared/int64.js';
import type {Data} from '../language/data.js';
import {Block, isArray, isInside, sizeOf} from '../model/block.js';
import type {Decoded} from '../model/code.js';
import {shownName} from '../model/declarations.js';
import {arrayOf, INT, isCharacter, pointerTo, type Type} from '../model/types.js';
import {MEMORY} from '../runtime/accesses.js';
import {isLive} from '../runtime/locals.js';
import {textIn} from '../runtime/processor.js';
import type {Tag} from '../runtime/shadow.js';
import type {MachineState} from './call-stack.js';
import {freeingOf, isUnnamed, wordName, type MemoryNames} from './memory-names.js';

/** No more of an array or a string than this is written out on one line, nor more than the second behind a pointer. */
const LONGEST_TEXT = 200;
const LONGEST_POINTED_TEXT = 60;
/** The heap is listed with the blocks that were freed last, as those are the ones that a reader has just seen. */
const FREED_LISTED = 3;
const ANYTHING: Type = {kind: 'opaque', size: 1, name: 'void'};

function integerText(word: Int, type: Type): string {
  if (isCharacter(type)) return word === 0 ? "'\\0'" : (asCharacter(word) ?? String(word));
  if (type.kind !== 'integer') return String(word);
  if (type.name === 'bool' && (word === 0 || word === 1)) return String(word === 1);
  return String(type.name === 'ulong' ? BigInt.asUintN(64, BigInt(word)) : word);
}

/** As many of some parts as fit on a line. */
function partsText(parts: List<Part>, write: (part: Part) => string): string {
  let text = '';
  for (let index = 0; index < parts.length; index++) {
    if (text.length > LONGEST_TEXT) return `${text}, …`;
    text += (index > 0 ? ', ' : '') + write(parts.at(index)!);
  }
  return text;
}

export class MemoryValues {
  readonly names: MemoryNames;
  readonly #state: MachineState;

  constructor(state: MachineState, names: MemoryNames) {
    this.#state = state;
    this.names = names;
  }

  /** The same memory, but for some words from an address on. */
  withWords(from: number, words: readonly Int[], tags: readonly Tag[]): MemoryValues {
    const {registers, memory} = this.#state;
    const {size, stackBase, heap} = memory;
    const peek = (address: number): Int => words[address - from] ?? memory.peek(address);
    const tagAt = (address: number): Tag => (address - from in words ? tags[address - from] : memory.tagAt(address));
    return new MemoryValues({registers, memory: {size, stackBase, heap, peek, tagAt}}, this.names);
  }

  /** The value of a type at an address. Without a type, it is one word. */
  at(address: number, type?: Type): Value {
    return this.variable('', address, type).value;
  }

  /** A word of a program that has types, where none is declared for it. One that is known to be an address is a pointer. */
  undeclaredAt(address: number): Value {
    const {memory} = this.#state;
    const tag = memory.tagAt(address);
    const block = this.names.blockOf(memory.peek(address), tag);
    if (!block && tag?.kind !== 'code') return this.at(address);
    const item = block?.type?.kind === 'array' ? block.type.of : undefined;
    return this.at(address, pointerTo(item && isCharacter(item) ? item : ANYTHING));
  }

  /** What a return gives, from the first of its words on. */
  resultAt(address: number, {pops, notes: {owner}}: Decoded): Value {
    if (owner?.result?.size === pops) return this.at(address, owner.result);
    return pops === 1 ? this.undeclaredAt(address) : this.at(address, arrayOf(INT, pops));
  }

  variable(name: string, address: number, type?: Type, size = type?.size ?? 1): Variable {
    const {memory} = this.#state;
    const location = {area: MEMORY, index: address};
    if (type?.kind === 'array' || type?.kind === 'struct')
      return {name, location, size, value: this.#compound(name, address, type, size)};
    return {name, location, value: this.ofWord(memory.peek(address), memory.tagAt(address), type)};
  }

  ofWord(word: Int, tag: Tag, type?: Type): Value {
    if (tag?.kind === 'unset') return {kind: 'scalar', text: '?', isUnset: true, isPointer: type?.kind === 'pointer'};
    const pointsTo = type?.kind === 'pointer' ? type.to : undefined;
    if (pointsTo && tag?.kind === 'code' && word === tag.from) {
      const name = shownName(tag.name);
      return {kind: 'reference', text: `→ ${name}`, integer: word, target: {kind: 'function', name, parameters: []}};
    }
    const block = this.names.blockOf(word, tag);
    if (!block) {
      const text = pointsTo && word === 0 ? 'NULL' : type ? integerText(word, type) : String(word);
      return {kind: 'scalar', text, integer: word, isPointer: pointsTo !== undefined};
    }
    const fate = this.#fateOf(block);
    const pointee = wordName(block, Number(word), pointsTo ?? 'any') + (fate ? ` (${fate})` : '');
    // Blocks may point to each other, so the target is read only when it is asked for.
    const read = (): BlockData => this.ofBlock(block, pointsTo);
    const written = pointsTo
      ? {text: this.#pointerText(block, Number(word), pointsTo, pointee)}
      : {text: String(word), pointee};
    return {
      kind: 'reference',
      ...written,
      integer: word,
      get target() {
        return read();
      },
    };
  }

  /** A block that has no type of its own is read as the pointer to it says, if that points to its start. */
  ofBlock(block: Block, pointsTo?: Type): BlockData {
    const size = sizeOf(block);
    const isAsPointed = block.kind === 'heap' && pointsTo?.kind === 'struct' && pointsTo.size === size;
    const type = block.type ?? (isAsPointed ? pointsTo : undefined);
    const variable = type
      ? this.variable(isUnnamed(block) ? '' : block.name, block.from, type, size)
      : this.#untyped(block);
    const fate = this.#fateOf(block);
    return {kind: 'block', ...variable, fate, cause: fate && freeingOf(block)};
  }

  /** The data, and what the program has `stored` above the stack. */
  globals({labels, words}: Data, stored: readonly number[]): Variable[] {
    const unlabelled = new Block('data', 'mem', 0, labels[0]?.from ?? words.length).with({hasItems: true});
    const blocks = [unlabelled, ...labels].filter((block) => sizeOf(block) > 0 && !isUnnamed(block));
    const variables: Variable[] = blocks.map((block) => this.ofBlock(block));
    for (const [index, address] of stored.entries()) {
      const block = this.names.around(address);
      if (!block || !isArray(block)) variables.push(this.variable(block?.name ?? `mem[${address}]`, address));
      // An array that nothing declares is shown as far as it has been filled.
      else if ((stored[index + 1] ?? Infinity) >= block.to)
        variables.push(this.ofBlock(block.with({to: address + 1, hasItems: true})));
    }
    return variables;
  }

  /** In order of address. */
  heap(): List<BlockData> {
    const {blocks, freed} = this.#state.memory.heap;
    const listed = blocks.filter((block) => block !== undefined);
    for (const block of freed.slice(-FREED_LISTED))
      listed.splice(
        firstWhere(listed.length, (index) => listed[index]!.from > block.from),
        0,
        block,
      );
    return listOf(listed.length, (index) => this.ofBlock(listed[index]!));
  }

  #fateOf(block: Block): BlockData['fate'] {
    if (isLive(block, this.#state.memory, this.#state.registers.fp)) return undefined;
    return block.kind === 'heap' ? 'freed' : 'returned';
  }

  /** "→ scores[2]". A pointer to characters also has their text, and that is all that is said of a literal. */
  #pointerText(block: Block, address: number, pointsTo: Type, pointee: string): string {
    if (!isCharacter(pointsTo) || !isInside(block, address) || this.#fateOf(block)) return `→ ${pointee}`;
    const text = this.#stringAt(address, block.to, LONGEST_POINTED_TEXT);
    if (isUnnamed(block)) return text;
    return isArray(block) && text !== '?' ? `→ ${pointee} ${text}` : `→ ${pointee}`;
  }

  /** In quotes. It ends at its 0, or with "…" at the first word that was never set. */
  #stringAt(from: number, to: number, longest: number): string {
    const {memory} = this.#state;
    const words: Int[] = [];
    let address = from;
    const isSet = (): boolean => memory.tagAt(address)?.kind !== 'unset';
    for (; address < Math.min(to, from + longest) && isSet() && memory.peek(address) !== 0; address++)
      words.push(memory.peek(address));
    if (address === from && address < to && !isSet()) return '?';
    // C keeps text as UTF-8, whose bytes beyond ASCII are negative as a char.
    const isBytes = words.some((word) => word < 0);
    const text = isBytes ? new TextDecoder().decode(Uint8Array.from(words, Number)) : textIn(words);
    return printableJson(text) + (address === to || (isSet() && memory.peek(address) === 0) ? '' : '…');
  }

  /** A block from `alloc` may have fewer words than its type, and then lacks the parts beyond them. */
  #compound(name: string, from: number, type: Type & {kind: 'array' | 'struct'}, size: number): Compound {
    if (type.kind === 'struct') {
      const fields = type.fields!.filter((field) => field.offset + field.type.size <= size);
      const parts = listOf(fields.length, (index) => {
        const field = fields[index]!;
        return this.variable(`${name}.${field.name}`, from + field.offset, field.type);
      });
      return compound(
        'fields',
        parts,
        () => `{${partsText(parts, (part) => namedText(part.name.slice(name.length + 1), part.value.text, '='))}}`,
      );
    }
    const length = Math.min(type.length, Math.floor(size / Math.max(1, type.of.size)));
    const parts = listOf(length, (index) => this.variable(`${name}[${index}]`, from + index * type.of.size, type.of));
    if (isCharacter(type.of))
      return compound('characters', parts, () => this.#stringAt(from, from + size, LONGEST_TEXT));
    return compound('items', parts, () => `{${partsText(parts, ({value}) => value.text)}}`);
  }

  #untyped(block: Block): Variable {
    const {name, from, to, isText} = block;
    if (!isArray(block) && block.kind !== 'heap') return this.variable(name, from);
    const parts = listOf(to - from, (index) => this.variable(`${name}[${index}]`, from + index));
    const value = isText
      ? compound('characters', parts, () => this.#stringAt(from, to, LONGEST_TEXT))
      : compound('items', parts, () => `[${partsText(parts, ({value}) => value.text)}]`);
    return {name, value, location: {area: MEMORY, index: from}, size: to - from};
  }
}

function compound(kind: Compound['kind'], parts: List<Part>, write: () => string): Compound {
  return {
    kind,
    parts,
    get text() {
      return write();
    },
  };
}
