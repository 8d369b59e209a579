import type {Case, Exercise} from '../../classroom/exercise.js';
import type {Difference} from '../../classroom/expectation.js';
import type {Failure, Marks} from '../../classroom/marking.js';
import {clip, sentences} from '../../core/text/words.js';
import {fit, piece, spaces, type Line} from '../draw/line.js';
import {hanging, wrapText} from '../draw/wrap.js';

const MOST_ROWS = 8;

/** What a case gives the program. */
export function caseGivens({input, settings: {setup}}: Case): string {
  const givens = [
    ...(input === '' ? [] : [`input ${JSON.stringify(clip(input))}`]),
    ...(setup === undefined ? [] : [`setup ${clip(String(setup).trim())}`]),
  ];
  return givens.length > 0 ? `, with ${givens.join(' and ')}` : '';
}

/** Long texts are shown from just before the first row that differs. */
function sideBySide({what, expected, actual}: Difference, width: number): Line[] {
  const half = Math.floor((width - 5) / 2);
  const [left, right] = [expected, actual].map((text) => wrapText(text === '' ? '(nothing)' : text, half)) as [
    string[],
    string[],
  ];
  const count = Math.max(left.length, right.length);
  const firstWrong = Math.max(0, Array.from({length: count}, (_, row) => left[row] !== right[row]).indexOf(true));
  const first = Math.max(0, Math.min(firstWrong - 1, count - MOST_ROWS));
  const row = (a: Line, sign: string, b: Line): Line => [
    spaces(2),
    ...fit(a, half),
    piece(` ${sign} `, sign === '│' ? 'faint' : 'bad'),
    ...b,
  ];
  return [
    row([piece(`expected ${what}`, 'faint')], '│', [piece(`actual ${what}`, 'faint')]),
    ...Array.from({length: Math.min(MOST_ROWS, count - first)}, (_, index) => {
      const [a, b] = [left[first + index], right[first + index]];
      return row([piece(a ?? '')], a === b ? '│' : '≠', [piece(b ?? '', a === b ? 'plain' : 'strong')]);
    }),
  ];
}

function failureLines(failure: Failure, {cases}: Exercise, width: number): Line[] {
  const {case: number, hidden, reason, differences = [], hint} = failure;
  const cross = (text: string): Line[] => hanging([piece('✗ ', 'bad')], 2, text, width);
  if (number === undefined) return cross(sentences(`Your program: ${reason}`, hint));
  if (hidden) return cross(`Case ${number} failed. It is hidden: think of inputs that the others do not try.`);
  const title = `Case ${number}${caseGivens(cases[number - 1]!)}`;
  const isMismatch = differences[0] !== undefined && reason.startsWith(`${differences[0].what}:`);
  return [
    ...cross(isMismatch ? title : sentences(`${title}: ${reason}`, hint)),
    ...differences.flatMap((each) => sideBySide(each, width)),
  ];
}

export function marksLines({passed, total, failures}: Marks, exercise: Exercise, width: number): Line[] {
  if (passed === total)
    return [[piece(`✓ ${total === 1 ? 'The case passes' : `All ${total} cases pass`}. Lesson done.`, 'good')]];
  return failures.flatMap((failure) => failureLines(failure, exercise, width));
}
