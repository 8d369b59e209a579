import {Box} from 'ink';
import type {ReactElement} from 'react';
import {printableLines} from '../../core/text/characters.js';
import type {Tone} from '../../core/view.js';
import {Toned} from './toned.js';

interface Props {
  /** Stands before the first row, and the text wraps under itself. */
  readonly label?: string;
  readonly labelTone?: Tone;
  readonly labelWidth?: number;
  readonly tone?: Tone;
  readonly children: string;
}

const shown = (text: string): string => printableLines(text.replaceAll('\t', '    '));

/** Wrapped text from anywhere, made safe to show. */
export function Prose({
  label = '',
  labelTone = 'pointer',
  labelWidth = label.length + 1,
  tone,
  children,
}: Props): ReactElement {
  return (
    <Box flexShrink={0}>
      {label !== '' && (
        <Box width={labelWidth} paddingRight={1} flexShrink={0}>
          <Toned tone={labelTone}>{shown(label)}</Toned>
        </Box>
      )}
      <Box flexGrow={1} flexBasis={0}>
        <Toned tone={tone}>{shown(children) || ' '}</Toned>
      </Box>
    </Box>
  );
}
