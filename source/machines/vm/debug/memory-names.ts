// The one lookup from an address to its name, for Memory, the stack and the sentences.
import type {Cause} from '../../../core/location.js';
import {lastAtOrBelow} from '../../../core/text/search.js';
import type {Int} from '../../shared/int64.js';
import {Block, isArray, isInside, sizeOf} from '../model/block.js';
import {arrayOf, pathTo, type Type} from '../model/types.js';
import type {Findings, Tag} from '../runtime/shadow.js';

/** At most this many names are given for one word. */
export const MOST_NAMES = 3;

/** What the source says of memory. */
export interface NamesInSource {
  /** The labels under `.data` that have words, in order. */
  readonly labels: readonly Block[];
  readonly dataSize: number;
  /** The constants that `load` or `store` is used on. */
  readonly variables: readonly {readonly name: string; readonly number: number}[];
  /** The addresses that the code stores to in digits and never loads. Only `loadi` can read them. */
  readonly filledIn: ReadonlySet<number>;
}

function blockAround(blocks: readonly Block[], address: number): Block | undefined {
  const block = blocks[lastAtOrBelow(blocks, address, ({from}) => from)];
  return block && isInside(block, address) ? block : undefined;
}

/** A data label that begins with a dot is a compiler's own, as for a string literal. */
export const isUnnamed = ({kind, name}: Block): boolean => kind === 'data' && name.startsWith('.');

/**
 * Such as "total", "arr[2]" or "p.x". Given what a pointer points to, it names that much: "p" for a pointer to the
 * struct. With `any`, it names the largest thing there that is not an array.
 */
export function wordName(block: Block, address: number, pointsTo?: Type | 'any'): string {
  const {name, type} = block;
  const offset = address - block.from;
  if (!type)
    return isArray(block) || offset !== 0 || (block.kind === 'heap' && !pointsTo) ? `${name}[${offset}]` : name;
  function isWanted(part: Type): boolean {
    if (pointsTo === 'any' || pointsTo?.kind === 'opaque') return part.kind !== 'array';
    return part.kind === pointsTo?.kind && part.size === pointsTo.size && (part.kind !== 'struct' || part === pointsTo);
  }
  // Outside a variable, a word is named as if the variable were the first item of an array.
  const isOutside = type.kind !== 'array' && (offset < 0 || offset >= type.size);
  return name + pathTo(isOutside ? arrayOf(type, 1) : type, offset, isWanted).name;
}

/** For a block that is no longer live: the step that freed it, if it was on the heap. */
export function freeingOf(block: Block): Cause | undefined {
  const {kind, name, freedStep} = block.whole ?? block;
  return kind === 'heap' ? {step: freedStep, event: `${name} was freed`} : undefined;
}

/** What a program keeps at addresses of its own choosing, in order. Each block ends where the next begins, or sooner. */
function blocksOfConstants({variables, dataSize, filledIn}: NamesInSource, reached: Findings['reached']): Block[] {
  const byAddress = new Map<number, Block[]>();
  const used = variables.map(({name, number}) => new Block('constant', name, number, 1));
  for (const block of [...used, ...reached.values()]) {
    if (block.from >= dataSize) byAddress.set(block.from, [...(byAddress.get(block.from) ?? []), block]);
  }
  const starts = [...byAddress.keys()].sort((a, b) => a - b);
  return starts.map((from, index) => {
    const blocks = byAddress.get(from)!;
    const longest = blocks.reduce((a, b) => (b.to > a.to || (b.to === a.to && b.hasItems) ? b : a));
    const names = [...new Set(blocks.map(({name}) => name))];
    if (!isArray(longest)) return longest.with({name: names.slice(0, MOST_NAMES).join(', ')});
    let {to} = longest;
    while (filledIn.has(to)) to++;
    return longest.with({to: Math.min(to, starts[index + 1] ?? Infinity)});
  });
}

export class MemoryNames {
  readonly reached: Findings['reached'];
  readonly #source: NamesInSource;
  #constants: readonly Block[] | undefined;

  constructor(source: NamesInSource, reached: Findings['reached']) {
    this.#source = source;
    this.reached = reached;
  }

  get #ofConstants(): readonly Block[] {
    return (this.#constants ??= blocksOfConstants(this.#source, this.reached));
  }

  around(address: number): Block | undefined {
    return blockAround(address < this.#source.dataSize ? this.#source.labels : this.#ofConstants, address);
  }

  nameOf(address: number): string | undefined {
    const block = this.around(address);
    return block && wordName(block, address);
  }

  /** The block that a word points into, if the run knows it to be an address in memory. */
  blockOf(word: Int, tag: Tag): Block | undefined {
    if (tag?.kind === 'local' || tag?.kind === 'heap') return tag.whole ?? tag;
    if (tag?.kind === 'data') return sizeOf(tag) > 0 ? (tag.whole ?? tag) : undefined;
    if (tag?.kind !== 'constant') return undefined;
    // A constant has no end of its own, so what lies beyond the next name is not its to name.
    const below = this.#ofConstants[lastAtOrBelow(this.#ofConstants, Number(word), ({from}) => from)];
    const isAddress = this.reached.has(tag.name) || this.#source.variables.some(({name}) => name === tag.name);
    return isAddress && below?.from === tag.from
      ? below.with({name: tag.name, hasItems: isArray(below) || tag.hasItems})
      : undefined;
  }

  /** The name of the word that a word points to. */
  pointee(word: Int, tag: Tag): string | undefined {
    const block = this.blockOf(word, tag);
    return block && wordName(block, Number(word), 'any');
  }
}
