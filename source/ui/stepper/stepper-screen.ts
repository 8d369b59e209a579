import type {Move} from '../../core/parts.js';
import {UsageError} from '../../core/text/errors.js';
import {describeStop, type Outcome} from '../../debugger/commands.js';
import {finish} from '../../debugger/job.js';
import type {Session} from '../../debugger/session.js';
import {hints, type Hint} from '../draw/hints.js';
import {padRows, type Line} from '../draw/line.js';
import {paragraph} from '../draw/wrap.js';
import {usageProblem, type Navigator} from '../navigator.js';
import {PagerScreen, definitions} from '../pager-screen.js';
import type {Prompt} from '../prompt.js';
import type {Screen, Size} from '../screen.js';
import {Board} from './board.js';
import {helpPage} from './help-page.js';
import {stepperHints} from './key-hints.js';
import {actionFor, type Action} from './keys.js';
import {noteLines, type Message} from './notes.js';
import {ProgramFile} from './program-file.js';
import {Prompts} from './prompts.js';
import {Runner} from './runner.js';
import {statusLine} from './status-line.js';
import {labelled, storyHeight, storyLines} from './story.js';

export interface StepperOptions {
  /** The step to open at. */
  readonly at?: number;
  /** Escape goes back to the picker. */
  readonly isFromPicker?: boolean;
  /** `q` goes back to the screen named here. */
  readonly returnsTo?: string;
  readonly message?: string;
}

/** These leave a run going. Any other key pauses it first. */
const WHILE_RUNNING: readonly Action[] = ['faster', 'slower', 'quit'];

const FORWARDS: readonly Action[] = ['step', 'line', 'next', 'out', 'run', 'play'];

export class StepperScreen implements Screen {
  readonly #navigator: Navigator;
  readonly #session: Session;
  readonly #options: StepperOptions;
  readonly #board: Board;
  readonly #runner: Runner;
  readonly #prompts: Prompts;
  readonly #file: ProgramFile;
  #message: Message | undefined;
  /** On an empty machine the code prompt comes back after each piece of code: a read-eval loop. */
  #isInLoop = false;

  constructor(navigator: Navigator, session: Session, options: StepperOptions = {}) {
    this.#navigator = navigator;
    this.#session = session;
    this.#options = options;
    this.#board = new Board(session);
    this.#file = new ProgramFile(session, () => this.#attempt(() => this.#reload()));
    this.#runner = new Runner({
      ended: (message, isProblem) => this.#moveEnded(message, isProblem),
      needsInput: () => this.#attempt(() => this.#prompts.openInput()),
      progressed: () => navigator.changed(),
    });
    this.#prompts = new Prompts(navigator, session, {
      outcome: (outcome) => this.#carryOut(outcome),
      problem: (message) => this.#say(message, true),
      codeTyped: () => this.#runTypedCode(),
      inputGiven: () => this.#runner.resume(),
      inputRefused: () => this.#stop(),
    });
    this.#say(options.message ?? session.machine.notices?.[0]);
    if (options.at !== undefined) this.#runner.start(session.moves.goto(options.at));
    if (!session.program.source) this.#prompts.openCode();
  }

  get prompt(): Prompt | undefined {
    return this.#prompts.current;
  }

  close(): void {
    this.#stop();
    this.#file.close();
  }

  press(key: string): void {
    if (this.prompt) return key === 'ctrl-d' ? this.#endOfFile(this.prompt) : undefined;
    const action = actionFor(key);
    this.#message = undefined;
    if (key === 'escape') return this.#escape();
    if (this.#board.press(key) || !action) return;
    const wasRunning = this.#runner.isRunning;
    if (!WHILE_RUNNING.includes(action)) this.#pause();
    const isPause = wasRunning && (action === 'run' || action === 'play' || action === 'runBack' || key === ' ');
    if (isPause) return;
    if (FORWARDS.includes(action) && this.#session.typoRemedy) this.#session.clearTypo();
    this.#attempt(this.#actions[action]);
  }

  readonly #actions: Readonly<Record<Action, () => void>> = {
    step: () => this.#runner.start(this.#session.moves.step()),
    back: () => this.#runner.start(this.#session.moves.back()),
    line: () => this.#run('line'),
    next: () => this.#run('over'),
    out: () => this.#run('out'),
    run: () => this.#run(),
    runBack: () => this.#runner.start(this.#session.moves.runBack()),
    play: () => this.#runner.play(() => (this.#canStep ? this.#session.moves.step() : undefined)),
    faster: () => this.#changePace(1),
    slower: () => this.#changePace(-1),
    reset: () => {
      this.#session.reset();
      this.#board.follow();
    },
    breakpoint: () => this.#toggleBreakpoint(),
    origin: () => this.#goToOrigin(),
    view: () => this.#viewWhole(),
    edit: () => this.#edit(),
    command: () => this.#prompts.openCommand(),
    type: () => this.#prompts.openCode(),
    help: () => this.#carryOut({event: 'help'}),
    quit: () => this.#carryOut({event: 'quit'}),
  };

  get #canStep(): boolean {
    return this.#session.timeline.hasNextStep && !this.#session.error;
  }

  #attempt(action: () => void): void {
    const problem = usageProblem(action);
    if (problem !== undefined) this.#say(problem, true);
    this.#navigator.changed();
  }

  #say(text: string | undefined, isProblem = false): void {
    this.#message = text === undefined ? undefined : {text, isProblem};
  }

  #stop(): void {
    this.#isInLoop = false;
    this.#runner.stop();
  }

  /** A run describes nothing as it goes. One more step, told, is far quicker than replaying the last one. */
  #pause(): void {
    const {narrator, moves} = this.#session;
    const wasRunning = this.#runner.isRunning;
    this.#stop();
    if (wasRunning && this.#session.timeline.step > 0 && !narrator.last(false)) this.#say(finish(moves.step()));
  }

  #run(move?: Move): void {
    this.#runner.start(this.#session.moves.run(move));
  }

  #moveEnded(message: string | undefined, isProblem: boolean): void {
    if (message !== undefined) this.#say(message, isProblem);
    if (this.#runner.isPlaying && !this.#canStep) this.#runner.stop();
    if (this.#isInLoop && message === undefined) this.#prompts.openCode();
    this.#isInLoop = false;
    this.#board.follow();
    this.#navigator.changed();
  }

  #runTypedCode(): void {
    this.#message = undefined;
    this.#isInLoop = !this.#session.program.source;
    if (this.#session.machine.typedCode?.isRunning()) this.#run('typed');
    else this.#moveEnded(undefined, false);
  }

  #escape(): void {
    if (this.#runner.isRunning) return this.#pause();
    const {isFromPicker, returnsTo} = this.#options;
    if (!this.#board.dropFocus() && (isFromPicker || returnsTo)) this.#navigator.back();
  }

  /** Ctrl-D ends the program's input, and closes any other prompt. */
  #endOfFile({text}: Prompt): void {
    if (this.#prompts.kind === 'input') this.#prompts.giveInput(text === '' ? undefined : text);
    else if (text === '') this.#prompts.close();
  }

  #changePace(by: number): void {
    this.#runner.changePace(by);
    if (!this.#runner.isPlaying) this.#say(`p plays ${this.#runner.stepsPerSecond} steps a second.`);
  }

  #toggleBreakpoint(): void {
    const {place} = this.#board.target;
    if (place === undefined || this.#session.loadError)
      throw new UsageError('A breakpoint goes on a line of code: Esc, then ↑ and ↓, choose one.');
    const added = this.#session.stops.toggle(place);
    this.#say(added ? describeStop(added) : 'Breakpoint cleared.');
  }

  get #howToChooseValue(): string {
    return this.#board.hasCursor
      ? 'This row holds none: move with ↑ and ↓, or pick another pane with Tab.'
      : 'Press Tab to pick a pane, then choose one with ↑ and ↓.';
  }

  #goToOrigin(): void {
    const {location} = this.#board.target;
    if (!location) throw new UsageError(`Enter goes to the step that put a value there. ${this.#howToChooseValue}`);
    this.#runner.start(this.#session.moves.origin(location));
  }

  #viewWhole(): void {
    const text = this.#board.target.whole?.();
    if (text === undefined) throw new UsageError(`v opens a value, to read it whole. ${this.#howToChooseValue}`);
    this.#navigator.open(new PagerScreen(this.#navigator, 'Value', (width) => paragraph(text, width)));
  }

  #edit(): void {
    const line = this.#session.error?.line ?? this.#board.target.line ?? 1;
    this.#navigator.host.edit(this.#file.editablePath(), line);
    this.#reload();
  }

  #reload(): void {
    const source = this.#file.changedSource();
    if (!source) return;
    this.#stop();
    if (this.#prompts.kind !== 'command') this.#prompts.close();
    this.#session.reload({...this.#session.program, source});
    this.#board.follow();
    this.#say(this.#session.loadError ? undefined : `Reloaded ${source.name}.`);
  }

  #carryOut(outcome: Outcome): void {
    const navigator = this.#navigator;
    if ('message' in outcome) return this.#say(outcome.message);
    if ('job' in outcome) {
      this.#say(undefined);
      return this.#runner.start(outcome.job);
    }
    if ('question' in outcome) return this.#prompts.openQuestion(outcome.question, outcome.ifYes);
    if ('page' in outcome)
      return navigator.open(new PagerScreen(navigator, outcome.title, (width) => definitions(outcome.page, width)));
    if (outcome.event === 'quit') return this.#options.returnsTo ? navigator.back() : navigator.quit();
    if (outcome.event === 'help') {
      return navigator.open(
        new PagerScreen(
          navigator,
          'Help',
          helpPage(this.#session, this.#board.hasCursor ? this.#board.target : undefined),
        ),
      );
    }
    if (outcome.event !== 'opened') return;
    this.#file.watch();
    this.#board.dropFocus();
    this.#say(this.#session.machine.notices?.[0]);
  }

  draw({columns, rows}: Size): Line[] {
    const session = this.#session;
    const runner = this.#runner;
    const isRacing = runner.isRunning && !runner.isPlaying;
    const last = isRacing ? undefined : session.narrator.last(!runner.hasJob || runner.isHeld);
    const next = isRacing ? undefined : session.narrator.next();
    const story = isRacing
      ? labelled('', 'faint', 'running…', columns, 'faint')
      : storyLines(session, last, next, columns);
    const notes = noteLines(this.#message, this.#prompts, columns).slice(0, 4);
    const height = storyHeight([...story, ...notes], columns, rows);
    const leave: Hint = ['q', this.#options.returnsTo ? `back to the ${this.#options.returnsTo}` : 'quit'];
    return [
      statusLine(
        session,
        columns,
        runner.isRunning ? 'running' : undefined,
        runner.isPlaying ? `${runner.stepsPerSecond}/s` : undefined,
      ),
      ...this.#board.draw({columns, rows: rows - height - 2}, {written: last?.writes, read: next?.reads}),
      ...padRows(story, height - notes.length),
      ...notes,
      hints(
        stepperHints(session, runner, this.#board.hasCursor ? this.#board.target : undefined),
        [['?', 'help'], ...(this.#options.isFromPicker ? [['Esc', 'list'] as const] : []), leave],
        columns,
      ),
    ];
  }
}
