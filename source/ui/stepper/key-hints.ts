// Which keys to offer along the bottom: a few of those that would do something now.
import type {LiveMoment} from '../../debugger/live-session.js';
import {DIAGRAM_TITLE} from '../../debugger/overview/extents.js';
import {editorName} from '../../host/editor.js';
import type {Hint} from '../components/key-hints.js';
import {warningShown} from './narration.js';
import type {Target} from './panes/pane-view.js';
import {viewsOf} from './panes/views.js';

/** However wide the window is. `?` lists every key. */
const MOST_HINTS = 7;

const when = (condition: unknown, ...hints: Hint[]): Hint[] => (condition ? hints : []);

const causeHints = (cause: Target['cause']): Hint[] => (cause ? [['Enter', `to where ${cause.event}`]] : []);

function cursorHints({location, offset, step, cause, breakAt, whole, caseIndex}: Target): Hint[] {
  return [
    ...causeHints(cause),
    ...when(location && !cause, ['Enter', 'follow it back']),
    ...when(offset !== undefined, ['Enter', 'who printed it']),
    ...when(step !== undefined && !cause, ['Enter', 'go there']),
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
export function stepperHints(moment: LiveMoment, cursor: Target | undefined, isDiagramLarge: boolean): Hint[] {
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
  const hasDiagram = isDiagramLarge || viewsOf(moment).all.some(({title}) => title === DIAGRAM_TITLE);
  const hints: Hint[] = [
    ...(cursor ? cursorHints(cursor) : causeHints(warningShown(moment)?.cause)),
    ...when(!program.source, ['i', 'type code']),
    ...when(canStep, ['s', hasSourceSteps && !isBySource ? 'one instruction' : 'step']),
    ...when(typoRemedy, ['s', typoRemedy!]),
    ...when(hasPast, ['b', 'back']),
    ...when(isEdited, ['x', 'reset']),
    ...when(error && program.path, edit),
    ...when(hasDiagram, ['d', isDiagramLarge ? 'close diagram' : 'diagram']),
    ...when(
      canStep,
      ['n', description.tokens ? 'over list' : 'over call'],
      ['r', breakpoints.length > 0 ? 'run to ●' : 'run to end'],
    ),
    ...when(!cursor, ['Tab', 'pane']),
    ...when(hasPast && !canStep && !isEdited, ['x', 'reset']),
    ...when(!isDiagramLarge && hasTabs(moment), ['1-3', 'tabs']),
    ...when(canStep && !hasPast, ['p', 'play slowly']),
    manual,
  ];
  return hints.slice(0, MOST_HINTS);
}
