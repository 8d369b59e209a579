// Reads cases that are written as JSON objects or EDN maps, which differ here only in their punctuation.
// JSON.parse and the EDN libraries cannot serve: they read 0.0 as 0, and a machine must tell the two apart.
import type {TableValue} from '../../core/tables.js';
import {plainMinus} from '../../core/text/characters.js';
import {UsageError} from '../../core/text/errors.js';
import type {Source} from '../../core/text/source.js';
import {clip, quoted} from '../../core/text/words.js';

export interface CaseRecord {
  readonly line: number;
  /** A value that is no literal or list of literals is undefined. */
  readonly fields: readonly (readonly [name: string, value: TableValue | undefined])[];
}

/** A string, a comment, a character, a bracket or a word. A comma is white space, as is the colon after a JSON key. */
const TOKEN =
  /("[^"\\]*(?:\\[^][^"\\]*)*"?)(?:\s*:(?![a-z])|:(?=true|false|null))?|;.*|\\[^][a-z\d]*|[()[\]{}]|[^\s,()[\]{}";\\]+/gi;
const CLOSERS: Readonly<Record<string, string>> = {'{': '}', '[': ']', '(': ')'};
const CHARACTERS: Readonly<Record<string, string>> = {space: ' ', newline: '\n', tab: '\t', return: '\r'};
const MAX_DEPTH = 20;

/** A word, or a bracket with what it holds. */
interface Form {
  readonly text: string;
  readonly start: number;
  readonly items?: readonly Form[];
}

class Malformed extends Error {
  readonly start: number;

  constructor(message: string, start: number) {
    super(message);
    this.start = start;
  }
}

/** Gives each outermost form as soon as it is whole. */
function* formsIn(text: string): Generator<Form> {
  const open: (Form & {items: Form[]})[] = [];
  for (const match of text.matchAll(TOKEN)) {
    let form: Form = {text: match[1] ?? match[0], start: match.index};
    if (form.text.startsWith(';')) continue;
    if (Object.hasOwn(CLOSERS, form.text)) {
      if (open.push({...form, items: []}) > MAX_DEPTH) throw new Malformed('a bracket is never closed', open[0]!.start);
      continue;
    }
    if (')]}'.includes(form.text)) {
      const last = open.pop();
      if (!last || CLOSERS[last.text] !== form.text)
        throw new Malformed(`this ${form.text} closes nothing`, form.start);
      form = last;
    }
    if (open.length > 0) open.at(-1)!.items.push(form);
    else yield form;
  }
  if (open[0]) throw new Malformed(`this ${open[0].text} is never closed`, open[0].start);
}

function stringOf({text, start}: Form): string {
  try {
    // EDN allows a line end or a tab inside a string, and JSON does not.
    return JSON.parse(text.replaceAll('\n', '\\n').replaceAll('\t', '\\t')) as string;
  } catch {
    throw new Malformed(`the string ${clip(text)} is not closed, or has an escape that does not exist`, start);
  }
}

function characterOf(name: string): string | undefined {
  if (name.length === 1) return name;
  if (/^u[\da-f]{4}$/i.test(name)) return String.fromCharCode(parseInt(name.slice(1), 16));
  return Object.hasOwn(CHARACTERS, name) ? CHARACTERS[name] : undefined;
}

function scalarOf(form: Form): TableValue | undefined {
  const text = plainMinus(form.text);
  if (text.startsWith('"')) return {type: 'string', text: stringOf(form)};
  if (text === 'true' || text === 'false') return {type: 'boolean', text};
  if (/^[+-]?(0|[1-9]\d*)N?$/.test(text)) return {type: 'integer', text: text.replace(/[+N]/g, '')};
  if (/^[+-]?\d+(\.\d*(e[+-]?\d+)?|e[+-]?\d+)$/i.test(text) && Number.isFinite(Number(text)))
    return {type: 'float', text};
  const character = text.startsWith('\\') ? characterOf(form.text.slice(1)) : undefined;
  return character === undefined ? undefined : {type: 'char', text: character};
}

function valueOf(form: Form): TableValue | undefined {
  if (!form.items) return scalarOf(form);
  const values = form.items.flatMap((item) => (item.items ? [] : (scalarOf(item) ?? [])));
  const types = new Set(values.map(({type}) => type));
  if (types.has('float')) types.delete('integer');
  if (form.text === '{' || values.length < form.items.length || types.size > 1) return undefined;
  // An empty list does not show its type. Its column may.
  const [type = 'integer'] = types;
  return {type, text: `[${form.items.map(({text}) => text).join(' ')}]`, items: values.map(({text}) => text)};
}

/** The list that a cell of a CSV file holds, such as `[1 2]` or `["a", "b"]`, if it holds one. */
export function listIn(cell: string): TableValue | undefined {
  if (!/^\s*\[.*\]\s*$/s.test(cell)) return undefined;
  try {
    const [form, another] = formsIn(cell);
    return another ? undefined : valueOf(form!);
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

function fieldsOf({text, items, start}: Form): CaseRecord['fields'] {
  if (text !== '{') throw new Malformed(`a case is written in { }, but here is ${quoted(text)}`, start);
  if (items!.length % 2 !== 0) throw new Malformed('this case does not have one value for each name', start);
  return Array.from({length: items!.length / 2}, (_, at) => {
    const name = items![2 * at]!;
    return [name.text.startsWith('"') ? stringOf(name) : name.text.replace(/^:/, ''), valueOf(items![2 * at + 1]!)];
  });
}

/** They begin the text, or else come after lines that will then be named as the mistake. */
export function looksLikeRecords(text: string): boolean {
  const start = text.slice(0, 2000);
  return /^\s*([[(]\s*)?\{/.test(start.replace(/^\s*;.*/gm, '')) || /^\{ *[":](in|out)put/im.test(start);
}

/** The records may stand one on each line, or all in one list. */
export function readRecords(source: Source): CaseRecord[] {
  const records: CaseRecord[] = [];
  try {
    for (const form of formsIn(source.text)) {
      for (const each of form.items && form.text !== '{' ? form.items : [form])
        records.push({line: source.lineAt(each.start), fields: fieldsOf(each)});
    }
    return records;
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    throw new UsageError(`Cannot read line ${source.lineAt(error.start)} of ${source.name}: ${error.message}.`);
  }
}
