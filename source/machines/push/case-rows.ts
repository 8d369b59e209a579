// How Push takes a table of cases. A dialect gets a row as in1, in2 and so on. Push 3.0 finds it on its stacks.
import type {TableRules, TableValue} from '../../core/table-rules.js';
import {UsageError} from '../../core/text/errors.js';
import {quoted} from '../../core/text/words.js';
import {pointsOf, type Code} from './model/code/code.js';
import type {Processor} from './runtime/processor.js';

/** Clojush rounds the error of a float to four decimals. */
const FLOAT_TOLERANCE = 0.00005;

const stackOf = ({type, items}: TableValue): string => (items ? `vector_${type}` : type);

function literalOf(push: Processor, value: TableValue): string {
  const {type, text, items} = value;
  if (items) return `[${items.map((item) => literalOf(push, {type, text: item})).join(' ')}]`;
  if (type === 'float') return push.show(type, Number(text));
  if (type === 'boolean') return push.show(type, text === 'true');
  return push.show(type, text);
}

/** A CSV file does not say whether 5 is an integer, a float or a string. The stack that is asked for does. */
function asTypeOf(stack: string, value: TableValue): TableValue {
  if (stack === 'string' || stack === 'char') return {type: stack, text: value.text};
  const isFloatStack = stack === 'float' || stack === 'vector_float';
  return isFloatStack && value.type === 'integer' ? {...value, type: 'float'} : value;
}

export function tableRulesOf(push: Processor, program: Code | undefined): TableRules {
  const {dialect} = push;
  const stackFor = (value: TableValue): string | undefined =>
    Object.hasOwn(push.stacks, stackOf(value)) ? stackOf(value) : undefined;

  // Any instruction that a plugin has added may print.
  const mayPrint = ({type, value, opcode}: Code): boolean =>
    type === 'instruction' && (push.bound[opcode]?.isAdded || (value as string).startsWith('print_'));

  function inputOf(row: readonly TableValue[]): string {
    const foreign = dialect ? undefined : row.find((value) => stackFor(value) === undefined);
    if (!foreign) return row.map((value) => literalOf(push, value)).join(' ');
    throw new UsageError(
      `Push 3.0 has no stack for the ${foreign.items ? 'vector' : foreign.type} ${quoted(foreign.text)}. ` +
        'If the program is in a dialect, give --dialect clojush or --dialect propeller.',
    );
  }

  return {
    inputOf,
    inputOption: dialect ? undefined : 'setup',
    stackFor,
    textOn: (stack, value) => literalOf(push, asTypeOf(stack, value)),
    needsTypes: true,
    canPrint: pointsOf(program).some(mayPrint),
    isOutputExact: true,
    floatTolerance: FLOAT_TOLERANCE,
    endsAtLimit: dialect !== undefined || push.options.evalPushLimit !== Infinity,
  };
}
