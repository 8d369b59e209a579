// The second stage: obeys the lines that begin with #, and expands the macros in the rest.
import {syntaxError} from '../../../../core/text/errors.js';
import {Source, type Span} from '../../../../core/text/source.js';
import {clip, didYouMean} from '../../../../core/text/words.js';
import {headerNamed, HEADERS} from '../../library/library.js';
import {checkLimit} from '../model/limits.js';
import {Macros} from './macros.js';
import {joinSpans, spell, tokenise, type Token} from './tokens.js';

const DIRECTIVES = ['include', 'define', 'undef', 'if', 'ifdef', 'ifndef', 'elif', 'else', 'endif', 'error', 'pragma'];
const PREDEFINED = new Source(
  '#define __STDC__ 1\n#define __STDC_HOSTED__ 1\n#define __STDC_VERSION__ 199901L\n#define __LP64__ 1',
);

/** An `#if` whose `#endif` is still to come. */
interface Conditional {
  readonly span: Span;
  /** Whether the lines that are being read are kept. */
  isActive: boolean;
  /** No later branch can be chosen: one has been, or the whole `#if` is being skipped. */
  isSettled: boolean;
  hasElse: boolean;
}

/** Works out the condition of an `#if`, which by then has only numbers and operators. */
type Evaluate = (tokens: readonly Token[], directive: Span) => boolean;

export class Preprocessor {
  readonly #macros = new Macros();
  readonly #conditionals: Conditional[] = [];
  readonly #included = new Set<string>();
  readonly #evaluate: Evaluate;
  #output: Token[] = [];

  constructor(evaluate: Evaluate) {
    this.#evaluate = evaluate;
    this.run(PREDEFINED);
  }

  /** The macros that one source defines hold for the next. */
  run(source: Source): Token[] {
    this.#output = [];
    this.#read(tokenise(source));
    const open = this.#conditionals.at(-1);
    if (open) throw syntaxError(open.span, 'This #if has no #endif.');
    return this.#output;
  }

  get #isActive(): boolean {
    return this.#conditionals.at(-1)?.isActive ?? true;
  }

  #read(tokens: readonly Token[]): void {
    const beginsDirective = ({startsLine, text}: Token): boolean => startsLine && text === '#';
    for (let start = 0, end = 1; start < tokens.length; start = end++) {
      const isDirective = beginsDirective(tokens[start]!);
      while (end < tokens.length && !(isDirective ? tokens[end]!.startsLine : beginsDirective(tokens[end]!))) end++;
      const stretch = tokens.slice(start, end);
      if (isDirective) this.#obey(stretch);
      else if (this.#isActive) for (const token of this.#macros.expand(stretch)) this.#output.push(token);
    }
  }

  #obey(line: readonly Token[]): void {
    const [hash, directive, ...rest] = line;
    if (!directive) return;
    const span = joinSpans(hash!.span, line.at(-1)!.span);
    const name = directive.text;
    if (name === 'if' || name === 'ifdef' || name === 'ifndef') {
      const isActive = this.#isActive && this.#holds(name, rest, span);
      this.#conditionals.push({span, isActive, isSettled: isActive || !this.#isActive, hasElse: false});
    } else if (name === 'elif' || name === 'else' || name === 'endif') {
      this.#endBranch(name, rest, span);
    } else if (this.#isActive) {
      this.#act(name, rest, span);
    }
  }

  #act(name: string, rest: readonly Token[], span: Span): void {
    switch (name) {
      case 'include':
        return this.#include(rest, span);
      case 'define':
        return this.#macros.define(macroName(name, rest, span), rest.slice(1));
      case 'undef':
        return this.#macros.undefine(macroName(name, rest, span).text);
      case 'error':
        throw syntaxError(span, `#error ${clip(spell(rest), 200)}`);
      case 'pragma':
        // Any other pragma is advice, but this one would change what the program means.
        if (rest[0]?.text === 'push_macro') throw syntaxError(span, '#pragma push_macro is not supported.');
        return;
      case 'warning':
        return;
      default:
        throw syntaxError(span, `The directive #${clip(name)} is not supported.`, didYouMean(name, DIRECTIVES));
    }
  }

  #endBranch(name: string, rest: readonly Token[], span: Span): void {
    const open = this.#conditionals.at(-1);
    if (!open) throw syntaxError(span, `This #${name} has no #if.`);
    if (name === 'endif') return void this.#conditionals.pop();
    if (open.hasElse) throw syntaxError(span, `This #${name} comes after the #else.`);
    open.hasElse = name === 'else';
    open.isActive = !open.isSettled && (open.hasElse || this.#holds(name, rest, span));
    open.isSettled ||= open.isActive;
  }

  #holds(name: string, rest: readonly Token[], span: Span): boolean {
    if (name === 'ifdef' || name === 'ifndef')
      return this.#macros.has(macroName(name, rest, span).text) === (name === 'ifdef');
    const tokens = this.#macros.expand(this.#answerDefined(rest));
    // A name that is no macro counts as 0.
    return this.#evaluate(
      tokens.map((token) => (token.kind === 'word' ? {...token, kind: 'number', text: '0'} : token)),
      span,
    );
  }

  /** Replaces each `defined NAME` and `defined(NAME)` with 1 or 0. */
  #answerDefined(tokens: readonly Token[]): Token[] {
    const result: Token[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at]!;
      if (token.text !== 'defined') {
        result.push(token);
        continue;
      }
      const hasBrackets = tokens[at + 1]?.text === '(';
      const name = tokens[at + (hasBrackets ? 2 : 1)];
      at += hasBrackets ? 3 : 1;
      if (name?.kind !== 'word' || (hasBrackets && tokens[at]?.text !== ')'))
        throw syntaxError(token.span, 'defined takes the name of a macro, as in defined(DEBUG).');
      result.push({...token, kind: 'number', text: this.#macros.has(name.text) ? '1' : '0'});
    }
    return result;
  }

  #include(rest: readonly Token[], span: Span): void {
    const operand = spell(rest[0]?.kind === 'word' ? this.#macros.expand(rest) : rest);
    const name = /^(?:<(.+)>|"(.+)");?$/.exec(operand)?.slice(1).join('').trim();
    if (name === undefined) throw syntaxError(span, '#include takes the name of a header, as in #include <stdio.h>.');
    const text = headerNamed(name);
    if (text === undefined)
      throw syntaxError(span, `The header ${clip(name)} is not supported.`, headerHint(name, operand));
    // Only assert.h is meant to be read again, as NDEBUG may have changed.
    if (this.#included.has(name) && name !== 'assert.h') return;
    this.#included.add(name);
    this.#read(tokenise(new Source(text, name)).map((token) => ({...token, span})));
    checkLimit('tokens', this.#output.length, span);
  }
}

function macroName(directive: string, [name]: readonly Token[], span: Span): Token {
  if (name?.kind !== 'word') throw syntaxError(name?.span ?? span, `#${directive} needs the name of a macro.`);
  return name;
}

function headerHint(name: string, operand: string): string {
  const headers = [...HEADERS.keys()];
  if (name === 'math.h' || name === 'float.h') return 'Floating point (float and double) is not supported.';
  if (name === 'time.h') return 'There is no clock, so that every run is the same. Give srand a number: srand(42).';
  if (operand.startsWith('"')) return "A program is one file. Put the header's declarations here.";
  return didYouMean(name, headers) ?? `The headers are ${headers.join(', ')}.`;
}
