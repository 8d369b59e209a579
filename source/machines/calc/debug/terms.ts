// Turns calc's syntax tree into terms, which can be read at any step with calc's own operators.
import {region} from '../../../core/location.js';
import {EVERY_STEP, type Edit, type ExpressionContext} from '../../../core/parts.js';
import {ProgramError, syntaxError, UsageError} from '../../../core/text/errors.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {clip} from '../../../core/text/words.js';
import {nothingToSet, unknownValue} from '../../shared/expression-mistakes.js';
import {computedTerm, debuggerTerm, Missing, type Term} from '../../shared/expression-terms.js';
import {assignment} from '../../shared/places.js';
import {BINARY} from '../language/compiler.js';
import type {Expression as Syntax, ExpressionOf, Suffix} from '../language/syntax.js';
import {inspect} from '../model/format.js';
import {textValue} from '../model/text.js';
import {isArray, isInteger, nil, numberOf, type Value} from '../model/values.js';
import {callsIn} from '../runtime/call-chain.js';
import * as operators from '../runtime/operators.js';
import type {Processor} from '../runtime/processor.js';
import {printers} from './breakpoints.js';
import {stackArea} from './locations.js';
import {rememberArgumentsAt, stackSlot, type Slot} from './slots.js';
import {runningState, type ContextState} from './state.js';
import {keptVariable, namedVariable} from './variables.js';

type CalcTerm = Term<Value>;

/** Each index adds a level to the JavaScript stack as the value is read. */
const MAX_SUFFIXES = 256;

/** `running` is the context whose stack the screen shows. */
const REGISTERS: Readonly<Record<string, (running: ContextState) => number>> = {
  ip: ({ip}) => ip.address,
  sp: ({sp}) => sp,
  fp: ({call}) => call.fp,
  le: ({call}) => call.le,
  depth: ({context, call}) => context.callsBelow + call.depth,
};

const UNARY: Readonly<Record<string, (value: Value) => Value>> = {
  '-': operators.negate,
  '#': operators.length,
  '!': operators.not,
  '~': operators.flip,
};

/** What an expression makes is not the program's, and so does not count against its memory. */
const UNMETERED: operators.Meter = {pauseIfSlow: () => undefined, countNewValue: (value) => value};
const NIL_OPERAND = new Missing('An operand is nil.');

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

/** Where the program's own operator would fault, the term has no value. */
function operation(operands: readonly CalcTerm[], operate: (values: readonly Value[]) => Value | Missing): CalcTerm {
  return computedTerm(operands, (values) => {
    try {
      return operate(values);
    } catch (error) {
      if (error instanceof ProgramError) return new Missing(error.message);
      throw error;
    }
  });
}

/** Builds the terms of one expression. */
export class TermBuilder {
  readonly #processor: Processor;
  readonly #context: ExpressionContext;
  readonly #names: ReadonlySet<string>;

  constructor(processor: Processor, context: ExpressionContext) {
    this.#processor = processor;
    this.#context = context;
    this.#names = variableNames(processor);
  }

  get #running(): ContextState {
    return runningState(this.#processor, this.#context.isBySource?.() ?? false).state;
  }

  /** Throws a `ProgramError` at what an expression may not hold. */
  build(syntax: Syntax): CalcTerm {
    switch (syntax.kind) {
      case 'literal':
        return {read: () => syntax.value, writers: []};
      case 'name':
        return this.#name(syntax);
      case 'function':
        throw syntaxError(syntax.span, 'An expression here cannot make a function.', 'Typed code can.');
      case 'postfix':
        return this.#postfix(syntax);
      case 'binary':
        return this.#binary(syntax);
      case 'array':
        return computedTerm(
          syntax.items.map((item) => this.build(item)),
          (items): Value => [...items],
        );
      case 'unary':
        return operation([this.build(syntax.operand)], ([operand]) =>
          syntax.operators.reduceRight((value, {kind}) => UNARY[kind]!(value), operand as Value),
        );
    }
  }

  #binary({first, rest}: ExpressionOf<'binary'>): CalcTerm {
    const operands = [this.build(first)];
    for (const [{kind}, operand] of rest) {
      const isNoNumber =
        operand.kind === 'array' || (operand.kind === 'literal' && numberOf(operand.value) === undefined);
      if (isNoNumber && /^[<>]=?$/.test(kind))
        throw syntaxError(operand.span, `${kind} compares numbers, and ${clip(textOf(operand.span))} is not one.`);
      operands.push(this.build(operand));
    }
    const steps = rest.map(([{kind}]) => ({op: BINARY.get(kind)!, name: kind}));
    return operation(operands, (values) => {
      let result = values[0] as Value;
      for (let index = 1; index < values.length; index++) {
        if (result === nil || values[index] === nil) return NIL_OPERAND;
        result = operators.applyBinary(steps[index - 1]!, result, values[index]!, UNMETERED);
      }
      return result;
    });
  }

  #name({name, span}: ExpressionOf<'name'>): CalcTerm {
    const processor = this.#processor;
    if (this.#names.has(name)) {
      const {slot, writers, remark} = (this.#context.keepsToCall ? keptVariable : namedVariable)(processor, name);
      return {...this.#stored(name, slot), writers, remarks: () => [remark()]};
    }
    const word = name.toLowerCase();
    const added = debuggerTerm(word, this.#context, printers(processor));
    if (added) return asValue(added);
    if (word === 'top') return this.#stored(word, () => this.#slot(this.#running.sp - 1), 'The stack is empty.');
    if (!Object.hasOwn(REGISTERS, word))
      throw unknownValue(span, 'a variable, ip, sp, fp, le, top, depth or mem[N]', valueNames(processor));
    function assign(): never {
      throw new UsageError(`calc looks after ${word} itself; set a variable, top or mem[N].`);
    }
    const register = REGISTERS[word]!;
    return {read: () => register(this.#running), writers: [EVERY_STEP], assign};
  }

  #slot(index: number): Slot | undefined {
    const {context, sp} = this.#running;
    return index < sp ? stackSlot(context, index) : undefined;
  }

  #stored(name: string, slot: () => Slot | undefined, whyMissing?: string): CalcTerm {
    const processor = this.#processor;
    const missing = new Missing(whyMissing);
    function read(): Value | Missing {
      const found = slot();
      return found ? found.value : missing;
    }
    const assign = (value: Value, source: CalcTerm): Edit => {
      const {area, index} = slot()?.locate() ?? {};
      if (area === undefined || index === undefined) throw nothingToSet(name);
      const {context} = this.#running;
      if (area === stackArea(context.id) && [...callsIn(context)].some(({record}) => record.le === index))
        throw new UsageError(`${name} is a return address, which calc looks after itself.`);
      // A replay makes its frames and functions anew, so both sides are worked out again each time.
      return assignment(name, inspect(value), () => {
        rememberArgumentsAt(processor, {area, index});
        slot()!.set(processor.countNewValue(source.read() as Value));
        return [region(area, index)];
      });
    };
    return {read, writers: [EVERY_STEP], location: () => slot()?.locate(), assign};
  }

  #postfix({subject, suffixes}: ExpressionOf<'postfix'>): CalcTerm {
    const call = suffixes.find(({kind}) => kind === 'call');
    if (call) throw syntaxError(subject.span, 'An expression here cannot make a call.', 'Typed code can.');
    if (suffixes.length > MAX_SUFFIXES)
      throw syntaxError(subject.span, `A value may have at most ${MAX_SUFFIXES} indexes.`);
    const isStack = subject.kind === 'name' && subject.name.toLowerCase() === 'mem' && !this.#names.has(subject.name);
    const first = isStack ? this.#stack(suffixes[0]!, subject.span) : this.build(subject);
    return suffixes.slice(isStack ? 1 : 0).reduce((term, suffix) => this.#part(term, suffix, subject.span), first);
  }

  /** `mem[N]` is a slot of the stack. */
  #stack(suffix: Suffix, span: Span): CalcTerm {
    const read = (): Value => this.#running.context.memory!.stack.slice(0, this.#running.sp);
    if (suffix.kind !== 'index') return this.#part({read, writers: [EVERY_STEP]}, suffix, span);
    if (/^-\d+$/.test(textOf(suffix.index.span)))
      throw syntaxError(suffix.index.span, 'The slots of the stack count from 0.');
    const index = this.build(suffix.index);
    const slot = (): Slot | undefined => {
      const number = index.read() as Value;
      return isInteger(number) ? this.#slot(Number(number)) : undefined;
    };
    return this.#stored(textOf({...span, end: suffix.end}), slot, 'The stack has no such slot.');
  }

  /** An item or a slice. `span` is where the text of `whole` begins. */
  #part(whole: CalcTerm, suffix: Suffix, span: Span): CalcTerm {
    if (suffix.kind === 'slice') {
      const operands = [whole, this.build(suffix.from), this.build(suffix.to)];
      return operation(operands, (values) => operators.sliceOf(...(values as [Value, Value, Value])));
    }
    const index = this.build((suffix as Suffix & {kind: 'index'}).index);
    const item = operation([whole, index], (values) => operators.itemAt(values[0]!, values[1]!));
    const name = textOf({...span, end: suffix.end});
    function assign(value: Value, source: CalcTerm): Edit {
      const old = item.read();
      if (old instanceof Missing) throw old.reason ? new UsageError(old.reason) : nothingToSet(name);
      if (!isArray(whole.read() as Value))
        throw new UsageError('One character of a string cannot be set: set the whole string.');
      // Arrays never change, so setting an item stores a new array in the old one's place.
      const changed = computedTerm([whole, index, source], ([items, at, each]) =>
        (items as Value[]).with(Number(at), each!),
      );
      const edit = whole.assign!(changed.read() as Value, changed);
      return assignment(name, inspect(value), () => edit.apply().writes);
    }
    return whole.assign ? {...item, assign} : item;
  }
}

/** Gives `output` as one of calc's strings. It may be long, so it is converted only when it changes. */
function asValue(term: Term<string | number>): CalcTerm {
  let last: {given: string | number; value: Value} = {given: '', value: ''};
  return computedTerm([term], ([given]) => {
    if (given !== last.given) last = {given: given!, value: typeof given === 'string' ? textValue(given) : given!};
    return last.value;
  });
}
