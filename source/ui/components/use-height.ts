import {measureElement, type DOMElement} from 'ink';
import {useLayoutEffect, useRef, useState, type RefObject} from 'react';

/** The height that Yoga gave to the box that gets the ref; 0 until it has been laid out. */
export function useHeight(): [ref: RefObject<DOMElement | null>, height: number] {
  const ref = useRef<DOMElement>(null);
  const [height, setHeight] = useState(0);
  useLayoutEffect(() => {
    if (ref.current) setHeight(measureElement(ref.current).height);
  });
  return [ref, height];
}
