import {useRef, useState} from 'react';
import {UsageError} from '../../core/text/errors.js';
import {moveCursor} from '../components/scroll.js';
import {CODE_TITLE} from './panels/code-panel.js';
import {pickedPanel, rowOfCursor, type Cursor} from './panels/cursor.js';
import type {Layout, Placed} from './panels/layout.js';
import type {Contents, Panel, Target} from './panels/panel.js';
import type {View} from './panels/view.js';

export interface CursorControl {
  readonly cursor: Cursor | undefined;
  /** To be told the layout on screen, which decides how rows wrap and how long a page is. */
  onLayout(layout: Layout): void;
  set(cursor: Cursor | undefined): void;
  /** As `set`, for a move that chooses where the cursor is to be when it ends. */
  pin(cursor: Cursor): void;
  /** Call when a move ends: the cursor follows the machine again. */
  follow(): void;
  /** Returns whether the key was one that picks a pane or moves in it. */
  press(key: string): boolean;
  target(): Target;
  /** Puts the cursor in the code, at the offset that `find` gives for where it is now. */
  moveInCode(find: (from: number) => number): void;
}

/** `currentView` is asked at each key, because a burst of keys is not drawn until its end. */
export function useCursor(currentView: () => View): CursorControl {
  const [cursor, set] = useState<Cursor>();
  const isPinned = useRef(false);
  const sizes = useRef(new Map<string, Placed>());

  function contentsOf(panel: Panel): {contents: Contents; row: number; page: number} {
    const {width = 40, height = 10} = sizes.current.get(panel.title) ?? {};
    const contents = panel.contents(width);
    const own = cursor?.title === panel.title ? cursor : {title: panel.title};
    return {contents, row: rowOfCursor(own, contents), page: Math.max(1, height - 2)};
  }

  function press(key: string): boolean {
    if (key !== 'tab' && key !== 'shift-tab' && key !== 'z' && moveCursor(key, 0, 0, 0) === undefined) return false;
    const view = currentView();
    const panel = pickedPanel(view, cursor);
    const {title} = panel;
    if (key === 'z')
      set({
        title,
        isZoomed: !cursor?.isZoomed,
        row: panel.role === 'source' || panel.role === 'output' ? undefined : cursor?.row,
      });
    else if (key.endsWith('tab')) {
      const reachable = view.panels.filter(
        (each) => each === panel || each.role !== 'shelf' || each.contents(0).rowCount > 0,
      );
      const next = reachable.at((reachable.indexOf(panel) + (key === 'tab' ? 1 : -1)) % reachable.length)!;
      set(next.role === 'source' && !cursor?.isZoomed ? undefined : {title: next.title, isZoomed: cursor?.isZoomed});
    } else {
      const {contents, row, page} = contentsOf(panel);
      set({...cursor, title, row: moveCursor(key, row, contents.rowCount, page)});
    }
    return true;
  }

  return {
    cursor,
    set,
    press,
    onLayout({columns, bands}) {
      for (const placed of [...columns, ...bands].flat()) sizes.current.set(placed.panel.title, placed);
    },
    pin(pinned) {
      isPinned.current = true;
      set(pinned);
    },
    follow() {
      if (isPinned.current) isPinned.current = false;
      else if (cursor?.row !== undefined)
        set(cursor.title === CODE_TITLE && !cursor.isZoomed ? undefined : {...cursor, row: undefined});
    },
    target() {
      const {contents, row} = contentsOf(pickedPanel(currentView(), cursor));
      return contents.rowCount === 0 ? {} : contents.target(row);
    },
    moveInCode(find) {
      const {contents, row} = contentsOf(currentView().panels[0]!);
      if (!contents.source) throw new UsageError('There is no program to look in.');
      const from = cursor?.title === CODE_TITLE && cursor.row !== undefined ? contents.source.endOf(row) : 0;
      set({
        title: CODE_TITLE,
        row: contents.source.rowAt(find(from)),
        isZoomed: cursor?.title === CODE_TITLE && cursor.isZoomed,
      });
    },
  };
}
