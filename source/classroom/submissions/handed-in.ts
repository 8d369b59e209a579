import {UsageError} from '../../core/text/errors.js';

export interface HandedIn {
  /** For people: the path from where the command was run, through any zip. */
  readonly path: string;
  /** The folders from the top of what was named, then the file's name. An empty folder's last part is ''. */
  readonly parts: readonly string[];
  /** It was named on the command line, and so is marked whatever it is called. */
  readonly isNamed?: boolean;
  /** Throws a `UsageError` if it cannot be read. It may give a little more than `limit` bytes. */
  read(limit: number): Promise<Uint8Array>;
}

export function unreadable(path: string, parts: readonly string[], reason: string): HandedIn {
  return {path, parts, read: () => Promise.reject(new UsageError(reason))};
}

/** What operating systems and tools leave behind, which no student meant to hand in. */
export const isLitter = (name: string): boolean =>
  /^(\.git|\.github|\.DS_Store|\._.*|__MACOSX|Thumbs\.db|desktop\.ini|node_modules)$/i.test(name);

export const isZip = (name: string): boolean => /\.zip$/i.test(name);
