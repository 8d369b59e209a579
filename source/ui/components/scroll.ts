import {grouped, plural} from '../../core/text/words.js';

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(value, max));

/** The first row to show: as near `first` as keeps the wanted row in view, with a little room around it. */
export function scrollTo(first: number, wanted: number, rowCount: number, height: number): number {
  const margin = Math.min(2, Math.floor((height - 1) / 3));
  const isFar = wanted < first - height || wanted > first + 2 * height;
  const moved = isFar ? wanted - Math.floor(height / 3) : clamp(first, wanted - height + 1 + margin, wanted - margin);
  return clamp(moved, 0, rowCount - height);
}

/** How many rows down a movement key goes; undefined for any other key. */
export function rowsMovedBy(key: string, page: number): number | undefined {
  const steps: Readonly<Record<string, number>> = {
    up: -1,
    down: 1,
    pageup: -page,
    pagedown: page,
    home: -Infinity,
    end: Infinity,
  };
  return Object.hasOwn(steps, key) ? steps[key] : undefined;
}

/** Where a movement key takes a cursor; undefined for any other key. */
export function moveCursor(key: string, cursor: number, rowCount: number, page: number): number | undefined {
  const by = rowsMovedBy(key, page);
  return by === undefined ? undefined : clamp(cursor + by, 0, rowCount - 1);
}

/** The mark for rows that are out of view. Empty if there are none. */
export function hiddenRows(above: number, below: number): string {
  const told = [above > 0 && `${grouped(above)} above`, below > 0 && `${grouped(below)} below`].filter(Boolean);
  return told.length > 0 ? `… ${told.join(', ')}` : '';
}

/** "↑ 12 lines" or "↑ 12 ↓ 5 lines". Undefined if none are out of view. */
export function hiddenLines(above: number, below: number): string | undefined {
  if (above <= 0) return below > 0 ? `↓ ${plural(below, 'line')}` : undefined;
  return below > 0 ? `↑ ${grouped(above)} ↓ ${grouped(below)} lines` : `↑ ${plural(above, 'line')}`;
}
