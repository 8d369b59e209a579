import {describeStray, plainMinus, STRAY_CHARACTER} from '../../../core/text/characters.js';
import {checkSize, syntaxError, unfinishedError} from '../../../core/text/errors.js';
import {Source, textOf, type Span} from '../../../core/text/source.js';
import {clip, quoted} from '../../../core/text/words.js';
import {parseDecimal} from '../../shared/int64.js';
import {AT_TOP_LEVEL, Code, IMPLICIT_LIST, visitPoints, type Site} from '../model/code/code.js';
import {MAX_LEVELS, MAX_POINTS, tooManyLevels, tooManyPoints} from '../model/code/limits.js';
import {INSTRUCTIONS} from '../model/instructions/instruction-set.js';
import {whoseWord} from './foreign-words.js';
import {hintForUnknown, standardName, UNDERSCORED} from './spellings.js';

const TOKEN = /[#;].*|[()]|[^\s()]+/g;
const INTEGER = /^[+-]?\d+$/;
const FLOAT = /^[+-]?(\d+(\.\d*)?|\.\d+)(E[+-]?\d+)?$/;
/** Stacks can be added, so any TYPE.NAME is taken for an instruction here and checked when a run starts. */
export const INSTRUCTION_SHAPE = /^\p{L}[^.]*\..+$/u;

function parseAtom(written: string, site: Site): Code {
  const text = plainMinus(written).toUpperCase();
  const instruction = standardName(text);
  if (instruction) return Code.atom('instruction', instruction, site);
  if (text === 'TRUE' || text === 'FALSE') return Code.atom('boolean', text === 'TRUE', site);
  if (INTEGER.test(text)) {
    const value = parseDecimal(text);
    if (value === undefined)
      throw syntaxError(
        site,
        `${clip(written)} does not fit in a 64-bit integer.`,
        'End it with a point to make it a float.',
      );
    return Code.atom('integer', value, site);
  }
  if (FLOAT.test(text)) {
    if (!Number.isFinite(Number(text))) throw syntaxError(site, `${clip(written)} is too big for a float.`);
    return Code.atom('float', Number(text), site);
  }
  const stray = STRAY_CHARACTER.exec(written)?.[0];
  if (stray) throw syntaxError(site, describeStray(stray).message, describeStray(stray).hint);
  if (text.startsWith('"'))
    throw syntaxError(
      site,
      'Push 3.0 has no strings.',
      'Without the quotes, a word is a name. For strings, use --dialect clojush or propeller.',
    );
  if (INSTRUCTION_SHAPE.test(text)) return Code.atom('instruction', text, site);
  if (text.includes('.') || UNDERSCORED.test(text)) {
    throw syntaxError(
      site,
      `There is no instruction ${quoted(written)}.`,
      whoseWord(written) ?? hintForUnknown(text, INSTRUCTIONS.keys()),
    );
  }
  return Code.atom('name', text, site);
}

export interface Parsed {
  /** The items at the top level. */
  readonly items: readonly Code[];
  readonly comments: readonly Span[];
}

/** Reads stretches of one source as a single text. */
export function parseItems(spans: readonly Span[]): Parsed {
  const comments: Span[] = [];
  const open: {start: Span; outer: Code[]}[] = [];
  let items: Code[] = [];
  let points = 0;
  for (const span of spans) {
    const {source} = span;
    const siteAt = (start: number, end: number): Site => ({
      source,
      start,
      end,
      listStart: open.at(-1)?.start.start ?? AT_TOP_LEVEL,
    });
    for (const {0: token, index} of textOf(span).matchAll(TOKEN)) {
      const site = siteAt(span.start + index, span.start + index + token.length);
      if (token[0] === '#' || token[0] === ';') comments.push(site);
      else if (token === ')') {
        const list = open.pop();
        if (!list) throw syntaxError(site, 'This ) has no ( to close.');
        list.outer.push(Code.list(items, siteAt(list.start.start, site.end)));
        items = list.outer;
      } else if (++points > MAX_POINTS) throw tooManyPoints(site);
      else if (token !== '(') items.push(parseAtom(token, site));
      else if (open.push({start: site, outer: items}) > MAX_LEVELS) throw tooManyLevels(site);
      else items = [];
    }
  }
  if (open.length > 0)
    throw unfinishedError(open.at(-1)!.start, 'This ( is never closed.', 'Add a ) where its list ends.');
  return {items, comments};
}

/** Exactly one item is that item; any other number is the list of them. */
export function asProgram(items: readonly Code[]): Code {
  const [first, last] = [items[0]?.site, items.at(-1)?.site];
  return items.length === 1
    ? items[0]!
    : Code.list(items, first && {...first, end: last!.end, listStart: IMPLICIT_LIST});
}

export function parseSource(source: Source): Code {
  return asProgram(parseItems([checkSize(source).span(0, source.text.length)]).items);
}

/** Throws a `ProgramError` with the place of a mistake. */
export function parseCode(text: string): Code {
  const code = parseSource(new Source(text));
  // Callers in plain JavaScript have no compiler to stop them changing it.
  visitPoints(code, (point) => Object.freeze(Object.freeze(point).items));
  return code;
}
