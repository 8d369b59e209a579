// The terminal reports the mouse in among the keys, as "ESC [ < button ; column ; row M".

export interface MouseReport {
  readonly kind: 'click' | 'wheel-up' | 'wheel-down';
  /** Counted from 0. */
  readonly column: number;
  readonly row: number;
}

export const MOUSE_ON = '\u001B[?1000h\u001B[?1006h';
export const MOUSE_OFF = '\u001B[?1006l\u001B[?1000l';
export const REPORT_START = '\u001B[<';

const KINDS: Readonly<Record<number, MouseReport['kind']>> = {0: 'click', 64: 'wheel-up', 65: 'wheel-down'};
/** The bits of the button number that stand for Shift, Alt and Ctrl. */
const MODIFIERS = 4 | 8 | 16;

/** Reads what follows `REPORT_START`. Undefined for a release, or a button that has no use here. */
export function mouseReport(text: string): MouseReport | undefined {
  const [, button, column = 1, row = 1] = /^(\d+);(\d+);(\d+)M$/.exec(text)?.map(Number) ?? [];
  const kind = button === undefined ? undefined : KINDS[button & ~MODIFIERS];
  return kind && {kind, column: column - 1, row: row - 1};
}
