// Reads calc's values and captured frames as the debugger's data.
import type {Location} from '../../../core/location.js';
import {listOf, type Frame as FrameData, type Value as ValueData, type Variable} from '../../../core/state.js';
import {textOf} from '../../../core/text/source.js';
import {inspect, type NameOf} from '../model/format.js';
import {Closure, isArray, isInteger, nil, type Frame, type Value} from '../model/values.js';
import type {Census} from '../runtime/census.js';
import {variableLocation} from './locations.js';
import {wholeValue} from './shown-values.js';

/** No pane shows more of a value than this. */
const ROW_LENGTH = 400;

/** It copies what a later step could change: the names of functions, and the variables of frames. */
export class ValueReader {
  readonly nameOf: NameOf;
  readonly #frames = new Map<Frame, FrameData>();

  constructor(census: Census) {
    const names = new Map(census.nameable.map((closure) => [closure, closure.name]));
    this.nameOf = (closure) => (names.has(closure) ? names.get(closure) : closure.name);
    for (const frame of census.frames) this.frame(frame);
  }

  value(value: Value): ValueData {
    const {nameOf} = this;
    const written = {text: inspect(value, ROW_LENGTH, nameOf), whole: () => wholeValue(value, nameOf)};
    if (isArray(value)) {
      const parts = listOf(value.length, (index) => ({name: `[${index}]`, value: this.value(value[index]!)}));
      return {kind: 'items', ...written, parts};
    }
    if (!(value instanceof Closure))
      return {kind: 'scalar', ...written, integer: isInteger(value) ? value : undefined, isUnset: value === nil};
    const {code, frame} = value;
    const parameters = code.locals.slice(0, code.parameterCount);
    return {
      kind: 'reference',
      text: written.text,
      whole: () => textOf(code.span!),
      target: {kind: 'function', name: nameOf(value), parameters, closesOver: frame && this.frame(frame)},
    };
  }

  variable(name: string, value: Value, location: Location): Variable {
    const read = (): ValueData => this.value(value);
    return {
      name,
      location,
      get value() {
        return read();
      },
    };
  }

  /** A frame that a function has captured. */
  frame(frame: Frame): FrameData {
    if (this.#frames.has(frame)) return this.#frames.get(frame)!;
    const {locals, isLive} = frame;
    const {id, code, name, arguments: passed} = frame.origin!;
    const start = variableLocation(frame, 0);
    const variables = listOf(locals.length, (local) =>
      this.variable(code.locals[local]!, locals[local]!, {...start, index: start.index + local}),
    );
    const readArguments = (): FrameData['arguments'] =>
      passed.map((value, local) => ({name: code.locals[local], value: this.value(value)}));
    const data: FrameData = {
      name,
      get arguments() {
        return readArguments();
      },
      body: code.span,
      start,
      slots: variables,
      variables,
      capture: {id, isLive},
    };
    this.#frames.set(frame, data);
    return data;
  }
}
