import {highlightBy} from '../../shared/highlight.js';

const KEYWORDS = `auto bool break case char const continue default do else enum extern false for goto if inline int long
  register restrict return short signed sizeof static struct switch true typedef unsigned void volatile while _Bool`;

/** A line is coloured alone, so one inside a long comment is known only by the customary `* ` at its start. */
const COMMENT = String.raw`//.*|/\*.*?(?:\*/|$)|^\s+\*(?:/|$| (?:.*?\*/|[^;={]*$))`;
const STRING = String.raw`"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|(?<=^\s*#\s*include\s*)<.*?>`;

export const highlight = highlightBy(
  new RegExp(
    String.raw`(?<comment>${COMMENT})|(?<string>${STRING})` +
      String.raw`|(?<keyword>^\s*#\s*\w+|\b(?:${KEYWORDS.split(/\s+/).join('|')})\b)` +
      String.raw`|(?<number>\b\d\w*)|(?<name>\w+(?=\s*\())|\w+`,
    'gs',
  ),
);
