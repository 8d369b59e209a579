import {lastAtOrBelow} from '../../../core/text/search.js';
import {lineOf, textOf, type Source, type Span} from '../../../core/text/source.js';
import type {Assembly} from '../language/assembler.js';
import {lookUp, NO_FUNCTION, type SymbolEntry} from '../language/symbols.js';
import {sizeOf} from '../model/block.js';
import type {Code, Decoded} from '../model/code.js';
import {variableAt, type FunctionDeclaration} from '../model/declarations.js';
import {Opcode} from '../model/instructions.js';
import {pathTo} from '../model/types.js';
import type {Memory} from '../runtime/memory.js';
import {NO_SHADOW} from '../runtime/shadow.js';
import {ControlFlow} from './control-flow.js';
import {LoopFinder} from './loop-code.js';
import {MemoryNames, MOST_NAMES, type NamesInSource} from './memory-names.js';
import {findArrivals} from './source-lines.js';
import type {SourceMap} from './source-map.js';
import {StepFinder} from './source-steps.js';

export type SlotKind = 'arg' | 'local' | 'mem';

function slotKind({definition}: Decoded): SlotKind | undefined {
  const addressing = definition?.loads ?? definition?.stores ?? definition?.pointsTo;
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

interface Scope {
  /** By lower-case name. */
  readonly variables: ReadonlyMap<string, Variable>;
  /** How many locals its code loads or stores. */
  readonly localCount: number;
}

/** Ties addresses to the source and to the names in it. Each of its tables is built when it is first needed. */
export class Listing {
  /** The text that is stepped: the assembly, or the source that it was compiled from. */
  readonly source: Source;
  readonly sourceMap: SourceMap | undefined;
  readonly assembly: Assembly;
  readonly code: Code;
  /** The address at which the program starts. */
  readonly main: number;
  #starts: number[] | undefined;
  #labels: Map<number, string[]> | undefined;
  #steps: StepFinder | undefined;
  #arrivals: Map<Decoded, number> | undefined;
  #flow: ControlFlow | undefined;
  #loops: LoopFinder | undefined;
  readonly #memory: Memory;
  #namesInSource: NamesInSource | undefined;
  #memoryNames: MemoryNames | undefined;
  readonly #scopes = new Map<number, Scope>();
  #named: readonly Variable[] | undefined;
  #hasRawWords: boolean | undefined;

  constructor(
    source: Source,
    assembly: Assembly,
    code: Code,
    main: number,
    memory: Memory,
    sourceMap: SourceMap | undefined,
  ) {
    this.source = sourceMap?.source ?? source;
    this.sourceMap = sourceMap;
    this.assembly = assembly;
    this.code = code;
    this.main = main;
    this.#memory = memory;
  }

  get flow(): ControlFlow {
    return (this.#flow ??= new ControlFlow(
      this.code,
      this.starts,
      this.main,
      this.assembly.declarations.functions.map(({entry}) => entry),
    ));
  }

  get loops(): LoopFinder {
    return (this.#loops ??= new LoopFinder(this.flow, this.sourceMap));
  }

  /** These two are for a program that has a source map. */
  get steps(): StepFinder {
    return (this.#steps ??= new StepFinder(this));
  }

  get arrivals(): ReadonlyMap<Decoded, number> {
    return (this.#arrivals ??= findArrivals(this, this.flow, this.steps));
  }

  /** Whether an address has a compiler's call of the main function, whose result is the exit status. */
  isStartUp(address: number | undefined): boolean {
    const call = this.sourceMap && this.code.decoded[address ?? -1];
    return call !== undefined && call.isCall && !call.notes.owner && call.next.opcode === Opcode.Exit;
  }

  /** Whether an address is in code that is stepped over. */
  isLibraryAt(address: number): boolean {
    return this.sourceMap !== undefined && (this.code.decoded[address]?.notes.isLibrary ?? false);
  }

  /** The names that the source gives, and those that the run has shown so far. */
  get memoryNames(): MemoryNames {
    const {reached} = (this.#memory.shadow ?? NO_SHADOW).findings;
    if (this.#memoryNames?.reached !== reached)
      this.#memoryNames = new MemoryNames((this.#namesInSource ??= this.#findNamesInSource()), reached);
    return this.#memoryNames;
  }

  #findNamesInSource(): NamesInSource {
    const {labels, words} = this.assembly.data;
    const instructions = this.starts.map((start) => this.code.decoded[start]!);
    const usedBy = (wanted: Opcode): number[] =>
      instructions.filter(({opcode}) => opcode === wanted).map(({operand}) => Number(operand));
    const loaded = new Set(usedBy(Opcode.Load));
    const isConstant = (name: string): boolean => this.assembly.symbols.get(name.toLowerCase())?.kind !== 'data';
    return {
      labels: labels.filter((label) => sizeOf(label) > 0),
      dataSize: words.length,
      variables: [...this.variables(GLOBAL_SCOPE).values()].filter(({name}) => isConstant(name)),
      filledIn: new Set(usedBy(Opcode.Store).filter((address) => !loaded.has(address))),
    };
  }

  get hasRawWords(): boolean {
    return (this.#hasRawWords ??= this.assembly.table.kinds.includes('raw'));
  }

  /** The address of every instruction, in order. */
  get starts(): readonly number[] {
    if (this.#starts) return this.#starts;
    const starts: number[] = [];
    let next = 0;
    for (const [address, kind] of this.assembly.table.kinds.entries()) {
      if (kind === 'operand' || (kind === 'raw' && address < next)) continue;
      starts.push(address);
      next = address + this.code.sizeAt(address);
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

  spanAt(address: number): Span | undefined {
    const {table} = this.assembly;
    const kind = table.kinds[address];
    if (this.sourceMap) return kind && this.sourceMap.spanAt(address);
    return kind && table.span(address, kind === 'operand' ? 1 : this.code.sizeAt(address));
  }

  /** The address of the first word on a line of the assembly. */
  addressOfLine(line: number): number | undefined {
    return this.assembly.table.firstOnLine(line);
  }

  lineAt(address: number): number | undefined {
    const span = this.spanAt(address);
    return span && lineOf(span);
  }

  /** The instruction at an address. Its operands are shown as the source has them, so a label stays a label. */
  textAt(address: number): string {
    return this.code.textAt(address, (index) => this.#writtenOperand(address, index));
  }

  #writtenOperand(address: number, index: number): string | undefined {
    const {table} = this.assembly;
    const isWritten = table.kinds[address] === 'opcode' && table.kinds[address + 1 + index] === 'operand';
    return isWritten ? textOf(table.span(address + 1 + index)) : undefined;
  }

  labelsAt(address: number): readonly string[] {
    if (!this.#labels) {
      const labels = (this.#labels = new Map<number, string[]>());
      for (const {kind, name, value} of this.assembly.symbols.values())
        if (kind === 'code') labels.set(Number(value), [...(labels.get(Number(value)) ?? []), name]);
    }
    return this.#labels.get(address) ?? [];
  }

  labelAt(address: number): string | undefined {
    return this.labelsAt(address)[0];
  }

  functionName(entry: number): string {
    const declared = this.functionAt(entry);
    return declared?.entry === entry ? declared.name : (this.labelAt(entry) ?? `@${entry}`);
  }

  /** The `.func` that an address is in. */
  functionAt(address: number): FunctionDeclaration | undefined {
    return this.code.decoded[address]?.notes.owner;
  }

  /** What a name means at an address. */
  symbolNamed(name: string, address: number): SymbolEntry | undefined {
    return lookUp(this.assembly.symbols, name, this.functionAt(address)?.entry ?? NO_FUNCTION);
  }

  /** The source of a function, from its first instruction to its last. */
  spanOfFunction(entry: number): Span | undefined {
    const body = this.flow.bodyOf(entry);
    if (body.length === 0) return undefined;
    if (this.sourceMap) return this.sourceMap.spanBetween(body[0]!, body.at(-1)! + 1);
    return this.source.span(this.spanAt(body[0]!)!.start, this.spanAt(body.at(-1)!)!.end);
  }

  /** The label or constant that an instruction has for its first operand. */
  symbolAt(address: number): SymbolEntry | undefined {
    return this.symbolNamed(this.#writtenOperand(address, 0) ?? '', address);
  }

  /** The named arguments and locals of the function around an address, or those of `GLOBAL_SCOPE`. */
  variables(address: number): ReadonlyMap<string, Variable> {
    return this.#scopeAround(address).variables;
  }

  /** The name of a slot, such as "total", or "total, temp" where names share it. */
  slotName(kind: SlotKind, number: number, address: number): string | undefined {
    if (kind === 'mem') return this.memoryNames.nameOf(number);
    const declaration = this.functionAt(address);
    const declared = declaration && variableAt(declaration, kind, number);
    if (declared) return declared.name + pathTo(declared.type, number - declared.offset).name;
    const variables = [...this.variables(address).values()];
    const names = variables.filter((each) => each.kind === kind && each.number === number).map(({name}) => name);
    return names.slice(0, MOST_NAMES).join(', ') || undefined;
  }

  /** How many locals the function around an address loads or stores. */
  localCount(address: number): number {
    return this.#scopeAround(address).localCount;
  }

  /** Whether a lower-case name means the same word of memory everywhere in the program. */
  isOnlyInMemory(name: string): boolean {
    const uses = this.#allVariables.filter((each) => each.name.toLowerCase() === name);
    return uses.length > 0 && uses.every(({kind}) => kind === 'mem');
  }

  /** "line 17", or for an address that has no line "address 99". */
  positionOf(address: number): string {
    const line = address < 0 ? undefined : this.lineAt(address);
    if (line !== undefined) return `line ${line}`;
    const {isLibrary, owner} = this.code.decoded[address]?.notes ?? {};
    return isLibrary && owner ? owner.name : `address ${address}`;
  }

  /** Where a return address leads. In a source, the rest of the line that made the call is still to run. */
  returnPosition(address: number): string {
    const before = this.starts[this.rowOf(address - 1)];
    // A return address that has been overwritten need not follow a call.
    if (!this.code.decoded[before ?? -1]?.isCall) return this.positionOf(address);
    if (this.isStartUp(before)) return 'start-up';
    return this.positionOf(this.sourceMap && this.code.decoded[address] ? address - 1 : address);
  }

  get variableNames(): string[] {
    return [...new Set(this.#allVariables.map(({name}) => name))];
  }

  get #allVariables(): readonly Variable[] {
    return (this.#named ??= this.#variablesUsedAt(this.starts));
  }

  #variablesUsedAt(addresses: readonly number[]): Variable[] {
    return addresses.flatMap((address) => {
      const instruction = this.code.decoded[address]!;
      const kind = slotKind(instruction);
      const symbol = kind && this.symbolAt(address);
      return symbol ? {name: symbol.name, kind, number: Number(instruction.operand)} : [];
    });
  }

  /** In code that several functions share, an instruction can speak only for itself. */
  #scopeAround(address: number): Scope {
    const entry = address < 0 ? GLOBAL_SCOPE : this.flow.ownerOf(address);
    if (entry === undefined) return this.#findScope(this.code.decoded[address] ? [address] : [], false);
    if (!this.#scopes.has(entry))
      this.#scopes.set(entry, this.#findScope(this.flow.bodyOf(entry), entry === GLOBAL_SCOPE));
    return this.#scopes.get(entry)!;
  }

  #findScope(body: readonly number[], isGlobal: boolean): Scope {
    const used = isGlobal ? this.#allVariables : this.#variablesUsedAt(body);
    const own = used.filter(({kind}) => (kind === 'mem') === isGlobal);
    const locals = body.map((address) => this.code.decoded[address]!).filter((each) => slotKind(each) === 'local');
    return {
      variables: new Map(own.map((variable) => [variable.name.toLowerCase(), variable])),
      localCount: locals.reduce((count, {operand}) => Math.max(count, Number(operand) + 1), 0),
    };
  }
}
