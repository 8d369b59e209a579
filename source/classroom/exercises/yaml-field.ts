// A YAML document as values that know their place, so that every mistake can be reported with its line.
import {isAlias, isMap, isPair, isScalar, isSeq, parseDocument, visit, type Document, type Node} from 'yaml';
import type {Warning} from '../../core/machine.js';
import {describeStray, plainMinus} from '../../core/text/characters.js';
import {ProgramError} from '../../core/text/errors.js';
import {Source, type Span} from '../../core/text/source.js';
import {didYouMean, listed, quoted, ungrouped} from '../../core/text/words.js';

/** Aliases can make a small file stand for a huge one. */
const MAX_VALUES = 200_000;

interface Parsed {
  readonly document: Document;
  readonly source: Source;
}

interface Reading extends Parsed {
  valuesLeft: number;
  /** What loads, but is probably not what its writer meant. */
  readonly warnings: Warning[];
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

  warn(message: string): void {
    this.#reading.warnings.push({span: this.span, message});
  }

  get warnings(): readonly Warning[] {
    return this.#reading.warnings;
  }

  get isBlank(): boolean {
    return !this.#node || (isScalar(this.#node) && this.#node.value === null);
  }

  get isList(): boolean {
    return isSeq(this.#node);
  }

  get isMap(): boolean {
    return isMap(this.#node);
  }

  /** Written as a YAML number or boolean, and so to be compared by value. */
  get isLiteral(): boolean {
    return isScalar(this.#node) && typeof this.#node.value !== 'string';
  }

  /** Written without quotes, and not as a block. */
  get isPlain(): boolean {
    return isScalar(this.#node) && this.#node.type === 'PLAIN';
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
    if (!this.isPlain) return text;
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

  /** Any number from 0 up. */
  amount(): number {
    const value = Number(this.text());
    if (this.isLiteral && value >= 0 && Number.isFinite(value)) return value;
    throw this.error(`${this.name} must be a number from 0 up, not ${quoted(this.text())}.`);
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
      if (!value.isBlank) fields[value.name] = value;
    }
    const missing = required.find((name) => !fields[name]);
    if (missing) throw this.error(`${this.name} needs "${missing}:".`);
    return fields as Record<Required, Field> & Partial<Record<Optional, Field>>;
  }
}

/** Editors and slides leave no-break spaces and tabs, which YAML does not take for indentation. */
function linesOf(text: string, tabWidth: number): string[] {
  const lines = text.replace(/[\u00A0\u202F]/g, ' ').split(/\r*\n/);
  if (tabWidth === 0) return lines;
  return lines.map((line) => line.replace(/^[ \t]+/, (indent) => indent.replaceAll('\t', ' '.repeat(tabWidth))));
}

function parseLines(lines: readonly string[], name: string): Parsed {
  const source = new Source(`${lines.join('\n')}\n`, name);
  return {document: parseDocument(source.text, {prettyErrors: false}), source};
}

/** The indexes of the lines that are the text of a block, which is what stands under a | or a >. */
function blockLines({document, source}: Parsed, lines: readonly string[]): Set<number> {
  const found = new Set<number>();
  const isBlank = (at: number): boolean => lines[at]?.trim() === '';
  visit(document, {
    Scalar(_, {type, range}) {
      if (!type?.startsWith('BLOCK') || !range) return;
      // Lines are counted from 1, so the number of the header's line is the index of the next.
      let first = source.lineAt(range[0]);
      let end = source.lineAt(range[1] - 1);
      // YAML refuses a long blank line before the first line of text, unless the header gives the indentation.
      const givesIndent = /^[|>][-+]?\d/.test(source.text.slice(range[0], range[0] + 3));
      while (!givesIndent && isBlank(first)) first++;
      while (isBlank(end)) end++;
      const indent = /^ */.exec(lines[first] ?? '')![0];
      for (let at = first; at < end; at++) if (!isBlank(at) || lines[at]!.startsWith(indent)) found.add(at);
    },
  });
  return found;
}

/** The values that are text for a person or a program, where YAML's own reading of a # or a 0 is a surprise. */
const TEXT_KEYS = [
  'title',
  'task',
  'name',
  'hints',
  'starter',
  'solution',
  'input',
  'call',
  'setup',
  'expect',
  'feedback',
  'file',
];

function trapsIn(document: Document, source: Source): Warning[] {
  const warnings: Warning[] = [];
  visit(document, {
    Scalar(key, {type, range, source: written = ''}, path) {
      const isText = path.some((node) => isPair(node) && TEXT_KEYS.includes(String(node.key)));
      if (key === 'key' || type !== 'PLAIN' || !range || !isText) return;
      const span = source.span(range[0], range[1]);
      const [, comment] = /^[ \t]*(#.*)/.exec(source.text.slice(range[1], range[1] + 200)) ?? [];
      if (comment)
        warnings.push({
          span,
          message: `YAML takes ${quoted(comment)} for a comment, and leaves it out. If it is part of the value, put the value in quotes.`,
        });
      if (/^[-+]?0\d+$/.test(written))
        warnings.push({
          span,
          message: `${written} is a number to YAML, so its leading zero does not count. To keep it, put the value in quotes.`,
        });
    },
  });
  return warnings;
}

export function parseYaml(text: string, name: string): Field {
  const {document, source} = parseYamlDocument(text, name);
  const reading = {document, source, valuesLeft: MAX_VALUES, warnings: trapsIn(document, source)};
  return new Field('The exercise', (document.contents as Node | null) ?? undefined, reading, source.span(0, 0));
}

export function parseYamlDocument(text: string, name: string): Parsed {
  const attempts: Parsed[] = [];
  for (const tabWidth of text.includes('\t') ? [0, 2, 4, 8] : [0]) {
    const lines = linesOf(text, tabWidth);
    // The blanks that end a line can upset YAML, but in a block they are text. A first reading finds the blocks.
    const trimmed = parseLines(
      lines.map((line) => line.trimEnd()),
      name,
    );
    const kept = blockLines(trimmed, lines);
    const reading = parseLines(
      lines.map((line, at) => (kept.has(at) ? line : line.trimEnd())),
      name,
    );
    if (reading.document.errors.length === 0) return reading;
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
