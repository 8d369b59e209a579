// The names that `print`, `watch` and `set` know on this machine.
import type {NamedValue, Reading} from '../../../core/parts.js';
import {REPORT_LIMIT} from '../../../core/report.js';
import {UsageError} from '../../../core/text/errors.js';
import {Source} from '../../../core/text/source.js';
import {quoted} from '../../../core/text/words.js';
import {region} from '../../../core/view.js';
import {assignment, asUsage, unknownName} from '../../shared/places.js';
import {checkCode} from '../language/checks.js';
import {parseIn, wholeOf} from '../language/reading.js';
import {Code} from '../model/code/code.js';
import type {ItemStack} from '../model/state/item-stack.js';
import type {Processor} from '../runtime/processor.js';
import {definitionArea} from './observe.js';
import {writersOf} from './places.js';

export function valueNames(push: Processor, written: Iterable<string>): string[] {
  const ofStacks = Object.keys(push.stacks).flatMap((stack) => [`${stack}.top`, `${stack}.depth`]);
  return [...new Set([...ofStacks, ...push.definitions.keys(), ...written])];
}

function readingOf(push: Processor, stack: string, item: unknown): Reading {
  const value = item instanceof Code ? item.value : item;
  if (item === undefined || typeof value === 'number' || typeof value === 'bigint') return value as Reading;
  return push.show(stack, item, REPORT_LIMIT);
}

const parse = ({dialect}: Processor, text: string): Code =>
  asUsage(() => parseIn(dialect, [wholeOf(new Source(text))]));

function parseChecked(push: Processor, text: string): Code {
  const code = parse(push, text);
  asUsage(() => checkCode(push, code));
  return code;
}

function itemFor(push: Processor, stack: string, code: Code): unknown {
  if (code.type === stack || (code.type === 'vector' && stack.startsWith('vector'))) return code.item;
  if (stack === 'float' && code.type === 'integer') return Number(code.value);
  if (push.dialect ? stack !== 'code' && stack !== 'exec' : ['boolean', 'float', 'integer', 'name'].includes(stack)) {
    throw new UsageError(
      `${quoted(push.show('code', code))} cannot go on ${stack.toUpperCase()}: give a value of that type.`,
    );
  }
  return code;
}

type Access = Omit<NamedValue, 'constant'>;

function topAccess(push: Processor, name: string, stack: ItemStack): Access {
  return {
    read: () => readingOf(push, name, stack.peek()),
    show: () => (stack.length === 0 ? undefined : push.show(name, stack.peek(), REPORT_LIMIT)),
    location: () => (stack.length === 0 ? undefined : {area: name, index: stack.length - 1}),
    assign(text) {
      if (stack.length === 0)
        throw new UsageError(`${name.toUpperCase()} is empty: press i and type a value to push one.`);
      const item = itemFor(push, name, parseChecked(push, text));
      return assignment(`${name}.top`, push.show(name, item), () => {
        stack.items[stack.length - 1] = item;
        return [region(name, stack.length - 1)];
      });
    },
  };
}

function depthAccess(name: string, stack: ItemStack): Access {
  return {
    read: () => stack.length,
    show: () => String(stack.length),
    location: () => undefined,
    assign() {
      throw new UsageError(`${name}.depth counts items and cannot be set; ${name}.top can.`);
    },
  };
}

function definitionAccess(push: Processor, name: string): Access {
  const area = definitionArea(name);
  return {
    read: () => readingOf(push, 'code', push.definitions.get(name)),
    show: () => (push.definitions.has(name) ? push.show('code', push.definitions.get(name), REPORT_LIMIT) : undefined),
    location: () => (push.definitions.has(name) ? {area, index: 0} : undefined),
    assign(text) {
      const code = parseChecked(push, text);
      return assignment(name, push.show('code', code), () => {
        push.definitions.set(name, code);
        return [region(area)];
      });
    },
  };
}

/** `written` are the names in the program, which may have no definition yet. */
export function namedValue(text: string, push: Processor, written: ReadonlySet<string>): NamedValue {
  const constant = (each: string): Reading => readingOf(push, 'code', parse(push, each));
  const name = text.toUpperCase();
  if (push.definitions.has(name) || written.has(name))
    return {...definitionAccess(push, name), constant, writers: () => writersOf(definitionArea(name), push)};
  const [, type = 'exec', part] = /^(?:([^.]+)\.)?(top|depth)$/.exec(text.toLowerCase()) ?? [];
  if (!part || !Object.hasOwn(push.stacks, type)) {
    throw unknownName(
      'value',
      text,
      "a name, or a stack's top or depth, such as integer.top",
      valueNames(push, written),
    );
  }
  const stack = push.stacks[type]!;
  return {
    ...(part === 'top' ? topAccess(push, type, stack) : depthAccess(type, stack)),
    constant,
    writers: () => writersOf(type, push),
  };
}
