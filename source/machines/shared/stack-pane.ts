// The look of a call stack, for the machines that have one.
import {plural} from '../../core/text/words.js';
import type {Cell, Column, Glossary, Location, Pane, Row} from '../../core/view.js';

/** Pointer, address, value, bracket and label. In a narrow pane, `cutFirst` gives way to the other. */
export function stackColumns(cutFirst: 'value' | 'label'): Column[] {
  return [
    {minWidth: 3},
    {heading: 'addr', align: 'right', minWidth: 2},
    {heading: 'value', align: 'right', isValue: true, shrinkPriority: cutFirst === 'value' ? 3 : 1, minWidth: 3},
    {minWidth: 1},
    {shrinkPriority: 2},
  ];
}

export interface Slot {
  readonly address: number;
  readonly value?: Cell;
  readonly label?: string;
  readonly location?: Location;
  readonly whole?: () => string;
  /** The call that it belongs to: its lowest and highest addresses, and its name. */
  readonly frame?: {readonly bottom: number; readonly top: number; readonly name: string};
}

function bracket(address: number, {bottom, top}: NonNullable<Slot['frame']>): string {
  if (address === bottom) return address === top ? ']' : '┘';
  return address === top ? '┐' : '│';
}

export function stackRow(slot: Slot, pointers: Readonly<Record<string, number | undefined>>): Row {
  const {address, value = {text: ''}, label = '', location, whole, frame} = slot;
  // The column has room for one pointer, so a second at the same slot is named on the right.
  const [pointer, ...others] = Object.keys(pointers).filter((name) => pointers[name] === address);
  return {
    cells: [
      {text: pointer ? `${pointer}→` : '', tone: 'pointer'},
      {text: String(address), tone: 'faint'},
      value,
      {text: frame ? bracket(address, frame) : '', tone: 'name'},
      others.length > 0 ? {text: `← ${others.join(' ')} ${label}`, tone: 'pointer'} : {text: label},
    ],
    tag: frame?.bottom === address ? {text: frame.name, tone: 'name'} : undefined,
    location,
    whole,
  };
}

export interface StackFrames {
  readonly count: number;
  /** The bottom of the outermost. */
  readonly base: number;
  /** Frame 0 is the innermost. */
  at(frame: number): {readonly bottom: number; readonly name: string};
}

/**
 * Folds the outer frames to a row each, outermost first, until the stack fits. `top` is the address in its first row.
 * What lies under the frames is the main program's, and folds likewise.
 */
export function foldingFrames(top: number, frames: StackFrames, row: Pane['row']): Pane['folded'] {
  return (_, height) => {
    const count = frames.count + (frames.base > 0 ? 1 : 0);
    const at = (frame: number): ReturnType<StackFrames['at']> =>
      frame < frames.count ? frames.at(frame) : {bottom: 0, name: 'main'};
    const rowsOpen = (open: number): number => top + 1 - at(open - 1).bottom;
    if (count < 2 || top < height) return {rowCount: top + 1, row};
    let open = 1;
    while (open < count && rowsOpen(open + 1) + count - open - 1 <= height) open++;
    const firstFolded = rowsOpen(open);

    function foldedRow(frame: number): Row {
      const [{bottom, name}, end] = [at(frame), at(frame - 1).bottom];
      if (end - bottom === 1) return row(top - bottom);
      const text = `    ${bottom}–${end - 1}  … ${plural(end - bottom, 'slot')}`;
      return {isHeading: true, cells: [{text, tone: 'faint'}], tag: {text: name, tone: 'name'}};
    }

    return {
      rowCount: firstFolded + count - open,
      row: (index) => (index < firstFolded ? row(index) : foldedRow(open + index - firstFolded)),
    };
  };
}

export const STACK_GLOSSARY: Glossary = [
  ['Stack', 'Top first: each slot has an address (addr), a value, and what it is for or where it came from.'],
  [
    'frame',
    'The slots of one call, inside one bracket, named by its arguments as passed. "5–9 … 5 slots" is a frame folded to save room.',
  ],
  ['return to line N', 'A return address: where the program goes on when the call ends.'],
];

export function registerNote(registers: Readonly<Record<string, number>>): string {
  return Object.entries(registers)
    .map(([name, value]) => `${name.toUpperCase()} ${value}`)
    .join('  ');
}
