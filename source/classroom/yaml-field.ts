// A YAML document as values that know their place, so that every mistake can be reported with its line.
import {isAlias, isMap, isScalar, isSeq, parseDocument, type Document, type Node} from 'yaml';
import {describeStray, plainMinus} from '../core/text/characters.js';
import {ProgramError} from '../core/text/errors.js';
import {Source, type Span} from '../core/text/source.js';
import {didYouMean, listed, quoted, ungrouped} from '../core/text/words.js';

/** Aliases can make a small file stand for a huge one. */
const MAX_VALUES = 200_000;

interface Reading {
  readonly document: Document;
  readonly source: Source;
  valuesLeft: number;
}

export class Field {
  readonly name: string;
  readonly span: Span;
  readonly #node: Node | undefined;
  readonly #reading: Reading;

  constructor(name: string, node: Node | undefined, reading: Reading, fallback: Span) {
    const [start, end] = node?.range ?? [fallback.start, fallback.end];
    this.name = name;
    this.span = reading.source.span(start, end);
    this.#node = isAlias(node) ? node.resolve(reading.document) : node;
    this.#reading = reading;
    if ((reading.valuesLeft -= isAlias(node) ? 100 : 1) < 0) throw this.error('The exercise holds too many values.');
    if (isAlias(node) && !this.#node)
      throw this.error(`There is no anchor named ${quoted(node.source)}.`, 'Put text that begins with * in quotes.');
  }

  error(message: string, hint?: string): ProgramError {
    return new ProgramError('config', message, {span: this.span, hint});
  }

  get isList(): boolean {
    return isSeq(this.#node);
  }

  /** Written as a YAML number or boolean, and so to be compared by value. */
  get isLiteral(): boolean {
    return isScalar(this.#node) && typeof this.#node.value !== 'string';
  }

  /** Any scalar, for people to read. */
  prose(): string {
    const node = this.#node;
    if (!isScalar(node) || node.value === null) {
      throw this.error(
        `${this.name} must be text.`,
        isMap(node) ? 'Put text that holds ": " in quotes, or under a |.' : undefined,
      );
    }
    return typeof node.value === 'string' ? node.value : (node.source ?? String(node.value));
  }

  /** Any scalar exactly as it is written, so that 1.0 keeps its point and a 64-bit integer its digits. */
  text(): string {
    const text = this.prose();
    if (!isScalar(this.#node) || this.#node.type !== 'PLAIN') return text;
    if (/^[\u2018-\u201F]/.test(text)) throw this.error(describeStray(text[0]!).message, describeStray(text[0]!).hint);
    return /^.[\d.]+$/.test(text) ? plainMinus(text) : text;
  }

  integer(min = 0): number {
    const text = ungrouped(this.text());
    if (/^[-+]?\d+(e\d+)?$/.test(text) && Number.isSafeInteger(Number(text)) && Number(text) >= min)
      return Number(text);
    throw this.error(
      `${this.name} must be a whole number${min > -Infinity ? ` from ${min} up` : ''}, not ${quoted(text)}.`,
    );
  }

  oneOf<Choice extends string>(choices: readonly Choice[]): Choice {
    const text = this.text();
    const choice = choices.find((each) => each === text.toLowerCase());
    if (choice === undefined)
      throw this.error(
        `${this.name} must be ${listed(choices, 'or')}, not ${quoted(text)}.`,
        didYouMean(text, choices),
      );
    return choice;
  }

  isYes(): boolean {
    return ['true', 'yes'].includes(this.oneOf(['true', 'false', 'yes', 'no']));
  }

  list(): Field[] {
    if (!isSeq(this.#node))
      throw this.error(`${this.name} must be a list.`, 'Write [a, b], or begin each item with "- ".');
    return this.#node.items.map((item) => new Field(`An item of ${this.name}`, item as Node, this.#reading, this.span));
  }

  entries(): [key: Field, value: Field][] {
    if (!isMap(this.#node)) throw this.error(`${this.name} must be lines of "key: value".`);
    return this.#node.items.map((pair) => {
      const key = new Field('A key', pair.key as Node, this.#reading, this.span);
      return [key, new Field(key.text(), (pair.value as Node | null) ?? undefined, this.#reading, key.span)];
    });
  }

  /** Refuses a key that is not known, and the lack of one that is required. A key with nothing after it is left out. */
  record<Required extends string, Optional extends string>(
    required: readonly Required[],
    optional: readonly Optional[],
  ): Record<Required, Field> & Partial<Record<Optional, Field>> {
    const known: readonly string[] = [...required, ...optional];
    const fields: Record<string, Field> = {};
    for (const [key, value] of this.entries()) {
      if (!known.includes(value.name)) {
        throw key.error(
          `There is no setting ${quoted(value.name)} here.`,
          didYouMean(value.name, known) ?? `Use ${listed(known, 'or')}.`,
        );
      }
      if (value.#node && !(isScalar(value.#node) && value.#node.value === null)) fields[value.name] = value;
    }
    const missing = required.find((name) => !fields[name]);
    if (missing) throw this.error(`${this.name} needs "${missing}:".`);
    return fields as Record<Required, Field> & Partial<Record<Optional, Field>>;
  }
}

/** Editors and slides leave blanks that YAML would refuse, or would keep as part of a value. */
function tidied(text: string, tabWidth: number): string {
  const lines = text.replace(/[\u00A0\u202F]/g, ' ').split('\n');
  const indented = lines.map((line) =>
    line.trimEnd().replace(/^[ \t]+/, (indent) => (tabWidth ? indent.replaceAll('\t', ' '.repeat(tabWidth)) : indent)),
  );
  return `${indented.join('\n')}\n`;
}

export function parseYaml(text: string, name: string): Field {
  const attempts: Reading[] = [];
  for (const tabWidth of text.includes('\t') ? [0, 2, 4, 8] : [0]) {
    const source = new Source(tidied(text, tabWidth), name);
    const reading = {document: parseDocument(source.text, {prettyErrors: false}), source, valuesLeft: MAX_VALUES};
    if (reading.document.errors.length === 0)
      return new Field('The exercise', reading.document.contents ?? undefined, reading, source.span(0, 0));
    attempts.push(reading);
  }
  const {document, source} = attempts[0]!;
  const {code, message, pos} = document.errors[0]!;
  const span = source.span(Math.min(pos[0], source.text.length - 1), pos[1]);
  const hint =
    code === 'BAD_INDENT'
      ? 'Under a |, no line may be indented less than the first. Begin a program with a comment.'
      : undefined;
  throw new ProgramError('config', `This is not valid YAML: ${message}.`, {span, hint});
}
