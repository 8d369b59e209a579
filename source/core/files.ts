import type {Program} from './program.js';

/** All that the debugger needs of a file system. It is handed one, so that it could run in a browser too. */
export interface Files {
  /** Reads a user's program, or failing that the bundled one of that name. Throws a `UsageError`. */
  openProgram(name: string): Program;
  /** The file names of the programs that come with stackstep. */
  bundledNames(): string[];
  /** The paths in the folder that a half-typed path is in. A folder's ends with a separator. */
  pathsLike(partial: string): string[];
  /** A path as it was typed at a prompt, without its quotes and with ~ written out. */
  expand(typed: string): string;
  exists(path: string): boolean;
  /** Whether two paths lead to one file, perhaps through a link. */
  isSame(path: string, other: string): boolean;
  /** Throws a `UsageError`, as do the draft's methods. */
  draft(path: string): Draft;
}

/** A file that is being written. It appears whole at `keep`, or not at all. */
export interface Draft {
  write(text: string): void;
  keep(): void;
  /** Call last, whether or not it was kept. */
  close(): void;
}
