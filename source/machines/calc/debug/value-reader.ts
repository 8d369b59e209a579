// Reads calc's values and captured frames as the debugger's data.
import type {Location} from '../../../core/location.js';
import {
  listOf,
  type Argument,
  type Frame as FrameData,
  type Slot,
  type Value as ValueData,
  type Variable,
} from '../../../core/state.js';
import {textOf} from '../../../core/text/source.js';
import {calleeName, inspect} from '../model/format.js';
import type {FunctionCode} from '../model/instruction.js';
import {Closure, isArray, isInteger, nil, type Frame, type Value} from '../model/values.js';
import {passedTo, type RunningCall} from '../runtime/call-chain.js';
import {stackArea, variableLocation} from './locations.js';
import {wholeValue} from './shown-values.js';

/** No pane shows more of a value than this. */
const ROW_LENGTH = 400;

/** A value's text is made only when it is asked for. */
class Written {
  readonly #value: Value;
  #text: string | undefined;

  constructor(value: Value) {
    this.#value = value;
  }

  get text(): string {
    return (this.#text ??= inspect(this.#value, ROW_LENGTH));
  }

  get whole(): () => string {
    const value = this.#value;
    return () => (value instanceof Closure ? textOf(value.code.span!) : wholeValue(value));
  }
}

/** Values never change, but frames do. So a reader copies the captured frames as it is made. */
export class ValueReader {
  readonly #frames = new Map<Frame, FrameData>();

  constructor(captured: Iterable<Frame>) {
    for (const frame of captured) this.frame(frame);
  }

  value(value: Value): ValueData {
    const written = new Written(value);
    if (isArray(value)) {
      const parts = listOf(value.length, (index) => ({name: `[${index}]`, value: this.value(value[index]!)}));
      return Object.assign(written, {kind: 'items', parts} as const);
    }
    if (!(value instanceof Closure)) {
      const integer = isInteger(value) ? value : undefined;
      return Object.assign(written, {kind: 'scalar', integer, isUnset: value === nil} as const);
    }
    const {name, locals, parameterCount} = value.code;
    const closesOver = value.frame && this.frame(value.frame);
    const target = {kind: 'function', name, parameters: locals.slice(0, parameterCount), closesOver} as const;
    return Object.assign(written, {kind: 'reference', target} as const);
  }

  variable(name: string, value: Value, location: Location): Variable {
    return {name, location, value: this.value(value)};
  }

  /** The frame of a running call, with only its locals for slots. */
  call(call: RunningCall): FrameData {
    const {code, context, record, stack} = call;
    const start = {area: stackArea(context.id), index: record.fp};
    return this.#read(code, stack.slice(record.fp, record.le), passedTo(call), start);
  }

  #read(code: FunctionCode, values: readonly Value[], passed: readonly Value[], start: Location): FrameData {
    const readArguments = (): Argument[] =>
      passed.map((value, local) => ({name: code.locals[local], value: this.value(value)}));
    const readLocal = (local: number): Variable & Slot => ({
      ...this.variable(code.locals[local]!, values[local]!, {...start, index: start.index + local}),
      passed: local < passed.length && passed[local] !== values[local] ? this.value(passed[local]!) : undefined,
    });
    const variables = listOf(values.length, readLocal);
    return {
      name: calleeName(code),
      get arguments() {
        return readArguments();
      },
      body: code.span,
      start,
      slots: variables,
      variables,
    };
  }

  /** A frame that a function has captured. */
  frame(frame: Frame): FrameData {
    if (!this.#frames.has(frame)) {
      const {id, code, arguments: passed} = frame.origin!;
      const call = this.#read(code, frame.locals, passed, variableLocation(frame, 0));
      this.#frames.set(frame, Object.assign(call, {capture: {id, isLive: frame.isLive}}));
    }
    return this.#frames.get(frame)!;
  }
}
