// The bookkeeping of loops that every machine does alike. A machine says only when a pass begins and a loop is over.
import type {Pass} from '../../core/parts.js';
import type {Span} from '../../core/text/source.js';

/** No more loops than this are shown at once, and no more are looked through to find them. */
const MOST_SHOWN = 8;
export const MOST_SEARCHED = 64;

/** A loop that is under way. A list of them has the innermost last. */
export interface OpenLoop {
  /** Undefined if the loop is not in the source. Its number is 0 until the first pass begins. */
  readonly pass: Pass | undefined;
}

/** The pass after `earlier`, or without one the first pass of a new run of the loop. */
export function passAfter(earlier: Pass | undefined, span: Span): Pass {
  return {loop: earlier?.loop ?? {span, passes: 0, hasEnded: false}, number: (earlier?.number ?? 0) + 1};
}

/** Ends loops from the innermost outwards, for as long as they are over. */
export function endLoops<Open extends OpenLoop>(open: Open[], isOver: (loop: Open) => boolean): void {
  while (open.length > 0 && isOver(open.at(-1)!)) {
    const {pass} = open.pop()!;
    if (pass) pass.loop.hasEnded = true;
  }
}

/**
 * Returns a function that is given lists of open loops, innermost list first, and reports their passes if those have
 * changed. Of a loop that runs in several calls at once, only the innermost run is reported.
 */
export function passReporter(report: (passes: readonly Pass[]) => void): (...lists: (readonly OpenLoop[])[]) => void {
  let reported: readonly Pass[] = [];
  return (...lists) => {
    const passes: Pass[] = [];
    for (const open of lists) {
      for (const {pass} of open.slice(-MOST_SEARCHED).reverse())
        if (pass?.number && passes.length < MOST_SHOWN && !passes.some(({loop}) => areSame(loop.span, pass.loop.span)))
          passes.push(pass);
    }
    if (passes.length !== reported.length || passes.some((pass, at) => pass !== reported[at]))
      report((reported = passes));
  };
}

const areSame = (a: Span, b: Span): boolean => a.source === b.source && a.start === b.start;
