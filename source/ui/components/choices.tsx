import type {ReactElement} from 'react';
import {piece} from '../text/line.js';
import {wrapText} from '../text/wrap.js';
import {Frame} from './frame.js';
import {useSize} from './screen.js';
import {hiddenRows} from './scroll.js';
import {TextLine} from './text-line.js';

interface Props {
  readonly choices: readonly string[];
  readonly height: number;
}

/** What Tab could not choose between, when that is too much for a line or two. */
export function Choices({choices, height}: Props): ReactElement {
  const {columns} = useSize();
  const rows = wrapText(choices.join('  '), columns - 4);
  const note = rows.length > height ? `${hiddenRows(0, rows.length - height)}: type another letter` : '';
  return (
    <Frame
      title={[piece(`${choices.length} matches`, 'strong')]}
      note={[piece(note, 'faint')]}
      width={columns - 2}
      height={height}
    >
      {rows.slice(0, height).map((row, at) => (
        <TextLine key={at} line={[piece(` ${row}`)]} />
      ))}
    </Frame>
  );
}
