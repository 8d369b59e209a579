// Variables, values and calls, in the words of the source.
import {briefText, namedText} from '../../../core/call-text.js';
import type {Value} from '../../../core/state.js';
import {printableJson} from '../../../core/text/characters.js';
import {say, type Sentence} from '../../../core/text/sentence.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {clip, listed, plural} from '../../../core/text/words.js';
import {CallStack} from '../debug/call-stack.js';
import type {Listing} from '../debug/listing.js';
import {isUnnamed, wordName} from '../debug/memory-names.js';
import {MemoryValues} from '../debug/memory-values.js';
import {argumentsOf} from '../debug/state.js';
import {sizeOf, type Block} from '../model/block.js';
import {isCharacter, partAt, type Type} from '../model/types.js';
import type {Processor} from '../runtime/processor.js';

const LONGEST_VALUE = 44;
/** A call's sentence names no more arguments than this. */
const MOST_NAMED = 6;

export const excerpt = (span: Span, length: number): string => clip(textOf(span).replace(/\s+/g, ' '), length);
export const shown = (value: Value): string => clip(briefText(value), LONGEST_VALUE);
export const inQuotes = (text: string): string => printableJson(clip(text, LONGEST_VALUE));

export const valuesOf = (processor: Processor, {memoryNames}: Listing): MemoryValues =>
  new MemoryValues(processor, memoryNames);

/** "a, b and c". */
export function allOf(parts: readonly Sentence[]): Sentence {
  return {present: listed(parts.map(({present}) => present)), past: listed(parts.map(({past}) => past))};
}

/** A variable, or a part of one, that is stored into. */
export interface Target {
  readonly name: string;
  read(values: MemoryValues): Value;
}

/** The smallest item or field of a block that has all the words from `from` up to `to`. */
export function targetIn(block: Block, from: number, to: number, keepsStrings = false): Target {
  const name = isUnnamed(block) ? 'a literal' : block.name;
  // A block may be too small for its type, which still says what the missing words were meant to be.
  if (!block.type || from < block.from || to > Math.max(block.to, block.from + block.type.size)) {
    if (to - from > 1) return {name, read: (values) => values.ofBlock(block).value};
    return {name: isUnnamed(block) ? name : wordName(block, from), read: (values) => values.undeclaredAt(from)};
  }
  let found = {name, address: block.from, type: block.type};
  const isString = (type: Type): boolean => type.kind === 'array' && isCharacter(type.of);
  while (!(keepsStrings && isString(found.type))) {
    const part = partAt(found.type, from - found.address);
    if (!part || found.address + part.offset + part.type.size < to) break;
    found = {name: found.name + part.name, address: found.address + part.offset, type: part.type};
  }
  return {name: found.name, read: (values) => values.at(found.address, found.type)};
}

/** "sets total to 17", or "sets p to point to node#1". */
export function setting(name: string, value: Value): Sentence {
  const text = shown(value);
  if (value.kind === 'scalar' && value.isUnset) return say`^sets ${name} from a value that was never set`;
  return say`^sets ${name} to ${text.replace(/^→ /, 'point to ')}`;
}

/** "node#3", or "block#1, of 10 items". */
export function blockPhrase(block: Block): string {
  const {name, type} = block;
  if (type?.kind === 'struct' && type.size === sizeOf(block)) return name;
  return `${name}, of ${type?.kind === 'array' ? plural(type.length, 'item') : plural(sizeOf(block), 'word')}`;
}

/** For the call that has just been made: "calls swap with a → x and b → y". */
export function calling(processor: Processor, listing: Listing): Sentence {
  const calls = new CallStack(processor, listing);
  const passed = argumentsOf(0, calls, listing, valuesOf(processor, listing), true);
  const texts = passed.slice(0, MOST_NAMED).map(({name, value}) => namedText(name, shown(value)));
  const given = passed.length > MOST_NAMED ? `${texts.join(', ')}, …` : listed(texts);
  return say`^calls ${listing.functionName(processor.registers.ip)}${passed.length > 0 ? ` with ${given}` : ''}`;
}
