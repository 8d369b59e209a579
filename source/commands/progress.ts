import {showProgress} from './streams.js';

/** Work that ends sooner than the first shows no progress. Longer work shows it at intervals of the second. */
const QUIET_MS = 300;
const INTERVAL_MS = 100;

/** Does work that may take long, shows on a terminal what it reports, and clears that line however the work ends. */
export function withProgress<Result>(work: (report: (text: string) => void) => Result): Result {
  let dueAt = performance.now() + QUIET_MS;
  let isShown = false;
  try {
    return work((text) => {
      if (performance.now() < dueAt) return;
      showProgress(text);
      isShown = true;
      dueAt = performance.now() + INTERVAL_MS;
    });
  } finally {
    if (isShown) showProgress('');
  }
}
