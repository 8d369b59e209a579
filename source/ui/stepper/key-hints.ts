// Which keys to offer along the bottom: only those that would do something now.
import type {Session} from '../../debugger/session.js';
import type {Hint} from '../draw/hints.js';
import type {Target} from './panel.js';
import type {Prompts} from './prompts.js';
import type {Runner} from './runner.js';

const when = (condition: unknown, ...hints: Hint[]): Hint[] => (condition ? hints : []);

/** Most useful first. `cursor` is given if there is one on screen. */
export function stepperHints(session: Session, runner: Runner, cursor: Target | undefined): Hint[] {
  const {timeline, program, error, loadError, typoRemedy} = session;
  if (runner.isPlaying)
    return [
      ['p', 'pause'],
      ['+', 'faster'],
      ['-', 'slower'],
    ];
  if (runner.isRunning) return [['r', 'pause']];
  if (loadError) return [...when(program.path, ['e', 'edit']), ['↑↓', 'scroll']];
  const canStep = (timeline.hasNextStep && !error) || timeline.undoneEdit;
  const hasPast = timeline.step > 0 || timeline.editsHere.length > 0;
  return [
    ...when(cursor?.location, ['Enter', 'who put it here']),
    ...when(cursor?.whole, ['v', 'view']),
    ...when(cursor?.place, ['t', 'breakpoint']),
    ...when(!program.source, ['i', 'type code']),
    ...when(canStep, ['s', 'step']),
    ...when(typoRemedy, ['s', typoRemedy!]),
    ...when(hasPast, ['b', 'back']),
    ...when(canStep, ['r', 'run'], ['n', 'next'], ['p', 'play']),
    ...when(hasPast, ['x', 'reset']),
    ['Tab', 'pane'],
    ...when(error && program.path, ['e', 'edit']),
    ...when(!cursor && session.machine.span && program.source, ['t', 'breakpoint']),
    [':', 'command'],
    ...when(canStep, ['o', 'out'], ['l', 'line']),
    ...when(hasPast, ['u', 'run back']),
    ...when(program.source, ['i', 'type code']),
    ...when(!error && program.path, ['e', 'edit']),
  ];
}

export function promptHints({kind, unfinished}: Prompts): Hint[] {
  if (kind === 'input')
    return [
      ['Enter', 'sends a line to the program'],
      ['Ctrl-D', 'ends its input'],
      ['Esc', 'not now'],
    ];
  if (kind === 'command')
    return [
      ['Tab', 'complete'],
      ['↑↓', 'history'],
      ['Esc', 'cancel'],
    ];
  if (kind !== 'code') return [];
  return unfinished.length > 0
    ? [
        ['Enter', 'next line; closing the bracket runs it'],
        ['Esc', 'cancel'],
      ]
    : [
        ['Enter', 'run'],
        ['Tab', 'complete'],
        ['↑↓', 'history'],
        ['Esc', 'leave (then b goes back, q quits)'],
      ];
}
