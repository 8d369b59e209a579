// The directives that declare functions, variables, types and source lines. They add no words to the program.
import {syntaxError} from '../../../core/text/errors.js';
import type {Span} from '../../../core/text/source.js';
import {quoted} from '../../../core/text/words.js';
import {sizeOf} from '../model/block.js';
import {shownName, type Declarations, type FrameVariable, type FunctionDeclaration} from '../model/declarations.js';
import {MAX_MEMORY_SIZE} from '../model/memory-size.js';
import {arrayOf, INT, INTEGER_TYPES, OPAQUE_TYPES, type Field, type Type} from '../model/types.js';
import type {Symbols} from './symbols.js';
import {stringCodes, type Token} from './tokens.js';
import {Structs, TypeReader} from './type-reader.js';

export const DECLARING_DIRECTIVES = [
  '.func NAME ARGUMENT...',
  '.returns TYPE',
  '.local NAME...',
  '.block',
  '.endblock',
  '.struct NAME FIELD...',
  '.type LABEL TYPE',
  '.file "NAME"',
  '.loc LINE [COLUMN [END]]',
  '.bits N',
  '.allocates TYPE',
  '.bounds N',
];

/** Does some work, and notes any mistake in it. */
type Attempt = (work: () => void) => void;

export class Declarer {
  readonly declarations: Declarations = {
    functions: [],
    structs: [],
    file: undefined,
    lines: [],
    widths: [],
    bounds: new Map(),
    allocations: new Map(),
  };
  readonly #symbols: Symbols;
  readonly #structs = new Structs();
  /** A `.type` may come before its label, and is checked once the data has been laid out. */
  readonly #labelTypes: {label: Token; type: Type; isReadOnly: boolean; owner: FunctionDeclaration | undefined}[] = [];
  /** For each `.block` that is open: its locals. */
  readonly #blocks: {start: Span; locals: FrameVariable[]}[] = [];

  constructor(symbols: Symbols) {
    this.#symbols = symbols;
  }

  /** `address` is that of the next instruction. */
  read(name: string, head: Token, operands: readonly Token[], address: number): void {
    if (name === '.loc') return this.#readLine(head, operands, address);
    if (name === '.file') return this.#readFile(head, operands);
    const rest = head.source.span(head.end, operands.at(-1)?.end ?? head.end);
    const reader = new TypeReader(rest, this.#structs, (operand) => this.#evaluate(operand, name));
    if (name === '.func') this.#readFunction(reader, address);
    else if (name === '.returns') this.#function(head).result = reader.type();
    else if (name === '.local') this.#readVariables(reader, this.#function(head), 'local', address);
    else if (name === '.block') this.#blocks.push({start: head, locals: []});
    else if (name === '.endblock') this.#endBlock(head, address);
    else if (name === '.struct') this.#readStruct(reader);
    else if (name === '.type') this.#readLabelType(reader);
    else if (name === '.allocates') this.declarations.allocations.set(address, reader.type());
    else if (name === '.bits')
      this.declarations.widths.push({address, bits: this.#count(reader.word('a number'), name, 64)});
    else this.declarations.bounds.set(address, this.#count(reader.word('a number'), name, MAX_MEMORY_SIZE));
    reader.finish();
  }

  /** Call once the data has been laid out. `end` is the length of the code. */
  finish(end: number, attempt: Attempt): void {
    attempt(() => this.#endFunction(end));
    for (const use of this.#structs.undefinedUses)
      attempt(() => {
        throw this.#structs.unknown(use);
      });
    for (const {label, type, isReadOnly, owner} of this.#labelTypes) {
      attempt(() => {
        const {block, kind} = this.#symbols.find(label, '.type');
        if (kind !== 'data') throw syntaxError(label, `${label.text} is not a label under .data.`);
        const count = sizeOf(block!) / Math.max(1, type.size);
        if (!Number.isInteger(count) || (count === 0 && type.size > 0))
          throw syntaxError(label, `${label.text} has ${sizeOf(block!)} words, and this type takes ${type.size}.`);
        // A label with room for several is an array of them.
        Object.assign(block!, {
          name: shownName(block!.name),
          type: count > 1 ? arrayOf(type, count) : type,
          isReadOnly,
          owner,
        });
      });
    }
  }

  #evaluate(operand: Token, directive: string): number {
    return Number(this.#symbols.evaluate(operand, directive).value);
  }

  #count(operand: Token, directive: string, most: number): number {
    const count = this.#evaluate(operand, directive);
    if (count < 0 || count > most) throw syntaxError(operand, `${directive} takes a number from 0 to ${most}.`);
    return count;
  }

  #function(head: Token): FunctionDeclaration {
    const last = this.declarations.functions.at(-1);
    if (last) return last;
    throw syntaxError(head, `${head.text} belongs to a function.`, 'Write .func NAME above it, in place of the label.');
  }

  #readFunction(reader: TypeReader, entry: number): void {
    const token = reader.word("the function's name");
    reader.accept(':');
    this.#endFunction(entry);
    const declaration = {name: shownName(token.text), entry, end: Infinity, variables: [], result: undefined};
    this.declarations.functions.push(declaration);
    this.#symbols.scope = entry;
    this.#symbols.defineCodeLabel(token, entry);
    this.#readVariables(reader, declaration, 'arg', entry);
  }

  #endFunction(end: number): void {
    const last = this.declarations.functions.at(-1);
    if (last) last.end = end;
    const [open] = this.#blocks.splice(0);
    if (open) throw syntaxError(open.start, 'This .block has no .endblock.');
  }

  #readVariables(reader: TypeReader, owner: FunctionDeclaration, kind: FrameVariable['kind'], address: number): void {
    const {variables} = owner;
    const block = this.#blocks.at(-1);
    while (!reader.isAtEnd) {
      const last = variables.findLast((each) => each.kind === kind);
      const offset = last ? last.offset + last.type.size : 0;
      const scope = {from: block ? address : owner.entry, to: Infinity};
      // How many more arguments there are is known only as the function is called.
      if (kind === 'arg' && reader.accept('...'))
        return void variables.push({name: '...', type: arrayOf(INT, Infinity), offset, kind, ...scope});
      const {token, type} = reader.declaration();
      this.#symbols.defineNumber(token, offset, true);
      // `tmp$2` is only a second variable called tmp.
      const isTemporary = shownName(token.text).startsWith('tmp$');
      variables.push({
        name: isTemporary ? 'temporary' : shownName(token.text),
        type,
        offset,
        kind,
        isTemporary,
        ...scope,
      });
      block?.locals.push(variables.at(-1)!);
    }
  }

  #endBlock(head: Token, address: number): void {
    const block = this.#blocks.pop();
    if (!block) throw syntaxError(head, 'This .endblock has no .block.');
    for (const local of block.locals) local.to = address;
  }

  #readStruct(reader: TypeReader): void {
    const name = reader.word("the struct's name");
    const struct = this.#structs.named(name);
    const isBuiltIn = [...INTEGER_TYPES, ...OPAQUE_TYPES].some((each) => each === name.text.toLowerCase());
    const fields: Field[] = [];
    let size = 0;
    const define = (token: Token, member: string, value: number): void =>
      this.#symbols.defineNumber({...token, text: `${name.text}.${member}`}, value, false);
    try {
      if (struct.fields || isBuiltIn) throw syntaxError(name, `There is a type ${quoted(name.text)} already.`);
      this.declarations.structs.push(struct);
      let hasSizeField = false;
      while (!reader.isAtEnd) {
        const {token, type} = reader.declaration();
        define(token, token.text, size);
        hasSizeField ||= token.text.toLowerCase() === 'size';
        fields.push({name: shownName(token.text), type, offset: size});
        size += type.size;
        if (size > MAX_MEMORY_SIZE) throw syntaxError(token, `${name.text} is larger than any memory.`);
      }
      if (!hasSizeField) define(name, 'size', size);
    } finally {
      // Even after a mistake it counts as given, so that its uses add no more errors.
      if (!struct.fields) Object.assign(struct, {fields, size});
    }
  }

  #readLabelType(reader: TypeReader): void {
    const label = reader.word('a label');
    reader.accept(':');
    reader.accept(',');
    const isReadOnly = reader.accept('const');
    this.#labelTypes.push({label, type: reader.type(), isReadOnly, owner: this.declarations.functions.at(-1)});
  }

  #readFile(head: Token, [text, extra]: readonly Token[]): void {
    const codes = text && stringCodes(text);
    if (!codes || extra) throw syntaxError(extra ?? text ?? head, '.file takes one name, in double quotes.');
    if (this.declarations.file !== undefined) throw syntaxError(head, '.file is given twice.');
    this.declarations.file = codes.map((code) => String.fromCodePoint(code)).join('');
  }

  #readLine(head: Token, operands: readonly Token[], address: number): void {
    if (operands.length < 1 || operands.length > 4)
      throw syntaxError(operands[4] ?? head, '.loc takes a line, and then perhaps a column, an end and its line.');
    const [line = 0, column, endColumn, endLine] = operands.map((each) => this.#count(each, '.loc', MAX_MEMORY_SIZE));
    this.declarations.lines.push({address, line, column, endColumn, endLine});
  }
}
