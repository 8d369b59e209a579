/** What the library's `run` and `Debugger` accept for a Push program. */
export interface PushRunOptions {
  /** push: a program that runs first. */
  readonly setup?: string;
  /** push: the text of a configuration file. */
  readonly config?: string;
  /** push: the random seed; 0 picks one. */
  readonly seed?: number;
  /** push: which Push it is written in. Without this, the program itself tells. */
  readonly dialect?: 'push3' | 'clojush' | 'propeller';
  /** push: read a flat list as a Plushy genome, even if nothing in it says that it is one. */
  readonly genome?: boolean;
}
