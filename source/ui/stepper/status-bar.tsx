import {Box, Text, useIsScreenReaderEnabled} from 'ink';
import {basename} from 'node:path';
import type {ReactElement} from 'react';
import {printable} from '../../core/text/characters.js';
import type {Tone} from '../../core/view.js';
import type {Overview} from '../../debugger/overview/overview.js';
import {TextLine} from '../components/text-line.js';
import {TitleBar} from '../components/title-bar.js';
import {Toned} from '../components/toned.js';
import {useSize} from '../components/use-size.js';
import {piece, spaces, widthOf, type Line} from '../text/line.js';
import type {View} from './panels/view.js';

interface Props {
  readonly view: View;
  /** Stands in for the state while something is going on. */
  readonly activity?: string;
}

const TONES: Readonly<Record<string, Tone>> = {
  halted: 'good',
  error: 'bad',
  limit: 'warning',
  'waiting for input': 'warning',
  paused: 'plain',
};
const BARS = '▁▂▃▄▅▆▇█';

/** The stack's depth from the first step to the last, with the present marked. */
function timelineOf({depths}: Overview, step: number, end: number, width: number): Line {
  const bars = depths.shares(width, end).map((share) => BARS[Math.round(share * (BARS.length - 1))]);
  const now = Math.round((Math.min(step, end) / end) * (width - 1));
  return [
    piece('depth ', 'faint'),
    piece(bars.slice(0, now).join(''), 'number'),
    piece('┃', 'strong'),
    piece(bars.slice(now + 1).join(''), 'faint'),
    spaces(2),
  ];
}

export function StatusBar({view: {session, step, end, overview}, activity}: Props): ReactElement {
  const {columns} = useSize();
  const isPlain = useIsScreenReaderEnabled();
  const {program, machine} = session;
  // An empty machine has nothing to run, but it is waiting for code rather than finished.
  const state = activity ?? (!program.source && session.status === 'halted' ? 'paused' : session.status);
  const name = program.source?.name ?? 'no file';
  const title = name.length > columns / 3 ? basename(name) : name;
  const about = [program.type.name, session.loadError ? undefined : machine.note].filter(Boolean).join(' · ');
  const total = end === undefined ? '' : ` of ${end}`;
  // Room is kept for the widest that the words get, so that the timeline stays where it is.
  const wordsWidth = `${state.padEnd('running'.length)} · step ${end}${total}`.length;
  const width = Math.min(Math.floor(columns / 3), columns - widthOf(printable(title)) - about.length - wordsWidth - 15);
  const hasTimeline = !isPlain && end !== undefined && end > 0 && overview?.end === end && width >= 5;
  if (isPlain) return <Text>{`${printable(title)}, ${state}, step ${step}${total}`}</Text>;
  return (
    <TitleBar title={title} about={about}>
      {hasTimeline && <TextLine line={timelineOf(overview, step, end, width)} />}
      <Box minWidth={hasTimeline ? wordsWidth : 0} justifyContent="flex-end">
        <Toned tone={TONES[state] ?? 'pointer'}>{state}</Toned>
        <Text>{` · step ${step}`}</Text>
        <Toned tone="faint">{total}</Toned>
      </Box>
    </TitleBar>
  );
}
