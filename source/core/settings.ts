// What a program is run with, besides its source.

export interface Option {
  /** A `count` is never negative. A `file` is text, which the command reads from the file that its flag names. */
  readonly kind: 'count' | 'integer' | 'text' | 'file' | 'switch';
  /** What help calls its value. A switch has none. */
  readonly placeholder?: string;
  readonly description: string;
  /** Throws a `ProgramError` for a value that could suit no program. */
  check?(value: unknown): void;
}

export interface Settings {
  readonly maxSteps?: number;
  /** The random seed to use if none is set, so that reloading a program repeats its draws. */
  readonly pickedSeed?: number;
  /** A call to make in place of the program, or after it, on a machine that `makesCalls`. */
  readonly call?: string;
  /** A compiler has made `call` part of the code: the first instruction calls it, and the last halts with its result. */
  readonly hasCompiledCall?: boolean;
  /** Of the program's top level, only what defines a name is to be run. */
  readonly topLevel?: 'definitions';
  /** Given for work that is being marked: a comment in it may set something up only if this text has the same line. */
  readonly trustedText?: string;
  /** The code is to be read on a screen, so the machine may lay it out afresh. */
  readonly isOnScreen?: boolean;
  readonly plugins?: readonly Plugin[];
  /** Where each `file` option was read from, for messages. */
  readonly fileNames?: Readonly<Record<string, string>>;
  /** The machine's own options. */
  readonly [option: string]: unknown;
}

/** The default export of a `--plugin` module. Each machine checks the part that is its own. */
export interface Plugin {
  readonly name: string;
  readonly exported: Readonly<Record<string, unknown>>;
}
