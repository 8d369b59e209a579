import {Box} from 'ink';
import type {ReactElement, ReactNode} from 'react';
import {piece} from '../text/line.js';
import {TextLine} from './text-line.js';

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
