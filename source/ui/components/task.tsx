import {Box} from 'ink';
import type {ReactElement} from 'react';
import type {Exercise} from '../../classroom/exercise.js';
import {listed, sentences} from '../../core/text/words.js';
import {Prose} from './prose.js';

interface Props {
  readonly exercise: Exercise;
  readonly hintsShown: number;
}

/** The task, its rules, and the hints given so far. */
export function Task({exercise: {task, hints, forbid, allow, require}, hintsShown}: Props): ReactElement {
  const rule = sentences(
    require.length > 0 ? `It must use ${listed(require)}.` : undefined,
    forbid ? `Do not use ${listed(forbid, 'or')}.` : allow && `Use only ${listed(allow)}.`,
  );
  // Lines that a teacher wrapped by hand are joined; indented ones and list items stay as they are.
  const flowed = task.replace(/^(\S.{39,})\n(?=[^\s\-*\d])/gm, '$1 ');
  return (
    <Box flexDirection="column" rowGap={1}>
      <Prose>{flowed}</Prose>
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
