// The look of a call stack, for the machines that have one.
import type {Cell, Column, Location, Row} from '../../core/view.js';

/** Pointer, address, value, bracket and label. In a narrow pane, `cutFirst` gives way to the other. */
export function stackColumns(cutFirst: 'value' | 'label'): Column[] {
  return [
    {minWidth: 3},
    {align: 'right', minWidth: 2},
    {align: 'right', isValue: true, shrinkPriority: cutFirst === 'value' ? 3 : 1, minWidth: 3},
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

export function registerNote(registers: Readonly<Record<string, number>>): string {
  return Object.entries(registers)
    .map(([name, value]) => `${name.toUpperCase()} ${value}`)
    .join('  ');
}
