// Lays out what is written under `.data`, from address 0.
import {syntaxError, type ProgramError} from '../../../core/text/errors.js';
import type {Span} from '../../../core/text/source.js';
import {grouped} from '../../../core/text/words.js';
import type {Int} from '../../shared/int64.js';
import type {Block} from '../model/block.js';
import {MAX_MEMORY_SIZE} from '../model/memory-size.js';
import type {SymbolEntry, Symbols} from './symbols.js';
import type {Token} from './tokens.js';

/** A line that gives words. Those of `.word` are filled in once every label has its address. */
export type DataLine = {readonly span: Span} & (
  | {readonly kind: 'words'; readonly operands: readonly Token[]}
  | {readonly kind: 'string'; readonly codes: readonly number[]}
  | {readonly kind: 'space'; readonly size: Token}
);

export interface Data {
  readonly words: readonly Int[];
  /** In order of address. */
  readonly labels: readonly Block[];
  /** Each line, with the address just past its words. */
  readonly lines: readonly {readonly span: Span; readonly end: number}[];
  /** By address: what a word points into at first, as in `next: .word arr`. */
  readonly tags: ReadonlyMap<number, Block>;
}

/** Does some work, and gives undefined if it has noted a mistake instead. */
type Attempt = <T>(work: () => T) => T | undefined;

function tooMuchData(span: Span, end: Int, size: number): ProgramError {
  const message = `The data does not fit: with this line it takes ${grouped(end)} words, and memory has ${grouped(size)}.`;
  const hint =
    size < MAX_MEMORY_SIZE ? 'Ask for more with .memory N or --memory N, and leave room for the stack.' : undefined;
  return syntaxError(span, message, hint);
}

export function checkDataFits({lines}: Data, memorySize: number): void {
  const line = lines.find(({end}) => end > memorySize);
  if (line) throw tooMuchData(line.span, line.end, memorySize);
}

function lengthOf(line: DataLine, symbols: Symbols): Int {
  if (line.kind === 'words') return line.operands.length;
  if (line.kind === 'string') return line.codes.length + 1;
  const {value} = symbols.evaluate(line.size, '.space');
  if (value < 0) throw syntaxError(line.size, `.space cannot make ${value} words: a count is 0 or more.`);
  return value;
}

export class DataSection {
  /** The labels and lines, in the order that they are written in. */
  readonly #parts: (SymbolEntry | DataLine)[] = [];
  readonly #placed: {readonly line: DataLine; readonly start: number; readonly end: number}[] = [];
  readonly #labels: Block[] = [];
  readonly #symbols: Symbols;
  readonly #attempt: Attempt;

  constructor(symbols: Symbols, attempt: Attempt) {
    this.#symbols = symbols;
    this.#attempt = attempt;
  }

  add(part: SymbolEntry | DataLine): void {
    this.#parts.push(part);
  }

  /** Gives each label its address. This waits for the last line, since a size may be a constant from further down. */
  layOut(): void {
    for (const part of this.#parts) {
      const address = this.#placed.at(-1)?.end ?? 0;
      if ('span' in part) {
        this.#attempt(() => this.#place(part, address));
      } else {
        this.#symbols.place(part, address);
        this.#labels.push(part.block!);
      }
    }
  }

  #place(line: DataLine, start: number): void {
    const length = lengthOf(line, this.#symbols);
    if (length > MAX_MEMORY_SIZE - start) throw tooMuchData(line.span, BigInt(start) + BigInt(length), MAX_MEMORY_SIZE);
    const end = start + Number(length);
    this.#placed.push({line, start, end});
    const label = this.#labels.at(-1);
    if (!label) return;
    if (label.from === start) label.isText = line.kind === 'string';
    label.to = end;
  }

  fill(): Data {
    const words: Int[] = [];
    const tags = new Map<number, Block>();
    for (const {line, end} of this.#placed) {
      if (line.kind === 'string') for (const code of line.codes) words.push(code);
      for (const operand of line.kind === 'words' ? line.operands : []) {
        const {value = 0, block} = this.#attempt(() => this.#symbols.evaluate(operand, '.word')) ?? {};
        if (block) tags.set(words.length, block);
        words.push(value);
      }
      while (words.length < end) words.push(0);
    }
    return {words, labels: this.#labels, lines: this.#placed.map(({line: {span}, end}) => ({span, end})), tags};
  }
}
