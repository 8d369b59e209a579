// What a case expects of a report, and how the two are compared.
import type {Machine, MachineType} from '../../core/machine.js';
import {partOf} from '../../core/parts.js';
import type {Report} from '../../core/report.js';
import {ERROR_KINDS, usageProblem} from '../../core/text/errors.js';
import {clip, didYouMean, plural, quoted} from '../../core/text/words.js';
import type {Field} from './yaml-field.js';

/** A value as the exercise writes it. */
interface Wanted {
  readonly text: string;
  /** A YAML number, boolean or list: 2.50 matches 2.5, and true matches TRUE. */
  readonly isLiteral: boolean;
  /** How the machine would write it, where that differs. */
  readonly canonical?: string;
  /** With each string in quotes. */
  readonly quotedText?: string;
}

/** One part of a report: `output`, or `stacks.integer`. */
export interface Check {
  readonly path: readonly string[];
  readonly wanted: Wanted | readonly Wanted[] | Range;
}

interface Range {
  readonly min: number;
  readonly max: number | undefined;
}

/** A report, with what only an exercise can ask about. */
export interface Findings extends Report {
  readonly result?: string;
  readonly quotedResult?: string;
  readonly depth?: number;
  readonly recursion?: number;
  readonly memory?: Readonly<Record<string, string | undefined>>;
}

export interface Difference {
  readonly what: string;
  readonly expected: string;
  readonly actual: string;
}

/** Values that YAML has no way to write. Without quotes, these words stand for them and are not strings. */
const VALUE_WORDS = /^(nil|function|NaN|[-+]Inf)$/;

function wantedOf(field: Field, type: MachineType, depth = 0): Wanted {
  if (depth > 100) throw field.error('This value is nested too deeply.');
  if (field.isList) {
    const items = field.list().map((item) => wantedOf(item, type, depth + 1));
    const joined = (key: 'text' | 'quotedText'): string => `[${items.map((item) => item[key]).join(', ')}]`;
    return {text: joined('text'), quotedText: joined('quotedText'), isLiteral: true};
  }
  const {isLiteral} = field;
  const text = field.text();
  const isString = !isLiteral && !(field.isPlain && VALUE_WORDS.test(text));
  return {
    text,
    isLiteral,
    canonical: isLiteral ? undefined : type.canonicalValue?.(text),
    quotedText: isString ? JSON.stringify(text) : text,
  };
}

const exactly = (text: string | number): Wanted => ({text: String(text), isLiteral: false});

function knownKey(key: Field, known: readonly string[], noun: string): string {
  const name = key.text().toLowerCase();
  if (known.includes(name)) return name;
  throw key.error(
    `This machine has no ${noun} ${quoted(name)}.`,
    didYouMean(name, known) ?? `It has: ${known.join(', ') || 'none'}.`,
  );
}

function rangeOf(field: Field): Range {
  const {min, max} = field.isLiteral ? {min: field, max: field} : field.record([], ['min', 'max']);
  if (!min && !max) throw field.error(`${field.name} needs "min:", "max:" or both.`);
  if (min && max && min.integer() > max.integer()) throw max.error('max is below min, so nothing could pass.');
  return {min: min?.integer() ?? 0, max: max?.integer()};
}

/** `empty` is an empty machine, which names the stacks, registers and memory that there are. */
export function readExpectation(field: Field, type: MachineType, empty: Machine): Check[] {
  const shape = empty.summarise(0, 0);
  const parts = [
    'status',
    'output',
    'stacks',
    'globals',
    'registers',
    'steps',
    'exitCode',
    'error',
    'machine',
    'truncated',
    'result',
    'depth',
    'recursion',
    'memory',
  ] as const;
  const {
    result,
    depth,
    recursion,
    memory,
    status,
    output,
    stacks,
    globals,
    registers,
    steps,
    exitCode,
    error,
    machine,
    truncated,
  } = field.record([], parts);
  const checks: Check[] = [
    {path: ['status'], wanted: exactly(status?.oneOf(['halted', 'error', 'limit']) ?? (error ? 'error' : 'halted'))},
  ];
  const add = (wanted: Check['wanted'], ...path: string[]): void => void checks.push({path, wanted});
  for (const [, value] of field.entries().filter(([, each]) => each.isBlank)) {
    if (value.name === 'output') add(exactly(''), 'output');
    else value.warn(`${value.name} has nothing after it, so it is not checked.`);
  }
  for (const each of [stacks, globals, registers, memory, error]) {
    const blanks = each?.entries().filter(([, value]) => value.isBlank) ?? [];
    if (each && blanks.length === each.entries().length)
      each.warn(`${each.name} names no value, so it checks nothing.`);
    else for (const [, value] of blanks) value.warn(`${value.name} has nothing after it, so it is not checked.`);
  }
  if (!exitCode) add(exactly(0), 'exitCode');
  if (result) add(wantedOf(result, type), 'result');
  for (const calls of [depth, recursion]) {
    if (calls && !empty.calls) throw calls.error('This machine does not tell of its calls.');
    if (calls) add(rangeOf(calls), calls.name);
  }
  for (const [key, value] of memory?.entries() ?? []) {
    const problem = usageProblem(() => partOf(empty, 'values').parse(`mem[${key.integer()}]`));
    if (problem) throw key.error(problem);
    add(wantedOf(value, type), 'memory', String(key.integer()));
  }
  if (output) add({text: output.text(), isLiteral: output.isLiteral}, 'output');
  if (machine) add(exactly(machine.oneOf([type.name])), 'machine');
  if (truncated) add(exactly(truncated.oneOf(['true', 'false'])), 'truncated');
  if (steps) add(exactly(steps.integer()), 'steps');
  if (exitCode) add(exactly(exitCode.integer(-Infinity)), 'exitCode');
  for (const [key, value] of stacks?.entries() ?? []) {
    add(
      value.list().map((item) => wantedOf(item, type)),
      'stacks',
      knownKey(key, Object.keys(shape.stacks), 'stack'),
    );
  }
  for (const [key, value] of registers?.entries() ?? []) {
    add(exactly(value.integer(-Infinity)), 'registers', knownKey(key, Object.keys(shape.registers), 'register'));
  }
  for (const [key, value] of globals?.entries() ?? [])
    add(wantedOf(value, type), 'globals', wantedOf(key, type).canonical ?? key.text());
  for (const [key, value] of Object.entries(error?.record([], ['kind', 'line', 'column', 'message']) ?? {}))
    add(exactly(key === 'kind' ? value!.oneOf(ERROR_KINDS) : value!.text()), 'error', key);
  return checks;
}

/** One spelling for each number or boolean, as YAML or a machine writes it. Any other text stays as it is. */
function byValue(text: string): string {
  const word = text
    .toLowerCase()
    .replace(/^\+/, '')
    .replace(/\.(?=inf$|nan$)/, '');
  if (/^(-?\d+|0x[\da-f]+|0o[0-7]+)$/.test(word)) return BigInt(word).toString();
  if (/^(true|false|-?inf|nan)$/.test(word)) return word;
  const number = /^-?[\d.]+(e[-+]?\d+)?$/.test(word) ? Number(word) : NaN;
  return Number.isInteger(number) ? BigInt(number).toString() : Number.isNaN(number) ? text : String(number);
}

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;

/** The same text, but for numbers that differ by no more than `tolerance`. */
function isWithin(expected: string, actual: string, tolerance: number): boolean {
  const [wanted, got] = [expected, actual].map((text) => (text.match(NUMBER) ?? []).map(Number)) as [
    number[],
    number[],
  ];
  // The bound itself is allowed, although floats cannot say 0.001 exactly.
  const isNear = (number: number, at: number): boolean => Math.abs(number - got[at]!) <= tolerance * (1 + 1e-9);
  return expected.replace(NUMBER, '0') === actual.replace(NUMBER, '0') && wanted.every(isNear);
}

function matches({text, isLiteral, canonical}: Wanted, actual: unknown, tolerance: number | undefined): boolean {
  // One machine writes a list with commas, and another without.
  const spelt = (each: string): string =>
    isLiteral ? each.replace(/[^[\], ]+/g, byValue).replaceAll(', ', ' ') : each;
  if (actual === undefined) return false;
  const [expected, got] = [spelt(text), spelt(String(actual))];
  return expected === got || canonical === got || (tolerance !== undefined && isWithin(expected, got, tolerance));
}

function withoutTrailingBlanks(text: string): string {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n');
}

/** A value with every string made `""`, and everything else that is not a list made `0`. */
function typesIn(quotedText: string): string {
  return quotedText.replace(/"(?:[^"\\]|\\.)*"|[^[\], ]+/g, (item) => (item.startsWith('"') ? '""' : '0'));
}

const SHOWN = 2000;

function difference({path, wanted}: Check, report: Findings, allowed: number | undefined): Difference | undefined {
  const tolerance = ['output', 'result', 'stacks', 'globals', 'memory'].includes(path[0]!) ? allowed : undefined;
  const own = (parent: unknown, key: string): unknown =>
    parent && Object.hasOwn(parent, key) ? (parent as Record<string, unknown>)[key] : undefined;
  const actual = path.reduce(own, {truncated: false, exitCode: 0, ...report});
  const [part, name] = path;
  const what =
    part === 'globals' || name === 'stack'
      ? name!
      : part === 'stacks'
        ? `${name} stack`
        : part === 'exitCode'
          ? 'exit status'
          : path.join(' ');
  const differs = (expected: string, got: string): Difference => ({
    what,
    expected: clip(expected, SHOWN),
    actual: clip(got, SHOWN),
  });
  if ('min' in wanted) {
    const {min, max = Infinity} = wanted;
    const most = actual as number;
    if (most >= min && most <= max) return undefined;
    const bound = most < min ? `at least ${plural(min, 'call')}` : `at most ${plural(max, 'call')}`;
    return differs(`${bound}${part === 'recursion' ? ' of one function' : ''} in progress at once`, String(most));
  }
  if (!('text' in wanted)) {
    const items = actual as string[];
    const isSame =
      items.length === wanted.length && wanted.every((item, index) => matches(item, items[index], tolerance));
    return isSame ? undefined : differs(`[${wanted.map(({text}) => text).join(', ')}]`, `[${items.join(', ')}]`);
  }
  const {quotedResult} = report;
  if (part === 'result' && quotedResult !== undefined && typesIn(quotedResult) !== typesIn(wanted.quotedText!))
    return differs(wanted.quotedText!, quotedResult);
  if (path[0] !== 'output')
    return matches(wanted, actual, tolerance) ? undefined : differs(wanted.text, String(actual ?? '(not set)'));
  const [expected, got] = [withoutTrailingBlanks(wanted.text), withoutTrailingBlanks(report.output)];
  const isSame =
    expected === got ||
    (wanted.isLiteral && byValue(expected) === byValue(got)) ||
    (tolerance !== undefined && isWithin(expected, got, tolerance));
  return isSame ? undefined : differs(expected, got);
}

export function differences(checks: readonly Check[], findings: Findings, tolerance?: number): Difference[] {
  return checks.flatMap((check) => difference(check, findings, tolerance) ?? []);
}
