// Which keys to offer along the bottom: only those that would do something now.
import type {LiveMoment} from '../../debugger/live-session.js';
import {editorName} from '../../host/editor.js';
import type {Hint} from '../components/key-hints.js';
import type {Target} from './panes/pane-view.js';
import {viewsOf} from './panes/views.js';

const when = (condition: unknown, ...hints: Hint[]): Hint[] => (condition ? hints : []);

function cursorHints({location, offset, step, breakAt, whole, caseIndex}: Target): Hint[] {
  return [
    ...when(location, ['Enter', 'follow it back']),
    ...when(offset !== undefined, ['Enter', 'who printed it']),
    ...when(step !== undefined, ['Enter', 'go there']),
    ...when(caseIndex !== undefined, ['Enter', 'open the case']),
    ...when(breakAt, ['Enter', 'last run']),
    ['z', 'zoom'],
    ...when(whole ?? offset !== undefined, ['v', 'view']),
    ...when(breakAt, ['t', 'breakpoint']),
  ];
}

function hasTabs(moment: LiveMoment): boolean {
  const places = viewsOf(moment).all.flatMap(({place}) => (place === 'output' ? [] : [place]));
  return new Set(places).size < places.length;
}

/** Most useful first. `cursor` is given if there is one on screen. */
export function stepperHints(moment: LiveMoment, cursor: Target | undefined): Hint[] {
  const {program, error, typoRemedy, canStep, hasPast, isEdited, description, breakpoints, hasSourceSteps, isBySource} =
    moment;
  const edit: Hint = ['e', `edit in ${editorName()}`];
  const manual: Hint = ['m', 'language manual'];
  if (moment.isPlaying)
    return [
      ['p', 'pause'],
      ['+', 'faster'],
      ['-', 'slower'],
    ];
  if (moment.isRunning) return [['r', 'pause']];
  if (!moment.isLoaded) return [...when(program.path, edit), manual, ['↑↓', 'scroll']];
  return [
    ...(cursor ? cursorHints(cursor) : []),
    ...when(!program.source, ['i', 'type code']),
    ...when(canStep, ['s', hasSourceSteps && !isBySource ? 'one instruction' : 'step']),
    ...when(typoRemedy, ['s', typoRemedy!]),
    ...when(hasPast, ['b', 'back']),
    ...when(isEdited, ['x', 'reset']),
    ...when(
      canStep,
      ['n', description.tokens ? 'over list' : 'over call'],
      ['r', breakpoints.length > 0 ? 'run to ●' : 'run to end'],
    ),
    ...when(error && program.path, edit),
    ['Tab', 'pane'],
    ...when(hasTabs(moment), ['1-3', 'tabs']),
    ...when(hasPast && !isEdited, ['x', 'reset']),
    ...when(canStep, ['p', 'play slowly']),
    manual,
    ...when(!cursor && moment.mark && program.source, ['t', 'breakpoint']),
    [':', 'command'],
    ...when(!error && program.path, edit),
    ['/', 'search'],
    ...when(canStep, ['o', 'out of call'], ['l', 'next line']),
    ...when(hasPast, ['u', 'run back']),
    ...when(program.source, ['i', 'type code']),
  ];
}
