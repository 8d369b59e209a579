// Enter on a value or on output: back to the step that made it, and with each further Enter to what that step used.

import {covers, type Location, type Region} from '../../core/location.js';
import {originalOf} from '../../core/step.js';
import {sentences} from '../../core/text/words.js';
import type {Narration} from '../../debugger/history/narration.js';
import {Narrator} from '../../debugger/history/narrator.js';
import type {MoveJob} from '../../debugger/moves.js';
import {viewOf} from '../../panes/builder.js';
import type {Target} from './panes/pane-view.js';
import type {Stepper} from './use-stepper.js';

/** Puts the cursor on a value, in whichever pane has it. */
function pointAt(location: Location, {session, panes}: Stepper): void {
  for (const {title, find} of viewOf(session.machine.describe(session.display)).panes) {
    const position = find?.(location);
    if (position) return panes.pick({title, position});
  }
}

/** Values are followed one instruction at a time, even while the screen tells steps by source. */
const lastInstruction = ({session}: Stepper): Narration | undefined => new Narrator(session.timeline).last();

/** Says what the last instruction did, unless the Last line already does. */
function unlessTold(last: Narration | undefined, {session: {narrator}}: Stepper): string | undefined {
  return last && last.span !== narrator.last()?.span ? `It ${last.sentence.past}.` : undefined;
}

/** A reader who has written only the source follows a value from variable to variable. */
const isByVariable = ({session: {machine, display}}: Stepper): boolean =>
  display.isBySource && Boolean(machine.sourceSteps?.isPrimary);

function* toOrigin(location: Location, stepper: Stepper, passesCopies = false): MoveJob {
  const {moves, narrator} = stepper.session;
  const message = yield* moves.origin(location, passesCopies);
  const last = lastInstruction(stepper);
  // Having passed some copies, the value is where the last step put it.
  const [written] = (passesCopies && narrator.last()?.writes.toReversed()) || [];
  const found = written ? {area: written.area, index: written.from} : location;
  pointAt(found, stepper);
  const isOwnWork = !isByVariable(stepper) || covers(last?.writes ?? [], found);
  return sentences(
    message,
    isOwnWork ? unlessTold(last, stepper) : undefined,
    isOwnWork && last?.reads.some(isFilled) ? 'Enter again follows it back.' : undefined,
  );
}

const isFilled = ({from, to}: Region): boolean => from < to;

/** From the step just taken to what it read. Only the first region counts: a return also reads its frame's header. */
function* toInputs(last: Narration, stepper: Stepper, location?: Location): MoveJob {
  const original = location && isByVariable(stepper) ? originalOf(location, last) : undefined;
  const inputs = last.reads.find(isFilled);
  if (!inputs) return 'It began here: the last step made it from no other value.';
  const top = {area: inputs.area, index: inputs.to - 1};
  const {moves, timeline, narrator} = stepper.session;
  yield* moves.goto(timeline.step - 1);
  if (original) return yield* toOrigin(original, stepper, true);
  if (inputs.to - inputs.from === 1) return yield* toOrigin(top, stepper);
  pointAt(top, stepper);
  const isMarked = narrator.isAtStoppingPoint || !isByVariable(stepper);
  const which = isMarked ? 'values marked ◂' : `top ${inputs.to - inputs.from} values of the stack`;
  return `It is made from the ${which}. Choose one, and press Enter.`;
}

export function* traceBack({location, offset}: Target, stepper: Stepper): MoveJob {
  const {moves, timeline} = stepper.session;
  const [home, last] = [timeline.step, lastInstruction(stepper)];
  if (location)
    return yield* last && covers(last.writes, location)
      ? toInputs(last, stepper, location)
      : toOrigin(location, stepper);
  const message = yield* moves.printerOf(offset!, 'transcript');
  if (isByVariable(stepper)) return message;
  if (timeline.step === home && last) return yield* toInputs(last, stepper);
  return `${message} Enter again follows it back.`;
}
