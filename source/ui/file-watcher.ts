import {basename, dirname, resolve} from 'node:path';

/** Saving is often several writes, or a write and a rename. */
const SETTLE_MS = 60;
/** The first frame does not wait for the watcher to load. */
const START_MS = 50;

/** Calls back after a file is saved, also by an editor that renames a new file over it. Returns how to stop. */
export function watchFile(path: string, onSave: () => void): () => void {
  const [file, folder] = [resolve(path), dirname(resolve(path))];
  let isStopped = false;
  let close: (() => unknown) | undefined;
  let timer = setTimeout(() => void start(), START_MS);

  function settle(): void {
    clearTimeout(timer);
    if (!isStopped) timer = setTimeout(onSave, SETTLE_MS);
  }

  async function start(): Promise<void> {
    const {watch} = await import('chokidar');
    if (isStopped) return;
    const isOther = (each: string): boolean => resolve(each) !== folder && basename(each) !== basename(file);
    const watcher = watch(folder, {depth: 0, ignoreInitial: true, ignored: isOther});
    // 'ready' catches a save made before watching began. Without watching, `e` still reloads.
    watcher
      .on('add', settle)
      .on('change', settle)
      .on('raw', (_, name) => basename(name ?? '') === basename(file) && settle());
    watcher.on('ready', settle).on('error', () => undefined);
    close = () => watcher.close();
  }

  return () => {
    isStopped = true;
    clearTimeout(timer);
    close?.();
  };
}
