import {Box} from 'ink';
import type {ReactElement} from 'react';
import wrapAnsi from 'wrap-ansi';
import {printableLines} from '../../core/text/characters.js';
import {clip} from '../../core/text/words.js';
import type {Tone} from '../../core/view.js';
import {piece, widthOf} from '../text/line.js';
import {TextLine} from './text-line.js';
import {Toned} from './toned.js';

/** One thing said under the panes: a step, an error, a message. */
export interface Note {
  readonly label: string;
  readonly tone: Tone;
  /** The instruction that it is about, and the width of that column. */
  readonly head?: string;
  readonly headWidth?: number;
  readonly text: string;
  readonly textTone?: Tone;
  /** It is the first to go when there are too few rows. */
  readonly isMinor?: boolean;
}

interface FittedNote extends Note {
  readonly height: number;
}

const LABEL_WIDTH = 7;

/** Wraps the notes, then drops the minor ones and cuts the longest until they take at most `most` rows. */
export function fitNotes(notes: readonly Note[], columns: number, most: number): FittedNote[] {
  let wrapped = notes.map((note) => {
    const width = columns - LABEL_WIDTH - (note.headWidth ?? 0) - 1;
    const text = printableLines(clip(note.text, most * width + 1));
    const rows =
      widthOf(text) <= width && !text.includes('\n') ? [text] : wrapAnsi(text, width, {hard: true}).split('\n');
    return {note, rows, height: rows.length};
  });
  const excess = (): number => wrapped.reduce((sum, {height}) => sum + height, 0) - most;
  if (excess() > 0) wrapped = wrapped.filter(({note}) => !note.isMinor).slice(0, most);
  while (excess() > 0) wrapped.reduce((longest, each) => (each.height >= longest.height ? each : longest)).height--;
  return wrapped.map(({note, rows, height}) => ({
    ...note,
    height,
    text: rows.slice(0, height).join('\n') + (height < rows.length ? '…' : ''),
  }));
}

export function NoteLine({label, tone, head, headWidth, text, textTone, height}: FittedNote): ReactElement {
  return (
    <Box height={height} flexShrink={0}>
      <Box width={LABEL_WIDTH} paddingLeft={1} flexShrink={0}>
        <Toned tone={tone}>{label}</Toned>
      </Box>
      {head !== undefined && (
        <Box width={headWidth} paddingRight={2} flexShrink={0}>
          <TextLine line={[piece(head, 'strong')]} />
        </Box>
      )}
      <Toned tone={textTone}>{text}</Toned>
    </Box>
  );
}
