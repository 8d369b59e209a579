import {Box} from 'ink';
import type {ReactElement} from 'react';
import {caseTitle} from '../../classroom/cases/case.js';
import type {Difference} from '../../classroom/cases/comparison.js';
import type {Exercise} from '../../classroom/exercises/exercise.js';
import type {Failure} from '../../classroom/marking/case-runner.js';
import type {Marks} from '../../classroom/marking/marks.js';
import type {MachineType} from '../../core/machine.js';
import {sentences} from '../../core/text/words.js';
import {Prose} from '../components/prose.js';
import {useSize} from '../components/screen.js';
import {hiddenRows} from '../components/scroll.js';
import {TextLine} from '../components/text-line.js';
import {piece, type Piece} from '../text/line.js';
import {wrapText} from '../text/wrap.js';

const MOST_ROWS = 8;
/** Enough to show what a flood of output is made of. */
const ROWS_PAST_EXPECTED = 2;

/** Long texts are shown from just before the first row that differs. */
function SideBySide({what, expected, actual}: Difference): ReactElement {
  const half = Math.floor((useSize().columns - 9) / 2);
  const [left = [], right = []] = [expected, actual].map((text) => wrapText(text === '' ? '(nothing)' : text, half));
  const length = Math.max(left.length, Math.min(right.length, left.length + ROWS_PAST_EXPECTED));
  const all = Array.from({length}, (_, row) => [left[row], right[row]] as const);
  const first = Math.max(0, Math.min(all.findIndex(([a, b]) => a !== b) - 1, all.length - MOST_ROWS));
  const row = (key: number, a: Piece, sign: Piece, b: Piece): ReactElement => (
    <Box key={key} paddingLeft={2} columnGap={1}>
      <Box width={half} flexShrink={0}>
        <TextLine line={[a]} />
      </Box>
      <TextLine line={[sign]} />
      <TextLine line={[b]} />
    </Box>
  );
  // A long text arrives clipped, so the rows that follow cannot be counted.
  const isCut = Math.min(length, first + MOST_ROWS) < Math.max(left.length, right.length);
  const hidden = hiddenRows(first, 0);
  return (
    <>
      {row(
        -1,
        piece(`expected ${what}`, 'faint'),
        piece('│', 'faint'),
        piece(`actual ${what}${hidden && `  ${hidden}`}`, 'faint'),
      )}
      {all
        .slice(first, first + MOST_ROWS)
        .map(([a, b], at) =>
          row(
            at,
            piece(a ?? ''),
            a === b ? piece('│', 'faint') : piece('≠', 'bad'),
            piece(b ?? '', a === b ? 'plain' : 'strong'),
          ),
        )}
      {isCut && row(length, piece(''), piece('│', 'faint'), piece('… cut short', 'faint'))}
    </>
  );
}

interface Props {
  readonly marks: Marks;
  readonly exercise: Exercise;
  readonly type: MachineType;
}

function FailureNote({failure, marks, exercise, type}: Props & {readonly failure: Failure}): ReactElement {
  const {case: number, name = `Case ${number}`, hidden, reason, differences = [], hint, feedback} = failure;
  const cross = (text: string): ReactElement => (
    <Prose label="✗" labelTone="bad">
      {text}
    </Prose>
  );
  if (number === undefined) return cross(sentences(`Your program: ${reason}`, hint));
  const advice = marks.failures.every((each) => each.hidden)
    ? ' Think of other inputs: ones that the cases you can see do not try.'
    : '';
  if (hidden) return cross(`${name} is hidden, and failed: ${reason}${feedback ? '' : `.${advice}`}`);
  const title = caseTitle(exercise.cases[number - 1]!, number, type);
  const isMismatch = differences[0] !== undefined && reason.startsWith(`${differences[0].what}:`);
  return (
    <>
      {cross(
        sentences(
          ...(isMismatch ? [title + ((hint ?? feedback) ? '.' : ''), feedback] : [`${title}: ${reason}`]),
          hint,
        ),
      )}
      {differences.map((each, at) => (
        <SideBySide key={at} {...each} />
      ))}
    </>
  );
}

const UNTOLD = 'The run gets a warning. Step it to find where.';

export function MarksView({marks, exercise, type}: Props): ReactElement {
  const {passed, total, failures, notes, warnings} = marks;
  const told = exercise.tellsWarnings
    ? warnings.map((text) => `Warning: ${text}`)
    : warnings.slice(0, 1).map(() => UNTOLD);
  return (
    <>
      {passed === total && (
        <Prose tone="good">{`✓ ${total === 1 ? 'The case passes' : `All ${total} cases pass`}. Lesson done.`}</Prose>
      )}
      {[...told, ...notes].map((text) => (
        <Prose key={text} label="!" labelTone="warning" tone="warning">
          {text}
        </Prose>
      ))}
      {failures.map((failure, at) => (
        <FailureNote key={at} {...{failure, marks, exercise, type}} />
      ))}
    </>
  );
}
