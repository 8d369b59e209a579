// The names and literals of an expression on this machine.
import type {Expression, ExpressionContext, StopPoint} from '../../../core/parts.js';
import {REPORT_LIMIT} from '../../../core/report.js';
import {plainMinus} from '../../../core/text/characters.js';
import {usageProblem, type ProgramError} from '../../../core/text/errors.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import {asUsage, unknownValue} from '../../shared/expression-mistakes.js';
import {constantTerm, type Datum} from '../../shared/expression-operators.js';
import {languageOf, type Grammar, type Reader} from '../../shared/expression-parser.js';
import {Missing, parseExpression} from '../../shared/expression-terms.js';
import {modulo} from '../../shared/int64.js';
import {checkCode} from '../language/checks.js';
import {INPUT} from '../language/detection.js';
import {parseIn} from '../language/reading.js';
import {areSameItem, Code, IMPLICIT_LIST, namesIn} from '../model/code/code.js';
import type {Processor} from '../runtime/processor.js';
import {printers} from './breakpoints.js';
import {
  asCode,
  datumOf,
  definitionTerm,
  depthTerm,
  inputTerm,
  isTyped,
  itemTerm,
  type PushTerm,
} from './stored-values.js';

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?N?(?![\p{L}\d_.])/iu;
const BOOLEAN = /^(?:true|false)(?![\p{L}\d_.])/iu;
/** A dialect's string, character or vector. */
const CLOJURE_LITERAL = /^(?:"(?:\\.|[^"\\])*"?|\\.[a-z\d]*|\[(?:"(?:\\.|[^"\\])*"|[^\]"])*\]?)/is;

export function valueNames(push: Processor, written: Iterable<string>): string[] {
  const ofStacks = Object.keys(push.stacks).flatMap((stack) => [`${stack}.top`, `${stack}.depth`]);
  const inputs = push.inputs.values.map((_, index) => `in${index + 1}`);
  return [...new Set([...ofStacks, ...inputs, ...push.definitions.keys(), ...written])];
}

/** A Push name may hold operators, so `a-b` may be one name or two. These are the ways to read it, longest first. */
function wordsAtStartOf(text: string): string[] {
  const run = /^[^\s()]*/.exec(text)![0];
  const ends = Array.from(run.slice(0, 200).matchAll(/[^\p{L}\d_.]/gu), ({index}) => index);
  return [run, ...ends.reverse().map((end) => run.slice(0, end))].filter((word) => word !== '');
}

function succeeds(action: () => unknown): boolean {
  return usageProblem(() => asUsage(action)) === undefined;
}

class PushGrammar implements Grammar<Code> {
  readonly printers: StopPoint;
  readonly remainder = modulo;
  readonly #push: Processor;
  readonly #written: ReadonlySet<string>;
  /** False in the grammar that `#quoted` uses to try a text as an expression, so that it does not recurse. */
  readonly #quotesCode: boolean;

  constructor(push: Processor, written: ReadonlySet<string>, quotesCode: boolean) {
    this.#push = push;
    this.#written = written;
    this.#quotesCode = quotesCode;
    this.printers = printers(push);
  }

  /** An empty vector belongs to every vector stack, so vectors are compared by their items alone. */
  areEqual(a: Code, b: Code): boolean {
    return Array.isArray(a.item) ? areSameItem(a.item, b.item) : a.equals(b);
  }

  show(value: Datum<Code>): string {
    if (typeof value === 'string' && !this.#push.dialect)
      return clip(JSON.stringify(value.slice(0, REPORT_LIMIT)), REPORT_LIMIT);
    return this.#push.show('code', asCode(value), REPORT_LIMIT);
  }

  unknown(word: Span): ProgramError {
    const accepted = "a name, or a stack's item or depth, such as integer.top, integer[1] or exec.depth";
    return unknownValue(word, accepted, valueNames(this.#push, this.#written));
  }

  operand(reader: Reader<Code>): PushTerm | undefined {
    const {rest} = reader;
    for (const word of wordsAtStartOf(rest)) {
      const term = this.#named(word, reader);
      if (term) return term;
    }
    const literal =
      NUMBER.exec(plainMinus(rest)) ?? BOOLEAN.exec(rest) ?? (this.#push.dialect && CLOJURE_LITERAL.exec(rest));
    return literal ? constantTerm(datumOf(this.#code(reader.take(literal[0].length)))) : undefined;
  }

  #code(span: Span): Code {
    const code = parseIn(this.#push.dialect, [span]);
    checkCode(this.#push, code);
    return code;
  }

  #isName(name: string): boolean {
    return this.#push.definitions.has(name) || this.#written.has(name);
  }

  /** Takes the word from the reader only if it means something. */
  #named(word: string, reader: Reader<Code>): PushTerm | undefined {
    const push = this.#push;
    if (this.#isName(word.toUpperCase())) {
      reader.take(word.length);
      const definition = definitionTerm(push, word.toUpperCase());
      return {...definition, counterpart: (span, isAssigned) => this.#besideDefinition(definition, span, isAssigned)};
    }
    if (push.dialect && INPUT.test(word)) return inputTerm(push, Number(/\d+/.exec(textOf(reader.take(word.length)))));
    const isIndexed = reader.rest[word.length] === '[';
    const pattern = isIndexed ? /^(.+)$/ : /^(?:([^.]+)\.)?(top|depth)$/;
    const [isMatch, stack = 'exec', part] = pattern.exec(word.toLowerCase()) ?? [];
    if (!isMatch || !Object.hasOwn(push.stacks, stack)) return undefined;
    reader.take(word.length);
    if (part === 'depth') return depthTerm(push, stack);
    const item = itemTerm(push, stack, isIndexed ? this.#index(reader) : constantTerm<Code>(0));
    const holdsCode = stack === 'name' || !isTyped(push, stack);
    return holdsCode ? {...item, counterpart: (span) => this.#quoted(span)} : item;
  }

  #index(reader: Reader<Code>): PushTerm {
    reader.expect('[');
    const index = reader.number();
    reader.expect(']');
    return index;
  }

  /**
   * Beside a place that holds code, text is code: `exec.top == A` asks for the name and not for its definition. Text
   * that could be either is an expression only if it has an operator or a stack's item in it, as in `set A A + 1`.
   */
  #quoted(span: Span): PushTerm | undefined {
    if (!this.#quotesCode) return undefined;
    const isExpression = succeeds(() =>
      languageOf(new PushGrammar(this.#push, this.#written, false), {output: () => ''}).parse(span),
    );
    if (isExpression && !succeeds(() => this.#code(span))) return undefined;
    // What is neither gets the complaint of the parser that it looks more like it was meant for.
    if (!isExpression && /\.(?:top|depth)\b/i.test(textOf(span)) && !succeeds(() => this.#code(span))) return undefined;
    const code = this.#code(span);
    const isOneList = code.isList && code.site?.listStart !== IMPLICIT_LIST;
    const hasOperator = [...namesIn(code)].some((name) => !this.#isName(name) && /[^\p{L}\d_]/u.test(name));
    return isExpression && hasOperator && !isOneList ? undefined : constantTerm(datumOf(code));
  }

  /** `A == B` compares two definitions, unless A is defined as the name B itself. */
  #besideDefinition(definition: PushTerm, span: Span, isAssigned: boolean): PushTerm | undefined {
    const quoted = this.#quoted(span);
    const name = textOf(span).toUpperCase();
    if (!quoted || isAssigned || !this.#isName(name)) return quoted;
    const other = definitionTerm(this.#push, name);
    function read(): Datum<Code> | Missing {
      const [own, value] = [definition.read(), other.read()];
      const isThatName = own instanceof Code && own.type === 'name' && own.value === name;
      return isThatName || value instanceof Missing ? quoted!.read() : value;
    }
    return {...other, read};
  }
}

/** `written` are the names in the program, which may have no definition yet. */
export function pushExpression(
  text: string,
  push: Processor,
  written: ReadonlySet<string>,
  context: ExpressionContext,
): Expression {
  return parseExpression(text, languageOf(new PushGrammar(push, written, true), context));
}
