// What the user has picked to look at: a pane, a row in it, and the tabs in front.
import {useRef, useState} from 'react';
import {UsageError} from '../../core/text/errors.js';
import type {PanePlace} from '../../core/view.js';
import type {LiveMoment, LiveSession} from '../../debugger/live-session.js';
import type {Moment} from '../../debugger/moment.js';
import {DIAGRAM_TITLE} from '../../debugger/overview/extents.js';
import {rowsMovedBy} from '../components/scroll.js';
import {CODE_TITLE} from './panes/code.js';
import {layOut, pickedPane, targetOf, type Cursor, type Layout, type Picks, type Room} from './panes/layout.js';
import type {PaneView, Target} from './panes/pane-view.js';
import {viewsOf} from './panes/views.js';

/** The order of the keys 1 to 4, and of Tab. */
const PLACE_ORDER: readonly PanePlace[] = ['code', 'stack', 'names', 'output'];

export interface PickControl {
  readonly picks: Picks;
  /** To be told the room that the panes have on screen, which decides how rows wrap and how long a page is. */
  onRoom(room: Room): void;
  /** The layout as it is now, which during a burst of keys is ahead of the one on screen. */
  layout(picks?: Picks): Layout;
  /** With undefined, goes back to following the code. */
  pick(cursor: Cursor | undefined, isZoomed?: boolean): void;
  bringForward(title: string): void;
  /** Gives the diagram the room, or takes it back. */
  toggleDiagram(): void;
  /** Returns whether the key was one that picks a pane or moves in it. */
  press(key: string): boolean;
  /** Picks a pane, and moves its cursor down by some rows, or up. */
  scroll(title: string, by: (page: number) => number): void;
  target(): Target;
}

interface State extends Picks {
  /** The cursor's row holds only until the machine moves. */
  readonly moveCount?: number;
}

function picksAt(state: State, {moveCount}: LiveMoment): Picks {
  const {cursor, isZoomed} = state;
  if (!cursor?.position || state.moveCount === moveCount) return state;
  return {...state, cursor: cursor.title === CODE_TITLE && !isZoomed ? undefined : {title: cursor.title}};
}

/** Tab goes through the stack's side first, where the values are, and then through the tabs behind the code. */
function tabStopsOf(moment: Moment): Cursor[] {
  const [code, ...others] = viewsOf(moment).all;
  const rank = (view: PaneView): number => {
    if (view.place === 'stack' && view !== others.find(({place}) => place === 'stack')) return 2.5;
    return view.place === 'code' ? 2.75 : PLACE_ORDER.indexOf(view.place);
  };
  return [code!, ...others.sort((a, b) => rank(a) - rank(b))].flatMap(({title, tabStops}) =>
    tabStops?.length ? tabStops.map((position) => ({title, position})) : [{title}],
  );
}

/** `opened` are tabs that must have panes of their own. */
export function usePicks(live: LiveSession, moment: LiveMoment, opened?: readonly string[]): PickControl {
  const [state, setState] = useState<State>({opened});
  const room = useRef<Room>({columns: 80, rows: 20});
  const now = (): Picks => picksAt(state, live.publish());
  const layout = (picks = now()): Layout => layOut(live.publish(), room.current, picks);

  function pick(cursor: Cursor | undefined, isZoomed = cursor && now().isZoomed): void {
    const {moveCount} = live.publish();
    setState((old) => ({...old, cursor, isZoomed, moveCount}));
  }

  function bringForward(title: string): void {
    const {place} = viewsOf(live.publish()).all.find((view) => view.title === title)!;
    setState((old) => ({
      ...old,
      cursor: undefined,
      isZoomed: false,
      diagram: undefined,
      fronts: {...old.fronts, [place]: title},
    }));
  }

  function toggleDiagram(): void {
    if (!viewsOf(live.publish()).diagram) throw new UsageError('There is no diagram for this program.');
    setState((old) => ({...old, cursor: undefined, isZoomed: false, diagram: old.diagram ? undefined : 'filled'}));
  }

  function nextTab(place: PanePlace): void {
    const titles = viewsOf(live.publish()).all.flatMap((view) => (view.place === place ? [view.title] : []));
    if (titles.length < 2) throw new UsageError('That pane has no other tab for this program.');
    const {cursor, fronts} = now();
    const front = titles.find((title) => title === cursor?.title) ?? fronts?.[place] ?? titles[0]!;
    bringForward(titles[(titles.indexOf(front) + 1) % titles.length]!);
  }

  function pickNext(by: 1 | -1): void {
    const stops: Cursor[] = now().diagram ? [{title: CODE_TITLE}, {title: DIAGRAM_TITLE}] : tabStopsOf(live.publish());
    const {cursor = {title: CODE_TITLE}, isZoomed} = now();
    const own = stops.filter(({title}) => title === cursor.title);
    const here = own.findLast(({position}) => (position?.section ?? 0) <= (cursor.position?.section ?? 0)) ?? own[0];
    const next = stops.at((stops.indexOf(here ?? stops[0]!) + by) % stops.length)!;
    pick(next.title === CODE_TITLE && !isZoomed ? undefined : next);
  }

  function scroll(title: string, by: (page: number) => number): void {
    const picks = now();
    const pane = pickedPane(layout({...picks, cursor: picks.cursor?.title === title ? picks.cursor : {title}}));
    if (pane) pick({title, position: pane.cursor && pane.contents.move(pane.cursor, by(Math.max(1, pane.height - 2)))});
  }

  function press(key: string): boolean {
    const {cursor, isZoomed, fronts} = now();
    const title = cursor?.title ?? (now().diagram ? DIAGRAM_TITLE : (fronts?.code ?? CODE_TITLE));
    const place = PLACE_ORDER[Number(key) - 1];
    // With no cursor, Home and End are about time and not about rows.
    const isMove = rowsMovedBy(key, 1) !== undefined && (cursor !== undefined || (key !== 'home' && key !== 'end'));
    if (key === 'z') pick(title === CODE_TITLE && isZoomed ? undefined : {title}, !isZoomed);
    else if (key === 'tab' || key === 'shift-tab') pickNext(key === 'tab' ? 1 : -1);
    else if (place) nextTab(place);
    else if (isMove) scroll(title, (page) => rowsMovedBy(key, page)!);
    else return false;
    return true;
  }

  return {
    picks: picksAt(state, moment),
    onRoom: (size) => void (room.current = size),
    layout,
    pick,
    bringForward,
    toggleDiagram,
    press,
    scroll,
    target: () => targetOf(layout()),
  };
}
