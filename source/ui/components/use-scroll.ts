import {useLayoutEffect, useRef} from 'react';
import {scrollTo} from './scroll.js';

/** The first row to show, moved no further than it takes to keep `wanted` in view. */
export function useScroll(wanted: number, rowCount: number, height: number): number {
  const shown = useRef(0);
  const first = scrollTo(shown.current, wanted, rowCount, height);
  useLayoutEffect(() => void (shown.current = first));
  return first;
}
