import {useKeyboardEvent} from './context.js';

/** Keys are named as in `terminal/key-names.ts`. */
export function useKeys(handler: (key: string) => void, {isActive = true} = {}): void {
  useKeyboardEvent('key', handler, isActive);
}
