// The commands that draw the stepper's screens with no terminal: show, trace as a page, and a quiz on paper.
import {stripVTControlCharacters} from 'node:util';
import {Quiz} from './classroom/quiz.js';
import type {Arguments} from './commands/arguments.js';
import {announce, endingOf, exitStatus} from './commands/ending.js';
import {FORMATS} from './commands/flags.js';
import {showProgress, standardOutput, tell} from './commands/streams.js';
import {onScreen, type Program} from './core/program.js';
import {printableLines} from './core/text/characters.js';
import {UsageError} from './core/text/errors.js';
import {grouped, plural, quoted} from './core/text/words.js';
import {finish} from './debugger/history/job.js';
import {Lookahead} from './debugger/lookahead.js';
import {momentOf} from './debugger/moment.js';
import type {Overview} from './debugger/overview/overview.js';
import {Session} from './debugger/session.js';
import {descriptorReader} from './host/descriptor-reader.js';
import {SMALLEST} from './ui/components/app.js';
import type {Hint} from './ui/components/key-hints.js';
import {OffscreenRenderer} from './ui/export/offscreen-renderer.js';
import {paperQuiz} from './ui/export/paper-quiz.js';
import {ReplayPage} from './ui/export/replay-page.js';
import {StillScreen} from './ui/export/still-screen.js';
import {svgOf} from './ui/export/svg.js';
import {narrationOf} from './ui/stepper/narration.js';
import {spokenNotes} from './ui/stepper/notes.js';
import type {Size} from './ui/terminal/context.js';

const LARGEST: Size = {columns: 400, rows: 200};
/** How long to look for the end of a run that goes on past the steps that are drawn. */
const LOOK_AHEAD_MS = 700;
/** Nobody is there to stop an endless program on its way to `--at end`. */
const STEPS_TO_THE_END = 100_000_000;

const PAGE_KEYS: readonly Hint[] = [
  ['→', 'step'],
  ['←', 'back'],
  ['Space', 'play'],
  ['Home', 'first'],
  ['End', 'last'],
];

function sizeOf(args: Arguments): Size {
  const text = args.text('size') ?? '80x24';
  const [, columns = 0, rows = 0] = /^(\d+)[x×](\d+)$/i.exec(text)?.map(Number) ?? [];
  if (columns >= SMALLEST.columns && columns <= LARGEST.columns && rows >= SMALLEST.rows && rows <= LARGEST.rows)
    return {columns, rows};
  const [least, most] = [SMALLEST, LARGEST].map((size) => `${size.columns}x${size.rows}`);
  throw new UsageError(`--size must be COLSxROWS, from ${least} to ${most}, not ${quoted(text)}.`);
}

/** Runs to step `last`, with standard input for whatever the program asks, and learns what it can of the whole run. */
function explore(program: Program, last: number): {session: Session; overview: Overview; message?: string} {
  const session = new Session(onScreen(program));
  if (session.loadError) throw session.loadError;
  session.show({isBySource: true});
  const read = descriptorReader(0);
  const job = session.moves.goto(last);
  let progress = job.next();
  for (; !progress.done; progress = job.next()) if (progress.value === 'input') session.giveInput(read());
  const overview = new Lookahead(session).overview!;
  overview.work(Infinity, session.timeline.step);
  overview.work(LOOK_AHEAD_MS);
  return {session, overview, message: progress.value};
}

export function showCommand(program: Program, args: Arguments): number {
  const [format, size] = [args.format(FORMATS.show), sizeOf(args)];
  const {at = 0} = args;
  const {maxSteps = at === Infinity ? STEPS_TO_THE_END : undefined} = program.settings;
  const {session, overview, message} = explore({...program, settings: {...program.settings, maxSteps}}, at);
  const moment = momentOf(session, overview);
  const frame = new OffscreenRenderer(size).draw(<StillScreen moment={moment} />);
  const title = `${program.source!.name} at step ${moment.step}`;
  standardOutput.write(format === 'svg' ? svgOf(frame, size, title) : `${stripVTControlCharacters(frame)}\n`);
  if (message) tell(`${program.source!.name}: note: ${message}`);
  return 0;
}

export async function replayCommand(program: Program, args: Arguments, mostSteps: number): Promise<number> {
  const renderer = new OffscreenRenderer(sizeOf(args));
  const {session, overview} = explore(program, mostSteps);
  const {timeline, moves} = session;
  const [last, page, {name}] = [timeline.step, new ReplayPage(), program.source!];
  for (let step = 0; step <= last; step++) {
    // A step that faults is not counted, so the last screen shows the attempt at it.
    finish(moves.goto(step === last && last < mostSteps ? Infinity : step));
    const moment = momentOf(session, overview);
    page.add(
      renderer.draw(<StillScreen moment={moment} keys={PAGE_KEYS} />),
      printableLines(spokenNotes(narrationOf(moment)).join('\n')),
    );
    if (step % 20 === 0) showProgress(`Drew ${grouped(step)} of ${plural(last, 'step')}`);
  }
  showProgress('');
  const ending = endingOf(timeline);
  const whole = overview.end === undefined || overview.end === last ? '' : ` of ${grouped(overview.end)}`;
  const notice = `This page is cut short: it has the first ${plural(last, 'step')}${whole}.`;
  standardOutput.write(page.html(`${name} · stackstep`, ending.status === 'limit' ? notice : undefined));
  await announce(ending, name);
  return exitStatus(ending);
}

export function paperQuizCommand(program: Program, args: Arguments): number {
  if (args.text('format')?.toLowerCase() !== 'markdown')
    throw new UsageError('A quiz on paper needs --format markdown. Add --blank for the questions without the answers.');
  standardOutput.write(paperQuiz(new Quiz(onScreen(program), args.wholeNumber('seed')), !args.has('blank')));
  return 0;
}
