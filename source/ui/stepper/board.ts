import {grouped, plural} from '../../core/text/words.js';
import type {Region} from '../../core/view.js';
import type {Session} from '../../debugger/session.js';
import {canHoldHeading, type Box} from '../draw/boxes.js';
import {padRows, piece, spaces, type Line} from '../draw/line.js';
import {moveCursor, scrollTo} from '../draw/scroll.js';
import type {Size} from '../screen.js';
import {layOut} from './layout.js';
import {OUTPUT_TITLE, outputPanel} from './output-panel.js';
import type {Contents, Panel, Target} from './panel.js';
import {sourcePanel} from './source-panel.js';
import {FULL_LEGEND, WRITTEN_LEGEND, tablePanel} from './table-panel.js';

export interface Highlights {
  readonly written?: readonly Region[];
  readonly read?: readonly Region[];
  readonly concealed?: readonly Region[];
}

/** How a pane was last drawn. */
interface Viewport {
  first: number;
  width: number;
  height: number;
}

const CODE_TITLE = 'Code';
const TAB_ORDER: readonly Panel['role'][] = ['source', 'stack', 'shelf', 'detail', 'listing', 'output'];

/** The panes of a session, with the focus, the cursor and how far each is scrolled. */
export class Board {
  readonly #session: Session;
  readonly #viewports = new Map<string, Viewport>();
  #focus = CODE_TITLE;
  /** Undefined while the focused pane follows the machine. */
  #cursor: number | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Call when the machine has moved. */
  follow(): void {
    this.#cursor = undefined;
  }

  /** Back to the code, with no cursor. Returns whether that changed anything. */
  dropFocus(): boolean {
    const hadFocus = this.hasCursor;
    this.#focus = CODE_TITLE;
    this.follow();
    return hadFocus;
  }

  get hasCursor(): boolean {
    return this.#cursor !== undefined || this.#focus !== CODE_TITLE;
  }

  /** Returns whether the key was one that picks a pane or moves in it. */
  press(key: string): boolean {
    if (key !== 'tab' && key !== 'shift-tab' && moveCursor(key, 0, 0, 0) === undefined) return false;
    const panels = this.#panels({});
    if (key.endsWith('tab')) {
      const index = panels.indexOf(this.#focused(panels)) + (key === 'tab' ? 1 : -1);
      this.#focus = panels.at(index % panels.length)!.title;
      this.follow();
      return true;
    }
    const panel = this.#focused(panels);
    const {width, height} = this.#viewport(panel);
    const contents = panel.contents(width);
    this.#cursor = moveCursor(key, this.#cursorIn(panel, contents), contents.rowCount, Math.max(1, height - 1));
    return true;
  }

  get target(): Target {
    const panel = this.#focused(this.#panels({}));
    const contents = panel.contents(this.#viewport(panel).width);
    return contents.rowCount === 0 ? {} : contents.target(this.#cursorIn(panel, contents));
  }

  draw(size: Size, highlights: Highlights): Line[] {
    const panels = this.#panels(highlights);
    const focused = this.#focused(panels);
    return layOut(
      panels,
      size,
      highlights.read ? FULL_LEGEND : highlights.written ? WRITTEN_LEGEND : [],
      (panel, width, height) => this.#drawPanel(panel, width, height, panel === focused && this.hasCursor),
    );
  }

  #panels({written = [], read = [], concealed = []}: Highlights): Panel[] {
    const session = this.#session;
    const description = session.machine.describe();
    const marks = {
      written,
      read,
      concealed,
      breakpointAddresses: new Set(session.stops.places.map(({address}) => address)),
    };
    const panels = [
      sourcePanel(session, description),
      ...description.panes.map((pane) => tablePanel(pane, marks)),
      outputPanel(session.timeline.output, this.#focus === OUTPUT_TITLE),
    ];
    return panels.sort((a, b) => TAB_ORDER.indexOf(a.role) - TAB_ORDER.indexOf(b.role));
  }

  #focused(panels: readonly Panel[]): Panel {
    return panels.find(({title}) => title === this.#focus) ?? panels[0]!;
  }

  #viewport({title}: Panel): Viewport {
    if (!this.#viewports.has(title)) this.#viewports.set(title, {first: 0, width: 40, height: 10});
    return this.#viewports.get(title)!;
  }

  /** Until it is moved, the cursor is on the first value at or under the row that the pane follows. */
  #cursorIn(panel: Panel, contents: Contents): number {
    const {rowCount, anchor} = contents;
    if (this.#cursor !== undefined) return Math.max(0, Math.min(this.#cursor, rowCount - 1));
    const start = anchor < 0 ? Math.min(this.#viewport(panel).first, rowCount - 1) : anchor;
    return (
      [start, start + 1].find((row) => row >= 0 && row < rowCount && contents.target(row).location) ??
      Math.max(0, start)
    );
  }

  #drawPanel(panel: Panel, width: number, height: number, isFocused: boolean): Box {
    const contents = panel.contents(width);
    const {title, note, overflow} = headingOf(panel, width, isFocused);
    const room = Math.max(0, height - overflow.length);
    const {rowCount, anchor} = contents;
    const cursor = isFocused && rowCount > 0 ? this.#cursorIn(panel, contents) : undefined;
    const canFold = panel.role !== 'source' && panel.role !== 'listing' && panel.role !== 'output' && room > 3;
    const visible = room - (contents.extraRows ?? 0);
    const viewport = Object.assign(this.#viewport(panel), {width, height: room});
    const wanted = cursor ?? anchor;
    if (cursor === undefined && contents.isAnchoredAtTop)
      viewport.first = Math.max(0, Math.min(anchor, rowCount - visible));
    else
      viewport.first =
        wanted < 0
          ? Math.max(0, Math.min(viewport.first, rowCount - visible))
          : scrollTo(viewport.first, wanted, rowCount, Math.max(1, visible));

    const rows =
      rowCount === 0
        ? [[spaces(1), piece(panel.whenEmpty ?? '', 'faint')]]
        : contents.draw(viewport.first, room, cursor);
    const below = rowCount - viewport.first - room;
    if (canFold && below > 0)
      rows[room - 1] = [piece(width > 14 ? ` ⋯ ${grouped(below + 1)} more` : ` ⋯${below + 1}`, 'faint')];
    const isCutShort = !canFold && panel.role === 'detail' && rowCount > room;
    const hidden = [piece(`+${plural(rowCount - room, 'row')}`, 'faint')];
    return {
      title,
      note: isCutShort && canHoldHeading(title, hidden, width) ? hidden : note,
      rows: padRows([...overflow, ...rows], height),
    };
  }
}

/** What does not fit in the top border goes on a row of its own, so that registers and depths are always seen. */
function headingOf(
  {title: name, subtitle, note: text, role}: Panel,
  width: number,
  isFocused: boolean,
): {title: Line; note: Line; overflow: Line[]} {
  const title = [isFocused ? piece(`▸${name}`, 'pointer') : piece(name, 'strong')];
  const full = subtitle ? [...title, piece(` ${subtitle}`, 'name')] : title;
  const note = text ? [piece(text, role === 'stack' ? 'pointer' : 'faint')] : [];
  if (canHoldHeading(full, note, width)) return {title: full, note, overflow: []};
  const isEssential = role === 'stack' || role === 'shelf';
  return {title: full, note: [], overflow: isEssential ? [[spaces(1), ...note]] : []};
}
