import {useEffect, useLayoutEffect, useRef, useState} from 'react';
import {Runner, type RunnerEvents} from '../../debugger/runner.js';

/** A runner that always tells the handlers of the latest render, and is stopped when its screen goes. */
export function useRunner(events: RunnerEvents): Runner {
  const latest = useRef(events);
  useLayoutEffect(() => void (latest.current = events));
  const [runner] = useState(
    () =>
      new Runner({
        ended: (...args) => latest.current.ended(...args),
        progressed: (...args) => latest.current.progressed(...args),
      }),
  );
  useEffect(() => () => runner.stop(), [runner]);
  return runner;
}
