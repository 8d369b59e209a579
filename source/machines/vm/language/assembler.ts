// One pass reads each line, and gives every label its address. Operands that have names in them are filled in afterwards.
import {ProgramError, syntaxError} from '../../../core/text/errors.js';
import type {Source, Span} from '../../../core/text/source.js';
import {didYouMean, plural, quoted} from '../../../core/text/words.js';
import type {Int} from '../../shared/int64.js';
import type {Instruction, InstructionSet} from '../model/api.js';
import type {Block} from '../model/block.js';
import type {Declarations} from '../model/declarations.js';
import {builtInOpcode, NOT_BUILT_IN, withExtensions, referenceFor} from '../model/instruction-set.js';
import {hasTarget, INSTRUCTIONS, Opcode} from '../model/instructions.js';
import {checkMemorySize} from '../model/memory-size.js';
import {DataSection, type Data} from './data.js';
import {Declarer, DECLARING_DIRECTIVES} from './declarer.js';
import {
  adviceOnAssignment,
  adviceOnDataLine,
  adviceOnMnemonic,
  adviceOnOperandCount,
  withSlashesExplained,
} from './habits.js';
import {joinSums} from './sums.js';
import {NO_FUNCTION, Symbols, type Distance, type OperandValue, type SymbolEntry} from './symbols.js';
import {literalValue, refuseStrayCharacters, stringCodes, tokensOf, type Token} from './tokens.js';
import {WordTable} from './word-table.js';

/** An operand whose value is not known until every name is. */
interface Fixup {
  readonly address: number;
  readonly operand: Token;
  /** Undefined for a raw word. */
  readonly instruction: Instruction | undefined;
  readonly scope: number;
}

export interface Assembly {
  readonly words: readonly Int[];
  readonly table: WordTable;
  /** By lower-case name. */
  readonly symbols: ReadonlyMap<string, SymbolEntry>;
  /** By the address of an operand: what it points into. */
  readonly tags: ReadonlyMap<number, Block>;
  readonly distances: readonly Distance[];
  readonly data: Data;
  readonly declarations: Declarations;
  readonly entry: number;
  readonly memory: number | undefined;
}

const DIRECTIVES = [
  '.data',
  '.text',
  '.word V...',
  '.string "TEXT"',
  '.space N',
  '.const NAME V',
  '.entry A',
  '.memory N',
];
const nameOf = (syntax: string): string => syntax.split(' ')[0]!;
const DIRECTIVE_NAMES = DIRECTIVES.map(nameOf);
const DECLARING_NAMES = DECLARING_DIRECTIVES.map(nameOf);
const OTHER_NAMES_FOR_STRING = ['.asciz', '.asciiz'];
/** Looking for the nearest name is slow, and nobody reads past this many. */
const MAX_HINTED_ERRORS = 50;
const MAX_ERRORS = 1000;

class Assembler {
  readonly #instructions: InstructionSet;
  readonly #opcodes = new Map<string, number>();
  readonly #symbols: Symbols;
  readonly #data: DataSection;
  readonly #declarer: Declarer;
  readonly #source: Source;
  readonly #words: Int[] = [];
  readonly #table: WordTable;
  readonly #fixups: Fixup[] = [];
  readonly #syntaxes: readonly (string | undefined)[];
  readonly #tags = new Map<number, Block>();
  readonly #settings = new Map<string, Token>();
  readonly #errors: ProgramError[] = [];
  #isInData = false;
  /** One missing `.text` puts many instructions and labels under `.data`. Only the first is reported. */
  #hasCodeInData = false;

  constructor(source: Source, instructions: InstructionSet, known: Assembly['symbols'], scope: number) {
    this.#source = source;
    this.#table = new WordTable(source);
    this.#syntaxes = instructions.map((each) => each && referenceFor(each).syntax);
    this.#instructions = instructions;
    this.#symbols = new Symbols(known, (word, candidates) => this.#hint(word, candidates));
    this.#data = new DataSection(this.#symbols, (work) => this.#attempt(work));
    this.#declarer = new Declarer(this.#symbols);
    this.#symbols.scope = scope;
    instructions.forEach((instruction, opcode) => {
      const {name, aliases = []} = instruction ? referenceFor(instruction) : {};
      const isTaken = (each: string): boolean =>
        opcode >= Opcode.AddressOfLocal && each !== name && this.#opcodes.has(each.toLowerCase());
      if (name !== undefined)
        for (const each of [name, ...aliases]) if (!isTaken(each)) this.#opcodes.set(each.toLowerCase(), opcode);
    });
  }

  assemble(): Assembly {
    const source = this.#source;
    for (let line = 1; line <= source.lineCount; line++)
      this.#attempt(() => this.#readLine(tokensOf(source.lineSpan(line))));
    this.#symbols.scope = NO_FUNCTION;
    this.#data.layOut();
    this.#declarer.finish(this.#words.length, (work) => this.#attempt(work));
    this.#symbols.resolveConstants((work) => this.#attempt(work));
    const data = this.#data.fill();
    for (const fixup of this.#fixups) this.#attempt(() => this.#fillIn(fixup));
    this.#symbols.scope = NO_FUNCTION;
    const entry = this.#setting('.entry', (token) => Number(this.#placeInCode(token, '.entry').value)) ?? 0;
    const memory = this.#setting('.memory', (token) => checkMemorySize(this.#symbols.evaluate(token, '.memory').value));
    const [first, ...others] = this.#errors.sort((a, b) => a.span!.start - b.span!.start);
    if (first) throw Object.assign(first, {others});
    const {entries: symbols, distances} = this.#symbols;
    return {
      words: this.#words,
      table: this.#table,
      symbols,
      tags: this.#tags,
      distances,
      data,
      declarations: this.#declarer.declarations,
      entry,
      memory,
    };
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
      this.#attempt(() => this.#defineLabel({...label, text: label.text.slice(0, -1).trimEnd()}));
    }
    const [head, ...operands] = tokens;
    if (!head) return;
    const span = head.source.span(head.start, tokens.at(-1)!.end);
    if (literalValue(head) !== undefined) this.#readBareWords(tokens, span);
    else if (DECLARING_NAMES.includes(head.text.toLowerCase())) this.#declare(head, operands);
    else if (head.text.startsWith('.')) this.#readDirective(head, joinSums(operands), span);
    else this.#readInstruction(head, joinSums(operands), span);
  }

  #declare(head: Token, operands: Token[]): void {
    const name = head.text.toLowerCase();
    if (name === '.func' && this.#isInData) return this.#refuseInData(head, 'begins a function');
    this.#declarer.read(name, head, operands, this.#words.length);
  }

  #defineLabel(token: Token): void {
    if (this.#isInData) this.#data.add(this.#symbols.defineDataLabel(token));
    else this.#symbols.defineCodeLabel(token, this.#words.length);
  }

  /** Whoever writes `2 + 3` as a line of code hopes to calculate it, so there it is not taken for the raw word 5. */
  #readBareWords(tokens: Token[], span: Span): void {
    if (this.#isInData) return this.#data.add({kind: 'words', span, operands: joinSums(tokens)});
    this.#emitOperands(tokens, undefined);
  }

  #readInstruction(head: Token, operands: Token[], span: Span): void {
    const opcode = this.#opcodes.get(head.text.toLowerCase());
    if (opcode === undefined) {
      refuseStrayCharacters(head);
      const otherwise =
        operands.length === 0 ? 'If it is a label, end it with a colon.' : '"stackstep help vm" lists them.';
      const next = operands[0]?.text;
      const advice =
        adviceOnDataLine(head.text, next, this.#isInData) ??
        adviceOnAssignment(head.text, next) ??
        adviceOnMnemonic(head.text);
      const hint = advice ?? this.#hint(head.text, () => this.#opcodes.keys()) ?? otherwise;
      throw syntaxError(head, `There is no instruction ${quoted(head.text)}.`, hint);
    }
    if (this.#isInData) return this.#refuseInData(head);
    checkOperandCount(span, this.#syntaxes[opcode]!, operands);
    this.#table.add('opcode', head);
    this.#words.push(opcode);
    this.#emitOperands(operands, this.#instructions[opcode]);
  }

  #refuseInData(head: Token, what = 'is an instruction'): void {
    if (this.#hasCodeInData) return;
    this.#hasCodeInData = true;
    const hint = 'Write .text on a line of its own, where the data ends and the code begins.';
    throw syntaxError(head, `${head.text} ${what}, but it is under .data.`, hint);
  }

  #readDirective(head: Token, operands: Token[], span: Span): void {
    const written = head.text.toLowerCase();
    const name = OTHER_NAMES_FOR_STRING.includes(written) ? '.string' : written;
    const syntax = DIRECTIVES[DIRECTIVE_NAMES.indexOf(name)];
    if (!syntax) {
      const hint = adviceOnMnemonic(name) ?? this.#hint(name, () => [...DIRECTIVE_NAMES, ...DECLARING_NAMES]);
      throw syntaxError(head, `There is no directive ${quoted(head.text)}.`, hint ?? `Use ${DIRECTIVES.join(', ')}`);
    }
    if (name === '.data' || name === '.text') this.#isInData = name === '.data';
    if ((name === '.string' || name === '.space') && !this.#isInData) {
      const hint = 'Write .data on a line above it, and .text where the code begins again.';
      throw syntaxError(head, `${head.text} belongs under .data, not in the code.`, hint);
    }
    if (name === '.string') return this.#data.add({kind: 'string', span, codes: onlyString(head, operands)});
    if (name === '.word' && operands.length > 0)
      return this.#isInData ? this.#data.add({kind: 'words', span, operands}) : this.#emitOperands(operands, undefined);
    checkOperandCount(span, syntax, operands);
    if (name === '.space') return this.#data.add({kind: 'space', span, size: operands[0]!});
    if (name === '.const') return this.#symbols.defineConstant(operands[0]!, operands[1]!);
    if (this.#settings.has(name)) throw syntaxError(head, `${name} is given twice.`);
    if (operands[0]) this.#settings.set(name, operands[0]);
  }

  #emitOperands(operands: readonly Token[], instruction: Instruction | undefined): void {
    for (const operand of operands) {
      const value = this.#attempt(() => literalValue(operand) ?? 'named');
      if (value === 'named')
        this.#fixups.push({address: this.#words.length, operand, instruction, scope: this.#symbols.scope});
      this.#table.add(instruction ? 'operand' : 'raw', operand);
      this.#words.push(value === 'named' ? 0 : (value ?? 0));
    }
  }

  #fillIn({address, operand, instruction, scope}: Fixup): void {
    this.#symbols.scope = scope;
    const builtIn = instruction ? builtInOpcode(instruction) : NOT_BUILT_IN;
    const isTarget =
      builtIn !== NOT_BUILT_IN && hasTarget(INSTRUCTIONS[builtIn]) && this.#table.kinds[address - 1] === 'opcode';
    const {value, block} = isTarget
      ? this.#placeInCode(operand, instruction!.text)
      : this.#symbols.evaluate(operand, instruction?.text);
    if (block && instruction && !isTarget) this.#tags.set(address, block);
    this.#words[address] = value;
  }

  /** The operand of a jump, a call or `.entry`. */
  #placeInCode(operand: Token, mnemonic: string): OperandValue {
    const place = this.#symbols.evaluate(operand, mnemonic);
    if (place.block?.kind !== 'data' || this.#hasCodeInData) return place;
    const {name} = place.block;
    throw syntaxError(
      operand,
      `${name} labels data, but ${mnemonic} needs a place in the code.`,
      `If ${name} is meant to label an instruction, write .text above it.`,
    );
  }

  #setting(name: string, read: (operand: Token) => number): number | undefined {
    const token = this.#settings.get(name);
    return token && this.#attempt(() => read(token), token);
  }
}

/** The code points that a `.string` gives. */
function onlyString(head: Token, [text, extra]: readonly Token[]): number[] {
  const codes = text && stringCodes(text);
  if (codes && !extra) return codes;
  if (text && !codes) refuseStrayCharacters(text);
  const hint = String.raw`Write it as: ${head.text} "Hi\n". The 0 at the end is added for you.`;
  throw syntaxError((codes ? extra : text) ?? head, `${head.text} takes one text, in double quotes.`, hint);
}

function checkOperandCount(span: Span, syntax: string, operands: readonly Token[]): void {
  const [name, ...wanted] = syntax.split(' ');
  if (operands.length === wanted.length) return;
  for (const operand of operands)
    if (literalValue(operand) === undefined && !operand.text.startsWith('"')) refuseStrayCharacters(operand);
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

/** Throws the first mistake, with the rest as its `others`. `known` are names defined elsewhere, and `scope` is the function whose own names may be used. */
export function assembleSource(
  source: Source,
  instructions: InstructionSet,
  known: Assembly['symbols'] = new Map(),
  scope = NO_FUNCTION,
): Assembly {
  return new Assembler(source, withExtensions(instructions), known, scope).assemble();
}
