// What a click or a turn of the wheel does in the stepper.
import {titleInset} from '../components/frame.js';
import type {MouseReport} from '../terminal/mouse.js';
import {openCase, toggleBreakpoint} from './actions.js';
import {CODE_TITLE} from './panes/code.js';
import type {PlacedPane} from './panes/layout.js';
import {borderOf} from './placed-panes.js';
import {statusOf} from './status-bar.js';
import type {Stepper} from './use-stepper.js';

const WHEEL_ROWS = 3;
/** The status line is above the panes. */
const PANES_TOP = 1;

function clickOnBorder(pane: PlacedPane, column: number, {panes}: Stepper): void {
  const {tabs, note} = borderOf(pane);
  const title = tabs.titleAt(column - titleInset(tabs.line, note, pane.width));
  if (title === pane.view.title) panes.pick(title === CODE_TITLE && !panes.picks.isZoomed ? undefined : {title});
  else panes.bringForward(title);
}

function clickInside({view, drawing, contents}: PlacedPane, column: number, row: number, stepper: Stepper): void {
  const position = drawing.rows[row]?.positionAt?.(column);
  const target = position && contents.target(position);
  if (target?.breakAt && column < (drawing.margin ?? 0)) toggleBreakpoint(target, stepper);
  else if (target?.caseIndex !== undefined) openCase(target.caseIndex, stepper);
  else stepper.panes.pick({title: view.title, position});
}

export function followMouse({kind, column, row}: MouseReport, columns: number, stepper: Stepper): void {
  const {live, session, runner, panes} = stepper;
  const step = row === 0 && kind === 'click' ? statusOf(live.publish(), columns).stepAt(column) : undefined;
  if (step !== undefined) return runner.start(session.moves.goto(step));
  const y = row - PANES_TOP;
  const pane = panes
    .layout()
    .flat()
    .find(
      ({left, top, width, height}) => column >= left && column <= left + width + 1 && y >= top && y <= top + height,
    );
  if (!pane) return;
  if (kind !== 'click') return panes.scroll(pane.view.title, () => (kind === 'wheel-down' ? WHEEL_ROWS : -WHEEL_ROWS));
  if (y === pane.top) clickOnBorder(pane, column - pane.left - 1, stepper);
  else clickInside(pane, column - pane.left - 1, y - pane.top - 1, stepper);
}
