import {Text, useIsScreenReaderEnabled} from 'ink';
import {basename} from 'node:path';
import type {ReactElement} from 'react';
import {printable} from '../../core/text/characters.js';
import {plural} from '../../core/text/words.js';
import type {Tone} from '../../core/view.js';
import type {LiveMoment} from '../../debugger/live-session.js';
import type {Ahead, Moment} from '../../debugger/moment.js';
import {useSize} from '../components/screen.js';
import {TextLine} from '../components/text-line.js';
import {fit, lineWidth, piece, spaces, spread, type Line} from '../text/line.js';

const TONES: Readonly<Record<string, Tone>> = {
  halted: 'good',
  error: 'bad',
  limit: 'warning',
  'waiting for input': 'next',
  paused: 'plain',
};
const BARS = '▁▂▃▄▅▆▇█';
const GRAPH_LABEL = 'depth ';
const NARROWEST_GRAPH = 5;

/** The stack's depth from the first step to the last, with the present marked, and after it the greatest depth. */
function depthGraph({depths}: Ahead, step: number, end: number, width: number): Line {
  const bars = depths.shares(width, end).map((part) => BARS[Math.round(part * (BARS.length - 1))]);
  const now = Math.round((Math.min(step, end) / end) * (width - 1));
  return [
    piece(bars.slice(0, now).join(''), 'pointer'),
    piece('┃', 'strong'),
    piece(bars.slice(now + 1).join(''), 'faint'),
  ];
}

interface Status {
  readonly line: Line;
  readonly spoken: string;
  /** The step that a click in this column of the depth graph means. */
  stepAt(column: number): number | undefined;
}

function stateOf(moment: Moment & Partial<LiveMoment>): string {
  const {isPlaying, stepsPerSecond, isRunning, program, status} = moment;
  if (isPlaying || isRunning) return isPlaying ? `running ${stepsPerSecond}/s` : 'running';
  // An empty machine has nothing to run, but it is waiting for code rather than finished.
  return !program.source && status === 'halted' ? 'paused' : status;
}

export function statusOf(moment: Moment, columns: number): Status {
  const {program, step, end, ahead, note, isEdited, warnings} = moment;
  const state = stateOf(moment);
  const name = program.source?.name ?? 'no file';
  const title = name.length > columns / 4 ? basename(name) : name;
  const total = end === undefined ? '' : ` of ${end}`;
  const flags = [
    ...(isEdited ? ['edited, x resets'] : []),
    ...(warnings.length > 0 ? [plural(warnings.length, 'warning')] : []),
  ];
  const left = [piece(title, 'strong'), piece(` · ${[program.type.name, note].filter(Boolean).join(' · ')}`, 'faint')];
  const words = [
    ...flags.flatMap((flag) => [piece(flag, 'warning'), piece(' · ')]),
    piece(state, TONES[state] ?? 'pointer'),
    piece(` · step ${step}`),
    piece(total, 'faint'),
  ];
  const spoken = [printable(title), ...flags, state, `step ${step}${total}`].join(', ');

  // Room is kept for the widest that the words get, so that the graph stays where it is.
  const wordsWidth =
    lineWidth(words) +
    Math.max(0, 'running'.length - state.length) +
    Math.max(0, String(end).length - String(step).length);
  const scale = ` max ${ahead?.depths.greatest}  `;
  const width = Math.min(
    Math.floor(columns / 3),
    columns - lineWidth(left) - wordsWidth - GRAPH_LABEL.length - scale.length - 4,
  );
  if (!end || ahead?.end !== end || width < NARROWEST_GRAPH)
    return {line: [spaces(1), ...spread(left, words, columns - 2)], spoken, stepAt: () => undefined};
  const graph = [piece(GRAPH_LABEL, 'faint'), ...depthGraph(ahead, step, end, width), piece(scale, 'faint')];
  const first = columns - 1 - wordsWidth - scale.length - width;
  return {
    line: [spaces(1), ...spread(left, [...graph, ...fit(words, wordsWidth, 'right')], columns - 2)],
    spoken,
    stepAt: (column) =>
      column >= first && column < first + width ? Math.round(((column - first) / (width - 1)) * end) : undefined,
  };
}

export function StatusBar({moment}: {readonly moment: Moment}): ReactElement {
  const {line, spoken} = statusOf(moment, useSize().columns);
  return useIsScreenReaderEnabled() ? <Text>{spoken}</Text> : <TextLine line={line} />;
}
