/**
 * Work that may take long. It yields often, so that whoever drives it can show progress or stop it with `return()`.
 * It yields 'input' when the program is waiting to read, and goes on if it has been given some by then.
 */
export type Job<Result = void> = Generator<'input' | undefined, Result, void>;

/** Drives a job to its end, or until `shouldStop` says so. */
export function finish<Result>(job: Job<Result>, shouldStop?: () => boolean): Result | undefined {
  for (;;) {
    const {done, value} = job.next();
    if (done) return value;
    if (shouldStop?.()) return job.return(undefined as Result).value as undefined;
  }
}
