import {onScreen, type Program} from '../core/program.js';
import {UsageError} from '../core/text/errors.js';
import type {Source} from '../core/text/source.js';
import {grouped, sentences} from '../core/text/words.js';
import type {Pane} from '../core/view.js';
import {casesPane} from './cases/cases-pane.js';
import {Checking} from './cases/checking.js';
import type {Culprit, Suite, SuiteMaker, Verdict} from './cases/suite.js';
import type {Job} from './history/job.js';
import type {MoveJob} from './moves.js';
import type {Session} from './session.js';

/** The same cases, for a text of the program that cannot take them. A later save may mend that. */
function refusing(suite: Suite, reason: string): Suite {
  function* check(): Job<Verdict> {
    yield;
    return {failure: reason, brief: 'cannot be run'};
  }
  return {...suite, check, problem: () => reason};
}

/** The cases of the program that a session runs: which pass, which one is open, and the way to open another. */
export class SessionCases {
  /** The text of the program that they are checked on. */
  source: Source;
  checking: Checking;
  readonly #session: Session;
  readonly #makeSuite: SuiteMaker;
  #opened: {readonly index: number; readonly program: Program} | undefined;
  #hasSaidNotices = false;

  /** Loads the first case that is not hidden. */
  constructor(session: Session, makeSuite: SuiteMaker) {
    this.#session = session;
    this.#makeSuite = makeSuite;
    this.source = session.program.source!;
    this.checking = new Checking(makeSuite(this.source));
    const {suite} = this.checking;
    let first = 0;
    while (first < suite.count && !suite.entry(first).givens) first++;
    if (first < suite.count) this.load(first);
  }

  /** Undefined once the session has been given another input. */
  get openIndex(): number | undefined {
    const {input, settings} = this.#session.program;
    const {index, program} = this.#opened ?? {};
    return input === program?.input && settings === program?.settings ? index : undefined;
  }

  /** For the status line. */
  get note(): string | undefined {
    return this.openIndex === undefined ? undefined : `case ${grouped(this.openIndex + 1)}`;
  }

  get pane(): Pane {
    return casesPane(this.checking, this.openIndex);
  }

  /** Starts checking a new text of the program. Gives that program, set up for the case that is open. */
  renew(program: Program): Program {
    const {openIndex} = this;
    this.source = program.source!;
    try {
      this.checking = new Checking(this.#makeSuite(this.source));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      this.checking = new Checking(refusing(this.checking.suite, error.message));
    }
    return openIndex === undefined ? program : this.#setUp(program, openIndex);
  }

  /** Starts the program again on a case. Throws a `UsageError`, having changed nothing, if there is none to open. */
  load(index: number): void {
    this.#session.reload(this.#setUp(this.#session.program, index));
  }

  /** The next case that fails, going round from the one that is open. */
  get nextFailing(): number {
    const {checking, openIndex = -1} = this;
    const index = checking.failingAfter(openIndex) ?? checking.failingAfter(-1);
    if (index !== undefined) return index;
    const otherFile = checking.failing.map((each) => checking.suite.entry(each).otherFile).find(Boolean);
    if (otherFile) throw new UsageError(`A case fails on ${otherFile}. Open that file to step it.`);
    if (checking.failing.length > 0) throw new UsageError('The cases that have failed are all hidden.');
    throw new UsageError(checking.isDone ? 'No case fails.' : 'No case has failed so far.');
  }

  /** The first case's message replaces the machine's notices, such as a log's limits, so it repeats them. */
  *open(index: number): MoveJob {
    this.load(index);
    const message = yield* this.#run(index);
    if (message === undefined || this.#hasSaidNotices) return message;
    this.#hasSaidNotices = true;
    return sentences(message, ...(this.#session.machine.reading?.notices ?? []));
  }

  /** Runs a case that fails to where it goes wrong, and one that passes to a breakpoint or its end. */
  *#run(index: number): MoveJob {
    const {suite, verdicts} = this.checking;
    const {title} = suite.entry(index);
    const {failure, culprit, atCulprit} = verdicts[index] ?? (yield* suite.check(index));
    const {moves, loadError} = this.#session;
    if (loadError) return undefined;
    if (failure === undefined) return sentences(`${title}: it passes.`, yield* moves.run());
    return sentences(`${title}: ${atCulprit ?? failure}`, yield* this.#goTo(culprit));
  }

  *#goTo(culprit: Culprit | undefined): MoveJob {
    const {moves} = this.#session;
    if (culprit === undefined) return undefined;
    yield* moves.goto(Infinity);
    if (culprit === 'end') return undefined;
    if ('location' in culprit) return yield* moves.origin(culprit.location);
    yield* moves.printerOf(culprit.offset);
    return `Step ${grouped(this.#session.timeline.step)} printed the first wrong character.`;
  }

  #setUp(program: Program, index: number): Program {
    const {suite} = this.checking;
    if (index < 0 || index >= suite.count)
      throw new UsageError(`There is no case ${index + 1}: the cases are 1 to ${suite.count}.`);
    const {givens, otherFile} = suite.entry(index);
    if (otherFile) throw new UsageError(`Case ${index + 1} runs ${otherFile}. Open that file to step it.`);
    if (!givens) throw new UsageError(`Case ${index + 1} is hidden, so it cannot be opened.`);
    this.#opened = {index, program: onScreen({...program, input: givens.input, settings: givens.settings})};
    return this.#opened.program;
  }
}
