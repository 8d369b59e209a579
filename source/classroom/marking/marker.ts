// Submissions are marked in a child process with its memory and time capped, so that one can never harm the rest.
// A worker thread would not do: one huge allocation in it ends the whole process.
import {fork, type ChildProcess} from 'node:child_process';
import {onExit} from 'signal-exit';
import type {Catalog} from '../../core/catalog.js';
import {Source} from '../../core/text/source.js';
import {packagePath} from '../../host/system.js';
import type {Exercise} from '../exercises/exercise.js';
import {failedWith, secondsAllowed, type CaseResult} from './case-runner.js';
import {runCases, totalUp, type Marks} from './marks.js';

interface Request {
  /** Sent only when it changes. */
  readonly exercise?: Exercise;
  readonly text: string;
  /** The index of the one case to run, if not all. */
  readonly only?: number;
}

const HEAP_MEGABYTES = 1024;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The child's side: answers requests until the parent goes away. */
export function serveMarking(catalog: Catalog): void {
  const parent = process.ppid;
  // In the middle of a case it hears no events, so it has to look.
  const leaveIfOrphaned = (): void => void (process.ppid !== parent && process.exit(1));
  let current: Exercise;
  process.on('message', ({exercise = current, text, only}: Request) => {
    current = exercise;
    const cases = only === undefined ? exercise.cases : [exercise.cases[only]!];
    process.send!(runCases(new Source(text), catalog.named(exercise.machine), exercise, cases, leaveIfOrphaned));
  });
}

function causeOfExit(code: number | null, signal: string | null): string {
  // V8 aborts when its heap is full.
  if (signal === 'SIGABRT' || signal === 'SIGTRAP' || code === 134) return 'ran out of memory';
  return signal ? `the marking process was killed by ${signal}` : `the marking process stopped with status ${code}`;
}

/** The parent's side. It marks one submission at a time, and starts a new child when one has been lost. */
export class Marker {
  #child: ChildProcess | undefined;
  #sent: Exercise | undefined;
  #timesClosed = 0;

  async mark(exercise: Exercise, text: string, reveals = false): Promise<Marks> {
    const timesClosed = this.#timesClosed;
    const together = await this.#ask(exercise, text);
    if (typeof together !== 'string') return totalUp(exercise, together, reveals);
    // The child was lost. Each case is now run on its own, so that only the one to blame is failed.
    const results: CaseResult[] = [];
    for (const only of exercise.cases.keys()) {
      const answer = this.#timesClosed === timesClosed ? await this.#ask(exercise, text, only) : together;
      results.push(typeof answer === 'string' ? failedWith(answer) : answer[0]!);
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

  /** Gives the reason instead, if the child is lost. */
  #ask(exercise: Exercise, text: string, only?: number): Promise<CaseResult[] | string> {
    const child = (this.#child ??= this.#startChild());
    const seconds = exercise.cases.reduce(
      (sum, each, index) => sum + ((only ?? index) === index ? secondsAllowed(each) : 0),
      5,
    );
    return new Promise((resolve) => {
      const settle = (answer: CaseResult[] | string): void => {
        clearTimeout(timer);
        child.off('message', settle).off('exit', onEnd).off('error', onError);
        if (typeof answer === 'string' && this.#child === child) this.#stopChild();
        resolve(answer);
      };
      const onEnd = (code: number | null, signal: string | null): void => settle(causeOfExit(code, signal));
      const onError = (error: Error): void => settle(`the marking process could not run: ${error.message}`);
      const timer = setTimeout(
        () => settle(`ran out of time: over ${seconds} s`),
        Math.min(1000 * seconds, LONGEST_TIMER_MS),
      );
      child.on('message', settle).on('exit', onEnd).on('error', onError);
      child.send({exercise: this.#sent === exercise ? undefined : exercise, text, only} satisfies Request);
      this.#sent = exercise;
    });
  }
}
