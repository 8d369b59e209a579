// Reads cases that are written as JSON objects or EDN maps, which differ here only in their punctuation.
import type {TableValue} from '../../core/table-rules.js';
import {commonType, formsOf, scalarOf, stringOf, tokenPattern, tokensOf, type Form} from '../../core/text/clojure.js';
import {ProgramError, syntaxError, UsageError} from '../../core/text/errors.js';
import {Source, wholeOf} from '../../core/text/source.js';
import {quoted} from '../../core/text/words.js';

export interface CaseRecord {
  readonly line: number;
  /** A value that is no literal or list of literals is undefined. */
  readonly fields: readonly (readonly [name: string, value: TableValue | undefined])[];
}

/** JSON reads as EDN once the colon after each key is ignored. The colon that begins a keyword is not one of those. */
const TOKEN = tokenPattern(/:(?<="\s*:)(?![a-z])|:(?<=":)(?=true|false|null)/);
const COMMENT_OR_COLON = /^(;|:$)/;

const formsIn = (source: Source): Generator<Form> => formsOf(tokensOf(wholeOf(source), TOKEN), COMMENT_OR_COLON);

function valueOf(form: Form): TableValue | undefined {
  if (!form.items) return scalarOf(form);
  const values = form.items.map(scalarOf);
  // An empty list does not show its type. Its column may.
  const type = values.length === 0 ? 'integer' : commonType(values);
  if (form.text === '{' || type === undefined) return undefined;
  return {type, text: `[${form.items.map(({text}) => text).join(' ')}]`, items: values.map((each) => each!.text)};
}

/** The list that a cell of a CSV file holds, such as `[1 2]` or `["a", "b"]`, if it holds one. */
export function listIn(cell: string): TableValue | undefined {
  if (!/^\s*\[.*\]\s*$/s.test(cell)) return undefined;
  try {
    const [form, another] = formsIn(new Source(cell));
    return another ? undefined : valueOf(form!);
  } catch (error) {
    if (error instanceof ProgramError) return undefined;
    throw error;
  }
}

function fieldsOf(form: Form): CaseRecord['fields'] {
  const {text, items} = form;
  if (text !== '{') throw syntaxError(form, `A case is written in { }, but here is ${quoted(text)}.`);
  if (items!.length % 2 !== 0) throw syntaxError(form, 'This case does not have one value for each name.');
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
    for (const form of formsIn(source)) {
      for (const each of form.items && form.text !== '{' ? form.items : [form])
        records.push({line: source.lineAt(each.start), fields: fieldsOf(each)});
    }
    return records;
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    throw new UsageError(`Cannot read line ${error.line} of ${source.name}. ${error.message}`);
  }
}
