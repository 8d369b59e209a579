import {Text, Transform} from 'ink';
import type {ReactElement} from 'react';
import type {Line} from '../draw/line.js';
import {paint} from '../draw/theme.js';

/** Gives the text for Ink to put in a row. */
export type PlaceRow = (painted: string, row: number) => string;

interface Props {
  readonly lines: readonly Line[];
  readonly placeRow?: PlaceRow;
}

/**
 * Lines that are already laid out. Ink measures every text that it is given and remembers it for ever, which is slow
 * and grows without end; so it is given a placeholder of the same height, and the lines are put in as it draws.
 */
export function Lines({lines, placeRow = (painted) => painted}: Props): ReactElement {
  const painted = lines.map(paint);
  return (
    <Transform transform={(_, row) => placeRow(painted[row] ?? '', row)}>
      <Text>{lines.map(() => ' ').join('\n')}</Text>
    </Transform>
  );
}
