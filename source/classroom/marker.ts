// Submissions are marked in a child process with its memory and time capped, so that one can never harm the rest.
// A worker thread would not do: one huge allocation in it ends the whole process.
import {type ChildProcess, fork} from 'node:child_process';
import process from 'node:process';
import type {Catalog} from '../core/catalog.js';
import {readTextFile} from '../core/io/read-text.js';
import {packagePath} from '../core/io/system.js';
import {UsageError} from '../core/text/errors.js';
import {Source} from '../core/text/source.js';
import type {Exercise} from './exercise.js';
import {type Marks, mark, noMarks, secondsAllowed} from './marking.js';

export type Submission = {readonly path: string} | {readonly text: string};

interface Request {
  /** Sent only when it changes. */
  readonly exercise?: Exercise;
  readonly submission: Submission;
}

const HEAP_MEGABYTES = 1024;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The child's side: answers requests until the parent goes away. */
export function serveMarking(catalog: Catalog): void {
  let current: Exercise;
  process.on('message', ({exercise = current, submission}: Request) => {
    current = exercise;
    try {
      const text = 'path' in submission ? readTextFile(submission.path) : submission.text;
      process.send!(mark(new Source(text), catalog.named(exercise.machine), exercise));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      process.send!(noMarks(exercise, error.message));
    }
  });
}

/** The parent's side. It marks one submission at a time, and starts a new child when one has been lost. */
export class Marker {
  #child: ChildProcess | undefined;
  #sent: Exercise | undefined;

  mark(exercise: Exercise, submission: Submission): Promise<Marks> {
    const child = (this.#child ??= fork(packagePath('dist', 'command', 'marking-process.js'), {
      execArgv: [`--max-old-space-size=${HEAP_MEGABYTES}`],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    }));
    const seconds = exercise.cases.reduce((sum, each) => sum + secondsAllowed(each), 5);
    return new Promise((resolve) => {
      const settle = (marks: Marks): void => {
        clearTimeout(timer);
        child.off('message', settle).off('exit', onExit).off('error', onError);
        resolve(marks);
      };
      const abandon = (reason: string): void => {
        if (this.#child === child) this.close();
        settle(noMarks(exercise, reason));
      };
      const onExit = (code: number | null): void =>
        abandon(code === null || code === 134 ? 'ran out of memory' : `the marker stopped with status ${code}`);
      const onError = (error: Error): void => abandon(`the marker could not run: ${error.message}`);
      const timer = setTimeout(
        () => abandon(`ran out of time: over ${seconds} s`),
        Math.min(1000 * seconds, LONGEST_TIMER_MS),
      );
      child.on('message', settle).on('exit', onExit).on('error', onError);
      child.send({exercise: this.#sent === exercise ? undefined : exercise, submission} satisfies Request);
      this.#sent = exercise;
    });
  }

  close(): void {
    this.#child?.on('error', () => undefined).kill('SIGKILL');
    this.#child = this.#sent = undefined;
  }
}
