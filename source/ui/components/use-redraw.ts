import {useCallback, useReducer} from 'react';
import {useTerminal} from '../terminal/context.js';

/** For state that lives outside React. A burst of keys that each ask for a redraw gets one, at its end. */
export function useRedraw(): () => void {
  const {keyboard} = useTerminal();
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  return useCallback(() => keyboard.afterKeys(redraw), [keyboard]);
}
