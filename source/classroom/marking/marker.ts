// Submissions are marked in a child process with its memory and time capped, so that one can never harm the rest.
// A worker thread would not do: one huge allocation in it ends the whole process.
import {fork, type ChildProcess} from 'node:child_process';
import {onExit} from 'signal-exit';
import type {Catalog} from '../../core/catalog.js';
import {messageOf} from '../../core/text/errors.js';
import {packagePath} from '../../host/system.js';
import type {Exercise} from '../exercises/exercise.js';
import {failedWith, secondsAllowed, type CaseResult} from './case-runner.js';
import {runCases, secondsSince, sourcesOf, totalUp, unmarked, type Marks, type Texts} from './marks.js';

interface Request {
  /** Sent only when it changes. */
  readonly exercise?: Exercise;
  readonly texts: Texts;
  /** The index of the one case to run, if not all. */
  readonly only?: number;
}

/** Why a child gave no answer. */
interface Loss {
  readonly cause: string;
  /** The program used up its memory or its time. Any other loss says nothing about the program. */
  readonly isProgramsFault?: boolean;
}

type Answer = CaseResult[] | Loss;

/** The child's first message. Until it comes, the child has been given no program that could be to blame. */
const READY = 'ready';
const HEAP_MEGABYTES = 1024;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The child's side: answers requests until the parent goes away. */
export function serveMarking(catalog: Catalog): void {
  const parent = process.ppid;
  // While a case runs, the child handles no events, so it must check for itself whether the parent has gone.
  const leaveIfOrphaned = (): void => void (process.ppid !== parent && process.exit(1));
  let current: Exercise;
  process.on('message', ({exercise = current, texts, only}: Request) => {
    current = exercise;
    const cases = only === undefined ? exercise.cases : [exercise.cases[only]!];
    process.send!(runCases(sourcesOf(texts), catalog.named(exercise.machine), exercise, cases, leaveIfOrphaned));
  });
  process.send!(READY);
}

function lossAtExit(code: number | null, signal: string | null, hasProgram: boolean): Loss {
  // V8 aborts when its heap is full.
  const hasAborted = signal === 'SIGABRT' || signal === 'SIGTRAP' || code === 134;
  if (hasAborted && hasProgram) return {cause: 'ran out of memory', isProgramsFault: true};
  return {cause: `the marking process ${signal ? `was killed by ${signal}` : `stopped with status ${code}`}`};
}

function lossAtTimeLimit(seconds: number, hasProgram: boolean): Loss {
  if (hasProgram) return {cause: `ran out of time: over ${seconds} s`, isProgramsFault: true};
  return {cause: `the marking process did not start within ${seconds} s`};
}

const lossByError = (error: unknown): Loss => ({cause: `the marking process could not run: ${messageOf(error)}`});

/** The parent's side. It marks one submission at a time, and starts a new child when one has been lost. */
export class Marker {
  #child: ChildProcess | undefined;
  #sent: Exercise | undefined;
  #timesClosed = 0;

  /** The points are null if the program could not be run, through no fault of its own. */
  async mark(exercise: Exercise, texts: Texts, reveals = false): Promise<Marks> {
    const timesClosed = this.#timesClosed;
    const ask = (only?: number): Promise<Answer> => this.#ask(exercise, texts, only).catch(lossByError);
    const together = await ask();
    if (Array.isArray(together)) return totalUp(exercise, together, reveals);
    // The child was lost. Each case is now run on its own, so that only the one to blame is failed.
    const results: CaseResult[] = [];
    for (const only of exercise.cases.keys()) {
      const start = performance.now();
      const answer = this.#timesClosed === timesClosed ? await ask(only) : together;
      if (Array.isArray(answer)) results.push(answer[0]!);
      else if (answer.isProgramsFault) results.push({...failedWith(answer.cause), seconds: secondsSince(start)});
      else return unmarked(exercise, `${answer.cause}. Try again`);
    }
    return totalUp(exercise, results, reveals);
  }

  close(): void {
    this.#timesClosed++;
    this.#stopChild();
  }

  #startChild(): ChildProcess {
    const child = fork(packagePath('dist', 'command', 'marking-process.js'), {
      // A small space for new objects saves 30 MB in each child.
      execArgv: [`--max-old-space-size=${HEAP_MEGABYTES}`, '--max-semi-space-size=2'],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const stopWatching = onExit(() => void child.kill('SIGKILL'));
    const forget = (): void => void (this.#child === child && (this.#child = undefined));
    this.#sent = undefined;
    return child.on('error', forget).on('disconnect', forget).on('exit', stopWatching);
  }

  #stopChild(): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }

  async #ask(exercise: Exercise, texts: Texts, only?: number): Promise<Answer> {
    const isReady = this.#child !== undefined;
    const child = (this.#child ??= this.#startChild());
    const seconds = exercise.cases.reduce(
      (sum, each, index) => sum + ((only ?? index) === index ? secondsAllowed(each) : 0),
      5,
    );
    return new Promise((resolve) => {
      let hasProgram = false;
      const send = (): void => {
        child.send({exercise: this.#sent === exercise ? undefined : exercise, texts, only} satisfies Request);
        this.#sent = exercise;
        hasProgram = true;
      };
      const settle = (answer: Answer): void => {
        clearTimeout(timer);
        child.off('message', onMessage).off('exit', onEnd).off('error', onError);
        if (!Array.isArray(answer) && this.#child === child) this.#stopChild();
        resolve(answer);
      };
      const onMessage = (message: CaseResult[] | typeof READY): void => (message === READY ? send() : settle(message));
      const onEnd = (code: number | null, signal: string | null): void => settle(lossAtExit(code, signal, hasProgram));
      const onError = (error: Error): void => settle(lossByError(error));
      const timer = setTimeout(
        () => settle(lossAtTimeLimit(seconds, hasProgram)),
        Math.min(1000 * seconds, LONGEST_TIMER_MS),
      );
      child.on('message', onMessage).on('exit', onEnd).on('error', onError);
      if (isReady) send();
    });
  }
}
