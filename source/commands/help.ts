import type {Catalog} from '../core/catalog.js';
import {listed} from '../core/text/words.js';
import {flagsOf} from './flags.js';

export const CALLS: readonly (readonly [string, string])[] = [
  ['stackstep', 'Pick the course, or a program from this folder or the bundled ones'],
  ['stackstep FILE', 'Step through a program, forwards and backwards'],
  ['stackstep --machine M', 'Type code into an empty machine'],
  ['stackstep run FILE', 'Run without a screen; - is standard input'],
  ['stackstep test FILE --cases CASES', 'Run on each case, and list those that fail'],
  ['stackstep trace FILE', 'Print one row for each step, a page that replays them, or a worksheet'],
  ['stackstep show FILE --at N', "Print the stepper's screen, as text or SVG"],
  ['stackstep compile FILE', 'Print the vm assembly of a C program'],
  ['stackstep simplify FILE', 'Shrink a program, keeping its results on some inputs'],
  ['stackstep help [MACHINE] [NAME]', "A machine's instructions, or one by name, with examples"],
  ['stackstep learn [DIR or N]', 'Take the course, or open its lesson N'],
  ['stackstep quiz FILE', "Answer questions on a program's own run, or print them"],
  ['stackstep grade EXERCISES WORK...', 'Mark files, folders or zips of submissions'],
  ['stackstep handout EXERCISES FOLDER', "Write the students' copy of exercises"],
];

export function flagRows(catalog: Catalog): [string, string][] {
  return Array.from(flagsOf(catalog), ([name, {value, description}]) => [
    `--${name} ${value ?? ''}`.trim(),
    description,
  ]);
}

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('');
}

export function helpText(catalog: Catalog): string {
  const machines = catalog.types.map(({name, extensions}) => `${name} (${extensions.join(', ')})`);
  return (
    `See how stack machines work: ${listed(machines)}.\n\n` +
    `Usage\n${columns(CALLS)}\nFlags\n${columns(flagRows(catalog))}\n` +
    `Exit status: 0 halted, 1 program error, 2 wrong usage, 3 step limit.\nTo try a bundled program: stackstep\n`
  );
}
