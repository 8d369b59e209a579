// The items of stacks, and the definitions, that an expression can read and set.
import {region, type Location} from '../../../core/location.js';
import {UsageError} from '../../../core/text/errors.js';
import {say} from '../../../core/text/sentence.js';
import {clip, plural, quoted, sentences} from '../../../core/text/words.js';
import {isInt, Real, type Datum} from '../../shared/expression-operators.js';
import {Missing, type Term, type TermType} from '../../shared/expression-terms.js';
import type {Int} from '../../shared/int64.js';
import {assignment, editThat} from '../../shared/places.js';
import {Code, type AtomValue} from '../model/code/code.js';
import {ItemStack} from '../model/state/item-stack.js';
import {definitionArea} from '../model/state/state.js';
import type {Processor} from '../runtime/processor.js';
import {writersOf} from './breakpoints.js';

export type PushTerm = Term<Datum<Code>>;

const TYPES: Readonly<Record<string, TermType>> = {integer: 'number', float: 'number', boolean: 'boolean'};

/** A number, a boolean or a string is the same value whether it is code or lies on its own stack. */
export function datumOf(code: Code): Datum<Code> {
  if (code.type === 'float') return new Real(code.value as number);
  return ['integer', 'boolean', 'string'].includes(code.type) ? code.value! : code;
}

export function asCode(value: Datum<Code>): Code {
  if (value instanceof Code) return value;
  if (value instanceof Real) return Code.atom('float', value.value);
  return isInt(value) ? Code.atom('integer', value) : Code.atom(typeof value as 'boolean' | 'string', value);
}

/** Whether a stack takes only literals of its own type. CODE, EXEC and a plugin's stacks take any code. */
export function isTyped(push: Processor, stack: string): boolean {
  return push.dialect ? stack !== 'code' && stack !== 'exec' : ['boolean', 'float', 'integer', 'name'].includes(stack);
}

function datumOn(push: Processor, stack: string, item: unknown): Datum<Code> {
  if (item instanceof Code) return datumOf(item);
  if (stack === 'integer') return item as Int;
  if (isTyped(push, stack)) return datumOf(Code.atom(stack as 'name', item as AtomValue));
  if (typeof item === 'number' && !Number.isSafeInteger(item)) return new Real(item);
  // A plugin may put anything on its stack. What is no number is known by its text.
  return isInt(item) ? item : Code.atom('name', push.show(stack, item));
}

function codeFor(push: Processor, value: Datum<Code>): Code {
  if (typeof value === 'string' && !push.dialect) throw new UsageError('Push 3.0 has no strings.');
  return asCode(value);
}

function itemFor(push: Processor, stack: string, code: Code): unknown {
  if (code.type === stack || (code.type === 'vector' && stack.startsWith('vector'))) return code.item;
  if (stack === 'float' && code.type === 'integer') return Number(code.value);
  if (!isTyped(push, stack)) return code;
  throw new UsageError(
    `${quoted(push.show('code', code))} cannot go on ${stack.toUpperCase()}: give a value of that type.`,
  );
}

/** An item as the dialect would push it, with a remark if its limits have changed it. */
function withinLimits(push: Processor, name: string, item: unknown): {item: unknown; remark?: string} {
  if (!push.dialect || !isTyped(push, name)) return {item};
  const [context, stack] = [{options: push.options, remark: undefined, hasDroppedPush: false}, new ItemStack()];
  push.dialect.rules.put(context, name, stack, item);
  return {item: stack.peek(), remark: context.remark};
}

/** How an expression names an item of a stack, or a definition. */
export function textOfLocation({area, index}: Location, {stacks}: Processor): string {
  if (!Object.hasOwn(stacks, area)) return area.slice(definitionArea('').length);
  const above = stacks[area]!.length - 1 - index;
  return above === 0 ? `${area}.top` : `${area}[${above}]`;
}

/** The item of a stack that has `depth` others above it. */
export function itemTerm(push: Processor, name: string, depth: PushTerm): PushTerm {
  const stack: ItemStack = push.stacks[name]!;
  function locate(): number | Missing {
    const above = depth.read();
    if (above instanceof Missing) return above;
    if (!isInt(above)) return new Missing('An index must be an integer.');
    if (above >= 0 && above < stack.length) return stack.length - 1 - Number(above);
    return new Missing(
      `${name.toUpperCase()} ${stack.length === 0 ? 'is empty' : `has ${plural(stack.length, 'item')}`}.`,
    );
  }
  return {
    type: isTyped(push, name) ? (TYPES[name] ?? 'other') : undefined,
    writers: [writersOf(name, push), ...depth.writers],
    read() {
      const index = locate();
      return index instanceof Missing ? index : datumOn(push, name, stack.items[index]);
    },
    location() {
      const index = locate();
      return index instanceof Missing ? undefined : {area: name, index};
    },
    assign(value) {
      const index = locate();
      if (stack.length === 0)
        throw new UsageError(`${name.toUpperCase()} is empty: press i and type a value to push one.`);
      if (index instanceof Missing) throw new UsageError(sentences('There is no such item to set.', index.reason));
      const {item, remark} = withinLimits(push, name, itemFor(push, name, codeFor(push, value)));
      const sentence = say`^sets ${textOfLocation({area: name, index}, push)} to ${clip(push.show(name, item))}`;
      return editThat(remark ? say`${sentence} (${remark})` : sentence, () => {
        stack.items[index] = item;
        return [region(name, index)];
      });
    },
  };
}

export function depthTerm(push: Processor, name: string): PushTerm {
  const stack: ItemStack = push.stacks[name]!;
  function assign(): never {
    throw new UsageError(`${name}.depth counts items and cannot be set; ${name}.top can.`);
  }
  return {type: 'number', read: () => stack.length, writers: [writersOf(name, push)], assign};
}

/** A dialect's `in1`, `in2` and so on. Inputs that are typed arrive only when an instruction asks for one. */
export function inputTerm(push: Processor, number: number): PushTerm {
  function read(): Datum<Code> | Missing {
    const {values} = push.inputs;
    const input = values[number - 1];
    return input ? datumOf(input) : new Missing(`The program has been given ${plural(values.length, 'input')}.`);
  }
  return {read, writers: [writersOf('inputs', push)]};
}

export function definitionTerm(push: Processor, name: string): PushTerm {
  const area = definitionArea(name);
  return {
    writers: [writersOf(area, push)],
    read() {
      const code = push.definitions.get(name);
      return code ? datumOf(code) : new Missing(`${name} has no definition.`);
    },
    location: () => (push.definitions.has(name) ? {area, index: 0} : undefined),
    assign(value) {
      const code = codeFor(push, value);
      return assignment(name, push.show('code', code), () => {
        push.definitions.set(name, code);
        return [region(area)];
      });
    },
  };
}
