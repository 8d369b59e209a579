import {lastAtOrBelow} from '../../../core/text/search.js';
import {lineOf, textOf, type Source, type Span} from '../../../core/text/source.js';
import type {Assembly, Statement} from '../language/assembler.js';
import {isName} from '../language/tokens.js';
import type {Code, Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';

export type SlotKind = 'arg' | 'local' | 'mem';

function slotKind({definition}: Decoded): SlotKind | undefined {
  const addressing = definition?.loads ?? definition?.stores;
  return addressing === 'indirect' || addressing === 'top' ? undefined : addressing;
}

/** A constant that the program uses for an argument, local or word of memory: `loadarg n` names an argument. */
export interface Variable {
  readonly name: string;
  readonly kind: SlotKind;
  readonly number: number;
}

/** The scope of the named words of memory, which belong to no function. Any other scope is a function's address. */
export const GLOBAL_SCOPE = -1;

/** Ties addresses to the source and to the names in it. Each of its tables is built when it is first needed. */
export class Listing {
  readonly source: Source;
  readonly assembly: Assembly;
  readonly code: Code;
  #starts: number[] | undefined;
  #labels: Map<number, string> | undefined;
  #functions: number[] | undefined;
  /** By scope, and then by lower-case name. */
  #variables: Map<number, Map<string, Variable>> | undefined;
  #localCounts: Map<number, number> | undefined;
  #hasRawWords: boolean | undefined;

  constructor(source: Source, assembly: Assembly, code: Code) {
    this.source = source;
    this.assembly = assembly;
    this.code = code;
  }

  get hasRawWords(): boolean {
    return (this.#hasRawWords ??= this.assembly.statements.some(({opcode}) => opcode === undefined));
  }

  /** The address of every instruction, in order. */
  get starts(): readonly number[] {
    if (this.#starts) return this.#starts;
    const starts: number[] = [];
    let next = 0;
    for (const {address, opcode, operands} of this.assembly.statements) {
      if (opcode !== undefined) next = address;
      const end = address + (opcode === undefined ? operands.length : 1);
      for (; next < end; next += this.code.sizeAt(next)) starts.push(next);
    }
    return (this.#starts = starts);
  }

  /** The position in `starts` of the instruction that an address is part of. */
  rowOf(address: number): number {
    return lastAtOrBelow(this.starts, address, (start) => start);
  }

  isMidInstruction(address: number): boolean {
    return address >= 0 && address < this.code.length && this.starts[this.rowOf(address)] !== address;
  }

  #statementAt(address: number): Statement | undefined {
    const {statements} = this.assembly;
    return address < this.code.length
      ? statements[lastAtOrBelow(statements, address, (each) => each.address)]
      : undefined;
  }

  spanAt(address: number): Span | undefined {
    const statement = this.#statementAt(address);
    if (!statement) return undefined;
    const offset = address - statement.address;
    if (statement.opcode !== undefined) return offset === 0 ? statement.span : statement.operands[offset - 1];
    const {operands} = statement;
    const last = operands[Math.min(operands.length, offset + this.code.sizeAt(address)) - 1]!;
    return this.source.span(operands[offset]!.start, last.end);
  }

  lineAt(address: number): number | undefined {
    const span = this.spanAt(address);
    return span && lineOf(span);
  }

  /** The address of the first word on a line. */
  addressOfLine(line: number): number | undefined {
    const {start, end} = this.source.lineSpan(line);
    const {statements} = this.assembly;
    const statement = statements[lastAtOrBelow(statements, end, (each) => each.span.start)];
    return statement && statement.span.start >= start ? statement.address : undefined;
  }

  /** The instruction at an address. Its operands are shown as the source has them, so a label stays a label. */
  textAt(address: number): string {
    const statement = this.#statementAt(address);
    const isWritten = statement?.address === address && statement.opcode !== undefined;
    return this.code.textAt(address, isWritten ? (index) => textOf(statement.operands[index]!) : undefined);
  }

  labelAt(address: number): string | undefined {
    if (!this.#labels) {
      const labels = [...this.assembly.symbols.values()].filter(({isLabel}) => isLabel).reverse();
      this.#labels = new Map(labels.map(({name, value}) => [Number(value), name]));
    }
    return this.#labels.get(address);
  }

  /** Where the function around an address begins: the nearest call target at or before it, or 0 for the main program. */
  functionAround(address: number): number {
    const {decoded, words} = this.code;
    const calls = (): number[] => this.starts.filter((start) => decoded[start]!.opcode === Opcode.Call);
    this.#functions ??= [...new Set(calls().map((start) => Number(words[start + 1])))].sort((a, b) => a - b);
    return this.#functions[lastAtOrBelow(this.#functions, address, (entry) => entry)] ?? 0;
  }

  /** The named arguments and locals of the function around an address, or those of `GLOBAL_SCOPE`. */
  variables(address: number): ReadonlyMap<string, Variable> {
    this.#variables ??= this.#findVariables();
    return this.#variables.get(address < 0 ? GLOBAL_SCOPE : this.functionAround(address)) ?? new Map();
  }

  /** The name of a slot, such as "total", or "total, temp" where names share it. At most three are given. */
  slotName(kind: SlotKind, number: number, address: number): string | undefined {
    const names: string[] = [];
    for (const each of this.variables(kind === 'mem' ? GLOBAL_SCOPE : address).values()) {
      if (each.kind === kind && each.number === number) names.push(each.name);
      if (names.length === 3) break;
    }
    return names.join(', ') || undefined;
  }

  /** How many locals the function around an address loads or stores. */
  localCount(address: number): number {
    if (!this.#localCounts) {
      this.#localCounts = new Map();
      for (const start of this.starts) {
        const instruction = this.code.decoded[start]!;
        if (slotKind(instruction) !== 'local') continue;
        const entry = this.functionAround(start);
        this.#localCounts.set(entry, Math.max(this.#localCounts.get(entry) ?? 0, Number(instruction.operand) + 1));
      }
    }
    return this.#localCounts.get(this.functionAround(address)) ?? 0;
  }

  /** Whether a lower-case name means the same word of memory everywhere in the program. */
  isOnlyInMemory(name: string): boolean {
    return (
      this.variables(GLOBAL_SCOPE).has(name) &&
      [...this.#variables!].every(([scope, names]) => scope === GLOBAL_SCOPE || !names.has(name))
    );
  }

  /** "line 17", or for an address that has no line "address 99". */
  placeOf(address: number): string {
    const line = address < 0 ? undefined : this.lineAt(address);
    return line === undefined ? `address ${address}` : `line ${line}`;
  }

  get variableNames(): string[] {
    this.#variables ??= this.#findVariables();
    return [...new Set([...this.#variables.values()].flatMap((scope) => Array.from(scope.values(), ({name}) => name)))];
  }

  #findVariables(): Map<number, Map<string, Variable>> {
    const scopes = new Map<number, Map<string, Variable>>();
    for (const {address, opcode, operands} of this.assembly.statements) {
      const kind = opcode === undefined ? undefined : slotKind(this.code.decoded[address]!);
      const name = operands[0]?.text ?? '';
      if (!kind || !isName(name)) continue;
      const scope = kind === 'mem' ? GLOBAL_SCOPE : this.functionAround(address);
      if (!scopes.has(scope)) scopes.set(scope, new Map());
      scopes.get(scope)!.set(name.toLowerCase(), {name, kind, number: Number(this.code.words[address + 1])});
    }
    return scopes;
  }
}
