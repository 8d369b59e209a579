// What a case expects of a report, and how the two are compared.
import type {MachineType, Summary} from '../core/machine.js';
import type {Report} from '../core/report.js';
import {ERROR_KINDS} from '../core/text/errors.js';
import {clip, didYouMean, quoted} from '../core/text/words.js';
import type {Field} from './yaml-field.js';

/** A value as the exercise writes it. */
interface Wanted {
  readonly text: string;
  /** A YAML number, boolean or list: 2.50 matches 2.5, and true matches TRUE. */
  readonly isLiteral: boolean;
}

/** One part of a report: `output`, or `stacks.integer`. */
export interface Check {
  readonly path: readonly string[];
  readonly wanted: Wanted | readonly Wanted[];
}

export interface Difference {
  readonly what: string;
  readonly expected: string;
  readonly actual: string;
}

function wantedOf(field: Field, type: MachineType, depth = 0): Wanted {
  if (depth > 100) throw field.error('This value is nested too deeply.');
  if (field.isList) {
    const items = field.list().map((item) => wantedOf(item, type, depth + 1).text);
    return {text: `[${items.join(', ')}]`, isLiteral: true};
  }
  const {isLiteral} = field;
  return {text: isLiteral ? field.text() : (type.canonicalValue?.(field.text()) ?? field.text()), isLiteral};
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

/** `shape` is the summary of an empty machine, which names its stacks and registers. */
export function readExpectation(field: Field, type: MachineType, shape: Summary): Check[] {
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
  ] as const;
  const {status, output, stacks, globals, registers, steps, exitCode, error, machine, truncated} = field.record(
    [],
    parts,
  );
  const checks: Check[] = [
    {path: ['status'], wanted: exactly(status?.oneOf(['halted', 'error', 'limit']) ?? (error ? 'error' : 'halted'))},
  ];
  const add = (wanted: Check['wanted'], ...path: string[]): void => void checks.push({path, wanted});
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
  for (const [key, value] of globals?.entries() ?? []) add(wantedOf(value, type), 'globals', wantedOf(key, type).text);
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

function matches({text, isLiteral}: Wanted, actual: unknown): boolean {
  const spelt = (each: string): string => (isLiteral ? each.replace(/[^[\], ]+/g, byValue) : each);
  return actual !== undefined && spelt(text) === spelt(String(actual));
}

function withoutTrailingBlanks(text: string): string {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n');
}

const SHOWN = 2000;

function difference({path, wanted}: Check, report: Report): Difference | undefined {
  const own = (parent: unknown, key: string): unknown =>
    parent && Object.hasOwn(parent, key) ? (parent as Record<string, unknown>)[key] : undefined;
  const actual = path.reduce(own, {truncated: false, ...report});
  const [part, name] = path;
  const what = part === 'globals' || name === 'stack' ? name! : part === 'stacks' ? `${name} stack` : path.join(' ');
  const differs = (expected: string, got: string): Difference => ({
    what,
    expected: clip(expected, SHOWN),
    actual: clip(got, SHOWN),
  });
  if (!('text' in wanted)) {
    const items = actual as string[];
    const isSame = items.length === wanted.length && wanted.every((item, index) => matches(item, items[index]));
    return isSame ? undefined : differs(`[${wanted.map(({text}) => text).join(', ')}]`, `[${items.join(', ')}]`);
  }
  if (path[0] !== 'output')
    return matches(wanted, actual) ? undefined : differs(wanted.text, String(actual ?? '(not set)'));
  const [expected, got] = [withoutTrailingBlanks(wanted.text), withoutTrailingBlanks(report.output)];
  const isSame = expected === got || (wanted.isLiteral && byValue(expected) === got);
  return isSame ? undefined : differs(expected, got);
}

export function differences(checks: readonly Check[], report: Report): Difference[] {
  return checks.flatMap((check) => difference(check, report) ?? []);
}
