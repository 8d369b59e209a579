// Reads words and blocks of memory as values.
import {firstOf, listOf, type Compound, type Part, type Value, type Variable} from '../../../core/state.js';
import {printableJson} from '../../../core/text/characters.js';
import type {Int} from '../../shared/int64.js';
import type {Data} from '../language/data.js';
import {isArray, newBlock, sizeOf, type Block} from '../model/block.js';
import {MEMORY} from '../runtime/accesses.js';
import type {Words} from '../runtime/memory.js';
import {textIn} from '../runtime/processor.js';
import type {Tag} from '../runtime/shadow.js';
import {wordName, type MemoryNames} from './memory-names.js';

/** No more of an array or a string than this is written out on one line. */
const LONGEST_TEXT = 200;

export class MemoryValues {
  readonly names: MemoryNames;
  readonly #memory: Words;

  constructor(memory: Words, names: MemoryNames) {
    this.#memory = memory;
    this.names = names;
  }

  ofWord(word: Int, tag: Tag): Value {
    const written = {text: String(word), integer: word};
    const block = this.names.blockOf(word, tag);
    if (!block) return {kind: 'scalar', ...written};
    // Blocks may point to each other, so the target is read only when it is asked for.
    const read = (): Variable => this.#ofBlock(block);
    return {
      kind: 'reference',
      ...written,
      pointee: wordName(block, Number(word)),
      get target() {
        return {kind: 'block' as const, ...read()};
      },
    };
  }

  at(address: number): Value {
    return this.ofWord(this.#memory.peek(address), this.#memory.tagAt(address));
  }

  /** The data, and what the program has `stored` above the stack. */
  variables({labels, words}: Data, stored: readonly number[]): Variable[] {
    const unlabelled = {...newBlock('data', 'mem', 0), to: labels[0]?.from ?? words.length, hasItems: true};
    const blocks = [unlabelled, ...labels].filter((block) => sizeOf(block) > 0);
    const variables = blocks.map((block) => this.#ofBlock(block));
    for (const [index, address] of stored.entries()) {
      const block = this.names.around(address);
      if (!block || !isArray(block)) variables.push(this.#ofAddress(address, block?.name ?? `mem[${address}]`));
      // An array that nothing declares is shown as far as it has been filled.
      else if ((stored[index + 1] ?? Infinity) >= block.to)
        variables.push(this.#ofBlock({...block, to: address + 1, hasItems: true}));
    }
    return variables;
  }

  #ofAddress(address: number, name: string): Variable {
    return {name, value: this.at(address), location: {area: MEMORY, index: address}};
  }

  #ofBlock(block: Block): Variable {
    const {name, from} = block;
    if (!isArray(block)) return this.#ofAddress(from, name);
    const parts = listOf(sizeOf(block), (index): Part => this.#ofAddress(from + index, `${name}[${index}]`));
    const value: Compound = {
      kind: block.isText ? 'characters' : 'items',
      parts,
      get text() {
        const words = firstOf(parts, LONGEST_TEXT).map(({value}) => value.integer!);
        const isCut = parts.length > LONGEST_TEXT;
        if (block.isText) return printableJson(textIn(words)) + (isCut && !words.includes(0) ? '…' : '');
        return `[${words.join(', ')}${isCut ? ', …' : ''}]`;
      },
    };
    return {name, value, location: {area: MEMORY, index: from}, size: parts.length};
  }
}
