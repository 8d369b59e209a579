// stackstep: the library. It loads neither Ink nor React.
import process from 'node:process';
import {Input} from './core/io/input.js';
import {CappedOutput} from './core/io/output.js';
import {checkOptions, type CommonOptions} from './core/program.js';
import {makeReport, type Report} from './core/report.js';
import {runToEnd} from './core/run.js';
import {Source} from './core/text/source.js';
import {DebuggerBase} from './debugger/debugger.js';
import {hostFiles} from './host/files.js';
import {machines} from './machines/index.js';
import type {PushRunOptions} from './machines/push/run-options.js';
import type {VmRunOptions} from './machines/vm/options.js';

export {ProgramError, UsageError, type ErrorKind} from './core/text/errors.js';
export type {Breakpoint, DebuggerStatus, MoveOptions, Position} from './debugger/debugger.js';
export type {Report};

export interface RunOptions extends CommonOptions, VmRunOptions, PushRunOptions {
  readonly machine: 'vm' | 'calc' | 'push' | 'c';
}

/** Runs a program to its end. A bad program gives a report; only bad options throw, a `UsageError`. */
export function run(source: string, options: RunOptions): Report {
  const {type, input = '', settings} = checkOptions(machines, options);
  const output = new CappedOutput();
  const streams = {input: Input.of(input), output, trace: {write: (text: string) => process.stderr.write(text)}};
  const ending = runToEnd({type, source: new Source(source), settings, streams});
  return makeReport(type.name, ending, output.text);
}

/** Steps a program forwards and backwards. Throws a `ProgramError` if the program does not load. */
export class Debugger extends DebuggerBase {
  constructor(source: string, options: RunOptions) {
    super(machines, hostFiles(machines), source, options);
  }
}
