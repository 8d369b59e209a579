import {Box} from 'ink';
import type {ReactElement, ReactNode} from 'react';
import {useSize} from './use-size.js';

/** Fills the window, with its children one above the other. */
export function Screen({children}: {readonly children: ReactNode}): ReactElement {
  const {columns, rows} = useSize();
  return (
    <Box flexDirection="column" width={columns} height={rows} flexShrink={0}>
      {children}
    </Box>
  );
}
