import {useLayoutEffect, useMemo, useRef, useSyncExternalStore} from 'react';
import {Lookahead} from '../../debugger/overview/overview.js';
import type {Session} from '../../debugger/session.js';
import {useTerminal} from '../terminal/context.js';
import {viewOf, type View, type ViewOptions} from './panels/view.js';

/** The overview works in slices this short, and only once the keys have been quiet for a moment. */
const SLICE_MS = 3;
const QUIET_MS = 40;
const PROGRESS_MS = 500;

export interface SessionControl {
  readonly view: View;
  /** The view as it is now, which during a burst of keys is ahead of the one on screen. */
  currentView(): View;
  /** Call after changing the session. */
  changed(isWorthDrawing?: boolean): void;
}

/** A session as a store that React can draw from. Between keys, it looks ahead. */
export function useSession(session: Session, optionsNow: () => ViewOptions): SessionControl {
  const {keyboard} = useTerminal();
  const latestOptions = useRef(optionsNow);
  useLayoutEffect(() => void (latestOptions.current = optionsNow));

  const store = useMemo(() => {
    const lookahead = new Lookahead(session);
    let view: View | undefined;
    let listener: (() => void) | undefined;
    let timer: NodeJS.Timeout | undefined;
    let lastProgress = 0;
    const notify = (): void => listener?.();

    function lookAhead(): void {
      const {overview} = lookahead;
      if (!overview || overview.isDone || latestOptions.current().isRacing) return;
      const isBehind = overview.covered < session.timeline.step && overview.isCovering;
      overview.work(SLICE_MS);
      if (!overview.isDone) timer = setTimeout(lookAhead, 0);
      const hasCaughtUp = isBehind && !(overview.covered < session.timeline.step && overview.isCovering);
      if (!overview.isDone && !hasCaughtUp && !(isBehind && performance.now() - lastProgress > PROGRESS_MS)) return;
      lastProgress = performance.now();
      view = undefined;
      notify();
    }

    function rest(): void {
      clearTimeout(timer);
      if (listener) timer = setTimeout(lookAhead, QUIET_MS);
    }

    return {
      currentView: () => (view ??= viewOf(session, lookahead.overview, latestOptions.current())),
      changed(isWorthDrawing = true) {
        view = undefined;
        rest();
        if (isWorthDrawing) keyboard.afterKeys(notify);
      },
      subscribe(onChange: () => void) {
        listener = onChange;
        rest();
        return () => {
          listener = undefined;
          rest();
        };
      },
    };
  }, [session, keyboard]);

  return {
    view: useSyncExternalStore(store.subscribe, store.currentView),
    currentView: store.currentView,
    changed: store.changed,
  };
}
