import {grouped} from '../../core/text/words.js';

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(value, max));

/** The first row to show: as near `first` as keeps the wanted row in view, with a little room around it. */
export function scrollTo(first: number, wanted: number, rowCount: number, height: number): number {
  const margin = Math.min(2, Math.floor((height - 1) / 3));
  const isFar = wanted < first - height || wanted > first + 2 * height;
  const moved = isFar ? wanted - Math.floor(height / 3) : clamp(first, wanted - height + 1 + margin, wanted - margin);
  return clamp(moved, 0, rowCount - height);
}

/** Where a movement key takes a cursor; undefined for any other key. */
export function moveCursor(key: string, cursor: number, rowCount: number, page: number): number | undefined {
  const steps: Readonly<Record<string, number>> = {
    up: -1,
    down: 1,
    pageup: -page,
    pagedown: page,
    home: -Infinity,
    end: Infinity,
  };
  return Object.hasOwn(steps, key) ? clamp(cursor + steps[key]!, 0, rowCount - 1) : undefined;
}

/** The mark for rows that are out of view, as briefly as `room` needs it. Empty if there are none. */
export function hiddenRows(above: number, below: number, room = Infinity): string {
  const told = (up: string, down: string, between: string): string =>
    [above > 0 && grouped(above) + up, below > 0 && grouped(below) + down].filter(Boolean).join(between);
  if (above <= 0 && below <= 0) return '';
  const forms = [
    `… ${told(' above', ' below', ', ')}`,
    `… ${told('↑', '↓', ' ')}`,
    `…${Math.max(0, above) + Math.max(0, below)}`,
  ];
  return forms.find((form) => form.length <= room) ?? '…';
}
