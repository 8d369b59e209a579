// What every screen has: the window's size, a box that fills it, and a title bar.
import {Box} from 'ink';
import {createContext, useContext, type ReactElement, type ReactNode} from 'react';
import type {Size} from '../terminal/context.js';
import {piece} from '../text/line.js';
import {TextLine} from './text-line.js';

/** Fills the window, with its children one above the other. */
export function Screen({children}: {readonly children: ReactNode}): ReactElement {
  const {columns, rows} = useSize();
  return (
    <Box flexDirection="column" width={columns} height={rows} flexShrink={0}>
      {children}
    </Box>
  );
}

export const SizeContext = createContext<Size>({columns: 80, rows: 24});

/** The room that a screen has to draw in. */
export const useSize = (): Size => useContext(SizeContext);

interface Props {
  readonly title: string;
  readonly about?: string;
  /** At the right. The title is cut first. */
  readonly children?: ReactNode;
}

export function TitleBar({title, about, children}: Props): ReactElement {
  return (
    <Box height={1} flexShrink={0} paddingX={1} columnGap={1} justifyContent="space-between">
      <TextLine line={[piece(title, 'strong'), piece(about ? ` · ${about}` : '', 'faint')]} />
      <Box flexShrink={0}>{children}</Box>
    </Box>
  );
}
