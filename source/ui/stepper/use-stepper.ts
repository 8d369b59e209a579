import {useCallback, useLayoutEffect, useState, useSyncExternalStore, type ReactElement} from 'react';
import type {Files} from '../../core/files.js';
import {usageProblem} from '../../core/text/errors.js';
import type {Outcome} from '../../debugger/commands.js';
import type {LiveMoment, LiveSession} from '../../debugger/live-session.js';
import type {Moment} from '../../debugger/moment.js';
import {useTerminal} from '../terminal/context.js';
import type {Picks} from './panes/layout.js';
import {usePicks, type PickControl} from './use-picks.js';

export type PromptKind = 'command' | 'code' | 'search' | {readonly ifYes: () => Outcome};

/** The state of the stepper screen, which its keys and prompts share. */
export interface Stepper extends Pick<LiveSession, 'session' | 'runner' | 'say'> {
  readonly live: LiveSession;
  /** What is on screen. */
  readonly moment: LiveMoment;
  readonly files: Files;
  readonly panes: PickControl;
  /** The program's own prompt comes before any other. */
  readonly prompt: PromptKind | 'input' | undefined;
  /** A page that covers the screen. */
  readonly page: ReactElement | undefined;
  openPrompt(kind: PromptKind | undefined): void;
  openPage(page: ReactElement | undefined): void;
  /** Does something, and shows the `UsageError` if it throws one. */
  attempt(action: () => void): void;
}

/** Steps are those of the source, unless a tab of compiled code, such as Bytecode, is in front or picked. */
export function followsSource({description}: Moment, {cursor, fronts}: Picks): boolean {
  return !description.panes.some(
    ({place, title}) => place === 'code' && (title === cursor?.title || title === fronts?.code),
  );
}

export function useStepper(live: LiveSession, files: Files): Stepper {
  const {session, runner} = live;
  const moment = useMoment(live);
  const panes = usePicks(live, moment);
  const [opened, openPrompt] = useState<PromptKind | undefined>(session.program.source ? undefined : 'code');
  const [page, openPage] = useState<ReactElement>();
  const isBySource = followsSource(moment, panes.picks);
  useLayoutEffect(() => {
    if (session.display.isBySource !== isBySource) session.show({isBySource});
  }, [session, isBySource]);

  function attempt(action: () => void): void {
    const problem = usageProblem(action);
    if (problem !== undefined) live.say(problem, true);
  }

  return {
    ...{live, session, runner, moment, files, panes, page, openPrompt, openPage, attempt},
    prompt: moment.isWaitingForInput ? 'input' : opened,
    say: (text, isProblem) => live.say(text, isProblem),
  };
}

/** The latest moment that a session has published. A burst of keys is drawn once, at its end. */
export function useMoment(live: LiveSession): LiveMoment {
  const {keyboard} = useTerminal();
  const subscribe = useCallback(
    (redraw: () => void) => {
      let wasWaiting = live.latest().isWaitingForInput;
      return live.subscribe(() => {
        // The prompt for input takes the keys that follow, so it has to come and go at once.
        const {isWaitingForInput} = live.latest();
        if (isWaitingForInput === wasWaiting) keyboard.afterKeys(redraw);
        else redraw();
        wasWaiting = isWaitingForInput;
      });
    },
    [live, keyboard],
  );
  return useSyncExternalStore(subscribe, live.latest);
}
