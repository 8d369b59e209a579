import {useApp} from 'ink';
import {useLayoutEffect, useState, type ReactElement} from 'react';
import type {Catalog} from '../../core/catalog.js';
import type {Session} from '../../debugger/session.js';
import {TypedLines} from '../../debugger/typed-lines.js';
import {isBundled} from '../../host/programs.js';
import {Choices} from '../components/choices.js';
import {KeyHints, type Hint} from '../components/key-hints.js';
import type {Note} from '../components/note-line.js';
import {Screen} from '../components/screen.js';
import {useFileWatcher} from '../components/use-file-watcher.js';
import {useSize} from '../components/use-size.js';
import {useTerminal} from '../terminal/context.js';
import {useKeys} from '../terminal/use-keys.js';
import {ACTIONS, reload, type Host} from './actions.js';
import {stepperHints} from './key-hints.js';
import {actionFor, type Action} from './keys.js';
import {MachineView} from './machine-view.js';
import {messageNote, narrationOf} from './narration.js';
import {StatusBar} from './status-bar.js';
import {StepperPrompt, type PromptMemory} from './stepper-prompt.js';
import {useStepper} from './use-stepper.js';
import {useWarnings} from './use-warnings.js';

interface Props {
  readonly session: Session;
  readonly catalog: Catalog;
  /** The step to open at. */
  readonly at?: number;
  readonly greeting?: string;
  /** The screen that Escape goes back to. With `catchesQuit`, so does `q`. */
  readonly parent?: {readonly name: string; readonly catchesQuit?: boolean; onReturn(): void};
}

/** These leave a run going. Any other key pauses it first. */
const WHILE_RUNNING: readonly Action[] = ['faster', 'slower', 'quit'];
const PAUSES: readonly Action[] = ['run', 'play', 'runBack'];
const FORWARDS: readonly Action[] = ['step', 'line', 'next', 'out', 'run', 'play'];

export function StepperScreen({session, catalog, at, greeting, parent}: Props): ReactElement {
  const {exit} = useApp();
  const {columns, rows} = useSize();
  const stepper = useStepper(session, catalog, greeting ?? session.machine.notices?.[0]);
  const {view, runner, cursor, message, prompt, page, attempt} = stepper;
  const [typed] = useState(() => new TypedLines(session));
  const [memory] = useState<PromptMemory>({command: [], code: [], input: [], search: ''});
  const [choices, setChoices] = useState<readonly string[]>([]);
  const host: Host = {terminal: useTerminal(), quit: parent?.catchesQuit ? parent.onReturn : () => exit()};
  const warnings = useWarnings(view);
  const {path} = session.program;

  useLayoutEffect(() => {
    if (at !== undefined) runner.start(session.moves.goto(at));
  }, [at, runner, session]);

  useFileWatcher(path === undefined || isBundled(path) ? undefined : path, () => attempt(() => reload(stepper)));

  function escape(): void {
    if (runner.isRunning) stepper.pause();
    else if (cursor.cursor) cursor.set(undefined);
    else parent?.onReturn();
  }

  useKeys(
    (key) => {
      const action = actionFor(key);
      if (message) stepper.say(undefined);
      if (key === 'escape') return escape();
      if (cursor.press(key) || !action) return;
      const wasRunning = runner.isRunning;
      if (!WHILE_RUNNING.includes(action)) stepper.pause();
      if (wasRunning && (PAUSES.includes(action) || key === ' ')) return;
      if (FORWARDS.includes(action) && session.typoRemedy) session.clearTypo();
      attempt(() => ACTIONS[action](stepper, host));
    },
    {isActive: !prompt && !page},
  );

  if (page) return page;
  const faint = (text: string): Note => ({label: '', tone: 'faint', text, textTone: 'faint'});
  const hasManyChoices = choices.join('  ').length > 2 * (columns - 10);
  const notes = [
    ...narrationOf(view),
    ...warnings,
    ...(message ? [messageNote(message)] : []),
    ...typed.unfinished.slice(-3).map(faint),
    ...(choices.length > 0 && !hasManyChoices ? [faint(choices.join('  '))] : []),
  ];
  const leave: Hint[] = parent?.catchesQuit
    ? [['q', `back to the ${parent.name}`]]
    : [...(parent ? [['Esc', parent.name] as const] : []), ['q', 'quit']];
  return (
    <Screen>
      <StatusBar
        view={view}
        activity={runner.isPlaying ? `running ${runner.stepsPerSecond}/s` : view.isRacing ? 'running' : undefined}
      />
      {hasManyChoices ? (
        <Choices choices={choices} height={rows - 5} />
      ) : (
        <MachineView
          view={view}
          notes={notes}
          cursor={cursor.cursor}
          onLayout={cursor.onLayout}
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
          hints={stepperHints(session, runner, cursor.cursor && cursor.target())}
          always={[['?', 'help'], ...leave]}
        />
      )}
    </Screen>
  );
}
