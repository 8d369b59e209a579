import {useState, type ReactElement} from 'react';
import type {Catalog} from '../../core/catalog.js';
import {usageProblem} from '../../core/text/errors.js';
import type {Outcome} from '../../debugger/commands.js';
import {finish} from '../../debugger/history/job.js';
import type {Runner} from '../../debugger/runner.js';
import type {Session} from '../../debugger/session.js';
import type {Message} from './narration.js';
import {useCursor, type CursorControl} from './use-cursor.js';
import {useRunner} from './use-runner.js';
import {useSession, type SessionControl} from './use-session.js';

export type PromptKind = 'command' | 'code' | 'search' | {readonly ifYes: () => Outcome};

/** The state of the stepper screen, which its keys and prompts share. */
export interface Stepper extends SessionControl {
  readonly session: Session;
  readonly catalog: Catalog;
  readonly runner: Runner;
  readonly cursor: CursorControl;
  readonly message: Message | undefined;
  /** The program's own prompt comes before any other. */
  readonly prompt: PromptKind | 'input' | undefined;
  /** A page that covers the screen. */
  readonly page: ReactElement | undefined;
  say(text: string | undefined, isProblem?: boolean): void;
  openPrompt(kind: PromptKind | undefined): void;
  openPage(page: ReactElement | undefined): void;
  /** Does something to the session, and shows the `UsageError` if it throws one. */
  attempt(action: () => void): void;
  pause(): void;
}

export function useStepper(session: Session, catalog: Catalog, greeting: string | undefined): Stepper {
  const [message, setMessage] = useState<Message | undefined>(greeting === undefined ? undefined : {text: greeting});
  const [opened, openPrompt] = useState<PromptKind | undefined>(session.program.source ? undefined : 'code');
  const [isHeld, setIsHeld] = useState(false);
  const [page, openPage] = useState<ReactElement>();

  const runner = useRunner({
    ended(text, isProblem) {
      if (text !== undefined) say(text, isProblem);
      if (runner.isPlaying && (!session.timeline.hasNextStep || session.error)) runner.stop();
      cursor.follow();
      changed();
    },
    progressed: (isWorthDrawing) => changed(isWorthDrawing),
  });
  const control = useSession(session, () => ({
    isRacing: runner.isRunning && !runner.isPlaying,
    mayReplay: !runner.hasJob || runner.isHeld,
  }));
  const cursor = useCursor(control.currentView);

  function changed(isWorthDrawing?: boolean): void {
    control.changed(isWorthDrawing);
    // Even setting the same state can cost a frame, which a held key cannot afford.
    if (runner.isHeld !== isHeld) setIsHeld(runner.isHeld);
  }

  function say(text: string | undefined, isProblem = false): void {
    setMessage(text === undefined ? undefined : {text, isProblem});
  }

  function attempt(action: () => void): void {
    const problem = usageProblem(action);
    if (problem !== undefined) say(problem, true);
    changed();
  }

  /** A run describes nothing as it goes. One more step, told, is far quicker than replaying the last one. */
  function pause(): void {
    const wasRunning = runner.isRunning;
    runner.stop();
    if (wasRunning && session.timeline.step > 0 && !session.narrator.last(false)) say(finish(session.moves.step()));
    changed();
  }

  return {
    ...control,
    changed,
    session,
    catalog,
    runner,
    cursor,
    message,
    prompt: isHeld ? 'input' : opened,
    page,
    say,
    openPrompt,
    openPage,
    attempt,
    pause,
  };
}
