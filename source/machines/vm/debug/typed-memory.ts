// Loads and stores typed places for an expression, with the checks that the machine makes of a program.
import {region, type Location, type Region} from '../../../core/location.js';
import type {Edit} from '../../../core/parts.js';
import {UsageError} from '../../../core/text/errors.js';
import {plural, sentences} from '../../../core/text/words.js';
import {nothingToSet} from '../../shared/expression-mistakes.js';
import {Missing} from '../../shared/expression-terms.js';
import type {Int} from '../../shared/int64.js';
import {assignment} from '../../shared/places.js';
import {isInside, sizeOf, type Block} from '../model/block.js';
import {isCharacter, pointerTo, type Type} from '../model/types.js';
import {MEMORY} from '../runtime/accesses.js';
import {firstArgument, frameOutside, innermostFrame} from '../runtime/call-record.js';
import {isOutOfBounds} from '../runtime/checks.js';
import {isLive, markOfCall} from '../runtime/locals.js';
import {textIn, type Processor} from '../runtime/processor.js';
import type {Tag} from '../runtime/shadow.js';
import {narrowed} from './c-arithmetic.js';
import type {Listing} from './listing.js';
import {MemoryMistakes} from './memory-mistakes.js';
import {wordName} from './memory-names.js';
import {MemoryValues} from './memory-values.js';
import {beganAt, unsetOrigin} from './never-set.js';
import {Contents, isPlace, Mistyped, placeAt, scalarOf, type Operand, type Place, type Scalar} from './operands.js';

const ONLY_TEXT = new Mistyped('A string here can only be compared with == or !=, or copied into an array by set.');
const NOT_TEXT = new Mistyped('It compares text with something that is not text.');

const isWord = ({kind}: Type): boolean => kind !== 'array' && kind !== 'struct';

/** Once a local's address is stored, it may outlive its call. So, as at `addrlocal`, that call is marked. */
function withCallMarked({memory, registers, code}: Processor, local: Block): Block {
  let [fp, position] = [innermostFrame(memory, registers.fp), registers.ip];
  while (fp !== undefined && firstArgument(memory, fp) > local.from)
    [fp, position] = [frameOutside(memory, fp), Number(memory.peek(fp - 1)) - 1];
  return fp === undefined ? local : local.with({call: markOfCall(memory, fp, code.at(position, undefined))});
}

/** What `set` does in the end. */
export function storeWords(processor: Processor, from: number, words: readonly Int[], tags: readonly Tag[]): Region[] {
  const {memory, registers} = processor;
  if (tags.some((tag) => tag)) memory.useShadow();
  for (const [offset, word] of words.entries()) {
    const tag = tags[offset];
    const marked = tag?.kind === 'local' && !tag.call ? withCallMarked(processor, tag) : tag;
    memory.store(from + offset, word, marked, registers.sp);
  }
  return [region(MEMORY, from, words.length)];
}

export function locationOf(operand: Operand | Missing): Location | undefined {
  const isThere = !(operand instanceof Missing) && isPlace(operand) && !operand.problem;
  return isThere ? {area: MEMORY, index: operand.address} : undefined;
}

export class TypedMemory {
  readonly processor: Processor;
  readonly listing: Listing;

  constructor(processor: Processor, listing: Listing) {
    this.processor = processor;
    this.listing = listing;
  }

  /** An operand as a calculation uses it: a word is loaded, and an array is the address of its first item. */
  scalar(operand: Operand): Scalar | Missing {
    if (typeof operand === 'string') return ONLY_TEXT;
    if (operand.kind === 'scalar') return operand;
    const {address, type, block} = operand;
    if (type.kind === 'array') return scalarOf(address, pointerTo(type.of), block, operand.problem);
    if (type.kind === 'struct')
      return new Mistyped(`A whole ${type.name} cannot be used here: name one of its fields.`);
    const {memory} = this.processor;
    const problem = this.#problemWith(operand) ?? this.#neverSet(operand);
    return problem
      ? scalarOf(0, type, undefined, problem)
      : scalarOf(memory.peek(address), type, memory.tagAt(address));
  }

  /** All of an operand, as the result of an expression. */
  contents(operand: Place | Scalar): Contents | Missing {
    const {type} = operand;
    if (operand.kind === 'scalar') return operand.problem ?? new Contents(type, [operand.word], [operand.tag]);
    const {memory} = this.processor;
    const problem = this.#problemWith(operand);
    if (problem) return problem;
    const addresses = Array.from({length: type.size}, (_, offset) => operand.address + offset);
    const words = addresses.map((address) => memory.peek(address));
    const tags = addresses.map((address) => memory.tagAt(address));
    return new Contents(type, words, tags);
  }

  /** As the Stack shows it. */
  show({type, words, tags}: Contents): string {
    // No pointer leads to these addresses, so what the words point to is still read from memory.
    const from = -2 * words.length;
    return new MemoryValues(this.processor, this.listing.memoryNames).withWords(from, words, tags).at(from, type).text;
  }

  /** Says so if an operand is a word that was never set. */
  remarkOn(operand: Operand | Missing): string | undefined {
    if (operand instanceof Missing || !isPlace(operand) || !isWord(operand.type)) return undefined;
    return this.#problemWith(operand) ? undefined : this.#neverSet(operand)?.reason;
  }

  /** The text of a string, of an array of characters, or behind a pointer to them. */
  text(operand: Operand): string | Missing {
    if (typeof operand === 'string') return operand;
    const start = this.scalar(operand);
    if (start instanceof Missing || start.type.kind !== 'pointer' || !isCharacter(start.type.to)) return NOT_TEXT;
    if (start.problem) return start.problem;
    if (start.word === 0 && !start.tag) return new Missing('A null pointer has no text.');
    const end = operand.type.kind === 'array' ? Number(start.word) + operand.type.size : Infinity;
    const words: Int[] = [];
    for (let address = Number(start.word); address < end; address++) {
      const {word, problem} = this.scalar(placeAt(address, start.type.to, start.tag)) as Scalar;
      if (problem) return problem;
      if (word === 0) break;
      words.push(word);
    }
    // C keeps text as UTF-8, a byte to a word.
    return words.every((word) => word < 256) ? new TextDecoder().decode(Uint8Array.from(words, Number)) : textIn(words);
  }

  /** Prepares `set`. `name` is the target as it was written. */
  assign(name: string, target: Operand | Missing, valueFor: (type: Type) => Contents): Edit {
    if (!(target instanceof Missing) && !isPlace(target))
      throw new UsageError(`${name} is not a place that holds a value, so it cannot be set.`);
    const problem = target instanceof Missing ? target : this.#problemWith(target);
    if (problem) throw new UsageError(sentences(nothingToSet(name).message, problem.reason));
    const {address, type} = target as Place;
    const value = valueFor(type);
    return assignment(name, this.show(value), () => storeWords(this.processor, address, value.words, value.tags));
  }

  /** A value as C's assignment would store it in a variable of some type. Throws a `UsageError` if it cannot. */
  converted(name: string, value: Operand, type: Type): Contents {
    if (type.kind === 'array') return arrayFrom(name, value, type);
    if (typeof value === 'string')
      throw new UsageError(`A string that is typed here is not in memory, so ${name} cannot hold it or point to it.`);
    if (type.kind === 'struct') {
      if (value.type !== type) throw new UsageError(`Give ${name} another ${type.name}, or set one of its fields.`);
      return orRefused(this.contents(value));
    }
    const scalar = orRefused(this.scalar(value));
    const {word, tag, type: given} = orRefused(scalar.problem ?? scalar);
    if (type.kind === 'pointer' && given.kind !== 'pointer' && word !== 0)
      throw new UsageError(`${name} is a pointer: give NULL, another pointer, or an address such as &x.`);
    const holdsAddress = type.kind !== 'integer' || type.name.endsWith('long');
    if (given.kind === 'pointer' && !holdsAddress && type.name !== 'bool')
      throw new UsageError(`${name} is not a pointer, so it cannot hold an address.`);
    return new Contents(type, [narrowed(word, type)], [holdsAddress ? tag : undefined]);
  }

  /** Why a place cannot be read or written. */
  #problemWith({address, type, block, problem}: Place): Missing | undefined {
    if (problem) return problem;
    const {processor} = this;
    const {memory, registers, code} = processor;
    const ends = [address, address + Math.max(0, type.size - 1)];
    // The reader asks, and no instruction does, so the mistake is not one of the library's.
    const mistakes = (): MemoryMistakes => new MemoryMistakes(processor, this.listing, code.at(-1, undefined));
    if (block?.kind === 'code') return new Missing(`${block.name} is in the code, and not in memory.`);
    if (block && !isLive(block, memory, registers.fp)) return new Missing(mistakes().dangling(address, block));
    const outside = block && type.size > 0 ? ends.find((end) => isOutOfBounds(processor, end, block)) : undefined;
    if (block && outside !== undefined)
      return new Missing(
        mistakes().outOfBounds(isInside(block, address) ? block.from + sizeOf(block) : address, block),
      );
    const absent = ends.find((end) => end < 0 || (end >= memory.size && !memory.heap.has(end)));
    return absent === undefined ? undefined : new Missing(`There is no address ${absent}.`);
  }

  #neverSet({address, block}: Place): Missing | undefined {
    const tag = this.processor.memory.tagAt(address);
    if (tag?.kind !== 'unset') return undefined;
    const name = block ? wordName(block.whole ?? block, address) : `mem[${address}]`;
    const origin = beganAt(tag, address) ? undefined : unsetOrigin(tag, this.processor, this.listing);
    return new Missing(origin ? `${name} comes from ${origin}.` : `${name} was never set.`);
  }
}

function orRefused<Value>(value: Value | Missing): Value {
  if (value instanceof Missing) throw new UsageError(value.reason ?? 'The new value cannot be worked out.');
  return value;
}

/** As `strcpy` does, it writes the characters and their 0, and leaves the rest. */
function arrayFrom(name: string, value: Operand, type: Type & {kind: 'array'}): Contents {
  if (typeof value !== 'string' || !isCharacter(type.of))
    throw new UsageError(`Set the items of ${name} one at a time, as in: set ${name}[0] = 1`);
  const words = [...new TextEncoder().encode(value), 0].map((byte) => narrowed(byte, type.of));
  if (words.length > type.length)
    throw new UsageError(`With its 0, that takes ${plural(words.length, 'item')}, and ${name} has ${type.length}.`);
  return new Contents({...type, size: words.length, length: words.length}, words, []);
}
