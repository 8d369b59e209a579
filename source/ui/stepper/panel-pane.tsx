import type {ReactElement} from 'react';
import {fitsInBorder, Pane, type Neighbours} from '../components/pane.js';
import {hiddenRows} from '../components/scroll.js';
import {TextLine} from '../components/text-line.js';
import {useScroll} from '../components/use-scroll.js';
import {lineWidth, piece, spaces, type Line} from '../text/line.js';
import {rowOfCursor, type Cursor} from './panels/cursor.js';
import type {Placed} from './panels/layout.js';
import {ROWS_FOR_HEADING, type Panel} from './panels/panel.js';

interface Props extends Placed {
  readonly neighbours: Neighbours;
  /** Given while the pane is picked. */
  readonly cursor: Cursor | undefined;
  readonly isRacing: boolean;
}

function titleOf({title, subtitle, whenEmpty}: Panel, isPicked: boolean, isFoldedToTitle: boolean): Line {
  return [
    isPicked ? piece(`▸${title}`, 'pointer') : piece(title, 'strong'),
    ...(subtitle ? [piece(` ${subtitle}`, 'name')] : []),
    ...(isFoldedToTitle && whenEmpty ? [piece(`: ${whenEmpty}`, 'faint')] : []),
  ];
}

/** The code, the output, or a pane that a machine describes, scrolled to what matters. Only the rows in view are made. */
export function PanelPane({panel, width, height, neighbours, cursor, isRacing}: Props): ReactElement {
  // Registers and depths are always to be seen, so they get a row if the border has no room for them.
  const isEssential = panel.role === 'stack' || panel.role === 'shelf';
  const note = panel.note ? [piece(panel.note, panel.role === 'stack' ? 'pointer' : 'faint')] : [];
  const hasNoteRow =
    isEssential && height > 1 && !fitsInBorder(titleOf(panel, cursor !== undefined, false), note, width);
  const hasHeading = panel.hasHeading && height - Number(hasNoteRow) >= ROWS_FOR_HEADING;
  const room = height - Number(hasNoteRow) - Number(hasHeading);
  const contents = panel.contents(width, cursor ? undefined : room);
  const {rowCount, anchor, hasUnderline, isAnchoredAtTop} = contents;
  const cursorRow = cursor && rowCount > 0 ? rowOfCursor(cursor, contents) : undefined;

  const hasMarkRow = isEssential && rowCount > room && room > 1;
  const visible = Math.max(0, room - Number(hasMarkRow) - Number(Boolean(hasUnderline) && room > 1));
  const scrolled = useScroll(cursorRow ?? anchor, rowCount, Math.max(1, visible), isRacing);
  const first = isAnchoredAtTop && !cursor ? Math.max(0, Math.min(anchor, rowCount - visible)) : scrolled;
  // The row kept for the carets is free while the code that they mark is out of view.
  const count = visible + Number(Boolean(hasUnderline) && room > 1 && (anchor < first || anchor > first + visible));
  const {heading = [], rows} = contents.lines(first, count, cursorRow);

  const title = titleOf(panel, cursor !== undefined, rowCount === 0 && height === 0);
  const hidden = (space: number): Line => [piece(hiddenRows(first, rowCount - first - count, space), 'faint')];
  const isMarkedInBorder = rowCount > count && !hasMarkRow;
  const both = [...note, piece('  '), ...hidden(width - lineWidth(title) - lineWidth(note) - 8)];
  const inBorder = !isMarkedInBorder
    ? note
    : note.length > 0 && fitsInBorder(title, both, width - (isEssential ? 0 : 8))
      ? both
      : hidden(width - lineWidth(title) - 4);
  return (
    <Pane title={title} note={hasNoteRow ? [] : inBorder} width={width} height={height} neighbours={neighbours}>
      {hasNoteRow && <TextLine line={[spaces(1), ...note]} />}
      {hasHeading && rowCount > 0 && <TextLine line={heading} />}
      {rowCount === 0 && height > 0 && <TextLine line={[piece(` ${panel.whenEmpty ?? ''}`, 'faint')]} />}
      {rows.slice(0, room).map((line, index) => (
        <TextLine key={first + index} line={line} />
      ))}
      {hasMarkRow && <TextLine line={[spaces(1), ...hidden(width - 1)]} />}
    </Pane>
  );
}
