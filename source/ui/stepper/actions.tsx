// What the stepper's keys and commands do.
import {resolve} from 'node:path';
import {partOf} from '../../core/parts.js';
import {UsageError} from '../../core/text/errors.js';
import {quoted} from '../../core/text/words.js';
import {describeStop, type Outcome} from '../../debugger/commands.js';
import type {MoveJob} from '../../debugger/moves.js';
import {CALLS_TITLE} from '../../debugger/overview/calls-pane.js';
import {editorName, runEditor} from '../../host/editor.js';
import {ListPage, TextPage} from '../components/pages.js';
import {ManualScreen} from '../manual/manual-screen.js';
import type {Terminal} from '../terminal/context.js';
import {helpSections} from './help-page.js';
import type {Action} from './keys.js';
import {warningShown} from './narration.js';
import {CODE_TITLE} from './panes/code.js';
import {pickedPane} from './panes/layout.js';
import type {Target} from './panes/pane-view.js';
import {viewsOf} from './panes/views.js';
import {editablePath, savedProgram} from './program-file.js';
import {traceBack} from './trace-back.js';
import type {PickControl} from './use-picks.js';
import type {Stepper} from './use-stepper.js';

/** What the stepper needs of the screen around it. */
export interface Host {
  readonly terminal: Terminal;
  quit(): void;
}

export function reload({session, live, prompt, openPrompt}: Stepper): void {
  const program = savedProgram(session);
  if (!program) return;
  // A question that is still open was about the old program.
  if (typeof prompt === 'object') openPrompt(undefined);
  live.reload(program);
}

export function toggleBreakpoint({breakAt}: Target, {session, say}: Stepper): void {
  if (breakAt === undefined || session.loadError)
    throw new UsageError('A breakpoint goes on a line of code: Esc, then ↑ and ↓, choose one.');
  const added = session.stops.toggle(breakAt);
  say(added ? describeStop(added) : 'Breakpoint cleared.');
}

const howToChoose = ({picks}: PickControl): string =>
  picks.cursor
    ? 'Move to one with ↑ and ↓, or pick another pane with Tab.'
    : 'Press Tab to pick a pane, then choose one with ↑ and ↓.';

/** With no index, opens the next case that fails. */
export function openCase(index: number | undefined, {live, panes}: Stepper): void {
  live.openCase(index);
  if (panes.picks.isZoomed) panes.pick(undefined);
}

function goToOrigin(stepper: Stepper): void {
  const {session, live, runner, panes} = stepper;
  const target: Target = panes.picks.cursor ? panes.target() : {cause: warningShown(live.publish())?.cause};
  const {location, offset, step, cause, breakAt, line, caseIndex} = target;
  if (caseIndex !== undefined) return openCase(caseIndex, stepper);
  if (cause) {
    panes.pick(undefined);
    return runner.start(session.moves.toCause(cause));
  }
  if (location || offset !== undefined) return runner.start(traceBack(target, stepper));
  if (step !== undefined) {
    if (panes.picks.isZoomed) panes.pick(undefined);
    return runner.start(line === undefined ? session.moves.goto(step) : session.moves.warningAt(step));
  }
  if (line !== undefined && breakAt === undefined) return goToLine(line, stepper);
  if (breakAt === undefined || session.loadError)
    throw new UsageError(
      `Enter goes back to what made a value or some output, to a call, or to the last run of a line. ${howToChoose(panes)}`,
    );
  const found = partOf(session.machine, 'breakpoints').find(breakAt);
  if (line !== undefined && found.line !== line) throw new UsageError(`No code begins on line ${line}.`);
  runner.start(session.moves.lastRunOf(found));
}

/** No more of the output than this is opened. */
const LONGEST_VIEWED = 1_000_000;

function viewWhole({session, panes, openPage}: Stepper): void {
  const {whole, offset} = panes.target();
  const text = offset === undefined ? whole?.() : session.timeline.transcript.log.latest(LONGEST_VIEWED);
  if (text === undefined) throw new UsageError(`v opens a value, to read it whole. ${howToChoose(panes)}`);
  openPage(<TextPage title="Value" text={text} onClose={() => openPage(undefined)} />);
}

function openCalls({panes, live}: Stepper): void {
  if (!viewsOf(live.publish()).all.some(({title}) => title === CALLS_TITLE))
    throw new UsageError('No call has been made.');
  const isOpen = panes.picks.cursor?.title === CALLS_TITLE && panes.picks.isZoomed;
  panes.pick(isOpen ? undefined : {title: CALLS_TITLE}, !isOpen);
}

function edit(stepper: Stepper, {terminal}: Host): void {
  const {session, panes, say} = stepper;
  const line = session.error?.line ?? panes.target().line ?? 1;
  const path = resolve(editablePath(session));
  terminal.suspendTerminal((input) => runEditor(path, line, input));
  say(`Opened in ${editorName()}, and nothing changed. Set EDITOR to use another.`);
  reload(stepper);
}

function changePace({runner, say}: Stepper, by: number): void {
  runner.changePace(by);
  if (!runner.isPlaying) say(`p plays ${runner.stepsPerSecond} steps a second.`);
}

function openHelp({session, live, panes, openPage}: Stepper): void {
  const sections = helpSections(session, live.publish(), panes.picks.cursor && panes.target());
  openPage(<ListPage title="Help" sections={sections} onClose={() => openPage(undefined)} />);
}

/** Puts the cursor in the code, at the offset that `find` gives for where it is now. */
function moveInCode({panes}: Stepper, find: (from: number) => number): void {
  const {cursor, isZoomed} = panes.picks;
  const isInCode = cursor?.title === CODE_TITLE;
  const {source} = pickedPane(
    panes.layout({...panes.picks, cursor: {title: CODE_TITLE}, isZoomed: isInCode && isZoomed}),
  )!.contents;
  if (!source) throw new UsageError('There is no program to look in.');
  const from = isInCode && cursor.position ? source.endOf(cursor.position.row) : 0;
  panes.pick({title: CODE_TITLE, position: {section: 0, row: source.rowAt(find(from))}}, Boolean(isInCode && isZoomed));
}

export function search(text: string, stepper: Stepper): void {
  const code = stepper.session.source?.text.toLowerCase() ?? '';
  const wanted = text.toLowerCase();
  if (!code.includes(wanted)) throw new UsageError(`${quoted(text)} is not in the code.`);
  moveInCode(stepper, (from) => (code.includes(wanted, from) ? code.indexOf(wanted, from) : code.indexOf(wanted)));
}

function goToLine(line: number, stepper: Stepper): void {
  const {source} = stepper.session;
  const count = source?.lineCount ?? 0;
  if (count > 0 && (line < 1 || line > count))
    throw new UsageError(`There is no line ${line}: the lines are 1 to ${count}.`);
  moveInCode(stepper, () => source!.lineSpan(line).start);
}

function* followedBy(job: MoveJob, next: () => void): MoveJob {
  const message = yield* job;
  next();
  return message;
}

export function carryOut(outcome: Outcome, stepper: Stepper, host: Host): void {
  const {runner, panes, say, openPage, openPrompt} = stepper;
  if ('message' in outcome) return say(outcome.message);
  if ('job' in outcome)
    return runner.start(followedBy(outcome.job, () => outcome.after && carryOut(outcome.after(), stepper, host)));
  if ('caseIndex' in outcome) return openCase(outcome.caseIndex, stepper);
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
  panes.pick(undefined);
  stepper.live.sayNotices();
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
  first: ({runner, session}) => runner.start(session.moves.goto(0)),
  last: ({runner, session}) => runner.start(session.moves.goto(Infinity)),
  reset: ({session}) => session.reset(),
  breakpoint: (stepper) => toggleBreakpoint(stepper.panes.target(), stepper),
  origin: goToOrigin,
  view: viewWhole,
  calls: openCalls,
  diagram: ({panes}) => panes.toggleDiagram(),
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
