import {Box, Text, useIsScreenReaderEnabled} from 'ink';
import {useContext, useLayoutEffect, type ReactElement} from 'react';
import {printableLines} from '../../core/text/characters.js';
import type {Moment} from '../../debugger/moment.js';
import {useSize} from '../components/screen.js';
import {TextLine} from '../components/text-line.js';
import {HasColourContext} from '../components/toned.js';
import type {Size} from '../terminal/context.js';
import type {Line} from '../text/line.js';
import {noteLines, spokenNotes, type Note} from './notes.js';
import {layOut, pickedPane, targetOf, type Layout, type Picks, type PlacedPane, type Room} from './panes/layout.js';
import {PlacedPanes} from './placed-panes.js';

interface Props {
  readonly moment: Moment;
  readonly notes: readonly Note[];
  readonly picks?: Picks;
  /** Told the room that the panes have, once they are on screen. */
  onRoom?(room: Room): void;
  /** The rows that the rest of the screen takes. */
  readonly otherRows: number;
  /** No other step will be drawn over it, so no rows are kept for longer sentences. */
  readonly isOnlyPicture?: boolean;
  /** It may be printed in black and white. */
  readonly isOnPaper?: boolean;
}

/** The fewest rows that hold the panes' borders, and the rows at IP, SP and FP. */
const LEAST_PANE_ROWS = 7;

/** Last and Next take a row each. A tall window keeps one more for a sentence that wraps; others borrow it from the panes. */
const usualNoteRows = ({rows}: Size): number => (rows >= 30 ? 3 : 2);

/** The panes, and under them the notes, in all the room that is left. */
export function MachineView({moment, notes, picks, onRoom, otherRows, isOnlyPicture, isOnPaper}: Props): ReactElement {
  const size = useSize();
  const isPlain = useIsScreenReaderEnabled();
  const hasCarets = !useContext(HasColourContext) || isOnPaper;
  const available = size.rows - otherRows;
  const mostNoteRows = Math.max(2, Math.min(Math.max(3, Math.floor(size.rows / 2) - 3), available - LEAST_PANE_ROWS));

  function plan(all: readonly Note[]): {lines: Line[]; room: Room; layout: Layout} {
    const lines = noteLines(all, size.columns, mostNoteRows);
    const kept = Math.min(usualNoteRows(size), isOnlyPicture ? lines.length : Infinity);
    const room = {columns: size.columns, rows: available - kept, borrowed: Math.max(0, lines.length - kept), hasCarets};
    return {lines, room, layout: layOut(moment, room, picks)};
  }

  const plain = plan(notes);
  const isSaid = (remark: string): boolean => notes.some(({text}) => text.endsWith(remark.replace(/^Warning: /, '')));
  const remarks = (picks?.cursor && targetOf(plain.layout).remarks)?.filter((remark) => !isSaid(remark)) ?? [];
  const said = [...notes, ...remarks.map((text) => ({label: '›', tone: 'pointer', text}) as const)];
  const {lines, room, layout} = remarks.length > 0 ? plan(said) : plain;
  useLayoutEffect(() => onRoom?.(room));

  if (isPlain) return <Text>{printableLines([...spokenNotes(said), ...spokenPane(layout, picks)].join('\n'))}</Text>;
  return (
    <Box flexDirection="column" flexGrow={1}>
      <PlacedPanes layout={layout} />
      {lines.map((line, at) => (
        <TextLine key={at} line={line} />
      ))}
    </Box>
  );
}

/** For a screen reader: the diagram while it is large or picked, and then the row under the cursor. */
function spokenPane(layout: Layout, picks: Picks | undefined): readonly string[] {
  const picked = pickedPane(layout);
  const picture = picks?.diagram ? layout.flat().at(-1) : picked;
  return [...(picture?.view.spoken?.() ?? []), ...spokenRow(picked)];
}

/** The row under the cursor. */
function spokenRow(pane: PlacedPane | undefined): string[] {
  if (!pane) return [];
  const rows = pane.drawing.rows.map(({line}) => line).filter((line) => line.some(({isMarked}) => isMarked));
  const own =
    pane.view.place === 'code'
      ? rows.filter((line) => line[1]?.isMarked)
      : rows.map((line) => line.filter(({isMarked}) => isMarked));
  const text = own
    .flat()
    .map((each) => each.text)
    .join('')
    .replace(/[\s─]+/g, ' ')
    .trim();
  return [`${pane.view.title}: ${text || 'empty'}`];
}
