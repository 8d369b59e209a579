import type {Program} from '../core/program.js';
import type {Ending} from '../core/report.js';
import {UsageError} from '../core/text/errors.js';
import {Timeline} from '../debugger/timeline.js';
import {TRACE_FORMATS, traceWriter} from '../debugger/trace-formats.js';
import {traceRows, traceSummary} from '../debugger/trace.js';
import {announce, exitStatus} from './ending.js';
import type {Arguments} from './flags.js';
import {inputFor} from './load.js';
import {standardError, standardOutput} from './streams.js';

const DEFAULT_STEPS = 10_000;

export async function traceCommand(program: Program, args: Arguments): Promise<number> {
  const format = args.choice('format', TRACE_FORMATS);
  if (args.has('blank') && format !== 'markdown')
    throw new UsageError('--blank makes a worksheet, and needs --format markdown.');
  // A trace only goes forwards, so it keeps no checkpoints.
  const timeline = new Timeline(program, {
    input: inputFor(program, () => standardOutput.flush()),
    trace: standardError,
    budgetBytes: 0,
  });
  const writer = traceWriter(format, traceSummary(timeline), args.has('blank'));
  standardOutput.write(writer.header);
  for (const row of traceRows(timeline, program.settings.maxSteps ?? DEFAULT_STEPS))
    standardOutput.write(writer.row(row));
  const {machine, obstacle} = timeline;
  const ending: Ending =
    typeof obstacle === 'object'
      ? {machine, status: 'error', error: obstacle}
      : {machine, status: machine.outcome ?? 'limit'};
  await announce(ending, program.source!.name);
  return exitStatus(ending);
}
