// The words that static variables and string literals start with.
import type {Expression, Variable} from '../model/tree.js';
import {elementOf, sizeOf} from '../model/types.js';
import {constantValue} from '../semantics/constants.js';
import {wordOf} from './arithmetic.js';
import type {Output} from './frame.js';
import type {Linker} from './linker.js';
import {INDENT} from './listing.js';

const WORDS_ON_A_LINE = 12;
const ESCAPES: Readonly<Record<string, string>> = {'\n': '\\n', '\t': '\\t', '\r': '\\r', '"': '\\"', '\\': '\\\\'};

/** A text as the assembler reads it. */
export function stringOperand(text: string): string {
  return `"${text.replace(/[\n\t\r"\\]/g, (character) => ESCAPES[character]!)}"`;
}

export function typeDirective({types}: Output, variable: Variable, label: string): string {
  const isConst = variable.text !== undefined || elementOf(variable.type).isConst;
  return `.type ${label} ${isConst ? 'const ' : ''}${types.of(variable.type)}`;
}

export function dataLines({linker}: Output, variable: Variable, label: string): string[] {
  const lines = variable.text ? textLines(variable.text) : valueLines(linker, variable);
  return lines.map((line, index) => (index === 0 ? `${label}: `.padEnd(INDENT.length) : INDENT) + line);
}

function textLines(codes: readonly number[]): string[] {
  const isPlain = codes.every((code) => (code >= 32 && code < 127) || code === 9 || code === 10 || code === 13);
  if (!isPlain) return wordLines([...codes, 0].map(String));
  return [`.string ${stringOperand(codes.map((code) => String.fromCharCode(code)).join(''))}`];
}

function wordLines(words: readonly string[]): string[] {
  const lines: string[] = [];
  for (let at = 0; at < words.length; at += WORDS_ON_A_LINE)
    lines.push(`.word ${words.slice(at, at + WORDS_ON_A_LINE).join(', ')}`);
  return lines;
}

function valueLines(linker: Linker, {type, initialiser = []}: Variable): string[] {
  const lines: string[][] = [];
  let words: string[] = [];
  let end = 0;

  function skipTo(offset: number): void {
    if (offset - end > WORDS_ON_A_LINE) {
      lines.push(wordLines(words), [`.space ${offset - end}`]);
      words = [];
    } else {
      words.push(...Array<string>(offset - end).fill('0'));
    }
    end = offset;
  }

  for (const {offset, value} of initialiser) {
    skipTo(offset);
    words.push(operandFor(linker, value));
    end++;
  }
  skipTo(sizeOf(type));
  return [...lines.flat(), ...wordLines(words)];
}

function operandFor(linker: Linker, expression: Expression): string {
  const {base, value} = constantValue(expression)!;
  if (!base) return String(wordOf(value));
  const label = linker.labelOf(base, expression.span);
  return value === 0n ? label : `${label}${value > 0n ? '+' : ''}${value}`;
}
