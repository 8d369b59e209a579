// A case, whether it came from an exercise or from a table. It is plain data, so that another process can run it.
import type {MachineType} from '../../core/machine.js';
import type {Givens} from '../../core/table-rules.js';
import {clip} from '../../core/text/words.js';

/** A value as the case writes it. */
export interface Wanted {
  readonly text: string;
  /** A number, boolean or list: 2.50 matches 2.5, and true matches TRUE. */
  readonly isLiteral: boolean;
  /** How the machine would write it, where that differs. */
  readonly canonical?: string;
  /** With each string in quotes. */
  readonly quotedText?: string;
  /** Of output: blanks at the ends of lines count too. */
  readonly isExact?: boolean;
}

export interface Range {
  readonly min: number;
  readonly max: number | undefined;
}

export interface Check {
  /** One part of a report: `output`, or `stacks.integer`. */
  readonly path: readonly string[];
  readonly wanted: Wanted | readonly Wanted[] | Range;
  /** Only one item of the stack is wanted, this far below the top. */
  readonly depth?: number;
  /** Of memory: the expression that reads it, and the label that the program must have for that. */
  readonly words?: {readonly expression: string; readonly label?: string};
  /** In place of the case's. */
  readonly tolerance?: number;
  /** Of output: the item to check instead, if the program prints nothing and leaves such an item. */
  readonly ifSilent?: Check;
}

export interface Case extends Givens {
  readonly name: string | undefined;
  readonly points: number;
  readonly isHidden: boolean;
  readonly tolerance: number | undefined;
  readonly checks: readonly Check[];
  /** Meeting the step limit counts as halting. */
  readonly endsAtLimit?: boolean;
  /** Names that cost this case alone. With a call, only what the call runs counts. */
  readonly forbid?: readonly string[];
  readonly require?: readonly string[];
  /** The teacher's own sentence, for when it fails. */
  readonly feedback?: string;
  /** The file of a submission that it runs, if not the one program that is meant. */
  readonly file?: string;
  /** What it runs in place of the program at hand. A file that is missing has no text. */
  readonly otherFile?: {readonly path: string; readonly text: string | undefined};
}

/** Cases, with the limits on what a program may use in them. */
export interface CaseSet {
  readonly cases: readonly Case[];
  readonly forbid?: readonly string[];
  readonly allow?: readonly string[];
  /** Each must be run in some case, and not just as a no-op. */
  readonly require: readonly string[];
}

/** The step limit of a case, if nothing gives it one. */
export const defaultSteps = (type: MachineType): number => type.stepsPerCase ?? 1_000_000;

export const filesNamedBy = ({cases}: CaseSet): string[] => [...new Set(cases.flatMap(({file}) => file ?? []))];

export const exactly = (text: string | number): Wanted => ({text: String(text), isLiteral: false});

/** What a case gives the program, each part with what it is called. */
export function partsGiven({input, settings: {setup, call}}: Givens): [label: string, text: string][] {
  const parts: [string, string][] = [];
  if (call !== undefined) parts.push(['the call', call.trim()]);
  if (input !== '') parts.push(['input', input]);
  if (setup !== undefined) parts.push(['setup', String(setup).trim()]);
  return parts;
}

/** On one line. An input that a program reads as text is put in quotes, and one that is made of literals is not. */
export function givensShown(each: Givens, type: MachineType): [label: string, text: string][] {
  return partsGiven(each).map(([label, text]) => {
    const isText = label === 'input' && !type.functionStyle;
    return [label, isText ? JSON.stringify(clip(text, 60)) : clip(text, 60).replace(/\s*\n\s*/g, ' ')];
  });
}

/** "Case 3, with input 5". A hidden case keeps its input to itself. */
export function caseTitle(each: Case, number: number, type: MachineType): string {
  const title = `Case ${number}${each.name === undefined ? '' : ` (${each.name})`}`;
  if (each.isHidden) return `${title}, which is hidden`;
  const givens = givensShown(each, type).map((part) => part.join(' '));
  return givens.length > 0 ? `${title}, with ${givens.join(' and ')}` : title;
}
