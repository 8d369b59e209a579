import {Box, type DOMElement} from 'ink';
import type {ReactElement, ReactNode, Ref} from 'react';
import {piece} from '../text/line.js';
import {Frame, type Neighbours} from './frame.js';
import {useSize} from './screen.js';
import {hiddenRows} from './scroll.js';

interface Props {
  readonly title: string;
  readonly note?: string;
  readonly height: number;
  readonly first: number;
  /** Both from `useHeight`. */
  readonly contentRef: Ref<DOMElement>;
  readonly contentHeight: number;
  readonly neighbours?: Neighbours;
  readonly children: ReactNode;
}

/** A pane as wide as the window, over text that Ink wraps and that may be longer than the pane. */
export function ScrollPane({
  title,
  note = '',
  height,
  first,
  contentRef,
  contentHeight,
  neighbours,
  children,
}: Props): ReactElement {
  const {columns} = useSize();
  const said = [note, hiddenRows(first, contentHeight - first - height)].filter(Boolean).join('  ');
  return (
    <Frame
      title={[piece(title, 'strong')]}
      note={said ? [piece(said, 'faint')] : []}
      width={columns - 2}
      height={height}
      neighbours={neighbours}
    >
      <Box height={height} overflowY="hidden" flexDirection="column" paddingX={1}>
        <Box ref={contentRef} position="absolute" width={columns - 4} marginTop={-first} flexDirection="column">
          {children}
        </Box>
      </Box>
    </Frame>
  );
}
