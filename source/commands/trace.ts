import {worksheetHtml, worksheetMarkdown} from '../classroom/worksheet-formats.js';
import {worksheetOf} from '../classroom/worksheet.js';
import {onScreen, type Program} from '../core/program.js';
import {UsageError} from '../core/text/errors.js';
import {grouped, plural} from '../core/text/words.js';
import {Timeline} from '../debugger/history/timeline.js';
import {traceWriter} from '../debugger/trace/formats.js';
import {traceRows, traceSummary} from '../debugger/trace/rows.js';
import type {Arguments} from './arguments.js';
import {announce, endingOf, exitStatus} from './ending.js';
import {FORMATS} from './flags.js';
import {inputFor} from './load.js';
import {standardError, standardOutput, withProgress} from './streams.js';

const DEFAULT_STEPS = 10_000;
const DEFAULT_PAGE_STEPS = 1000;

/** `replay` writes the page that replays a run, which takes the screen's components. */
export async function traceCommand(
  program: Program,
  args: Arguments,
  replay: (mostSteps: number) => Promise<number>,
): Promise<number> {
  const format = args.format(FORMATS.trace);
  const [sheetFlag, otherFlag] = ['blank', 'key'].filter((name) => args.has(name));
  const isSheet = sheetFlag !== undefined;
  if (otherFlag) throw new UsageError('Give --blank for the worksheet or --key for its answers, not both.');
  const last = program.settings.maxSteps ?? (format === 'html' ? DEFAULT_PAGE_STEPS : DEFAULT_STEPS);
  if (isSheet && format !== 'markdown' && format !== 'html')
    throw new UsageError(`--${sheetFlag} makes a worksheet, and needs --format markdown or html.`);
  if (format === 'html' && !isSheet) return replay(last);
  const screenFlag = ['size', 'tab'].find((name) => args.has(name));
  if (screenFlag)
    throw new UsageError(`--${screenFlag} is about a screen, which only the page that replays a run has.`);

  let inputRead = program.input ?? '';
  // A trace only goes forwards, so it keeps no checkpoints.
  const timeline = new Timeline(isSheet ? onScreen(program) : program, {
    input: inputFor(program, () => standardOutput.flush(), isSheet ? (text) => (inputRead += text) : undefined),
    trace: standardError,
    budgetBytes: 0,
  });
  if (isSheet || format === 'html') {
    const sheet = withProgress((report) =>
      worksheetOf(program, timeline, {
        last,
        isKey: sheetFlag === 'key',
        inputRead: () => inputRead,
        onStep: () => report(`Worked out ${plural(timeline.step, 'step')} of at most ${grouped(last)}`),
      }),
    );
    standardOutput.write(format === 'html' ? worksheetHtml(sheet) : worksheetMarkdown(sheet));
  } else {
    const writer = traceWriter(format, traceSummary(timeline));
    standardOutput.write(writer.header);
    for (const row of traceRows(timeline, last)) standardOutput.write(writer.row(row));
  }
  const ending = endingOf(timeline);
  await announce(ending, program.source!.name);
  return exitStatus(ending);
}
