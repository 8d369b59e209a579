import type {Tone} from '../../core/view.js';
import type {Session} from '../../debugger/session.js';
import {piece, spread, type Line} from '../draw/line.js';

const TONES: Readonly<Record<string, Tone>> = {
  halted: 'good',
  error: 'bad',
  limit: 'warning',
  'waiting for input': 'warning',
  running: 'pointer',
};
const BAR_WIDTH = 10;

function progressBar(step: number, end: number): Line {
  const filled = end === 0 ? BAR_WIDTH : Math.round((BAR_WIDTH * Math.min(step, end)) / end);
  return [piece(' '), piece('━'.repeat(filled), 'pointer'), piece('─'.repeat(BAR_WIDTH - filled), 'faint')];
}

/** `activity` stands in for the state while something is going on. */
export function statusLine(session: Session, width: number, activity?: string, detail?: string): Line {
  const {program, timeline, machine} = session;
  // An empty machine has nothing to run, but it is waiting for code rather than finished.
  const isWaitingForCode = !program.source && session.status === 'halted';
  const state = activity ?? (isWaitingForCode ? 'paused' : session.status);
  const name = program.source?.name ?? 'no file';
  const shortName = name.length > width / 3 ? name.slice(name.lastIndexOf('/') + 1) : name;
  const end = program.source ? timeline.end : undefined;
  const about = [program.type.name, session.loadError ? undefined : machine.note].filter(Boolean).join(' · ');
  return spread(
    [piece(` ${shortName}`, 'strong'), piece(` · ${about}`, 'faint')],
    [
      piece(state, TONES[state] ?? 'plain'),
      piece(`${detail ? ` ${detail}` : ''} · step ${timeline.step}`),
      ...(end === undefined ? [] : [piece(` of ${end}`, 'faint'), ...progressBar(timeline.step, end)]),
      piece(' '),
    ],
    width,
  );
}
