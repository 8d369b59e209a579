// A table's columns: what they are called, and what type their values have.
import type {TableValue} from '../../core/table-rules.js';
import {plainMinus} from '../../core/text/characters.js';
import {UsageError} from '../../core/text/errors.js';
import {quoted} from '../../core/text/words.js';
import {listIn} from './records.js';

export interface Column {
  /** "input2". */
  readonly name: string;
  readonly values: readonly TableValue[];
  /** Its cells are taken for strings, but may be meant as something else. This says why, and what to do. */
  readonly doubt?: string;
  /** It would have another type but for some odd cells. */
  readonly mixed?: Mixed;
}

interface Mixed {
  /** The odd cells are strings, and the others have their type. */
  readonly values: readonly TableValue[];
  /** Names an odd cell, unless they are so varied that the column must be one of strings. */
  readonly oddity?: string;
  /** The odd cells have leading zeros, so "7" and "007" are different texts here. */
  readonly isPadded?: boolean;
}

const HEADING = /^(input|output)[ _-]?0*(\d+)$/i;

/** "input1" for " Input 1". Undefined for any other heading. */
export function columnName(heading: string): string | undefined {
  const [, kind, number] = HEADING.exec(heading.normalize('NFKC').trim()) ?? [];
  return kind && `${kind.toLowerCase()}${number}`;
}

/** The names of the inputs, or of the outputs, in order. They must be numbered from 1, each once. */
export function namesOf(kind: 'input' | 'output', headings: readonly (string | undefined)[], place: string): string[] {
  const given = headings.filter((name): name is string => name?.startsWith(kind) ?? false);
  const repeated = given.find((name, at) => given.indexOf(name) !== at);
  if (repeated) throw new UsageError(`${place} has ${repeated} twice.`);
  const names = given.map((_, at) => `${kind}${at + 1}`);
  const [missing, extra] = [names.find((name) => !given.includes(name)), given.find((name) => !names.includes(name))];
  if (missing) throw new UsageError(`${place} has ${extra} but no ${missing}.`);
  return names;
}

/** Integers among floats are floats that were written without their point. An empty list is like the other lists. */
export function withOneType(values: readonly TableValue[]): TableValue[] {
  const hasFloats = values.some(({type}) => type === 'float');
  const listType = values.find(({items}) => items?.length)?.type;
  return values.map((value) => {
    const type = value.items?.length === 0 ? (listType ?? value.type) : value.type;
    return {...value, type: type === 'integer' && hasFloats ? 'float' : type};
  });
}

const INTEGER = /^[+-]?(0|[1-9]\d*)$/;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const PADDED_INTEGER = /^[+-]?0\d+$/;
const BOOLEAN = /^(true|false)$/i;
/** As a spreadsheet may write one: "1,5", "1 200", "(4)", "4-", "$4", "4%". */
const FORMATTED_NUMBER = /^\(?[+-]?\p{Sc}? ?\d+([., ']\d+)* ?[)%\p{Sc}-]?$/u;
/** What a spreadsheet leaves of an integer that is too long for it. */
const ROUNDED_INTEGER = /^-?\d(\.\d+)?E\+[1-9]\d$/;
/** What people, spreadsheets and statistics programs write where there is no value. */
const NO_VALUE = /^(|-+|\?+|n\/?a|nan|null|nil|none|#[a-z\d/]+[!?]?)$/i;

const plainly = (cell: string): string => plainMinus(cell.normalize('NFKC')).trim();

/** The values, if every cell is of one type that is not a string. Digits with a leading zero are a string. */
function literalsIn(cells: readonly string[]): TableValue[] | undefined {
  const plain = cells.map(plainly);
  const areAll = (pattern: RegExp): boolean => plain.every((cell) => pattern.test(cell));
  if (areAll(INTEGER)) return plain.map((cell) => ({type: 'integer', text: cell.replace('+', '')}));
  if (areAll(BOOLEAN)) return plain.map((cell) => ({type: 'boolean', text: cell.toLowerCase()}));
  if (areAll(NUMBER) && !areAll(/^[+-]?\d+$/) && plain.every((cell) => Number.isFinite(Number(cell))))
    return plain.map((text) => ({type: 'float', text}));
  const lists = cells.flatMap((cell) => listIn(cell) ?? []);
  return lists.length === cells.length ? withOneType(lists) : undefined;
}

export const holdsStrings = (cells: readonly string[]): boolean => cells.length === 0 || !literalsIn(cells);

const isPadded = (cell: string): boolean => PADDED_INTEGER.test(plainly(cell));

const KINDS = [
  {noun: 'numbers', example: '-1200.5', fits: (cell: string) => NUMBER.test(plainly(cell)) && !isPadded(cell)},
  {noun: 'booleans', example: 'true or false', fits: (cell: string) => BOOLEAN.test(plainly(cell))},
  {noun: 'vectors', example: '[1 2 3]', fits: (cell: string) => listIn(cell) !== undefined},
];

const stringIn = (cell: string): TableValue => ({type: 'string', text: cell.replace(/\\n|\r\n?/g, '\n')});

/** A column that is not of one type. It may nearly be: if most cells fit, or if none of the others is a word. */
function columnOfStrings(name: string, cells: readonly string[]): Column {
  const column = {name, values: cells.map(stringIn)};
  for (const {noun, example, fits} of KINDS) {
    const [fitting, odd] = [cells.filter(fits), cells.filter((cell) => !fits(cell))];
    if (odd.length === 0) continue;
    const isFormatted = (cell: string): boolean => noun === 'numbers' && FORMATTED_NUMBER.test(plainly(cell));
    const words = new Set(odd.filter((cell) => !isFormatted(cell) && !NO_VALUE.test(plainly(cell))));
    const areFormatted = cells.every(isFormatted);
    const isNearly = fitting.length > odd.length || (fitting.length > 0 && words.size === 0);
    if (!isNearly && !areFormatted) continue;

    const oddity = `${name} looks like ${noun}, but case ${cells.indexOf(odd[0]!) + 1} has ${quoted(odd[0]!)}. Write ${noun} as ${example}; or, if these are strings, give the cases as JSON lines.`;
    const literals = literalsIn(fitting)?.values();
    const values = cells.map((cell) => (fits(cell) && literals?.next().value) || stringIn(cell));
    // Printed text is often just a number, so in an output a few cells of another kind are nothing strange.
    const isDoubtful = areFormatted || (name.startsWith('input') && fitting.length > odd.length);
    // Nor are leading zeros, which strings of bits have.
    const arePadded = odd.every(isPadded);
    return {
      ...column,
      doubt: isDoubtful && !arePadded ? oddity : undefined,
      mixed: literals && {values, oddity: words.size <= 1 ? oddity : undefined, isPadded: arePadded},
    };
  }
  return column;
}

function roundingIn(name: string, cells: readonly string[]): string | undefined {
  const at = cells.findIndex((cell) => ROUNDED_INTEGER.test(cell));
  if (at < 0 || !cells.every((cell) => INTEGER.test(cell) || ROUNDED_INTEGER.test(cell))) return undefined;
  return `${name} has ${quoted(cells[at]!)} in case ${at + 1}, which may be an integer that a spreadsheet has rounded. Write it out in full.`;
}

/** CSV does not say what type a cell has, so the whole column decides. A string has its line ends written as \n. */
export function columnOfCells(name: string, cells: readonly string[]): Column {
  const literals = literalsIn(cells);
  return literals ? {name, values: literals, doubt: roundingIn(name, cells)} : columnOfStrings(name, cells);
}
