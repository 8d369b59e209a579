// Enter on a value or on output: back to the step that made it, and with each further Enter to what that step used.

import {covers, type Location, type Region} from '../../core/location.js';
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

function* toOrigin(location: Location, stepper: Stepper): MoveJob {
  const message = yield* stepper.session.moves.origin(location);
  pointAt(location, stepper);
  const last = lastInstruction(stepper);
  return sentences(
    message,
    unlessTold(last, stepper),
    last?.reads.some(isFilled) ? 'Enter again follows it back.' : undefined,
  );
}

const isFilled = ({from, to}: Region): boolean => from < to;

/** From the step just taken to what it read. Only the first region counts: a return also reads its frame's header. */
function* toInputs({reads}: Narration, stepper: Stepper): MoveJob {
  const inputs = reads.find(isFilled);
  if (!inputs) return 'It began here: the last step made it from no other value.';
  const top = {area: inputs.area, index: inputs.to - 1};
  const {moves, timeline} = stepper.session;
  yield* moves.goto(timeline.step - 1);
  if (inputs.to - inputs.from === 1) return yield* toOrigin(top, stepper);
  pointAt(top, stepper);
  return 'It is made from the values marked ◂. Choose one, and press Enter.';
}

export function* traceBack({location, offset}: Target, stepper: Stepper): MoveJob {
  const {moves, timeline} = stepper.session;
  const [home, last] = [timeline.step, lastInstruction(stepper)];
  if (location)
    return yield* last && covers(last.writes, location) ? toInputs(last, stepper) : toOrigin(location, stepper);
  const message = yield* moves.printerOf(offset!, 'transcript');
  if (timeline.step === home && last) return yield* toInputs(last, stepper);
  return `${message} Enter again follows it back.`;
}
