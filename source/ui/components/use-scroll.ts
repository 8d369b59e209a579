// Hooks for a box that scrolls.
import {measureElement, type DOMElement} from 'ink';
import {useLayoutEffect, useRef, useState, type RefObject} from 'react';
import {scrollTo} from './scroll.js';

/** The first row to show, moved no further than it takes to keep `wanted` in view. */
export function useScroll(wanted: number, rowCount: number, height: number): number {
  const shown = useRef(0);
  const first = scrollTo(shown.current, wanted, rowCount, height);
  useLayoutEffect(() => void (shown.current = first));
  return first;
}

/** The height that Yoga gave to the box that gets the ref; 0 until it has been laid out. */
export function useHeight(): [ref: RefObject<DOMElement | null>, height: number] {
  const ref = useRef<DOMElement>(null);
  const [height, setHeight] = useState(0);
  useLayoutEffect(() => {
    if (ref.current) setHeight(measureElement(ref.current).height);
  });
  return [ref, height];
}
