import type {Timeline} from './history/timeline.js';
import {Overview} from './overview/overview.js';
import type {Session} from './session.js';

/** Keeps an overview true to a session through edits, resets and reloads. */
export class Lookahead {
  readonly #session: Session;
  #known: {timeline: Timeline; revision: number; ahead: Timeline; overview: Overview} | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Undefined while the program does not load, or if it is too large to load twice. */
  get overview(): Overview | undefined {
    const {timeline, loadError, program} = this.#session;
    const known = this.#known?.timeline === timeline ? this.#known : undefined;
    if (loadError || timeline.machine.isTooLargeToCopy) return undefined;
    if (known?.revision === timeline.revision) return known.overview;
    const output = {write: (text: string): void => this.#known?.overview.extents.addOutput(text)};
    const ahead = known?.ahead ?? this.#session.newTimeline({output, budgetBytes: 0});
    ahead.copyEditsOf(timeline);
    const overview = new Overview(ahead, ahead.machine.reading?.source ?? program.source);
    this.#known = {timeline, revision: timeline.revision, ahead, overview};
    return overview;
  }
}
