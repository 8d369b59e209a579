// What the stepper's keys and commands do.
import {resolve} from 'node:path';
import {partOf} from '../../core/parts.js';
import {UsageError} from '../../core/text/errors.js';
import {quoted} from '../../core/text/words.js';
import {describeStop, type Outcome} from '../../debugger/commands.js';
import type {MoveJob} from '../../debugger/moves.js';
import {CALLS_TITLE} from '../../debugger/overview/calls-pane.js';
import {runEditor} from '../../host/editor.js';
import {ListPage, TextPage} from '../components/pages.js';
import {ManualScreen} from '../manual/manual-screen.js';
import type {Terminal} from '../terminal/context.js';
import {helpSections} from './help-page.js';
import type {Action} from './keys.js';
import {editablePath, reloadIfChanged} from './program-file.js';
import {traceBack} from './trace-back.js';
import type {CursorControl} from './use-cursor.js';
import type {Stepper} from './use-stepper.js';

/** What the stepper needs of the screen around it. */
export interface Host {
  readonly terminal: Terminal;
  quit(): void;
}

export function reload({session, runner, cursor, say}: Stepper): void {
  if (!reloadIfChanged(session, () => runner.stop())) return;
  cursor.follow();
  say(session.loadError ? undefined : `Reloaded ${session.program.source!.name}.`);
}

function toggleBreakpoint({session, cursor, say}: Stepper): void {
  const {place} = cursor.target();
  if (place === undefined || session.loadError)
    throw new UsageError('A breakpoint goes on a line of code: Esc, then ↑ and ↓, choose one.');
  const added = session.stops.toggle(place);
  say(added ? describeStop(added) : 'Breakpoint cleared.');
}

const howToChoose = ({cursor}: CursorControl): string =>
  cursor
    ? 'Move to one with ↑ and ↓, or pick another pane with Tab.'
    : 'Press Tab to pick a pane, then choose one with ↑ and ↓.';

function goToOrigin(stepper: Stepper): void {
  const {session, runner, cursor} = stepper;
  const target = cursor.cursor ? cursor.target() : {};
  const {location, offset, step, place, line} = target;
  if (location || offset !== undefined) return runner.start(traceBack(target, stepper));
  if (step !== undefined) {
    if (cursor.cursor?.isZoomed) cursor.set(undefined);
    return runner.start(session.moves.goto(step));
  }
  if (place === undefined || session.loadError)
    throw new UsageError(
      `Enter goes back to what made a value or some output, to a call, or to the last run of a line. ${howToChoose(cursor)}`,
    );
  const found = partOf(session.machine, 'breakpoints').find(place);
  if (line !== undefined && found.line !== line) throw new UsageError(`No code begins on line ${line}.`);
  runner.start(session.moves.lastRunOf(found));
}

function viewWhole({cursor, openPage}: Stepper): void {
  const text = cursor.target().whole?.();
  if (text === undefined) throw new UsageError(`v opens a value, to read it whole. ${howToChoose(cursor)}`);
  openPage(<TextPage title="Value" text={text} onClose={() => openPage(undefined)} />);
}

function openCalls({cursor, currentView}: Stepper): void {
  if (!currentView().panels.some(({title}) => title === CALLS_TITLE)) throw new UsageError('No call has been made.');
  cursor.set(
    cursor.cursor?.title === CALLS_TITLE && cursor.cursor.isZoomed ? undefined : {title: CALLS_TITLE, isZoomed: true},
  );
}

function edit(stepper: Stepper, {terminal}: Host): void {
  const {session, cursor} = stepper;
  const line = session.error?.line ?? cursor.target().line ?? 1;
  const path = resolve(editablePath(session));
  terminal.suspendTerminal((input) => runEditor(path, line, input));
  reload(stepper);
}

function changePace({runner, say}: Stepper, by: number): void {
  runner.changePace(by);
  if (!runner.isPlaying) say(`p plays ${runner.stepsPerSecond} steps a second.`);
}

function openHelp({currentView, cursor, openPage}: Stepper): void {
  const sections = helpSections(currentView(), cursor.cursor && cursor.target());
  openPage(<ListPage title="Help" sections={sections} onClose={() => openPage(undefined)} />);
}

export function search(text: string, {session, cursor}: Stepper): void {
  const code = session.source?.text.toLowerCase() ?? '';
  const wanted = text.toLowerCase();
  if (!code.includes(wanted)) throw new UsageError(`${quoted(text)} is not in the code.`);
  cursor.moveInCode((from) => (code.includes(wanted, from) ? code.indexOf(wanted, from) : code.indexOf(wanted)));
}

function goToLine(line: number, {session: {source}, cursor}: Stepper): void {
  const count = source?.lineCount ?? 0;
  if (count > 0 && (line < 1 || line > count))
    throw new UsageError(`There is no line ${line}: the lines are 1 to ${count}.`);
  cursor.moveInCode(() => source!.lineSpan(line).start);
}

function* followedBy(job: MoveJob, next: () => void): MoveJob {
  const message = yield* job;
  next();
  return message;
}

export function carryOut(outcome: Outcome, stepper: Stepper, host: Host): void {
  const {session, runner, cursor, say, openPage, openPrompt} = stepper;
  if ('message' in outcome) return say(outcome.message);
  if ('job' in outcome)
    return runner.start(followedBy(outcome.job, () => outcome.after && carryOut(outcome.after(), stepper, host)));
  if ('line' in outcome) return goToLine(outcome.line, stepper);
  if ('page' in outcome)
    return openPage(
      <ListPage title={outcome.title} sections={[{rows: outcome.page}]} onClose={() => openPage(undefined)} />,
    );
  if ('question' in outcome) {
    say(outcome.question);
    return openPrompt(outcome);
  }
  if (outcome.event === 'quit') return host.quit();
  if (outcome.event === 'help') return openHelp(stepper);
  if (outcome.event !== 'opened') return;
  cursor.set(undefined);
  say(session.machine.notices?.[0]);
}

export const ACTIONS: Readonly<Record<Action, (stepper: Stepper, host: Host) => void>> = {
  step: ({runner, session}) => runner.start(session.moves.step()),
  back: ({runner, session}) => runner.start(session.moves.back()),
  line: ({runner, session}) => runner.start(session.moves.run('line')),
  next: ({runner, session}) => runner.start(session.moves.run('over')),
  out: ({runner, session}) => runner.start(session.moves.run('out')),
  run: ({runner, session}) => runner.start(session.moves.run()),
  runBack: ({runner, session}) => runner.start(session.moves.runBack()),
  play: ({runner, session}) =>
    runner.play(() => (session.timeline.hasNextStep && !session.error ? session.moves.step() : undefined)),
  faster: (stepper) => changePace(stepper, 1),
  slower: (stepper) => changePace(stepper, -1),
  reset({session, cursor}) {
    session.reset();
    cursor.follow();
  },
  breakpoint: toggleBreakpoint,
  origin: goToOrigin,
  view: viewWhole,
  calls: openCalls,
  edit,
  search: ({openPrompt}) => openPrompt('search'),
  command: ({openPrompt}) => openPrompt('command'),
  type: ({openPrompt}) => openPrompt('code'),
  help: openHelp,
  manual: ({session, openPage}) =>
    openPage(
      <ManualScreen
        type={session.program.type}
        vocabulary={partOf(session.machine, 'vocabulary')}
        onClose={() => openPage(undefined)}
      />,
    ),
  quit: (_, host) => host.quit(),
};
