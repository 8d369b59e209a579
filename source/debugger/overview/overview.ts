// Runs ahead on a second copy of the machine, to learn about the whole run without disturbing the one on screen.

import type {Location} from '../../core/location.js';
import type {Machine} from '../../core/machine.js';
import type {Follower, Pass} from '../../core/parts.js';
import type {Indexing} from '../../core/state.js';
import type {Source} from '../../core/text/source.js';
import {viewOf, type View} from '../../panes/builder.js';
import type {Timeline} from '../history/timeline.js';
import {CallTree} from './call-tree.js';
import {DepthProfile} from './depth-profile.js';
import {Extents} from './extents.js';
import {Indexings} from './indexings.js';
import {LoopPasses} from './loop-passes.js';
import {RunCounts} from './run-counts.js';
import {ValueOrigins} from './value-origins.js';

/** Steps beyond this are only counted. */
const DETAILED_STEPS = 1_000_000;
/** After this much work a run is taken to be endless. */
const PATIENCE_MS = 20_000;
/** Running ahead stops for a program whose steps keep taking this long, because they would make the keys wait. */
const SLOW_MS = 60;
/** It stops once slow steps have taken this long. Each quick step makes up for a little, as a busy computer stalls now and then. */
const MOST_STALLED_MS = 1000;
const MADE_UP_MS = 5;

/** What is known of one history of a program. An edit makes a new history, which needs a new overview. */
export class Overview {
  readonly runs = new RunCounts();
  readonly calls = new CallTree();
  readonly origins = new ValueOrigins();
  readonly depths = new DepthProfile();
  readonly passes = new LoopPasses(this.calls);
  readonly indexings = new Indexings();
  readonly extents = new Extents();
  /** The runs, calls and origins are known up to this step. */
  covered = 0;
  /** The last step, if the run has one and it has been found. */
  end: number | undefined;
  /** There is no more to learn: the run has ended, waits for input, or has been given up on. */
  isDone = false;
  readonly #ahead: Timeline;
  readonly #source: Source | undefined;
  readonly #followers: readonly Follower[];
  #spentMs = 0;
  #stalledMs = 0;

  /** `ahead` is at step 0, and is the overview's to move. */
  constructor(ahead: Timeline, source: Source | undefined) {
    this.#ahead = ahead;
    this.#source = source;

    const {calls, loops, indexings} = ahead.machine;
    const report = (passes: readonly Pass[]): void => this.passes.add(ahead.step, passes);
    const note = (indexing: Indexing): void =>
      this.indexings.add(this.calls.innermostAt(ahead.step), ahead.step, indexing);
    this.#followers = [calls?.follow(this.calls), loops?.follow(report), indexings?.follow(note)].filter(
      (each) => each !== undefined,
    );
    ahead.aroundEdit = () => this.#follow(true);
    ahead.redoEdits();
    this.#arrive();
  }

  /** It is still looking at each step, and not just counting them. */
  get isCovering(): boolean {
    return !this.isDone && this.covered < DETAILED_STEPS;
  }

  /** Every step of the run has been looked at. */
  get isComplete(): boolean {
    return this.end === this.covered;
  }

  /** Goes on for about `milliseconds`, or until it has covered step `last`. */
  work(milliseconds: number, last = Infinity): void {
    const ahead = this.#ahead;
    const start = performance.now();
    for (let now = start; !this.isDone && ahead.step < last && now - start < milliseconds;) {
      const hasMoved = ahead.step < DETAILED_STEPS ? this.#observeStep() : ahead.advance(Infinity);
      if (hasMoved) this.#arrive();
      const took = performance.now() - now;
      now += took;
      this.#spentMs += took;
      this.#stalledMs = Math.max(0, this.#stalledMs + (took > SLOW_MS ? took : -MADE_UP_MS));
      if (!hasMoved && ahead.obstacle !== 'input') this.end = ahead.step;
      this.isDone = !hasMoved || this.#spentMs > PATIENCE_MS || this.#stalledMs > MOST_STALLED_MS;
    }
  }

  /** Describes a machine that is in this history, with what is known of where its values came from. */
  describe(machine: Machine, isBySource: boolean): View {
    const {steps} = machine;
    const originOf = steps <= this.covered ? (location: Location) => this.origins.at(location, steps) : undefined;
    return viewOf(machine.describe({isBySource, ahead: this.#ahead.machine}), originOf);
  }

  #follow(isEdit: boolean): () => void {
    const afterwards = this.#followers.map((follow) => follow(isEdit));
    return () => afterwards.forEach((after) => after?.());
  }

  #observeStep(): boolean {
    const ahead = this.#ahead;
    const {span} = ahead.machine;
    const afterwards = ahead.hasNextStep ? this.#follow(false) : undefined;
    const hasMoved = ahead.advanceObserved(({isContinuation}, effect) => {
      const step = (this.covered = this.calls.step = ahead.step);
      const origin = effect.origin?.();
      if (span && span.source === this.#source && !isContinuation) this.runs.add(span.start, step, effect.noOp);
      if (origin !== undefined) this.origins.add(step, effect.writes, origin);
      afterwards?.();
      this.extents.noteWrites(effect.writes);
      return true;
    });
    return hasMoved ?? false;
  }

  #arrive(): void {
    const {step, machine, editsHere, isMidStep} = this.#ahead;
    // A library's frames are stepped over, and must not set the size of the graph and the panes.
    if (!isMidStep) this.depths.add(step, machine.stackDepth ?? 0);
    if (step > DETAILED_STEPS) return;
    for (const {narration} of editsHere)
      if (narration) this.origins.add(step, narration.writes, `from ${narration.instruction}`);
    if (isMidStep) return;
    if (this.extents.isDue(step, machine.stackDepth ?? 0) || !this.#ahead.hasNextStep)
      this.extents.add(this.describe(machine, true));
  }
}
