import {Box, Text, useIsScreenReaderEnabled} from 'ink';
import {useLayoutEffect, useRef, type ReactElement} from 'react';
import {printableLines} from '../../core/text/characters.js';
import type {Timeline} from '../../debugger/history/timeline.js';
import {fitNotes, NoteLine, type Note} from '../components/note-line.js';
import {useSize} from '../components/use-size.js';
import {pickedPanel, rowOfCursor, type Cursor} from './panels/cursor.js';
import {layOut, raisedPeaks, type Layout, type Peaks} from './panels/layout.js';
import type {Panel} from './panels/panel.js';
import type {View} from './panels/view.js';
import {Panes} from './panes.js';

interface Props {
  readonly view: View;
  readonly notes: readonly Note[];
  readonly cursor?: Cursor;
  onLayout?(layout: Layout): void;
  /** The rows that the rest of the screen takes. */
  readonly otherRows: number;
}

/** While the panes have room to spare, this many rows are kept for the notes, so that a long one moves nothing. */
const ROOMY_NOTES = 4;

/** The panes, and under them the notes, in all the room that is left. */
export function MachineView({view, notes, cursor, onLayout, otherRows}: Props): ReactElement {
  const {columns, rows} = useSize();
  const isPlain = useIsScreenReaderEnabled();
  const peaks = useRef<{timeline?: Timeline; needs: Peaks}>({needs: new Map()});
  const {timeline} = view.session;
  const needs: Peaks = peaks.current.timeline === timeline ? peaks.current.needs : new Map();

  const picked = pickedPanel(view, cursor);
  const fitted = fitNotes(notes, columns, Math.max(3, Math.floor(rows / 2) - 3));
  const noteRows = fitted.reduce((sum, {height}) => sum + height, 0);
  const plan = (kept: number): Layout =>
    layOut(view.panels, {columns, rows: rows - otherRows - kept}, needs, picked, cursor?.isZoomed ?? false);
  const roomy = plan(Math.max(noteRows, ROOMY_NOTES));
  const layout = roomy.isCrowded && noteRows < ROOMY_NOTES ? plan(Math.max(2, noteRows)) : roomy;

  useLayoutEffect(() => {
    onLayout?.(layout);
    if (!view.isRacing && !cursor?.isZoomed) peaks.current = {timeline, needs: raisedPeaks(needs, layout)};
  });

  if (isPlain) return <PlainView notes={notes} panel={cursor && picked} cursor={cursor} />;
  return (
    <Box flexDirection="column" flexGrow={1}>
      <Panes view={view} layout={layout} cursor={cursor && {...cursor, title: picked.title}} />
      {fitted.map((note, at) => (
        <NoteLine key={at} {...note} />
      ))}
    </Box>
  );
}

/** For a screen reader: the notes as plain lines, then the row under the cursor. */
function PlainView({
  notes,
  panel,
  cursor,
}: Pick<Props, 'notes' | 'cursor'> & {readonly panel: Panel | undefined}): ReactElement {
  const contents = panel?.contents(200);
  const [row = []] =
    contents && contents.rowCount > 0 ? contents.lines(rowOfCursor(cursor!, contents), 1, undefined).rows : [];
  const said = [
    ...notes.map(({label, head, text}) => `${/^\w/.test(label) ? `${label}: ` : ''}${head ? `${head}, ` : ''}${text}`),
    ...(panel
      ? [
          `${panel.title}: ${
            row
              .map(({text}) => text)
              .join('')
              .replace(/[\s│┐┘]+/g, ' ')
              .trim() || 'empty'
          }`,
        ]
      : []),
  ];
  return <Text>{printableLines(said.join('\n'))}</Text>;
}
