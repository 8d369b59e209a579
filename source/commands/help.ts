import {readFileSync} from 'node:fs';
import {packagePath} from '../core/io/system.js';
import {FLAGS} from './flags.js';

export const CALLS: readonly (readonly [string, string])[] = [
  ['stackstep', 'Pick a program from this folder or the bundled ones'],
  ['stackstep FILE', 'Step through a program, forwards and backwards'],
  ['stackstep --machine M', 'Type code into an empty machine'],
  ['stackstep run FILE', 'Run without a screen; - is standard input'],
  ['stackstep trace FILE', 'Print one row for each step'],
  ['stackstep learn [DIR]', 'Take the course'],
  ['stackstep quiz FILE', "Answer questions on a program's own run"],
  ['stackstep grade EXERCISE FILE...', 'Mark files or folders of submissions'],
];

export const FLAG_ROWS = Object.entries(FLAGS).map(
  ([name, flag]) => [`--${name}${'value' in flag ? ` ${flag.value}` : ''}`, flag.description] as const,
);

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('');
}

export function helpText(): string {
  return (
    `See how stack machines work: vm (.vm, .asm), calc (.calc) and push (.push).\n\n` +
    `Usage\n${columns(CALLS)}\nFlags\n${columns(FLAG_ROWS)}\n` +
    `Exit status: 0 halted, 1 program error, 2 wrong usage, 3 step limit.\nTry: stackstep factorial.vm\n`
  );
}

export function versionText(): string {
  return `${(JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {version: string}).version}\n`;
}
