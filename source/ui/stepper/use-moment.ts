import {useCallback, useSyncExternalStore} from 'react';
import type {LiveMoment, LiveSession} from '../../debugger/live-session.js';
import {useTerminal} from '../terminal/context.js';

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
