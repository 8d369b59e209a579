// The names that `print`, `watch` and `set` know on this machine.
import type {NamedValue, Reading} from '../../../core/parts.js';
import {REPORT_LIMIT} from '../../../core/report.js';
import {UsageError} from '../../../core/text/errors.js';
import {Source} from '../../../core/text/source.js';
import {quoted} from '../../../core/text/words.js';
import {region, type Location} from '../../../core/view.js';
import {assignment, asUsage, unknownName} from '../../shared/places.js';
import {tokenise} from '../language/lexer.js';
import {parse} from '../language/parser.js';
import type {Expression} from '../language/syntax.js';
import {inspect} from '../model/format.js';
import {Float, isInteger, nil, type Value} from '../model/values.js';
import {callsIn, visibleCalls, type RunningCall} from '../runtime/call-chain.js';
import type {Context} from '../runtime/context.js';
import {negate} from '../runtime/operators.js';
import type {Processor} from '../runtime/processor.js';
import {globalArea, stackArea, variableLocation} from './locations.js';
import {writersOf} from './places.js';

interface Slot {
  readonly value: Value;
  readonly location: Location;
  set(value: Value): void;
}

function stackSlot({id, memory}: Context, index: number): Slot | undefined {
  if (index < 0 || index >= memory!.sp) return undefined;
  return {
    value: memory!.stack[index]!,
    location: {area: stackArea(id), index},
    set: (value) => (memory!.stack[index] = value),
  };
}

function localSlot(call: RunningCall | undefined, name: string): Slot | undefined {
  const index = call?.code.locals.lastIndexOf(name) ?? -1;
  const slot = index < 0 ? undefined : stackSlot(call!.context, call!.record.fp + index);
  return slot?.value === nil ? undefined : slot;
}

function closureSlot({memory}: Processor, name: string): Slot | undefined {
  const frame = memory.closures?.frame;
  const index = frame?.origin!.code.locals.lastIndexOf(name) ?? -1;
  if (!frame || index < 0) return undefined;
  function set(value: Value): void {
    // Snapshots share a saved frame's values, so those are replaced, not changed.
    if (!frame!.isLive) frame!.values = frame!.locals;
    frame!.values[frame!.base + index] = value;
  }
  return {value: frame.values[frame.base + index]!, location: variableLocation(frame, index), set};
}

/**
 * Looks in the running function's scope first, and then in its callers', so that a watch keeps its value during a
 * call.
 */
function variableSlot(processor: Processor, name: string): Slot | undefined {
  const calls = visibleCalls(processor);
  const cell = processor.globals.cell(name);
  const global: Slot = {
    value: cell.value,
    location: {area: globalArea(name), index: 0},
    set: (value) => (cell.value = value),
  };
  const visible =
    localSlot(calls[0], name) ?? closureSlot(processor, name) ?? (cell.value === nil ? undefined : global);
  return visible ?? calls.map((call) => localSlot(call, name)).find(Boolean) ?? global;
}

function constantOf(expression: Expression): Value | undefined {
  if (expression.kind === 'literal') return expression.value;
  if (expression.kind === 'array') {
    const items = expression.items.map(constantOf);
    return items.includes(undefined) ? undefined : (items as Value[]);
  }
  const isNegation =
    expression.kind === 'unary' && expression.operators.length === 1 && expression.operators[0]!.kind === '-';
  return isNegation && expression.operand.kind === 'literal' ? negate(expression.operand.value) : undefined;
}

function parseConstant(text: string): Value {
  const [statement, extra] = asUsage(() => parse(tokenise(new Source(text))));
  const value = statement?.kind === 'expression' && !extra ? asUsage(() => constantOf(statement.value)) : undefined;
  if (value === undefined)
    throw new UsageError(`${quoted(text)} is not a constant: give a number, a "string", true, false or an array.`);
  return value;
}

function readingOf(value: Value): Reading {
  if (value === nil) return undefined;
  if (isInteger(value)) return value;
  return value instanceof Float ? value.value : inspect(value, REPORT_LIMIT);
}

const constant = (text: string): Reading => readingOf(parseConstant(text));

function slotValue(name: string, processor: Processor, find: () => Slot | undefined): NamedValue {
  // A watch reads after every step, and most steps leave the value alone.
  let last: {value: Value; reading: Reading} = {value: nil, reading: undefined};
  return {
    constant,
    read() {
      const value = find()?.value ?? nil;
      if (value !== last.value) last = {value, reading: readingOf(value)};
      return last.reading;
    },
    show() {
      const slot = find();
      return slot && inspect(slot.value, REPORT_LIMIT);
    },
    location: () => find()?.location,
    assign(text) {
      const value = parseConstant(text);
      const {area, index} = find()?.location ?? {};
      const {context} = processor.state;
      if (area === undefined) throw new UsageError(`There is no ${name} to set at this step.`);
      if (area === stackArea(context.id) && [...callsIn(processor, context)].some(({record}) => record.le === index)) {
        throw new UsageError(`${name} is a return address, which calc looks after itself.`);
      }
      return assignment(name, inspect(value), () => {
        find()!.set(value);
        return [region(area, index)];
      });
    },
  };
}

const REGISTERS: Readonly<Record<string, (processor: Processor) => number>> = {
  ip: ({state}) => state.ip.address,
  sp: ({memory}) => memory.sp,
  fp: ({memory}) => memory.fp,
  le: ({memory}) => memory.le,
  depth: ({depth}) => depth,
};

function variableNames({state}: Processor): string[] {
  const written = state.code.filter(({owner}) => !owner.isBuiltIn);
  const functions = new Set(written.map(({owner}) => owner));
  return [
    ...new Set([
      ...written.flatMap(({cell, name}) => (cell ? [name] : [])),
      ...[...functions].flatMap(({locals}) => locals),
    ]),
  ];
}

export function valueNames(processor: Processor): string[] {
  return [...variableNames(processor), ...Object.keys(REGISTERS), 'top', 'mem[0]'];
}

export function namedValue(name: string, processor: Processor): NamedValue {
  if (variableNames(processor).includes(name)) {
    const mayBeLocal = (): boolean =>
      processor.state.code.some(({owner}) => !owner.isBuiltIn && owner.locals.includes(name));
    return {
      ...slotValue(name, processor, () => variableSlot(processor, name)),
      writers: () => (mayBeLocal() ? undefined : writersOf({area: globalArea(name), index: 0}, processor)),
    };
  }
  const word = name.toLowerCase();
  const [isSlot, address] = /^(?:top|mem\[(\d+)\])$/.exec(word) ?? [];
  if (isSlot)
    return slotValue(word, processor, () =>
      stackSlot(processor.state.context, Number(address ?? processor.memory.sp - 1)),
    );
  if (!Object.hasOwn(REGISTERS, word))
    throw unknownName('value', name, 'a variable, ip, sp, fp, le, top, depth or mem[N]', valueNames(processor));
  const read = (): number => REGISTERS[word]!(processor);
  function assign(): never {
    throw new UsageError(`calc looks after ${word} itself; set a variable, top or mem[N].`);
  }
  return {read, show: () => String(read()), location: () => undefined, constant, assign};
}
