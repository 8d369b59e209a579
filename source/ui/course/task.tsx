import {Box} from 'ink';
import type {ReactElement} from 'react';
import type {Exercise} from '../../classroom/exercises/exercise.js';
import {listed, sentences} from '../../core/text/words.js';
import {Prose} from '../components/prose.js';
import {useSize} from '../components/screen.js';
import {wrapText} from '../text/wrap.js';

interface Props {
  readonly exercise: Exercise;
  readonly hintsShown: number;
}

/** Ink's own wrapping can begin a row with a space, so the task is wrapped to fit inside the pane's borders. */
const BORDERS = 4;

/** The task, its rules, and the hints given so far. */
export function Task({exercise: {task, hints, forbid, allow, require}, hintsShown}: Props): ReactElement {
  const rule = sentences(
    require.length > 0 ? `It must use ${listed(require)}.` : undefined,
    forbid ? `Do not use ${listed(forbid, 'or')}.` : allow && `Use only ${listed(allow)}.`,
  );
  const {columns} = useSize();
  // Lines that a teacher wrapped by hand are joined; indented ones and list items stay as they are.
  const flowed = task.replace(/^(\S.{39,})\n(?=[^\s\-*\d])/gm, '$1 ');
  return (
    <Box flexDirection="column" rowGap={1}>
      <Prose>{wrapText(flowed, columns - BORDERS).join('\n')}</Prose>
      {rule !== '' && <Prose tone="warning">{rule}</Prose>}
      {hintsShown > 0 && (
        <Box flexDirection="column">
          {hints.slice(0, hintsShown).map((hint, index) => (
            <Prose key={index} label={`Hint ${index + 1} `}>
              {hint}
            </Prose>
          ))}
        </Box>
      )}
    </Box>
  );
}
