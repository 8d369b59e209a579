import {existsSync, unwatchFile, watchFile} from 'node:fs';
import {useEffect, useLayoutEffect, useRef} from 'react';

const POLL_MS = 100;
/** Saving is often several writes, or a write and a rename. */
const SETTLE_MS = 60;

/**
 * Calls back after a file is saved. It looks at the path and not at what was there, so it goes on working when an
 * editor renames a new file over the old, or the whole folder is replaced.
 */
export function useFileWatcher(watched: string | readonly string[] | undefined, onSave: () => void): void {
  const latest = useRef(onSave);
  useLayoutEffect(() => void (latest.current = onSave));
  useEffect(() => {
    const paths = [watched ?? []].flat();
    if (paths.length === 0) return undefined;
    let timer: NodeJS.Timeout | undefined;
    function settle({nlink}: {nlink: number}): void {
      clearTimeout(timer);
      if (nlink > 0) timer = setTimeout(() => latest.current(), SETTLE_MS);
    }
    for (const path of paths) watchFile(path, {interval: POLL_MS}, settle);
    // A save may have come between reading the file and the first look at it.
    timer = setTimeout(() => paths.some(existsSync) && latest.current(), POLL_MS);
    return () => {
      clearTimeout(timer);
      for (const path of paths) unwatchFile(path, settle);
    };
  }, [watched]);
}
