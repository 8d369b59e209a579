// Reads what an exercise's case expects of a run.
import type {Machine, MachineType} from '../../core/machine.js';
import {partOf} from '../../core/parts.js';
import {ERROR_KINDS, usageProblem} from '../../core/text/errors.js';
import {didYouMean, quoted} from '../../core/text/words.js';
import {exactly, type Check, type Range, type Wanted} from '../cases/case.js';
import type {Field} from './yaml-field.js';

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
    canonical: isLiteral ? undefined : type.functionStyle?.canonicalValue(text),
    quotedText: isString ? JSON.stringify(text) : text,
  };
}

function knownKey(key: Field, known: readonly string[], noun: string): string {
  const name = key.text().toLowerCase();
  if (known.includes(name)) return name;
  throw key.error(
    `This machine has no ${noun} ${quoted(name)}.`,
    didYouMean(name, known) ?? `It has: ${known.join(', ') || 'none'}.`,
  );
}

/** A key of `memory` is an address, `total`, `arr+2` or `arr[2]`. A list is for the words from there on. */
function wordsAt(key: Field, value: Field): {name: string; words: NonNullable<Check['words']>} {
  const text = key.text();
  const [, label, added, index] = /^([\p{L}_][\p{L}\d_.$]*) *(?:\+ *(\d+)|\[ *(\d+) *\])?$/u.exec(text) ?? [];
  if (label === undefined && /^[\p{L}_]/u.test(text))
    throw key.error(`${quoted(text)} is not a word of memory.`, 'Write an address, total, arr+2 or arr[2].');
  const first = label === undefined ? key.integer() : Number(added ?? index ?? 0);
  const range = value.isList ? `${first}:${first + value.list().length}` : first;
  return {name: label === undefined ? String(first) : text, words: {expression: `${label ?? 'mem'}[${range}]`, label}};
}

function rangeBetween(min: Field | undefined, max: Field | undefined): Range {
  if (min && max && min.integer() > max.integer()) throw max.error('max is below min, so nothing could pass.');
  return {min: min?.integer() ?? 0, max: max?.integer()};
}

function rangeOf(field: Field): Range {
  const {min, max} = field.isLiteral ? {min: field, max: field} : field.record([], ['min', 'max']);
  if (!min && !max) throw field.error(`${field.name} needs "min:", "max:" or both.`);
  return rangeBetween(min, max);
}

/** With `of` alone, the function must call itself at least once, directly or through others. */
function recursionCheck(field: Field, empty: Machine): Check {
  const {min, max} = field.isMap ? field.record([], ['min', 'max', 'of']) : {};
  const of = field.isMap ? field.entries().find(([, value]) => value.name === 'of')?.[1] : undefined;
  if (!of) return {path: ['recursion'], wanted: rangeOf(field)};
  if (!empty.calls?.calleeNamed) throw of.error('This machine does not name its functions.');
  if (of.isLiteral || of.isList || of.isMap || of.isBlank || !/^[^\s(),]+$/.test(of.text()))
    throw of.error('of must be the name of one function.', 'Write it without arguments, as in {of: sum, min: 5}.');
  return {path: ['recursionOf', of.text()], wanted: (min ?? max) ? rangeBetween(min, max) : {min: 2, max: undefined}};
}

function stackCheck(field: Field, empty: Machine): Check {
  if (empty.stackDepth === undefined) throw field.error('This machine does not tell how deep its stack is.');
  if (field.isList)
    throw field.error('stack is a budget, such as {max: 10}.', 'For what a stack holds at the end, use "stacks:".');
  return {path: ['mostOnStack'], wanted: rangeOf(field)};
}

function warningsCheck(field: Field): Check {
  if (field.isList || field.isMap || field.text() !== '0')
    throw field.error('warnings can only be 0, which asks for a run with no warning.');
  return {path: ['warned'], wanted: exactly(0)};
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
    'values',
    'stack',
    'warnings',
  ] as const;
  const {
    result,
    depth,
    recursion,
    memory,
    values,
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
    stack,
    warnings,
  } = field.record([], parts);
  const checks: Check[] = [
    {path: ['status'], wanted: exactly(status?.oneOf(['halted', 'error', 'limit']) ?? (error ? 'error' : 'halted'))},
  ];
  const add = (wanted: Check['wanted'], ...path: string[]): void => void checks.push({path, wanted});
  for (const [, value] of field.entries().filter(([, each]) => each.isBlank)) {
    if (value.name === 'output') add(exactly(''), 'output');
    else value.warn(`${value.name} has nothing after it, so it is not checked.`);
  }
  for (const each of [stacks, globals, registers, memory, values, error]) {
    const blanks = each?.entries().filter(([, value]) => value.isBlank) ?? [];
    if (each && blanks.length === each.entries().length)
      each.warn(`${each.name} names no value, so it checks nothing.`);
    else for (const [, value] of blanks) value.warn(`${value.name} has nothing after it, so it is not checked.`);
  }
  if (!exitCode) add(exactly(0), 'exitCode');
  if (result) add(wantedOf(result, type), 'result');
  const calls = depth ?? recursion;
  if (calls && !empty.calls) throw calls.error('This machine does not tell of its calls.');
  if (depth) add(rangeOf(depth), 'depth');
  if (recursion) checks.push(recursionCheck(recursion, empty));
  for (const [key, value] of memory?.entries() ?? []) {
    const {name, words} = wordsAt(key, value);
    const problem = usageProblem(() =>
      partOf(empty, 'values').parse(words.label ? 'mem[0]' : words.expression, {isInWords: true}),
    );
    if (problem) throw key.error(problem);
    checks.push({path: ['memory', name], wanted: wantedOf(value, type), words});
  }
  if (values && !empty.values) throw values.error('This machine has no expressions.');
  for (const [key, value] of values?.entries() ?? []) add(wantedOf(value, type), 'values', key.text());
  if (output) add({text: output.text(), isLiteral: output.isLiteral}, 'output');
  if (machine) add(exactly(machine.oneOf([type.name])), 'machine');
  if (truncated) add(exactly(truncated.oneOf(['true', 'false'])), 'truncated');
  if (steps && !steps.isMap) add(exactly(steps.integer()), 'steps');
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
  // A wrong result says more than a budget that was missed, so these come last.
  if (steps?.isMap) add(rangeOf(steps), 'stepsTaken');
  if (stack) checks.push(stackCheck(stack, empty));
  if (warnings) checks.push(warningsCheck(warnings));
  return checks;
}
