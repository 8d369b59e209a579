import type {Contents, Panel} from './panel.js';
import type {View} from './view.js';

/** The picked pane, and once it has been moved, the cursor's row there. */
export interface Cursor {
  readonly title: string;
  readonly row?: number;
  readonly isZoomed?: boolean;
}

/** Until it is moved, the cursor is on the first value at or under the row that the pane follows. */
export function rowOfCursor({row}: Cursor, contents: Contents): number {
  const {rowCount, anchor} = contents;
  if (row !== undefined) return Math.max(0, Math.min(row, rowCount - 1));
  const start = Math.max(0, anchor);
  return [start, start + 1].find((each) => each < rowCount && contents.target(each).location) ?? start;
}

/** The code, if no other pane is picked or the picked one has gone. */
export function pickedPanel({panels}: View, cursor: Cursor | undefined): Panel {
  return panels.find(({title}) => title === cursor?.title) ?? panels[0]!;
}
