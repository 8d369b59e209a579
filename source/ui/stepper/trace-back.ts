// Enter on a value or on output: back to the step that made it, and with each further Enter to what that step used.

import {sentences} from '../../core/text/words.js';
import {covers, type Location, type Region} from '../../core/view.js';
import type {Narration} from '../../debugger/history/narration.js';
import type {MoveJob} from '../../debugger/moves.js';
import type {Target} from './panels/panel.js';
import type {Stepper} from './use-stepper.js';

/** Deeper in a pane than this, the cursor is not put back on its value. */
const ROWS_SEARCHED = 2000;

/** Puts the cursor on a value, in whichever pane has it. */
function pointAt({area, index}: Location, {currentView, cursor, changed}: Stepper): void {
  changed();
  for (const panel of currentView().panels.slice(1)) {
    const contents = panel.contents(80);
    for (let row = 0; row < Math.min(contents.rowCount, ROWS_SEARCHED); row++) {
      const {location} = contents.target(row);
      if (location?.area === area && location.index === index) return cursor.pin({title: panel.title, row});
    }
  }
}

function* toOrigin(location: Location, stepper: Stepper): MoveJob {
  const message = yield* stepper.session.moves.origin(location);
  pointAt(location, stepper);
  return sentences(
    message,
    stepper.session.narrator.last()?.reads.some(isFilled) ? 'Enter again follows it back.' : undefined,
  );
}

const isFilled = ({from, to}: Region): boolean => from < to;

/** From the step just taken to what it read. Only the first region counts: a return also reads its frame's header. */
function* toInputs({reads}: Narration, stepper: Stepper): MoveJob {
  const inputs = reads.find(isFilled);
  if (!inputs) return 'It began here: the Last line made it from no other value.';
  const top = {area: inputs.area, index: inputs.to - 1};
  yield* stepper.session.moves.back();
  if (inputs.to - inputs.from === 1) return yield* toOrigin(top, stepper);
  pointAt(top, stepper);
  return 'It is made from the values marked ◂. Choose one, and press Enter.';
}

export function* traceBack({location, offset}: Target, stepper: Stepper): MoveJob {
  const {moves, narrator, timeline} = stepper.session;
  const [home, last] = [timeline.step, narrator.last()];
  if (location)
    return yield* last && covers(last.writes, location) ? toInputs(last, stepper) : toOrigin(location, stepper);
  const message = yield* moves.printerOf(offset!);
  if (timeline.step === home && last) return yield* toInputs(last, stepper);
  return `${message} Enter again follows it back.`;
}
