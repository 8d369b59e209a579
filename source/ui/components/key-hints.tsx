import {Box} from 'ink';
import {useState, type ReactElement} from 'react';
import {useKeyboardEvent, useKeys} from '../terminal/context.js';
import {lineWidth, piece, spaces, type Line} from '../text/line.js';
import {useSize} from './screen.js';
import {TextLine} from './text-line.js';

export type Hint = readonly [key: string, action: string];

interface Props {
  /** These go, last first, until the rest fit. */
  readonly hints?: readonly Hint[];
  readonly always?: readonly Hint[];
}

const lineOfHints = (hints: readonly Hint[]): Line =>
  hints.flatMap(([key, action], index) => [spaces(index === 0 ? 1 : 2), piece(key, 'pointer'), piece(` ${action}`)]);

/** The keys along the bottom. After a paste that had nowhere to go, it says so instead. */
export function KeyHints({hints = [], always = []}: Props): ReactElement {
  const {columns} = useSize();
  const [wasPasted, setWasPasted] = useState(false);
  useKeyboardEvent('ignoredPaste', () => setWasPasted(true));
  useKeys(() => setWasPasted(false), {isActive: wasPasted});

  let count = hints.length;
  while (count > 0 && lineWidth(lineOfHints([...hints.slice(0, count), ...always])) > columns) count--;
  return (
    <Box height={1} flexShrink={0}>
      <TextLine
        line={
          wasPasted
            ? [piece(' The paste was ignored: only a prompt takes one.', 'warning')]
            : lineOfHints([...hints.slice(0, count), ...always])
        }
      />
    </Box>
  );
}
