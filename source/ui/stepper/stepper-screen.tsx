import {useApp} from 'ink';
import {useLayoutEffect, useState, type ReactElement} from 'react';
import type {Files} from '../../core/files.js';
import type {LiveSession} from '../../debugger/live-session.js';
import {TypedLines} from '../../debugger/typed-lines.js';
import {isBundled} from '../../host/programs.js';
import {Choices} from '../components/choices.js';
import {KeyHints, type Hint} from '../components/key-hints.js';
import {Screen, useSize} from '../components/screen.js';
import {useFileWatcher} from '../components/use-file-watcher.js';
import {useKeys, useMouse, useTerminal} from '../terminal/context.js';
import type {MouseReport} from '../terminal/mouse.js';
import {ACTIONS, reload, type Host} from './actions.js';
import {stepperHints} from './key-hints.js';
import {actionFor, type Action} from './keys.js';
import {MachineView} from './machine-view.js';
import {followMouse} from './mouse.js';
import {messageNote, narrationOf} from './narration.js';
import type {Note} from './notes.js';
import {layOut, targetOf} from './panes/layout.js';
import {StatusBar} from './status-bar.js';
import {StepperPrompt, type PromptMemory} from './stepper-prompt.js';
import {useStepper} from './use-stepper.js';

interface Props {
  readonly live: LiveSession;
  readonly files: Files;
  /** The screen that Escape goes back to. With `catchesQuit`, so does `q`. */
  readonly parent?: {readonly name: string; readonly catchesQuit?: boolean; onReturn(): void};
}

/** These leave a run going. Any other key pauses it first. */
const WHILE_RUNNING: readonly Action[] = ['faster', 'slower', 'quit'];
/** The terminal sees to these itself. */
const TERMINAL_KEYS = ['ctrl-l', 'ctrl-z'];
const PAUSES: readonly Action[] = ['run', 'play', 'runBack'];
const FORWARDS: readonly Action[] = ['step', 'line', 'next', 'out', 'run', 'play'];

export function StepperScreen({live, files, parent}: Props): ReactElement {
  const {exit} = useApp();
  const {columns, rows} = useSize();
  const stepper = useStepper(live, files);
  const {session, moment, runner, panes, prompt, page, attempt} = stepper;
  const [typed] = useState(() => new TypedLines(session));
  const [memory] = useState<PromptMemory>({command: [], code: [], input: [], search: ''});
  const [choices, setChoices] = useState<readonly string[]>([]);
  const terminal = useTerminal();
  const host: Host = {terminal, quit: parent?.catchesQuit ? parent.onReturn : () => exit()};
  const {path} = moment.program;

  useLayoutEffect(() => {
    session.beforeLoad = ({source}) => terminal.showLoading(source?.name);
  }, [session, terminal]);
  useFileWatcher(path === undefined || isBundled(path) ? undefined : path, () => attempt(() => reload(stepper)));

  function escape(): void {
    if (runner.isRunning) live.pause();
    else if (panes.picks.cursor) panes.pick(undefined);
    else if (panes.picks.diagram) panes.toggleDiagram();
    else parent?.onReturn();
  }

  function press(key: string): void {
    const action = actionFor(key);
    live.say(undefined);
    if (key === 'escape') return escape();
    if (panes.press(key) || TERMINAL_KEYS.includes(key)) return;
    if (!action) return live.say(`${key} does nothing here. Press ? for the keys.`);
    const wasRunning = runner.isRunning;
    if (!WHILE_RUNNING.includes(action)) live.pause();
    if (wasRunning && (PAUSES.includes(action) || key === ' ')) return;
    if (FORWARDS.includes(action) && session.typoRemedy) session.clearTypo();
    ACTIONS[action](stepper, host);
  }

  function point(report: MouseReport): void {
    if (prompt) return;
    live.say(undefined);
    followMouse(report, columns, stepper);
  }

  useKeys((key) => attempt(() => press(key)), {isActive: !prompt && !page});
  useMouse((report) => attempt(() => point(report)), {isActive: !page});

  if (page) return page;
  const faint = (text: string): Note => ({label: '', tone: 'faint', text, textTone: 'faint'});
  const hasManyChoices = choices.join('  ').length > 2 * (columns - 10);
  const notes = [
    ...narrationOf(moment),
    ...(moment.message ? [messageNote(moment.message)] : []),
    ...typed.unfinished.slice(-3).map(faint),
    ...(choices.length > 0 && !hasManyChoices ? [faint(choices.join('  '))] : []),
  ];
  const leave: Hint[] = parent?.catchesQuit
    ? [['q', `back to the ${parent.name}`]]
    : [...(parent ? [['Esc', parent.name] as const] : []), ['q', 'quit']];
  return (
    <Screen>
      <StatusBar moment={moment} />
      {hasManyChoices ? (
        <Choices choices={choices} height={rows - 5} />
      ) : (
        <MachineView
          moment={moment}
          notes={notes}
          picks={panes.picks}
          onRoom={panes.onRoom}
          otherRows={prompt ? 3 : 2}
        />
      )}
      {prompt ? (
        <StepperPrompt
          stepper={stepper}
          host={host}
          typed={typed}
          memory={memory}
          onChoices={(next) => (next.length > 0 || choices.length > 0) && setChoices(next)}
        />
      ) : (
        <KeyHints
          hints={stepperHints(
            moment,
            panes.picks.cursor && targetOf(layOut(moment, {columns, rows}, panes.picks)),
            panes.picks.diagram !== undefined,
          )}
          always={[['?', 'help'], ...leave]}
        />
      )}
    </Screen>
  );
}
