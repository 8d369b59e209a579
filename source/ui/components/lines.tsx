import {Text, Transform} from 'ink';
import type {ReactElement} from 'react';
import type {Line} from '../draw/line.js';
import {paint} from '../draw/theme.js';

interface Props {
  readonly lines: readonly Line[];
}

/**
 * Lines that are already laid out. Ink measures every text that it is given and remembers it for ever, which is slow
 * and grows without end; so it is given a placeholder of the same height, and the lines are put in as it draws.
 */
export function Lines({lines}: Props): ReactElement {
  const painted = lines.map(paint);
  return (
    <Transform transform={(_, row) => painted[row] ?? ''}>
      <Text>{lines.map(() => ' ').join('\n')}</Text>
    </Transform>
  );
}
