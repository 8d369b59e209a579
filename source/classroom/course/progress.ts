import {existsSync} from 'node:fs';
import {join} from 'node:path';
import {fileError, readTextFile} from '../../host/read-text.js';
import {writeFile} from '../../host/write-file.js';

/** Format version 1. */
interface Stored {
  readonly version: 1;
  /** The ids of the finished lessons. */
  readonly done: readonly string[];
}

/** Which lessons are finished. A file that cannot be understood is left as it is, and `problem` says so. */
export class Progress {
  readonly path: string;
  problem: string | undefined;
  readonly #done = new Set<string>();

  constructor(folder: string) {
    this.path = join(folder, 'progress.json');
    this.#read();
  }

  isDone(id: string): boolean {
    return this.#done.has(id);
  }

  /** Reads the file again first, so that ticks earned in another window are kept. */
  tick(id: string): void {
    const stored = this.#read();
    this.#done.add(id);
    if (!stored || stored.done.includes(id)) return;
    try {
      writeFile(this.path, `${JSON.stringify({...stored, done: [...this.#done].sort()}, undefined, 2)}\n`);
    } catch (error) {
      this.problem = fileError('write', this.path, error).message;
    }
  }

  #read(): Stored | undefined {
    this.problem = undefined;
    if (!existsSync(this.path)) return {version: 1, done: []};
    let stored: {version?: unknown; done?: unknown} | null = null;
    try {
      stored = JSON.parse(readTextFile(this.path)) as typeof stored;
    } catch {
      // It is reported as damaged, below.
    }
    const {version, done} = stored ?? ({} as Record<string, unknown>);
    if (version === 1 && Array.isArray(done) && done.every((id) => typeof id === 'string')) {
      for (const id of done) this.#done.add(id);
      return stored as unknown as Stored;
    }
    const cause = typeof version === 'number' && version > 1 ? 'is from a newer stackstep' : 'is damaged';
    this.problem = `${this.path} ${cause}. It is left as it is, and new ticks are not saved until it is moved away.`;
    return undefined;
  }
}
