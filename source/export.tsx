// The commands that draw the stepper's screens with no terminal: show, trace as a page, and a quiz on paper.
import {stripVTControlCharacters} from 'node:util';
import {Quiz} from './classroom/quiz.js';
import type {Arguments} from './commands/arguments.js';
import {casesWanted, type CasesWanted} from './commands/cases.js';
import {announce, endingOf, exitStatus, tellNotices} from './commands/ending.js';
import {FORMATS} from './commands/flags.js';
import {standardOutput, tell, withProgress} from './commands/streams.js';
import type {Catalog} from './core/catalog.js';
import {onScreen, type Program} from './core/program.js';
import {printableLines} from './core/text/characters.js';
import {UsageError} from './core/text/errors.js';
import {grouped, listed, plural, quoted} from './core/text/words.js';
import type {PanePlace} from './core/view.js';
import {finish} from './debugger/history/job.js';
import {Lookahead} from './debugger/lookahead.js';
import {momentOf} from './debugger/moment.js';
import type {MoveJob} from './debugger/moves.js';
import type {Overview} from './debugger/overview/overview.js';
import {DIAGRAM_TITLE} from './debugger/overview/extents.js';
import {SessionCases} from './debugger/session-cases.js';
import {Session} from './debugger/session.js';
import {descriptorReader} from './host/descriptor-reader.js';
import {SMALLEST} from './ui/components/app.js';
import type {Hint} from './ui/components/key-hints.js';
import {HasColourContext} from './ui/components/toned.js';
import {OffscreenRenderer} from './ui/export/offscreen-renderer.js';
import {paperQuiz} from './ui/export/paper-quiz.js';
import {quizHtml, quizMarkdown} from './ui/export/quiz-formats.js';
import {ReplayPage} from './ui/export/replay-page.js';
import {StillScreen} from './ui/export/still-screen.js';
import {svgOf} from './ui/export/svg.js';
import {narrationOf} from './ui/stepper/narration.js';
import {spokenNotes} from './ui/stepper/notes.js';
import type {Picks} from './ui/stepper/panes/layout.js';
import {viewsOf} from './ui/stepper/panes/views.js';
import {followsSource} from './ui/stepper/use-stepper.js';
import type {Size} from './ui/terminal/context.js';

const LARGEST: Size = {columns: 400, rows: 200};
/** How long to look for the end of a run that goes on past the steps that are drawn. */
const LOOK_AHEAD_MS = 700;
/** How long to work between reports of progress. */
const SLICE_MS = 100;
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

/** Makes a move, with standard input for whatever the program asks, and learns what it can of the whole run. */
function explore(session: Session, job: MoveJob): {overview?: Overview; message?: string} {
  if (session.loadError) throw session.loadError;
  const read = descriptorReader(0);
  return withProgress((report) => {
    let state = job.next();
    for (; !state.done; state = job.next()) {
      if (state.value === 'input') session.giveInput(read());
      else report(`Ran ${plural(session.timeline.step, 'step')}`);
    }
    const {overview} = new Lookahead(session);
    if (!overview) return {message: state.value};
    const {step} = session.timeline;
    while (overview.isCovering && overview.covered < step) {
      overview.work(SLICE_MS, step);
      report(`Looked over ${grouped(overview.covered)} of ${plural(step, 'step')}`);
    }
    overview.work(Infinity, step);
    overview.work(LOOK_AHEAD_MS);
    return {overview, message: state.value};
  });
}

/** Puts the tabs that `--tab` names in front. As in the stepper, that decides whether steps go by the source. */
function bringTabsForward(args: Arguments, session: Session, overview?: Overview, cases?: SessionCases): Picks {
  const moment = momentOf(session, overview, {mayReplay: false, cases});
  const {all, diagram} = viewsOf(moment);
  const views = diagram && !all.includes(diagram.filled) ? [...all, diagram.filled] : all;
  const fronts: Partial<Record<PanePlace, string>> = {};
  for (const name of args.all('tab')) {
    const view = views.find(({title}) => title.toLowerCase() === name.toLowerCase());
    const titles = listed(
      views.map(({title}) => title),
      'or',
    );
    if (!view) throw new UsageError(`For this program --tab must be ${titles}, not ${quoted(name)}.`);
    const other = fronts[view.place] ?? view.title;
    if (other !== view.title)
      throw new UsageError(`${other} and ${view.title} share a place, so only one can be in front.`);
    fronts[view.place] = view.title;
  }
  session.show({isBySource: followsSource(moment, {fronts})});
  if (!Object.values(fronts).includes(DIAGRAM_TITLE)) return {fronts};
  return {fronts, diagram: args.has('blank') ? 'blank' : 'filled'};
}

/** Checks every case, and loads the one that is wanted, or else the first that fails. */
function checkedCases(session: Session, {makeSuite, index}: CasesWanted): SessionCases {
  const cases = new SessionCases(session, makeSuite);
  const {checking} = cases;
  withProgress((report) => {
    while (!checking.isDone) {
      checking.work(SLICE_MS);
      report(`Tested ${grouped(checking.verdicts.length)} of ${plural(checking.suite.count, 'case')}`);
    }
  });
  const wanted = index ?? checking.failingAfter(-1);
  if (wanted !== undefined) cases.load(wanted);
  return cases;
}

export function showCommand(program: Program, args: Arguments, catalog: Catalog): number {
  const [format, size] = [args.format(FORMATS.show), sizeOf(args)];
  const {at} = args;
  const {maxSteps = at === Infinity ? STEPS_TO_THE_END : undefined} = program.settings;
  const session = new Session(onScreen({...program, settings: {...program.settings, maxSteps}}));
  const wanted = casesWanted(program, args, catalog);
  const cases = wanted && checkedCases(session, wanted);
  const open = at === undefined ? cases?.openIndex : undefined;
  const {overview, message} = explore(session, open === undefined ? session.moves.goto(at ?? 0) : cases!.open(open));
  const picks = bringTabsForward(args, session, overview, cases);
  const moment = momentOf(session, overview, {showsFuture: !args.has('blank'), cases});
  const frame = new OffscreenRenderer(size, args.has('ascii')).draw(
    <HasColourContext value={format === 'svg'}>
      <StillScreen moment={moment} picks={picks} />
    </HasColourContext>,
  );
  const title = `${program.source!.name} at step ${moment.step}`;
  standardOutput.write(format === 'svg' ? svgOf(frame, size, title).text : `${stripVTControlCharacters(frame)}\n`);
  // An opened case has told them in its message.
  if (open === undefined) tellNotices(session.machine, program.source!.name);
  if (message) tell(`${program.source!.name}: note: ${message}`);
  return 0;
}

export async function replayCommand(program: Program, args: Arguments, mostSteps: number): Promise<number> {
  const renderer = new OffscreenRenderer(sizeOf(args));
  const session = new Session(onScreen(program));
  const {overview} = explore(session, session.moves.goto(mostSteps));
  const picks = bringTabsForward(args, session, overview);
  const {timeline, moves, narrator} = session;
  const [last, page, {name}] = [timeline.step, new ReplayPage(), program.source!];
  withProgress((report) => {
    // Every step is drawn, and not only the stopping points, since the slider and the address can reach any.
    for (let step = 0; step <= last; step++) {
      // A step that faults is not counted, so the last screen shows the attempt at it.
      finish(moves.goto(step === last && last < mostSteps ? Infinity : step));
      const moment = momentOf(session, overview);
      page.add(
        renderer.draw(<StillScreen moment={moment} picks={picks} keys={PAGE_KEYS} />),
        printableLines(spokenNotes(narrationOf(moment)).join('\n')),
        narrator.isAtStoppingPoint,
      );
      report(`Drew ${grouped(step)} of ${plural(last, 'step')}`);
    }
  });
  const ending = endingOf(timeline);
  const whole = overview?.end === undefined || overview.end === last ? '' : ` of ${grouped(overview.end)}`;
  const notice = `This page is cut short: it has the first ${plural(last, 'step')}${whole}.`;
  standardOutput.write(page.html(`${name} · stackstep`, ending.status === 'limit' ? notice : undefined));
  await announce(ending, name);
  return exitStatus(ending);
}

export function paperQuizCommand(program: Program, args: Arguments): number {
  if (!args.has('format')) throw new UsageError('--blank makes a quiz on paper, and needs --format markdown or html.');
  const quiz = new Quiz(onScreen(program), args.wholeNumber('seed'), undefined, 'paper', args.all('topic'));
  const sheet = paperQuiz(quiz, !args.has('blank'), args.has('ascii'));
  standardOutput.write(args.format(FORMATS.quiz) === 'html' ? quizHtml(sheet) : quizMarkdown(sheet));
  return 0;
}
