// The variables that a program declares, and which of them a name means where the program is running.
import {region} from '../../../core/location.js';
import {EVERY_STEP} from '../../../core/parts.js';
import {listed} from '../../../core/text/words.js';
import {Missing} from '../../shared/expression-terms.js';
import {Block, isArray, sizeOf} from '../model/block.js';
import type {FrameVariable, FunctionDeclaration} from '../model/declarations.js';
import {HEADER_SIZE} from '../model/instructions.js';
import {areSameType, arrayOf, integerType, LONG, type Type} from '../model/types.js';
import {MEMORY} from '../runtime/accesses.js';
import type {Processor} from '../runtime/processor.js';
import {writersOf} from './breakpoints.js';
import {CallStack} from './call-stack.js';
import type {Listing} from './listing.js';
import {isUnnamed} from './memory-names.js';
import {areSameName, placeAt, type Dialect, type OperandTerm, type Place} from './operands.js';
import {callTest, NOT_RUNNING} from './stored-values.js';

/** Finds a variable's words at the present step. */
type Locator = () => Place | Missing;

function typeOfLabel(label: Block): Type {
  if (label.type) return label.type;
  return isArray(label) ? arrayOf(label.isText ? integerType('char') : LONG, sizeOf(label)) : LONG;
}

const placeOfLabel = (label: Block): Place => placeAt(label.from, typeOfLabel(label), label);

/** As the screen names a block of the heap: `node#2`. */
export const BLOCK_NAME = /^[\p{L}_][\p{L}\d_]*#\d+/u;

export function blockTerm(name: string, {memory}: Processor): OperandTerm {
  let known: Block | undefined;
  function read(): Place | Missing {
    const {heap} = memory;
    const isIt = (block: Block | undefined): boolean => block?.name === name;
    if (!known || !heap.isLive(known)) known = heap.freed.find(isIt) ?? heap.blocks.find(isIt);
    if (!known) return new Missing(`The heap has no ${name} at this step.`);
    return placeAt(known.from, known.type ?? arrayOf(LONG, sizeOf(known)), known);
  }
  return {read, writers: [EVERY_STEP]};
}

export class DeclaredNames {
  readonly #processor: Processor;
  readonly #listing: Listing;
  readonly #dialect: Dialect;
  /** The program's own, without the library's. */
  readonly #functions: readonly FunctionDeclaration[];
  readonly #labels: readonly Block[];

  constructor(processor: Processor, listing: Listing, dialect: Dialect) {
    const {declarations, data} = listing.assembly;
    this.#processor = processor;
    this.#listing = listing;
    this.#dialect = dialect;
    this.#functions = declarations.functions.filter(({entry}) => !this.#isLibrary(entry));
    this.#labels = data.labels.filter((label) => !isUnnamed(label) && (label.type ?? dialect === 'c'));
  }

  get names(): string[] {
    const variables = [...this.#functions.flatMap((each) => each.variables), ...this.#labels];
    return [...new Set(variables.map(({name}) => name))].filter((name) => name !== '...');
  }

  has(name: string): boolean {
    return this.#typesOf(name).length > 0;
  }

  /** Whether some variable of this name is an array or a pointer. */
  hasItems(name: string): boolean {
    return this.#typesOf(name).some(({kind}) => kind === 'array' || kind === 'pointer');
  }

  /** The type of a name, if it is the same wherever the name is declared. */
  onlyTypeOf(name: string): Type | undefined {
    const [first, ...others] = this.#typesOf(name);
    return first && others.every((type) => areSameType(type, first)) ? first : undefined;
  }

  /** `elsewhere` is what the name means where no variable of that name is in scope. */
  term(name: string, keepsToCall: boolean, elsewhere?: OperandTerm): OperandTerm {
    const owners = this.#functions.filter(({variables}) => this.#named(variables, name).length > 0);
    const labels = this.#named(this.#labels, name);
    const [label] = labels;
    if (label && labels.length === 1 && !this.#ownerOf(label) && owners.length === 0) {
      const words = region(MEMORY, label.from, sizeOf(label));
      return {read: () => placeOfLabel(label), writers: [writersOf(words, this.#processor, this.#listing)]};
    }
    const functions = [...owners, ...labels.flatMap((each) => this.#ownerOf(each) ?? [])].map((each) => each.name);
    const notHere = new Missing(`${name} is not in scope here. It is declared in ${listed([...new Set(functions)])}.`);
    const type = this.onlyTypeOf(name);
    const absent = type ? placeAt(0, type, undefined, notHere) : notHere;
    // A watch that is set before its variable exists should not lose it each time that its function makes a call.
    const find = (): Locator | undefined => this.#find(name, labels, keepsToCall);
    const kept = keepsToCall ? find() : undefined;
    return {read: () => (kept ?? find())?.() ?? elsewhere?.read() ?? absent, writers: [EVERY_STEP]};
  }

  /** Inside the library, the names are those of the program's call. */
  #find(name: string, labels: readonly Block[], triesCallers: boolean): Locator | undefined {
    const calls = new CallStack(this.#processor, this.#listing);
    const isCall = (frame: number): boolean => calls.pointer(frame) !== undefined;
    let frame = 0;
    while (isCall(frame) && this.#isLibrary(calls.position(frame))) frame++;
    const global = labels.find((label) => !this.#ownerOf(label));
    let found = this.#inFrame(name, labels, calls, frame) ?? (global && (() => placeOfLabel(global)));
    while (!found && triesCallers && isCall(frame)) found = this.#inFrame(name, labels, calls, ++frame);
    return found;
  }

  /** A block's variables are declared after those around it, so the last one that is in scope hides the others. */
  #inFrame(name: string, labels: readonly Block[], calls: CallStack, frame: number): Locator | undefined {
    const position = calls.position(frame);
    const owner = this.#listing.functionAt(position);
    if (!owner || this.#isLibrary(position)) return undefined;
    const variable = this.#named(owner.variables, name).findLast(({from, to}) => from <= position && position < to);
    if (variable) return this.#locatorOf(variable, calls, frame);
    const [label, another] = labels.filter((each) => this.#ownerOf(each) === owner);
    if (another) return () => new Missing(`${owner.name} has more than one static ${name}.`);
    return label && (() => placeOfLabel(label));
  }

  /** The variable stays that of one call, whichever call is running when it is read. */
  #locatorOf({name, type, kind, offset}: FrameVariable, calls: CallStack, frame: number): Locator {
    const {memory, registers} = this.#processor;
    const pointer = calls.pointer(frame);
    const fp = pointer ?? memory.stackBase;
    const address = (kind === 'arg' && pointer !== undefined ? calls.bottom(frame) : fp) + offset;
    const isRunning = pointer === undefined ? () => true : callTest(this.#processor, fp, registers.depth - frame);
    const place = placeAt(address, type, new Block('local', name, address, type.size).with({type}));
    return () => {
      if (!isRunning()) return NOT_RUNNING;
      const isThere = address + type.size <= (kind === 'arg' ? fp - HEADER_SIZE : registers.sp);
      return isThere ? place : new Missing(`The frame has no room for ${name} at this step.`);
    };
  }

  /** In assembly every label is known everywhere, even a function's own. */
  #ownerOf(label: Block): FunctionDeclaration | undefined {
    return this.#dialect === 'c' ? label.owner : undefined;
  }

  #typesOf(name: string): Type[] {
    const variables = this.#functions.flatMap((each) => this.#named(each.variables, name));
    return [...variables.map(({type}) => type), ...this.#named(this.#labels, name).map(typeOfLabel)];
  }

  #named<Variable extends {readonly name: string}>(variables: readonly Variable[], name: string): Variable[] {
    return variables.filter((each) => areSameName(each.name, name, this.#dialect));
  }

  #isLibrary(address: number): boolean {
    return this.#dialect === 'c' && (this.#listing.code.decoded[address]?.notes.isLibrary ?? false);
  }
}
