// What Ink 6.8 lacks, under the names that Ink 8 gives it, so that upgrading deletes this folder.

import {useStdout} from 'ink';
import type {EventEmitter} from 'node:events';
import {createContext, useCallback, useContext, useEffect, useLayoutEffect, useReducer, useRef, useState} from 'react';
import type {Keyboard, KeyboardEvents} from './keyboard.js';
import type {MouseReport} from './mouse.js';

export interface Terminal {
  readonly keyboard: Keyboard;
  /** Hands the terminal to another program until `action` returns. */
  suspendTerminal(action: (input: number) => void): void;
  /** Says at once, until the next frame, that a file is loading. Nothing can be drawn and no key is read meanwhile. */
  showLoading(name?: string): void;
}

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export const TerminalContext = createContext<Terminal | undefined>(undefined);

export const useTerminal = (): Terminal => useContext(TerminalContext)!;

export function useWindowSize(): Size {
  const {stdout} = useStdout();
  const [size, setSize] = useState({columns: stdout.columns, rows: stdout.rows});
  useEffect(() => {
    const resize = (): void => setSize({columns: stdout.columns, rows: stdout.rows});
    stdout.on('resize', resize);
    return () => void stdout.off('resize', resize);
  }, [stdout]);
  return size;
}

/** Listens with the handler of the latest render. A screen that is drawn with no terminal hears nothing. */
export function useKeyboardEvent<Event extends keyof KeyboardEvents>(
  event: Event,
  handler: (...details: KeyboardEvents[Event]) => void,
  isActive = true,
): void {
  const keyboard = useContext(TerminalContext)?.keyboard;
  const latest = useRef(handler);
  useLayoutEffect(() => void (latest.current = handler));
  useLayoutEffect(() => {
    if (!isActive || !keyboard) return undefined;
    const listener = (...details: KeyboardEvents[Event]): void => latest.current(...details);
    const emitter: EventEmitter = keyboard;
    emitter.on(event, listener);
    return () => void emitter.off(event, listener);
  }, [keyboard, event, isActive]);
}

export function usePaste(handler: (text: string) => void, {isActive = true} = {}): void {
  useKeyboardEvent('paste', handler, isActive);
}

export function useMouse(handler: (report: MouseReport) => void, {isActive = true} = {}): void {
  useKeyboardEvent('mouse', handler, isActive);
}

/** Keys are named as in `key-names.ts`. */
export function useKeys(handler: (key: string) => void, {isActive = true} = {}): void {
  useKeyboardEvent('key', handler, isActive);
}

/** For state that lives outside React. A burst of keys that each ask for a redraw gets one, at its end. */
export function useRedraw(): () => void {
  const {keyboard} = useTerminal();
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  return useCallback(() => keyboard.afterKeys(redraw), [keyboard]);
}
