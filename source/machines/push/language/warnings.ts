// What is legal in Push 3.0 but surely not meant: words that are only names, and definitions that find no name.
import type {Warning} from '../../../core/machine.js';
import {textOf} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import {adviceFrom, MAX_WARNINGS} from '../../shared/habits.js';
import {pointsOf, type Code} from '../model/code/code.js';
import {INSTRUCTIONS} from '../model/instructions/instruction-set.js';
import {whoseWord} from './foreign-words.js';
import {BARE_WORDS} from './habits.js';

const MAX_CHECKED = 200;

const isInstruction = (point: Code | undefined, pattern: RegExp): boolean =>
  point?.type === 'instruction' && pattern.test(point.value as string);
const isDefine = (point: Code): boolean =>
  point.type === 'instruction' && INSTRUCTIONS.get(point.value as string)?.defines !== undefined;

/** The names that a program may mean as names: those that it defines or quotes, and those in code that it never runs. */
function namesMeant(points: readonly Code[]): Set<unknown> {
  const defines = points.some(isDefine);
  const runsCode = points.some((point) => isInstruction(point, /^CODE\.(DO|IF|DEFINE)/));
  const meant = new Set<unknown>();
  const seen = new Set<unknown>();
  let latest: unknown;
  let quotedUpTo = 0;
  points.forEach((point, at) => {
    if (point.value === 'CODE.QUOTE' && !runsCode)
      quotedUpTo = Math.max(quotedUpTo, at + (points[at + 1]?.points ?? 0));
    if (isDefine(point) || isInstruction(point, /^(NAME\.(?!QUOTE|RAND)|CODE\.FROMNAME)/)) meant.add(latest);
    if (point.type !== 'name') return;
    latest = point.value;
    // A name that is defined is written once to define it, and again to use it.
    if ((defines && seen.has(latest)) || points[at - 1]?.value === 'NAME.QUOTE' || (at > 0 && at <= quotedUpTo))
      meant.add(latest);
    seen.add(latest);
  });
  return meant;
}

/** Warns of each name that is a word of another language, or of another Push system. */
export function nameWarnings(codes: readonly (Code | undefined)[]): Warning[] {
  const points = codes.flatMap(pointsOf);
  const meant = namesMeant(points);
  const suspects = points.filter(({type, value, site}) => type === 'name' && site && !meant.has(value));
  const warnings = suspects.slice(0, MAX_CHECKED).flatMap(({site}) => {
    const word = textOf(site!);
    const said = adviceFrom(BARE_WORDS, word.toUpperCase()) ?? whoseWord(word);
    return said ? [{span: site, message: `${word} is only a name here, which goes to NAME. ${said}`}] : [];
  });
  return warnings.slice(0, MAX_WARNINGS);
}

/** The names that are written next to a DEFINE, in its own list. */
interface NamesNearby {
  /** Since the DEFINE before it, and not quoted. */
  readonly before: readonly string[];
  readonly isFollowedByName: boolean;
}

export function namesNearDefines(program: Code | undefined): Map<Code, NamesNearby> {
  const nearby = new Map<Code, NamesNearby>();
  for (const {items} of pointsOf(program)) {
    let before = new Set<string>();
    items.forEach((item, at) => {
      const isTaken = isInstruction(items[at - 1], /^((NAME|CODE)\.QUOTE|EXEC\.DEFINE)$/);
      if (item.type === 'name' && !isTaken) before.add(item.value as string);
      if (!isDefine(item)) return;
      nearby.set(item, {before: [...before], isFollowedByName: items[at + 1]?.type === 'name'});
      before = new Set();
    });
  }
  return nearby;
}

/** Why a DEFINE that has just found NAME empty did so, if the code around it shows why. */
export function whyNoName(
  define: Code,
  {before, isFollowedByName}: NamesNearby,
  definitions: ReadonlyMap<string, Code>,
): string | undefined {
  const what = `${textOf(define.site!)} finds NAME empty, and does nothing.`;
  const defined = before.filter((name) => definitions.has(name));
  if (defined.length === 1) {
    const name = clip(defined[0]!);
    return `${what} ${name} already has a definition, so it runs and does not go to NAME. To define it again, write \`NAME.QUOTE ${name}\`.`;
  }
  if (defined.length > 1)
    return `${what} A name that has a definition runs, and does not go to NAME. Write NAME.QUOTE before the one to define again.`;
  // Students who know Python's def put DEFINE before the name.
  if (isFollowedByName && before.length === 0)
    return `${what} In Push the name comes first: \`SQUARE EXEC.DEFINE ( INTEGER.DUP INTEGER.* )\`.`;
  return undefined;
}
