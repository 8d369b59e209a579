// Defines macros and expands them.
import {syntaxError} from '../../../../core/text/errors.js';
import {lineOf, type Span} from '../../../../core/text/source.js';
import {plural, quoted} from '../../../../core/text/words.js';
import {checkLimit} from '../model/limits.js';
import {joinSpans, scanToken, spell, type Token} from './tokens.js';

interface Macro {
  /** The number of each parameter. Undefined for a macro that is used without brackets. */
  readonly parameters: ReadonlyMap<string, number> | undefined;
  readonly body: readonly Token[];
  /** While its expansion is being read, its own name is left alone. That is why no macro recurses. */
  isExpanding: boolean;
}

/** What is still to be read, with the next on top. A macro in it marks where that macro's expansion ends. */
type Pending = (Token | Macro)[];

const REST = '__VA_ARGS__';

const inQuotes = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** The macros whose value depends on where they are used. */
const PLACE_MACROS = new Map<string, (span: Span) => Pick<Token, 'kind' | 'text'>>([
  ['__LINE__', (span) => ({kind: 'number', text: String(lineOf(span))})],
  ['__FILE__', (span) => ({kind: 'string', text: inQuotes(span.source.name)})],
]);

export class Macros {
  readonly #macros = new Map<string, Macro>();
  #characters = 0;
  #depth = 0;

  has(name: string): boolean {
    return this.#macros.has(name) || PLACE_MACROS.has(name);
  }

  undefine(name: string): void {
    this.#macros.delete(name);
  }

  /** `rest` is what follows the name on the line of a `#define`. */
  define(name: Token, rest: readonly Token[]): void {
    const hasParameters = rest[0]?.text === '(' && !rest[0].followsSpace;
    const close = hasParameters ? rest.findIndex(({text}) => text === ')') : -1;
    if (hasParameters && close < 0) throw syntaxError(rest[0]!.span, `The parameters of ${name.text} need a ")".`);
    const parameters = hasParameters ? readParameters(rest.slice(1, close)) : undefined;
    const body = rest.slice(close + 1);
    for (const [index, {text, span}] of body.entries()) {
      if (text === '##' && (index === 0 || index === body.length - 1))
        throw syntaxError(span, '## joins two tokens, so it needs one on each side.');
      if (text === '#' && parameters && !parameters.has(body[index + 1]?.text ?? ''))
        throw syntaxError(span, 'In a macro, # must be followed by a parameter.');
    }
    this.#macros.set(name.text, {parameters, body, isExpanding: false});
  }

  expand(tokens: readonly Token[]): Token[] {
    const pending: Pending = tokens.toReversed();
    const result: Token[] = [];
    for (let token = this.#take(pending); token; token = this.#take(pending)) {
      const macro = token.isFinal ? undefined : this.#macros.get(token.text);
      if (macro && (!macro.parameters || peek(pending)?.text === '(')) {
        this.#replace(token, macro, pending);
      } else {
        const byPlace = PLACE_MACROS.get(token.text);
        result.push(byPlace ? {...token, ...byPlace(token.span)} : token);
      }
    }
    return result;
  }

  #take(pending: Pending): Token | undefined {
    const token = peek(pending);
    pending.pop();
    return token && this.#macros.get(token.text)?.isExpanding ? {...token, isFinal: true} : token;
  }

  /** Puts a macro's expansion back among the pending tokens, where it is searched for further macros. */
  #replace(name: Token, macro: Macro, pending: Pending): void {
    const {values, span} = macro.parameters ? this.#readArguments(name, macro, pending) : {values: [], span: name.span};
    const expansion = this.#substitute(macro, values, span);
    if (expansion[0]) expansion[0] = {...expansion[0], followsSpace: name.followsSpace};
    macro.isExpanding = true;
    pending.push(macro);
    for (const token of expansion.reverse()) pending.push(token);
  }

  #readArguments(name: Token, macro: Macro, pending: Pending): {values: Token[][]; span: Span} {
    const wanted = macro.parameters!.size;
    const isVariadic = macro.parameters!.has(REST);
    const values: Token[][] = [[]];
    const take = (): Token => {
      const next = this.#take(pending);
      if (!next) throw syntaxError(name.span, `The arguments of the macro ${name.text} need a ")".`);
      return next;
    };
    take(); // The "(".
    let token = take();
    for (let depth = 0; depth > 0 || token.text !== ')'; token = take()) {
      if (token.text === '(') depth++;
      if (token.text === ')') depth--;
      this.#count([token], name.span);
      if (token.text === ',' && depth === 0 && !(isVariadic && values.length === wanted)) values.push([]);
      else values.at(-1)!.push(token);
    }
    if (wanted === 0 && values.length === 1 && values[0]!.length === 0) values.pop();
    if (isVariadic && values.length === wanted - 1) values.push([]);
    const span = joinSpans(name.span, token.span);
    if (values.length !== wanted)
      throw syntaxError(
        span,
        `The macro ${name.text} takes ${plural(wanted, 'argument')}, but is given ${values.length}.`,
      );
    return {values, span};
  }

  /** The body of a macro, with its arguments in the place of its parameters, and with `#` and `##` applied. */
  #substitute({parameters, body}: Macro, values: readonly Token[][], span: Span): Token[] {
    const argumentFor = (token: Token): Token[] | undefined => values[parameters?.get(token.text) ?? -1];
    const expanded = new Map<Token[], Token[]>();
    const result: Token[] = [];
    let isLeftEmpty = false;
    for (let at = 0; at < body.length; at++) {
      const isPasted = body[at]!.text === '##';
      const token = body[isPasted ? ++at : at]!;
      const argument = argumentFor(token);
      let piece: Token[];
      if (token.text === '#' && parameters) {
        piece = [{...token, kind: 'string', text: stringise(argumentFor(body[++at]!)!), span}];
      } else if (!argument) {
        piece = [{...token, span}];
      } else if (isPasted || body[at + 1]?.text === '##') {
        piece = [...argument];
      } else {
        if (!expanded.has(argument)) expanded.set(argument, this.#expandArgument(argument, span));
        piece = [...expanded.get(argument)!];
      }
      if (piece[0]) piece[0] = {...piece[0], followsSpace: token.followsSpace};

      if (isPasted && token.text === REST && result.at(-1)?.text === ',') {
        // As in gcc, `, ## __VA_ARGS__` drops the comma if there are no further arguments.
        if (piece.length === 0) result.pop();
      } else if (isPasted && !isLeftEmpty && piece[0]) {
        piece[0] = paste(result.pop()!, piece[0], span);
      }
      isLeftEmpty = piece.length === 0 && (isLeftEmpty || !isPasted);
      this.#count(piece, span);
      for (const each of piece) result.push(each);
    }
    return result;
  }

  #expandArgument(argument: readonly Token[], span: Span): Token[] {
    checkLimit('nesting', ++this.#depth, span);
    const tokens = this.expand(argument);
    this.#depth--;
    return tokens;
  }

  /** A few macros that each use the next one twice can make more text than any memory holds. */
  #count(tokens: readonly Token[], span: Span): void {
    this.#characters += tokens.reduce((sum, {text}) => sum + text.length, 0) || 1;
    checkLimit('expansion', this.#characters, span);
  }
}

/** The next token. To look past the end of an expansion is to finish it. */
function peek(pending: Pending): Token | undefined {
  for (let next = pending.at(-1); next; next = pending.at(-1)) {
    if ('text' in next) return next;
    next.isExpanding = false;
    pending.pop();
  }
  return undefined;
}

function readParameters(tokens: readonly Token[]): Map<string, number> {
  const parameters = new Map<string, number>();
  for (const [index, {kind, text, span}] of tokens.entries()) {
    const isLast = index === tokens.length - 1;
    const isComma = index % 2 === 1;
    const fits = isComma ? text === ',' && !isLast : kind === 'word' || (text === '...' && isLast);
    if (!fits) throw syntaxError(span, "A macro's parameters are names, with commas between them.");
    if (parameters.has(text)) throw syntaxError(span, `This macro has two parameters called ${text}.`);
    if (!isComma) parameters.set(text === '...' ? REST : text, parameters.size);
  }
  return parameters;
}

function stringise(tokens: readonly Token[]): string {
  const escaped = (token: Token): Token =>
    token.kind === 'string' || token.kind === 'character' ? {...token, text: inQuotes(token.text).slice(1, -1)} : token;
  return `"${spell(tokens.map(escaped))}"`;
}

function paste(left: Token, right: Token, span: Span): Token {
  const text = left.text + right.text;
  const {kind, end} = scanToken(text, 0);
  if (kind === 'word') checkLimit('name', end, span);
  if (end < text.length) throw syntaxError(span, `## makes ${quoted(text)}, which is not one token.`);
  return {kind, text, span, startsLine: false, followsSpace: left.followsSpace};
}
