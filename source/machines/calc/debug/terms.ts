// Turns calc's syntax tree into something that can be read at any step, with calc's own operators.
import type {Location} from '../../../core/location.js';
import type {ExpressionContext, StopPoint} from '../../../core/parts.js';
import {ProgramError, syntaxError, UsageError} from '../../../core/text/errors.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import {nothingToSet, OUTPUT_TOO_LONG, unknownValue} from '../../shared/expression-mistakes.js';
import {BINARY} from '../language/compiler.js';
import type {Expression as Syntax, ExpressionOf, Suffix} from '../language/syntax.js';
import {Op} from '../model/bytecode.js';
import type {Instruction} from '../model/instruction.js';
import {textValue} from '../model/text.js';
import {isArray, isInteger, Native, numberOf, type Value} from '../model/values.js';
import {callsIn} from '../runtime/call-chain.js';
import type {Processor} from '../runtime/processor.js';
import type {CalcStopPoint} from './breakpoints.js';
import {stackArea} from './locations.js';
import {rememberArgumentsAt, stackSlot, type Slot} from './slots.js';
import {keptVariable, namedVariable, type Variable} from './variables.js';
import * as operators from '../runtime/operators.js';

export interface CalcTerm {
  /** Throws a `ProgramError` where the program itself would fault, or where the value does not exist. */
  read(): Value;
  /** Where it is stored, if it is one place. */
  slot?(): Slot | undefined;
  /** Returns a function that stores a value in it, and gives the place that has changed. Throws if it cannot be set. */
  prepareStore?(value: Value): () => Location;
}

/** Each index adds a level to the JavaScript stack as the value is read. */
const MAX_SUFFIXES = 256;

const REGISTERS: Readonly<Record<string, (processor: Processor) => number>> = {
  ip: ({state}) => state.ip.address,
  sp: ({memory}) => memory.sp,
  fp: ({memory}) => memory.fp,
  le: ({memory}) => memory.le,
  depth: ({depth}) => depth,
};

const UNARY: Readonly<Record<string, (value: Value) => Value>> = {
  '-': operators.negate,
  '#': operators.length,
  '!': operators.not,
  '~': operators.flip,
};

/** What an expression makes is not the program's, and so does not count against its memory. */
const UNMETERED: operators.Meter = {pauseIfSlow: () => undefined, countNewValue: (value) => value};

function variableNames({state}: Processor): Set<string> {
  const written = state.code.filter(({owner}) => !owner.isBuiltIn);
  const functions = new Set(written.map(({owner}) => owner));
  return new Set([
    ...written.flatMap(({cell, name}) => (cell ? [name] : [])),
    ...[...functions].flatMap(({locals}) => locals),
  ]);
}

export function valueNames(processor: Processor): string[] {
  return [...variableNames(processor), ...Object.keys(REGISTERS), 'top', 'mem[0]'];
}

/** A condition may meet these faults at every step, so each is made only once. */
const NIL_OPERAND = new ProgramError('nil', 'An operand is nil.');
const NO_OUTPUT = new ProgramError('too-large', OUTPUT_TOO_LONG);

function raise(fault: ProgramError): never {
  throw fault;
}

function printers({state}: Processor): CalcStopPoint {
  const includes = ({op}: Instruction): boolean => op === Op.Call;
  function isNext(): boolean {
    const {stack, sp} = state.context.memory!;
    const callee = stack[sp - 1];
    return includes(state.ip) && callee instanceof Native && callee.name === 'write';
  }
  return {label: 'prints', includes, isNext};
}

/** Builds the terms of one expression, and notes what they read. */
export class TermBuilder {
  readonly #processor: Processor;
  readonly #context: ExpressionContext;
  readonly #names: ReadonlySet<string>;
  readonly #variables = new Map<string, Variable>();
  #printers: StopPoint | undefined;
  /** It reads a register or the stack, which almost any step may change. */
  #readsMachine = false;

  constructor(processor: Processor, context: ExpressionContext) {
    this.#processor = processor;
    this.#context = context;
    this.#names = variableNames(processor);
  }

  writers(): readonly StopPoint[] | undefined {
    if (this.#readsMachine) return undefined;
    const writers = this.#printers ? [this.#printers] : [];
    for (const variable of this.#variables.values()) writers.push(...variable.writers());
    return writers;
  }

  remarks(): (string | undefined)[] {
    return Array.from(this.#variables.values(), (variable) => variable.remark());
  }

  /** Throws a `ProgramError` at what an expression may not hold. */
  build(syntax: Syntax): CalcTerm {
    switch (syntax.kind) {
      case 'literal':
        return {read: () => syntax.value};
      case 'name':
        return this.#name(syntax);
      case 'function':
        throw syntaxError(syntax.span, 'An expression here cannot make a function.', 'Typed code can.');
      case 'postfix':
        return this.#postfix(syntax);
      case 'binary':
        return this.#binary(syntax);
      case 'array': {
        const items = syntax.items.map((item) => this.build(item));
        return {read: () => items.map((item) => item.read())};
      }
      case 'unary': {
        const operand = this.build(syntax.operand);
        return {read: () => syntax.operators.reduceRight((value, {kind}) => UNARY[kind]!(value), operand.read())};
      }
    }
  }

  #binary({first, rest}: ExpressionOf<'binary'>): CalcTerm {
    const left = this.build(first);
    const steps = rest.map(([operator, operand]) => {
      const isNoNumber =
        operand.kind === 'array' || (operand.kind === 'literal' && numberOf(operand.value) === undefined);
      if (isNoNumber && /^[<>]=?$/.test(operator.kind))
        throw syntaxError(
          operand.span,
          `${operator.kind} compares numbers, and ${clip(textOf(operand.span))} is not one.`,
        );
      return {op: BINARY.get(operator.kind)!, name: operator.kind, right: this.build(operand)};
    });
    const apply = (value: Value, step: (typeof steps)[number]): Value =>
      operators.applyBinary(step, value ?? raise(NIL_OPERAND), step.right.read() ?? raise(NIL_OPERAND), UNMETERED);
    return {read: () => steps.reduce(apply, left.read())};
  }

  #name({name, span}: ExpressionOf<'name'>): CalcTerm {
    const processor = this.#processor;
    const {output, hits, keepsToCall} = this.#context;
    if (this.#names.has(name)) {
      const variable = this.#variables.get(name) ?? (keepsToCall ? keptVariable : namedVariable)(processor, name);
      this.#variables.set(name, variable);
      return this.#stored(name, () => variable.slot(), '');
    }
    const word = name.toLowerCase();
    if (word === 'output' && output) return this.#output(output);
    this.#readsMachine = true;
    if (word === 'hits' && hits) return {read: hits};
    if (word === 'top')
      return this.#stored(
        word,
        () => stackSlot(processor.state.context, processor.memory.sp - 1),
        'The stack is empty.',
      );
    if (!Object.hasOwn(REGISTERS, word))
      throw unknownValue(span, 'a variable, ip, sp, fp, le, top, depth or mem[N]', valueNames(processor));
    function prepareStore(): never {
      throw new UsageError(`calc looks after ${word} itself; set a variable, top or mem[N].`);
    }
    return {read: () => REGISTERS[word]!(processor), prepareStore};
  }

  #output(output: () => string | undefined): CalcTerm {
    this.#printers ??= printers(this.#processor);
    let last: {text: string; value: Value} = {text: '', value: ''};
    function read(): Value {
      const text = output() ?? raise(NO_OUTPUT);
      if (text !== last.text) last = {text, value: textValue(text)};
      return last.value;
    }
    return {read};
  }

  #stored(name: string, slot: () => Slot | undefined, whyMissing: string): CalcTerm {
    const processor = this.#processor;
    function prepareStore(value: Value): () => Location {
      const found = slot();
      if (!found) throw nothingToSet(name);
      const {context} = processor.state;
      const {area, index} = found.location;
      if (area === stackArea(context.id) && [...callsIn(processor, context)].some(({record}) => record.le === index))
        throw new UsageError(`${name} is a return address, which calc looks after itself.`);
      return () => {
        rememberArgumentsAt(processor, found.location);
        found.set(value);
        return found.location;
      };
    }
    const missing = new ProgramError('nil', whyMissing);
    return {read: () => (slot() ?? raise(missing)).value, slot, prepareStore};
  }

  #postfix({subject, suffixes}: ExpressionOf<'postfix'>): CalcTerm {
    const call = suffixes.find(({kind}) => kind === 'call');
    if (call) throw syntaxError(subject.span, 'An expression here cannot make a call.', 'Typed code can.');
    if (suffixes.length > MAX_SUFFIXES)
      throw syntaxError(subject.span, `A value may have at most ${MAX_SUFFIXES} indexes.`);
    const isStack = subject.kind === 'name' && subject.name.toLowerCase() === 'mem' && !this.#names.has(subject.name);
    const first = isStack ? this.#stack(suffixes[0]!, subject.span) : this.build(subject);
    return suffixes.slice(isStack ? 1 : 0).reduce((term, suffix) => this.#part(term, suffix), first);
  }

  /** `mem[N]` is a slot of the stack. */
  #stack(suffix: Suffix, span: Span): CalcTerm {
    const processor = this.#processor;
    this.#readsMachine = true;
    if (suffix.kind !== 'index')
      return this.#part({read: () => processor.memory.stack.slice(0, processor.memory.sp)}, suffix);
    if (/^-\d+$/.test(textOf(suffix.index.span)))
      throw syntaxError(suffix.index.span, 'The slots of the stack count from 0.');
    const index = this.build(suffix.index);
    function slot(): Slot | undefined {
      const number = index.read();
      return isInteger(number) ? stackSlot(processor.state.context, Number(number)) : undefined;
    }
    return this.#stored(textOf({...span, end: suffix.end}), slot, 'The stack has no such slot.');
  }

  #part(whole: CalcTerm, suffix: Suffix): CalcTerm {
    if (suffix.kind === 'slice') {
      const [from, to] = [this.build(suffix.from), this.build(suffix.to)];
      return {read: () => operators.sliceOf(whole.read(), from.read(), to.read())};
    }
    const index = this.build((suffix as Suffix & {kind: 'index'}).index);
    const read = (): Value => operators.itemAt(whole.read(), index.read());
    // Arrays never change, so setting an item stores a new array in the old one's place.
    function prepareStore(value: Value): () => Location {
      read();
      const items = whole.read();
      if (!isArray(items)) throw new UsageError('One character of a string cannot be set: set the whole string.');
      return whole.prepareStore!(items.with(Number(index.read()), value));
    }
    return whole.prepareStore ? {read, prepareStore} : {read};
  }
}
