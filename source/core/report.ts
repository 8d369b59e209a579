import type {Machine} from './machine.js';
import type {ErrorKind, ProgramError} from './text/errors.js';

/** How a run ended, as plain data. */
export interface Report {
  machine: string;
  status: 'halted' | 'error' | 'limit';
  /** Completed steps; a faulting one is not counted. */
  steps: number;
  output: string;
  /** The status that the program ended itself with. */
  exitCode?: number;
  error?: {kind: ErrorKind; message: string; line?: number; column?: number};
  registers: Record<string, number>;
  /** Bottom first; text, because integers are 64-bit. */
  stacks: Record<string, string[]>;
  /** What the program has assigned or defined. */
  globals: Record<string, string>;
  /** A stack was cut to its top 10,000 items, or a value at 10,000 characters. */
  truncated?: true;
}

export const REPORT_LIMIT = 10_000;

export interface Ending {
  readonly machine: Machine;
  readonly status: Report['status'];
  readonly error?: ProgramError;
}

function reportedError({kind, message, line, column}: ProgramError): Report['error'] {
  return line === undefined ? {kind, message} : {kind, message, line, column};
}

export function makeReport(machineName: string, {machine, status, error}: Ending, output: string): Report {
  const {registers, stacks, globals, exitCode, isTruncated} = machine.summarise(REPORT_LIMIT, REPORT_LIMIT);
  return {
    machine: machineName,
    status,
    steps: machine.steps,
    output,
    ...(exitCode !== undefined && {exitCode}),
    ...(error && {error: reportedError(error)}),
    registers,
    stacks,
    globals,
    ...(isTruncated && {truncated: true}),
  };
}
