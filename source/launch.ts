// The commands that open a screen. Everything that can be refused is refused before the terminal is taken over.
import {openSync} from 'node:fs';
import {ReadStream, isatty} from 'node:tty';
import type {Arguments} from './commands/flags.js';
import {programFor} from './commands/load.js';
import {standardOutput} from './commands/streams.js';
import type {Catalog} from './core/catalog.js';
import {packagePath} from './core/io/system.js';
import {UsageError} from './core/text/errors.js';
import {Session} from './debugger/session.js';
import type {Navigator} from './ui/navigator.js';
import {PickerScreen} from './ui/picker-screen.js';
import {StepperScreen} from './ui/stepper/stepper-screen.js';
import {showInTerminal} from './ui/terminal/show.js';

function keyboard(args: Arguments): ReadStream {
  if (isatty(1) && isatty(0)) return process.stdin;
  try {
    // The program came down a pipe, but there is still someone at the terminal.
    if (isatty(1) && args.operands[0] === '-') return new ReadStream(openSync('/dev/tty', 'r'));
  } catch {
    // Then there is no terminal after all.
  }
  const what = args.command === 'step' ? 'The stepper' : args.command;
  throw new UsageError(
    `${what} needs a terminal; without one, use "stackstep ${args.command === 'learn' ? 'grade' : 'run FILE'}".`,
  );
}

async function stepper(args: Arguments, catalog: Catalog): Promise<void> {
  if (args.operands.length === 0 && !args.has('machine') && !args.has('eval')) {
    const [stray] = args.given;
    if (stray) throw new UsageError(`--${stray} needs a program: stackstep FILE --${stray} ...`);
    return showInTerminal(keyboard(args), catalog, (navigator) => new PickerScreen(navigator));
  }
  const session = new Session(await programFor(args, catalog));
  const keys = keyboard(args);
  // A file can be mended while the stepper shows its mistake; anything else cannot.
  const {loadError, program} = session;
  if (loadError && (!program.path || loadError.span?.source !== program.source || args.has('break'))) throw loadError;
  for (const place of args.all('break')) session.setBreakpoint(place);
  const at = args.text('at') === 'end' ? Infinity : args.wholeNumber('at');
  return showInTerminal(keys, catalog, (navigator) => new StepperScreen(navigator, session, {at}));
}

async function quiz(args: Arguments, catalog: Catalog): Promise<void> {
  const [{Quiz}, {QuizScreen}] = await Promise.all([
    import('./classroom/quiz.js'),
    import('./ui/classroom/quiz-screen.js'),
  ]);
  const taken = new Quiz(await programFor(args, catalog), args.wholeNumber('seed'));
  await showInTerminal(keyboard(args), catalog, (navigator) => new QuizScreen(navigator, taken));
  if (!taken.current) standardOutput.write(`Score: ${taken.score} of ${taken.items.length} (--seed ${taken.seed})\n`);
}

async function learn(args: Arguments, catalog: Catalog): Promise<void> {
  const [folder = 'stackstep-course', extra] = args.operands;
  if (extra !== undefined) throw new UsageError('Give one folder: stackstep learn [DIR]');
  const keys = keyboard(args);
  const [{Course}, {CourseScreen}] = await Promise.all([
    import('./classroom/course.js'),
    import('./ui/classroom/course-screen.js'),
  ]);
  const course = new Course(args.text('course') ?? packagePath('programs', 'course'), folder, catalog);
  await showInTerminal(keys, catalog, (navigator: Navigator) => new CourseScreen(navigator, course));
}

export async function launch(args: Arguments, catalog: Catalog): Promise<number> {
  await (args.command === 'quiz' ? quiz : args.command === 'learn' ? learn : stepper)(args, catalog);
  return 0;
}
