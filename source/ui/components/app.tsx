import {Box, Text, useApp, useIsScreenReaderEnabled} from 'ink';
import {useEffect, useMemo, type ReactElement, type ReactNode} from 'react';
import {TerminalContext, useWindowSize, type Size, type Terminal} from '../terminal/context.js';
import {SizeContext} from './screen.js';
import {HasColourContext} from './toned.js';

interface Props {
  readonly terminal: Terminal;
  readonly children: ReactNode;
}

export const SMALLEST: Size = {columns: 60, rows: 12};

export function App({terminal, children}: Props): ReactElement {
  const {columns, rows} = useWindowSize();
  const {exit} = useApp();
  const isPlain = useIsScreenReaderEnabled();
  const isTooSmall = !isPlain && (columns < SMALLEST.columns || rows < SMALLEST.rows);

  useEffect(() => {
    const quit = (error?: unknown): void =>
      exit(error === undefined || error instanceof Error ? error : new Error(String(error)));
    terminal.keyboard.on('quit', quit);
    return () => void terminal.keyboard.off('quit', quit);
  }, [terminal, exit]);

  // The screen stays mounted, at its least size, so that it is as it was when the window grows again.
  const size = useMemo(
    () => ({columns: Math.max(columns, SMALLEST.columns), rows: Math.max(rows, SMALLEST.rows)}),
    [columns, rows],
  );
  return (
    <TerminalContext value={terminal}>
      {isTooSmall && (
        <Text>
          The window is too small: {columns}x{rows}. stackstep needs at least {SMALLEST.columns}x{SMALLEST.rows}. Make
          it larger, or press Ctrl-C to quit.
        </Text>
      )}
      <Box display={isTooSmall ? 'none' : 'flex'}>
        <HasColourContext value={!process.env.NO_COLOR}>
          <SizeContext value={size}>{children}</SizeContext>
        </HasColourContext>
      </Box>
    </TerminalContext>
  );
}
