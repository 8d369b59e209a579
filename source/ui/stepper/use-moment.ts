import {useCallback, useSyncExternalStore} from 'react';
import type {LiveMoment, LiveSession} from '../../debugger/live-session.js';
import {useTerminal} from '../terminal/context.js';

/** The latest moment that a session has published. A burst of keys is drawn once, at its end. */
export function useMoment(live: LiveSession): LiveMoment {
  const {keyboard} = useTerminal();
  const subscribe = useCallback(
    (redraw: () => void) => live.subscribe(() => keyboard.afterKeys(redraw)),
    [live, keyboard],
  );
  return useSyncExternalStore(subscribe, live.latest);
}
