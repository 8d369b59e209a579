// Which keys to offer along the bottom: only those that would do something now.
import type {Runner} from '../../debugger/runner.js';
import type {Session} from '../../debugger/session.js';
import type {Hint} from '../components/key-hints.js';
import type {Target} from './panels/panel.js';

const when = (condition: unknown, ...hints: Hint[]): Hint[] => (condition ? hints : []);

/** Most useful first. `cursor` is given if there is one on screen. */
export function stepperHints(
  session: Session,
  runner: Pick<Runner, 'isPlaying' | 'isRunning'>,
  cursor: Target | undefined,
): Hint[] {
  const {timeline, program, error, loadError, typoRemedy} = session;
  if (runner.isPlaying)
    return [
      ['p', 'pause'],
      ['+', 'faster'],
      ['-', 'slower'],
    ];
  if (runner.isRunning) return [['r', 'pause']];
  if (loadError) return [...when(program.path, ['e', 'edit']), ['m', 'manual'], ['↑↓', 'scroll']];
  const canStep = (timeline.hasNextStep && !error) || timeline.undoneEdit;
  const hasPast = timeline.step > 0 || timeline.editsHere.length > 0;
  return [
    ...when(cursor?.location, ['Enter', 'follow it back']),
    ...when(cursor?.offset !== undefined, ['Enter', 'who printed it']),
    ...when(cursor?.step !== undefined, ['Enter', 'go to the call']),
    ...when(cursor?.place, ['Enter', 'last run']),
    ...when(cursor, ['z', 'zoom']),
    ...when(cursor?.whole, ['v', 'view']),
    ...when(cursor?.place, ['t', 'breakpoint']),
    ...when(!program.source, ['i', 'type code']),
    ...when(canStep, ['s', 'step']),
    ...when(typoRemedy, ['s', typoRemedy!]),
    ...when(hasPast, ['b', 'back']),
    ...when(canStep, ['r', 'run'], ['n', 'next']),
    ...when(hasPast, ['x', 'reset']),
    ['Tab', 'pane'],
    ['m', 'manual'],
    ...when(canStep, ['p', 'play']),
    ...when(error && program.path, ['e', 'edit']),
    ...when(!cursor && session.machine.span && program.source, ['t', 'breakpoint']),
    [':', 'command'],
    ['c', 'calls'],
    ['/', 'search'],
    ...when(canStep, ['o', 'out'], ['l', 'line']),
    ...when(hasPast, ['u', 'run back']),
    ...when(program.source, ['i', 'type code']),
    ...when(!error && program.path, ['e', 'edit']),
  ];
}
