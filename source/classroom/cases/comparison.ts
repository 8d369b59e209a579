// Compares what a case expects with what a run gave.
import type {Summary, SummaryValue} from '../../core/machine.js';
import type {Report} from '../../core/report.js';
import {clip, plural} from '../../core/text/words.js';
import type {Case, Check, Range, Wanted} from './case.js';
import {agreedInLines, agreedLength, byValue, isWithin, matches, typesIn, withoutTrailingBlanks} from './matching.js';

/** A report, with what only an exercise can ask about. */
export interface Findings extends Report, Pick<Summary, 'result' | 'quotedResult' | 'plainResult'> {
  readonly depth?: number;
  readonly recursion?: number;
  /** By the name of a function that the program has. */
  readonly recursionOf?: Readonly<Record<string, number>>;
  readonly stepsTaken?: number;
  readonly mostOnStack?: number;
  /** Each warning, with its line. */
  readonly warned?: readonly string[];
  readonly memory?: Readonly<Record<string, string | undefined>>;
  /** By expression: its value at the end, or why it has none. */
  readonly values?: Readonly<Record<string, string>>;
  /** Those that the case names words of memory by, and the program does not have. */
  readonly missingLabels?: readonly string[];
}

export interface Difference {
  readonly what: string;
  readonly expected: string;
  readonly actual: string;
}

/** A character of the output, an expression, or another value that the run left. */
export type WrongPart =
  | {readonly offset: number}
  | {readonly expression: string; readonly isInWords: boolean}
  | {readonly value: SummaryValue};

export interface Mismatch {
  readonly difference: Difference;
  /** "expected 5, got 4". */
  readonly brief: string;
  /** Undefined if nothing that is there is wrong, as when something is missing. */
  readonly part: WrongPart | undefined;
}

/** How much of a value is kept, and how much of it stands in a sentence. */
const SHOWN = 2000;
const BRIEF = 60;
/** How many characters that agree are shown before the first that does not. */
const LEAD = 20;

function mismatch(what: string, expected: string, actual: string, part?: WrongPart): Mismatch {
  const agreed = agreedLength(expected, actual);
  const from = agreed < BRIEF - LEAD ? 0 : agreed - LEAD;
  function excerpt(text: string): string {
    const shown = clip(from > 0 ? `…${text.slice(from, from + BRIEF)}` : text, BRIEF);
    return what === 'output' ? JSON.stringify(shown) : shown;
  }
  return {
    difference: {what, expected: clip(expected, SHOWN), actual: clip(actual, SHOWN)},
    brief: `expected ${excerpt(expected)}, got ${excerpt(actual)}`,
    part,
  };
}

function compareOutput(wanted: Wanted, output: string, tolerance: number | undefined): Mismatch | undefined {
  const {text, isExact, isLiteral} = wanted;
  const [expected, got] = isExact ? [text, output] : [withoutTrailingBlanks(text), withoutTrailingBlanks(output)];
  if (expected === got || (isLiteral && byValue(expected) === byValue(got))) return undefined;
  if (tolerance !== undefined && isWithin(expected, got, tolerance)) return undefined;
  const offset = isExact ? agreedLength(expected, got, tolerance) : agreedInLines(expected, output, tolerance);
  return mismatch('output', expected, got, offset < output.length ? {offset} : undefined);
}

/** What a range is called, and how a bound of it is put into words. */
function wordsFor([part, name = 'one function']: readonly string[]): [what: string, amount: (count: number) => string] {
  if (part === 'stepsTaken') return ['steps', (count) => plural(count, 'step')];
  if (part === 'mostOnStack') return ['stack', (count) => `${plural(count, 'word')} at once`];
  if (part === 'depth') return ['depth', (count) => `${plural(count, 'call')} in progress at once`];
  return ['recursion', (count) => `${plural(count, 'call')} of ${name} in progress at once`];
}

/** `count` is undefined if the calls to count are of a function that the program lacks. */
function compareRange(path: readonly string[], {min, max = Infinity}: Range, count?: number): Mismatch | undefined {
  const [what, amount] = wordsFor(path);
  if (count === undefined) return mismatch(what, `a function ${path[1]}`, 'nothing: the program has none of that name');
  if (count >= min && count <= max) return undefined;
  const expected = count < min ? `at least ${amount(min)}` : `at most ${amount(max)}`;
  return {...mismatch(what, expected, String(count)), brief: `expected ${expected}, got ${count}`};
}

function compareWarnings(warnings: readonly string[]): Mismatch | undefined {
  if (warnings.length === 0) return undefined;
  const brief = `expected none, got ${warnings.length > 1 ? `${warnings.length}, the first` : 'one'}: ${warnings[0]}`;
  return {...mismatch('warnings', 'none', warnings.join('\n')), brief};
}

const stackTitle = (stack: string): string => (stack === 'stack' ? stack : `${stack} stack`);

function compareStack(
  stack: string,
  wanted: readonly Wanted[],
  items: readonly string[],
  tolerance: number | undefined,
): Mismatch | undefined {
  const wrong = items.findIndex((item, at) => at >= wanted.length || !matches(wanted[at]!, item, tolerance));
  if (wrong < 0 && items.length === wanted.length) return undefined;
  const part = wrong < 0 ? undefined : {value: {stack, depth: items.length - 1 - wrong}};
  return mismatch(stackTitle(stack), `[${wanted.map(({text}) => text).join(', ')}]`, `[${items.join(', ')}]`, part);
}

function itemFor({path: [, stack], depth}: Check, {stacks}: Findings): string | undefined {
  return stacks[stack!]?.at(-1 - depth!);
}

function compareItem(
  stack: string,
  depth: number,
  wanted: Wanted,
  item: string | undefined,
  tolerance: number | undefined,
): Mismatch | undefined {
  if (matches(wanted, item, tolerance)) return undefined;
  const what = `${depth === 0 ? 'top' : `item ${depth + 1} from the top`} of the ${stackTitle(stack)}`;
  return mismatch(what, wanted.text, item ?? 'nothing', item === undefined ? undefined : {value: {stack, depth}});
}

function titleOf(path: readonly string[]): string {
  if (path[0] === 'globals' || path[0] === 'values') return path[1]!;
  return path[0] === 'exitCode' ? 'exit status' : path.join(' ');
}

function partAt({path: [part, name], words}: Check): WrongPart | undefined {
  if (words) return {expression: words.expression, isInWords: true};
  if (part === 'values') return {expression: name!, isInWords: false};
  if (part === 'globals') return {value: {global: name!}};
  return part === 'result' ? {value: 'result'} : undefined;
}

function own(parent: unknown, key: string): unknown {
  return parent && Object.hasOwn(parent, key) ? (parent as Record<string, unknown>)[key] : undefined;
}

/** What a report means by leaving a part out. */
const UNSAID = {truncated: false, exitCode: 0};
/** A tolerance is for what the program computes, and not for counts such as steps. */
const COMPUTED = ['output', 'result', 'stacks', 'globals', 'memory', 'values'];

function compare(check: Check, findings: Findings, allowed: number | undefined): Mismatch | undefined {
  const {path, wanted, depth, ifSilent} = check;
  if (ifSilent && findings.output === '' && itemFor(ifSilent, findings) !== undefined)
    return compare(ifSilent, findings, allowed);
  const [part = '', name = ''] = path;
  const tolerance = COMPUTED.includes(part) ? (check.tolerance ?? allowed) : undefined;
  const actual = path.reduce(own, findings) ?? own(UNSAID, part);
  if (part === 'warned') return compareWarnings(findings.warned ?? []);
  if ('min' in wanted) return compareRange(path, wanted, actual as number | undefined);
  // A student may answer in a dialect that lacks the stack.
  if (!('text' in wanted)) return compareStack(name, wanted, findings.stacks[name] ?? [], tolerance);
  if (depth !== undefined) return compareItem(name, depth, wanted, itemFor(check, findings), tolerance);
  if (part === 'output') return compareOutput(wanted, findings.output, tolerance);
  const label = check.words?.label;
  if (label !== undefined && findings.missingLabels?.includes(label))
    return mismatch(titleOf(path), wanted.text, `nothing: the program has no label ${label}`);
  const {quotedResult, plainResult} = findings;
  if (part === 'result' && matches(wanted, wanted.isLiteral ? plainResult?.number : plainResult?.text, tolerance))
    return undefined;
  if (part === 'result' && quotedResult !== undefined && typesIn(quotedResult) !== typesIn(wanted.quotedText!))
    return mismatch(part, wanted.quotedText!, quotedResult, partAt(check));
  if (matches(wanted, actual, tolerance)) return undefined;
  return mismatch(
    titleOf(path),
    wanted.text,
    String(actual ?? '(not set)'),
    actual === undefined ? undefined : partAt(check),
  );
}

export function mismatches({checks, tolerance}: Case, findings: Findings): Mismatch[] {
  return checks.flatMap((check) => compare(check, findings, tolerance) ?? []);
}

/** What a case mainly expects, for telling of a run that never got that far. */
export function expectedText({checks}: Case): string {
  const {wanted} = checks.find(({path}) => COMPUTED.includes(path[0]!)) ?? checks[0]!;
  if ('min' in wanted) return '';
  return clip('text' in wanted ? wanted.text : `[${wanted.map(({text}) => text).join(', ')}]`, SHOWN);
}
