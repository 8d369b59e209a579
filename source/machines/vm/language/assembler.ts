// Two passes: the first reads each line and gives every label its address, the second fills in the operands.
import {ProgramError, syntaxError} from '../../../core/text/errors.js';
import type {Source, Span} from '../../../core/text/source.js';
import {didYouMean, plural, quoted} from '../../../core/text/words.js';
import type {Int} from '../../shared/int64.js';
import type {InstructionSet} from '../model/api.js';
import {checkMemorySize} from '../model/memory-size.js';
import {referenceFor} from '../model/reference.js';
import {
  adviceOnAssignment,
  adviceOnMnemonic,
  adviceOnOperand,
  adviceOnOperandCount,
  withSlashesExplained,
} from './habits.js';
import {isName, literalValue, refuseStrayCharacters, tokensOf, type Token} from './tokens.js';

/** An instruction, or a line of raw words. */
export interface Statement {
  readonly address: number;
  readonly span: Span;
  /** Undefined for raw words. */
  readonly opcode: number | undefined;
  readonly operands: readonly Token[];
}

export interface SymbolEntry {
  /** As it was written where it was defined. */
  readonly name: string;
  readonly isLabel: boolean;
  /** A constant holds the token that defines it until the second pass works out its value. */
  value: Int | Token;
}

export interface Assembly {
  readonly words: readonly Int[];
  readonly statements: readonly Statement[];
  /** By lower-case name. */
  readonly symbols: ReadonlyMap<string, SymbolEntry>;
  readonly entry: number;
  readonly memory: number | undefined;
}

const DIRECTIVES = ['.const NAME V', '.entry A', '.memory N', '.word V...'];
/** Looking for the nearest name is slow, and nobody reads past this many. */
const MAX_HINTED_ERRORS = 50;
const MAX_ERRORS = 1000;

class Assembler {
  readonly #instructions: InstructionSet;
  readonly #opcodes = new Map<string, number>();
  readonly #symbols: Map<string, SymbolEntry>;
  readonly #statements: Statement[] = [];
  readonly #settings = new Map<string, Token>();
  readonly #errors: ProgramError[] = [];
  #address = 0;

  constructor(instructions: InstructionSet, known: Assembly['symbols']) {
    this.#instructions = instructions;
    this.#symbols = new Map(known);
    instructions.forEach((instruction, opcode) => {
      const {name, aliases = []} = instruction ? referenceFor(instruction) : {};
      if (name !== undefined) for (const each of [name, ...aliases]) this.#opcodes.set(each.toLowerCase(), opcode);
    });
  }

  assemble(source: Source): Assembly {
    for (let line = 1; line <= source.lineCount; line++)
      this.#attempt(() => this.#readLine(tokensOf(source.lineSpan(line))));
    for (const symbol of this.#symbols.values()) {
      const {value} = symbol;
      if (typeof value === 'object') symbol.value = this.#attempt(() => this.#valueOf(value)) ?? 0;
    }
    const words: Int[] = [];
    for (const {opcode, operands} of this.#statements) {
      if (opcode !== undefined) words.push(opcode);
      const mnemonic = opcode === undefined ? undefined : this.#instructions[opcode]!.text;
      for (const operand of operands) words.push(this.#attempt(() => this.#valueOf(operand, mnemonic)) ?? 0);
    }
    const entry = this.#setting('.entry', Number) ?? 0;
    const memory = this.#setting('.memory', checkMemorySize);
    const [first, ...others] = this.#errors.sort((a, b) => a.span!.start - b.span!.start);
    if (first) throw Object.assign(first, {others});
    return {words, statements: this.#statements, symbols: this.#symbols, entry, memory};
  }

  /** Notes a mistake and carries on, so that every one in the file is reported together. */
  #attempt<T>(work: () => T, span?: Span): T | undefined {
    if (this.#errors.length >= MAX_ERRORS) return undefined;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      error.span ??= span;
      error.hint &&= withSlashesExplained(error.hint);
      this.#errors.push(error.kind === 'config' ? syntaxError(error.span!, error.message) : error);
      return undefined;
    }
  }

  #hint(word: string, candidates: () => Iterable<string>): string | undefined {
    return this.#errors.length < MAX_HINTED_ERRORS ? didYouMean(word, candidates()) : undefined;
  }

  #readLine(tokens: Token[]): void {
    const labelCount = tokens.findIndex((token) => !token.text.endsWith(':'));
    for (const label of tokens.splice(0, labelCount < 0 ? tokens.length : labelCount)) {
      this.#attempt(() => this.#define({...label, text: label.text.slice(0, -1).trimEnd()}, this.#address));
    }
    const [head, ...operands] = tokens;
    if (!head) return;
    const span = head.source.span(head.start, tokens.at(-1)!.end);
    if (literalValue(head) !== undefined) this.#emit(span, undefined, tokens);
    else if (head.text.startsWith('.')) this.#readDirective(head, operands, span);
    else this.#readInstruction(head, operands, span);
  }

  #readInstruction(head: Token, operands: Token[], span: Span): void {
    const opcode = this.#opcodes.get(head.text.toLowerCase());
    if (opcode === undefined) {
      refuseStrayCharacters(head);
      const otherwise =
        operands.length === 0 ? 'If it is a label, end it with a colon.' : '"stackstep help vm" lists them.';
      const advice = adviceOnAssignment(head.text, operands[0]?.text) ?? adviceOnMnemonic(head.text);
      const hint = advice ?? this.#hint(head.text, () => this.#opcodes.keys()) ?? otherwise;
      throw syntaxError(head, `There is no instruction ${quoted(head.text)}.`, hint);
    }
    checkOperandCount(span, referenceFor(this.#instructions[opcode]!).syntax, operands);
    this.#emit(span, opcode, operands);
  }

  #readDirective(head: Token, operands: Token[], span: Span): void {
    const name = head.text.toLowerCase();
    const syntax = DIRECTIVES.find((each) => each.startsWith(`${name} `));
    if (!syntax) {
      const hint = adviceOnMnemonic(name) ?? this.#hint(name, () => DIRECTIVES.map((each) => each.split(' ')[0]!));
      throw syntaxError(head, `There is no directive ${quoted(head.text)}.`, hint ?? `Use ${DIRECTIVES.join(', ')}`);
    }
    if (name === '.word' && operands.length > 0) return this.#emit(span, undefined, operands);
    checkOperandCount(span, syntax, operands);
    if (name === '.const') return this.#define(operands[0]!, operands[1]!);
    if (this.#settings.has(name)) throw syntaxError(head, `${name} is given twice.`);
    this.#settings.set(name, operands[0]!);
  }

  #emit(span: Span, opcode: number | undefined, operands: readonly Token[]): void {
    this.#statements.push({address: this.#address, span, opcode, operands});
    this.#address += operands.length + (opcode === undefined ? 0 : 1);
  }

  #define(token: Token, value: number | Token): void {
    const name = token.text;
    refuseStrayCharacters(token);
    if (!isName(name))
      throw syntaxError(
        token,
        `${quoted(name)} cannot be a name.`,
        'Begin with a letter; go on with letters, digits and _.',
      );
    if (this.#symbols.has(name.toLowerCase()))
      throw syntaxError(token, `${quoted(name)} is defined twice.`, 'Letter case does not matter.');
    this.#symbols.set(name.toLowerCase(), {name, isLabel: typeof value === 'number', value});
  }

  #valueOf(operand: Token, mnemonic?: string): Int {
    // A constant may be defined as another name, so this follows the chain.
    for (let token = operand, links = 0; links <= 100; links++) {
      const value =
        literalValue(token) ??
        this.#symbols.get(token.text.toLowerCase())?.value ??
        this.#refuseUnknown(token, mnemonic);
      if (typeof value !== 'object') return value;
      token = value;
    }
    throw syntaxError(
      operand,
      `${quoted(operand.text)} is defined in terms of itself, or through over 100 other names.`,
    );
  }

  #refuseUnknown(token: Token, mnemonic: string | undefined): Int {
    const advice = adviceOnOperand(token.text, mnemonic);
    refuseStrayCharacters(token);
    if (!isName(token.text)) {
      throw syntaxError(
        token,
        `${quoted(token.text)} is not an operand.`,
        advice ?? "Write an integer, a character such as 'A', a label or a constant.",
      );
    }
    const hint = this.#hint(token.text, () => Array.from(this.#symbols.values(), (symbol) => symbol.name));
    throw syntaxError(token, `There is no label or constant ${quoted(token.text)}.`, hint ?? advice);
  }

  #setting(name: string, convert: (value: Int) => number): number | undefined {
    const token = this.#settings.get(name);
    return token && this.#attempt(() => convert(this.#valueOf(token)), token);
  }
}

function checkOperandCount(span: Span, syntax: string, operands: readonly Token[]): void {
  const [name, ...wanted] = syntax.split(' ');
  if (operands.length === wanted.length) return;
  for (const operand of operands) if (literalValue(operand) === undefined) refuseStrayCharacters(operand);
  const message = `${name} takes ${plural(wanted.length, 'operand')}, but has ${operands.length}.`;
  const rest = span.source.text.slice(span.end, span.end + 20);
  const hint =
    adviceOnOperandCount(
      name!,
      operands.map(({text}) => text),
      wanted.length,
      rest,
    ) ?? `Write it as: ${syntax}${operands.length > wanted.length ? ' (one instruction a line)' : ''}`;
  throw syntaxError(operands[wanted.length] ?? span, message, hint);
}

/** Throws the first mistake, with the rest as its `others`. `known` are names defined elsewhere. */
export function assembleSource(
  source: Source,
  instructions: InstructionSet,
  known: Assembly['symbols'] = new Map(),
): Assembly {
  return new Assembler(instructions, known).assemble(source);
}
