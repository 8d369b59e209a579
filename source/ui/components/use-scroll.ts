import {useLayoutEffect, useRef} from 'react';
import {scrollTo} from './scroll.js';

/** The first row to show, moved no further than it takes to keep `wanted` in view. A negative `wanted` stays put. */
export function useScroll(wanted: number, rowCount: number, height: number, isPassing = false): number {
  const shown = useRef(0);
  const first =
    wanted < 0
      ? Math.max(0, Math.min(shown.current, rowCount - height))
      : scrollTo(shown.current, wanted, rowCount, height);
  useLayoutEffect(() => {
    // Where a run happened to be when it was glimpsed must not decide how it looks when it stops.
    if (!isPassing) shown.current = first;
  });
  return first;
}
