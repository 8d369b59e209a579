// Reads what a run prints as it goes: a report on each generation, in which a label comes before each program.
import {formsOf, tokenPattern, tokensOf} from '../../../../core/text/clojure.js';
import {ProgramError} from '../../../../core/text/errors.js';
import {textOf, type Span} from '../../../../core/text/source.js';
import {COMMENT_LINE, type Candidate, type LogReader} from './reader.js';

/** Best first: a simplified program, a solution, and the best of a generation. A label's place here is its error. */
const LABELS = [
  'program:',
  'Successful program:',
  'Best program:',
  ':simplified-program',
  ':successful-program',
  ':best-program',
  ':simplified-plushy',
  ':successful-plushy',
  ':best-plushy',
];

const isKeyword = (label: string): boolean => label.startsWith(':');

/** A keyword may stand anywhere in a line. Any other label begins one, so "Lexicase best program:" is not taken. */
const LABEL_OR_COMMENT = new RegExp(
  `${COMMENT_LINE}|(${LABELS.map((label) => (isKeyword(label) ? label : `^[ \\t]*${label}`)).join('|')})\\s+(?=[([])`,
  'gm',
);

/** What each prints before its first program. Until mid-2021, Propeller's reports had Clojush's labels. */
const PROPELLER_HEADING = /^[ \t]*(Starting GP with args:|Best plushy:|\{:starting-args)/m;
const CLOJUSH_HEADING = /^[ \t]*(Command line args:|Starting PushGP run|Clojush version =|evalpush-limit = )/m;
const HEADING_LENGTH = 1 << 20;
const TOKEN = tokenPattern(/#\s.*/);

/** A run that was stopped, or is still going, may leave half a program on its last line. */
function isCutOff(rest: Span): boolean {
  try {
    if (!textOf(rest).trimEnd().includes('\n')) formsOf(tokensOf(rest, TOKEN), /^[#;]/).next();
    return false;
  } catch (error) {
    return error instanceof ProgramError && error.isUnfinished;
  }
}

export const readReports: LogReader = (log, offer) => {
  const {text} = log;
  const heading = text.slice(0, HEADING_LENGTH);
  const isPropeller = PROPELLER_HEADING.test(heading);
  // Each is held back until the next is found, because the last of all needs a closer look.
  let last: Candidate | undefined;
  for (const {0: whole, 1: written, index} of text.matchAll(LABEL_OR_COMMENT)) {
    if (written === undefined) continue;
    if (last) offer(last);
    const label = written.trim();
    last = {
      error: LABELS.indexOf(label),
      reason: `after "${label}"`,
      dialect: isPropeller || isKeyword(label) ? 'propeller' : 'clojush',
      isGenome: label.endsWith('plushy'),
      labelStart: index,
      start: index + whole.length,
    };
  }
  if (last) offer(isCutOff(log.span(last.start, text.length)) ? {...last, error: Infinity} : last);
  if (isPropeller) return 'a Propeller log';
  return CLOJUSH_HEADING.test(heading) ? 'a Clojush log' : undefined;
};
