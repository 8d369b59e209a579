// What the machines that have a call stack show alike.
import type {Glossary, Section} from '../../core/view.js';

/** The names of the registers that point at an address. */
export function pointersAt(address: number, registers: Readonly<Record<string, number | undefined>>): string[] {
  return Object.keys(registers).filter((name) => registers[name] === address);
}

/** The slot above the top of the stack, which belongs to no frame. */
export function freeSlot(address: number, registers: Readonly<Record<string, number | undefined>>): Section {
  return {rowCount: 1, row: () => ({pointers: pointersAt(address, registers), address, note: 'free'})};
}

/** How many of the innermost calls have their lines marked as waiting. */
export const MOST_WAITING = 64;
/** How many of a frame's variables are named while it is folded. */
export const MOST_VARIABLES = 200;

export const STACK_GLOSSARY: Glossary = [
  [
    'Stack',
    'Top first: each slot has an address, a value, and its name, or else what it is for or where it came from.',
  ],
  [
    'frame',
    'The slots of one call, under a title with its arguments as passed. ▸ is the call that runs, and ↳ one that waits, at the line on its right. A folded frame shows only its variables.',
  ],
  ['return to line N', 'A return address: where the program goes on when the call ends.'],
];

export function registerNote(registers: Readonly<Record<string, number>>): string {
  return Object.entries(registers)
    .map(([name, value]) => `${name.toUpperCase()} ${value}`)
    .join('  ');
}
