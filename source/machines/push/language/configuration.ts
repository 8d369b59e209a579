// Reads Push 3.0 configuration files.
import {describeStray, plainMinus, STRAY_CHARACTER} from '../../../core/text/characters.js';
import {checkSize, ProgramError} from '../../../core/text/errors.js';
import {Source, textOf, type Span} from '../../../core/text/source.js';
import {didYouMean, quoted} from '../../../core/text/words.js';
import {parseDecimal, type Int} from '../../shared/int64.js';
import {INSTRUCTIONS} from '../model/instructions/instruction-set.js';
import {defaultOptions, type Options} from '../model/state/options.js';
import {INSTRUCTION_SHAPE} from './parser.js';
import {hintForUnknown, standardName} from './spellings.js';

interface ValueKind {
  readonly expected: string;
  parse(text: string): Int | boolean | undefined;
}

function parseFloat(text: string, min = -Number.MAX_VALUE, max = Number.MAX_VALUE): number | undefined {
  return /^[-+.\dE]+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined;
}

const FLAG: ValueKind = {
  expected: 'TRUE or FALSE',
  parse: (text) => (text === 'TRUE' || text === 'FALSE' ? text === 'TRUE' : undefined),
};
const INTEGER: ValueKind = {expected: 'a 64-bit integer', parse: parseDecimal};
const COUNT: ValueKind = {
  expected: 'a whole number',
  parse: (text) => (/^\+?\d+$/.test(text) ? parseFloat(text) : undefined),
};

const FLOAT: ValueKind = {expected: 'a number', parse: parseFloat};
const CHANCE: ValueKind = {expected: 'a number from 0 to 1', parse: (text) => parseFloat(text, 0, 1)};

const PARAMETERS: ReadonlyMap<string, readonly [keyof Options, ValueKind]> = new Map([
  ['TOP-LEVEL-PUSH-CODE', ['topLevelPushCode', FLAG]],
  ['TOP-LEVEL-POP-CODE', ['topLevelPopCode', FLAG]],
  ['EVALPUSH-LIMIT', ['evalPushLimit', COUNT]],
  ['MAX-POINTS-IN-PROGRAM', ['maxPointsInProgram', COUNT]],
  ['MAX-POINTS-IN-RANDOM-EXPRESSIONS', ['maxPointsInRandomExpressions', COUNT]],
  ['MIN-RANDOM-INTEGER', ['minRandomInteger', INTEGER]],
  ['MAX-RANDOM-INTEGER', ['maxRandomInteger', INTEGER]],
  ['MIN-RANDOM-FLOAT', ['minRandomFloat', FLOAT]],
  ['MAX-RANDOM-FLOAT', ['maxRandomFloat', FLOAT]],
  ['NEW-ERC-NAME-PROBABILITY', ['newErcNameProbability', CHANCE]],
  ['RANDOM-SEED', ['randomSeed', INTEGER]],
  ['TRACING', ['tracing', FLAG]],
]);

/** The lines of a configuration that would give these options. */
export function configLines(options: Partial<Options>): string[] {
  return [...PARAMETERS].flatMap(([name, [key]]) => (key in options ? [`${name} ${String(options[key])}`] : []));
}

export function configError(span: Span | undefined, message: string, hint?: string): ProgramError {
  return new ProgramError('config', message, {span, hint});
}

/** Where each allowed type or instruction was written, for the check that an interpreter makes later. */
const WRITTEN_AT = new WeakMap<ReadonlySet<string>, ReadonlyMap<string, Span>>();

export function placeOfAllowed(allowed: ReadonlySet<string>, name: string): Span | undefined {
  return WRITTEN_AT.get(allowed)?.get(name);
}

function wordsOf(line: Span): Span[] {
  const words = textOf(line).replace(/#.*/s, '').matchAll(/\S+/g);
  return Array.from(words, ({0: word, index}) => {
    const span = line.source.span(line.start + index, line.start + index + word.length);
    const stray = STRAY_CHARACTER.exec(word)?.[0];
    if (stray) throw configError(span, describeStray(stray).message, describeStray(stray).hint);
    return span;
  });
}

const upper = (word: Span): string => plainMinus(textOf(word)).toUpperCase();

function instructionName(word: Span): string {
  const name = standardName(upper(word)) ?? upper(word);
  if (INSTRUCTION_SHAPE.test(name)) return name;
  throw configError(
    word,
    `There is no instruction ${quoted(textOf(word))}.`,
    hintForUnknown(name, INSTRUCTIONS.keys()),
  );
}

/** The settings that configurations give. Each one read overrides those before it, setting by setting. */
export class Configuration {
  readonly #given: Partial<Options> = {};
  readonly #places = new Map<string, Span>();

  read(lines: readonly Span[]): this {
    const lists = {allowedTypes: new Map<string, Span>(), allowedInstructions: new Map<string, Span>()};
    for (const [head, value, extra] of lines.map(wordsOf)) {
      if (!head) continue;
      const name = upper(head);
      if (!PARAMETERS.has(name) && name !== 'TYPE' && name !== 'INSTRUCTION') {
        const hint = didYouMean(name, [...PARAMETERS.keys(), 'type', 'instruction']);
        throw configError(head, `There is no parameter ${quoted(textOf(head))}.`, hint);
      }
      if (!value) throw configError(head, `${name} needs a value after it.`);
      if (extra) throw configError(extra, `${name} takes one value, so ${quoted(textOf(extra))} is too many.`);
      if (name === 'TYPE') lists.allowedTypes.set(upper(value).toLowerCase(), value);
      else if (name === 'INSTRUCTION') lists.allowedInstructions.set(instructionName(value), value);
      else this.#set(name, value);
    }
    for (const [key, places] of Object.entries(lists)) {
      const allowed = new Set(places.keys());
      WRITTEN_AT.set(allowed, places);
      if (allowed.size > 0) Object.assign(this.#given, {[key]: allowed});
    }
    return this;
  }

  readSource(source: Source): this {
    return this.read(Array.from({length: checkSize(source).lineCount}, (_, index) => source.lineSpan(index + 1)));
  }

  #set(name: string, word: Span): void {
    const [key, kind] = PARAMETERS.get(name)!;
    const value = kind.parse(upper(word));
    if (value === undefined) throw configError(word, `${name} must be ${kind.expected}, not ${quoted(textOf(word))}.`);
    Object.assign(this.#given, {[key]: value});
    this.#places.delete(key);
    this.#places.set(key, word);
  }

  /** The settings that were read, with `defaults` for the rest. */
  options(defaults: Readonly<Options> = defaultOptions): Options {
    return checkRanges({...defaults, ...this.#given}, this.#places);
  }
}

/** `places` are in the order they were read, so that the later line of a clashing pair is blamed. */
export function checkRanges(options: Options, places: ReadonlyMap<string, Span> = new Map()): Options {
  for (const type of ['Integer', 'Float'] as const) {
    const [min, max] = [options[`minRandom${type}`], options[`maxRandom${type}`]];
    if (min <= max) continue;
    const span = [...places].findLast(([key]) => key.endsWith(`Random${type}`))?.[1];
    const NAME = type.toUpperCase();
    throw configError(span, `MIN-RANDOM-${NAME} (${min}) is above MAX-RANDOM-${NAME} (${max}).`);
  }
  return options;
}

/** A configuration may give a 64-bit seed. The library promises a number in `Options`, so here it is converted. */
export function optionsIn(source: Source): Options {
  const options = new Configuration().readSource(source).options();
  return {...options, randomSeed: Number(options.randomSeed)};
}

/** Throws a `config` error with the number of a bad line. */
export function parseOptions(text: string): Options {
  return optionsIn(new Source(text, 'configuration'));
}
