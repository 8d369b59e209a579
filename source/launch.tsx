// The commands that open a screen. Everything that can be refused is refused before the terminal is taken over.
import {openSync} from 'node:fs';
import {isatty, ReadStream} from 'node:tty';
import type {Arguments} from './commands/arguments.js';
import {programFor} from './commands/load.js';
import {showProgress, standardOutput, tell} from './commands/streams.js';
import type {Catalog} from './core/catalog.js';
import {onScreen, type Program} from './core/program.js';
import {UsageError} from './core/text/errors.js';
import {hostFiles} from './host/files.js';
import {PickerScreen} from './ui/picker/picker-screen.js';
import {showInTerminal, type Devices} from './ui/show.js';
import {openForStepping} from './ui/stepper/open.js';
import {StepperScreen} from './ui/stepper/stepper-screen.js';
import {isPlainTerminal, loadingText} from './ui/terminal/real-terminal.js';

function keyboard(args: Arguments): ReadStream {
  if (isatty(1) && isatty(0)) return process.stdin;
  try {
    // The program came down a pipe, but there is still someone at the terminal.
    if (isatty(1) && args.operands[0] === '-')
      return new ReadStream(openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
  } catch {
    // Then there is no terminal after all.
  }
  const what = args.command === 'step' ? 'The stepper' : args.command;
  throw new UsageError(
    `${what} needs a terminal; without one, use "stackstep ${args.command === 'learn' ? 'grade' : 'run FILE'}".`,
  );
}

/** Says what is loading, on the shell's own screen, where Ctrl-C can still stop it. */
function whileLoading<Loaded>({source}: Program, load: () => Loaded): Loaded {
  if (!isatty(1)) return load();
  const isPlain = isPlainTerminal();
  (isPlain ? tell : showProgress)(loadingText(source?.name));
  try {
    return load();
  } finally {
    if (!isPlain) showProgress('');
  }
}

const devicesFor = (args: Arguments): Devices => ({
  keys: keyboard(args),
  hasMouse: !args.has('no-mouse'),
  isAscii: args.has('ascii'),
});

async function stepper(args: Arguments, catalog: Catalog): Promise<void> {
  if (args.operands.length === 0 && !args.has('machine') && !args.has('eval')) {
    const [stray] = args.given.filter((name) => name !== 'no-mouse' && name !== 'ascii');
    if (stray) throw new UsageError(`--${stray} needs a program: stackstep FILE --${stray} ...`);
    return showInTerminal(devicesFor(args), <PickerScreen catalog={catalog} />);
  }
  const given = await programFor(args, catalog);
  // What reads cases is loaded only for those who have some.
  const hasCases = ['cases', 'case', 'result'].some((name) => args.has(name));
  const cases = hasCases ? (await import('./commands/cases.js')).casesWanted(given, args, catalog) : undefined;
  const live = whileLoading(given, () => openForStepping(given));
  if (cases) whileLoading(given, () => live.takeCases(cases.makeSuite, cases.index));
  const {session, runner} = live;
  const devices = devicesFor(args);
  // A file can be mended while the stepper shows its mistake; anything else cannot.
  const {loadError, program} = session;
  if (loadError && (!program.path || loadError.span?.source !== program.source || args.has('break'))) throw loadError;
  for (const place of args.all('break')) session.setBreakpoint(place);
  if (args.at !== undefined) runner.start(session.moves.goto(args.at));
  else if (cases?.index !== undefined) live.openCase(cases.index);
  else if (cases) live.openFirstFailure();
  live.publish();
  return showInTerminal(devices, <StepperScreen live={live} files={hostFiles(catalog)} />);
}

async function quiz(args: Arguments, catalog: Catalog): Promise<void> {
  const [{Quiz}, {QuizScreen}] = await Promise.all([import('./classroom/quiz.js'), import('./ui/quiz/quiz-screen.js')]);
  const program = onScreen(await programFor(args, catalog));
  const taken = whileLoading(
    program,
    () => new Quiz(program, args.wholeNumber('seed'), undefined, 'screen', args.all('topic')),
  );
  await showInTerminal(devicesFor(args), <QuizScreen quiz={taken} />);
  if (taken.results.length > 0) standardOutput.write(`${taken.scoreText} (${taken.flags})\n`);
}

async function learn(args: Arguments, catalog: Catalog): Promise<void> {
  const [operand, extra] = args.operands;
  if (extra !== undefined) throw new UsageError('Give one folder or one lesson: stackstep learn [DIR or N]');
  const devices = devicesFor(args);
  const [{openCourse}, {CourseScreen}] = await Promise.all([
    import('./classroom/course/open.js'),
    import('./ui/course/course-screen.js'),
  ]);
  await showInTerminal(
    devices,
    <CourseScreen {...openCourse(catalog, operand, args.text('course'))} catalog={catalog} />,
  );
}

export async function launch(args: Arguments, catalog: Catalog): Promise<number> {
  await (args.command === 'quiz' ? quiz : args.command === 'learn' ? learn : stepper)(args, catalog);
  return 0;
}
