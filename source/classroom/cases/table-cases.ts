// Turns the rows of a table into cases for one program.
import type {Program} from '../../core/program.js';
import {idleMachine} from '../../core/run.js';
import type {Settings} from '../../core/settings.js';
import {givensOf, type Givens, type TableRules, type TableValue} from '../../core/table-rules.js';
import {ProgramError, UsageError} from '../../core/text/errors.js';
import {listed, plural, quoted} from '../../core/text/words.js';
import {defaultSteps, exactly, type Case, type Check} from './case.js';
import type {Column} from './columns.js';
import type {Table} from './table-reader.js';

/** For a machine that reads its input as text: each cell is a line, and a list's items have spaces between them. */
function textRules(stacks: readonly string[]): TableRules {
  return {
    inputOf: (row) => row.map(({text, items}) => `${items?.join(' ') ?? text}\n`).join(''),
    stackFor: ({type, items}) => (type === 'integer' && !items ? stacks[0] : undefined),
    textOn: (_, {text}) => text,
    needsTypes: false,
    canPrint: true,
    isOutputExact: false,
    endsAtLimit: false,
  };
}

interface Taker {
  readonly rules: TableRules;
  /** Undefined if the program does not load. It then fails every case, whatever the case wants. */
  readonly stacks?: readonly string[];
}

function takerOf({type, source, settings}: Program): Taker {
  try {
    const machine = idleMachine(type, source, settings);
    const stacks = Object.keys(machine.summarise(0, 0).stacks);
    return {rules: machine.inputs?.tableRules() ?? textRules(stacks), stacks};
  } catch (error) {
    if (error instanceof ProgramError) return {rules: textRules([])};
    throw error;
  }
}

function refuseDoubts(columns: readonly Column[], {needsTypes}: TableRules): void {
  const doubt = columns.find((column) => column.doubt)?.doubt;
  if (doubt && needsTypes) throw new UsageError(doubt);
}

/** To a machine that reads and prints text, an odd cell matters only in its own row. */
const cellByCell = (column: Column): Column => ({...column, values: column.mixed?.values ?? column.values});

/** `result` is where the output is found, if that is known. Where only its type could tell, an odd cell is refused. */
function asOutput(
  column: Column,
  result: string | undefined,
  isFirst: boolean,
  rules: TableRules,
  isOnStringStack: () => boolean,
): Column {
  if (!rules.needsTypes) return cellByCell(column);
  if (result === 'output' || result === 'string') return column;
  refuseDoubts([column], rules);
  if (result !== undefined) return cellByCell(column);
  if (!column.mixed?.oddity || isOnStringStack()) return column;
  if (isFirst && rules.canPrint) return cellByCell(column);
  throw new UsageError(`${column.mixed.oddity} Or name its stack with --result.`);
}

function givensBy(rules: TableRules, {rowCount, inputs}: Table, settings: Settings): Givens[] {
  refuseDoubts(inputs, rules);
  const columns = rules.needsTypes ? inputs : inputs.map(cellByCell);
  const {inputOption} = rules;
  // What a flag gave that option comes before each row.
  const before = inputOption && settings[inputOption] !== undefined ? `${settings[inputOption]}\n` : '';
  return Array.from({length: rowCount}, (_, row) => {
    if (inputs.length === 0) return {input: '', settings};
    return givensOf(before + rules.inputOf(columns.map(({values}) => values[row]!)), settings, inputOption);
  });
}

/** What each row gives the program. */
export function tableGivens(table: Table, program: Program): Givens[] {
  return givensBy(takerOf(program).rules, table, program.settings);
}

const ENDS_WELL: readonly Check[] = [
  {path: ['status'], wanted: exactly('halted')},
  {path: ['exitCode'], wanted: exactly(0)},
];

function outputCheck({mixed}: Column, value: TableValue, {isOutputExact, floatTolerance}: TableRules): Check {
  const isFloat = value.type === 'float';
  const isText = value.type === 'string' || value.type === 'char' || mixed?.isPadded;
  return {
    path: ['output'],
    wanted: {text: value.text, isLiteral: isOutputExact ? isFloat : !isText, isExact: isOutputExact},
    tolerance: isFloat ? floatTolerance : undefined,
  };
}

/** Outputs that share a stack lie on it in order, with the first on top. */
function stackCheck(stack: string, value: TableValue, rules: TableRules, earlier: readonly Check[]): Check {
  const text = rules.textOn(stack, value);
  const hasFloats = value.type === 'float' || (value.type === 'integer' && text !== value.text);
  const isNumeric = hasFloats && !text.startsWith('"');
  return {
    path: ['stacks', stack],
    depth: earlier.filter(({path}) => path[1] === stack).length,
    wanted: {text, isLiteral: isNumeric},
    tolerance: isNumeric ? rules.floatTolerance : undefined,
  };
}

/** Only the first output may be the printed text. The others are on the stacks of their types. */
function usualCheck(column: Column, value: TableValue, rules: TableRules, earlier: readonly Check[]): Check {
  const stack = rules.stackFor(value);
  const onStack = stack === undefined ? undefined : stackCheck(stack, value, rules, earlier);
  if (earlier.length === 0 && rules.canPrint)
    // To print nothing is a way to print the empty string.
    return {...outputCheck(column, value, rules), ifSilent: value.text === '' ? undefined : onStack};
  if (onStack) return onStack;
  throw new UsageError(
    `No stack here can hold ${column.name}, which is ${quoted(value.text)}. Say where it is with --result.`,
  );
}

function checkResults(results: readonly string[], {outputs}: Table, stacks: Taker['stacks']): void {
  const known = ['output', ...(stacks ?? results)];
  const unknown = results.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new UsageError(`There is no result ${quoted(unknown)}: choose ${listed(known, 'or')}.`);
  if (results.length > outputs.length)
    throw new UsageError(
      `Give --result once for each output: the cases have only ${plural(outputs.length, 'output')}.`,
    );
}

/** The rows as cases that check nothing yet. */
function uncheckedCases(table: Table, program: Program, rules: TableRules): Case[] {
  const {endsAtLimit} = rules;
  // A step limit from here would replace the program's own.
  const {maxSteps = endsAtLimit ? undefined : defaultSteps(program.type)} = program.settings;
  // Every run draws the same random numbers, so a case that failed fails again when it is opened.
  const settings = {...program.settings, maxSteps, pickedSeed: 1};
  return givensBy(rules, table, settings).map((givens) => ({
    input: givens.input,
    settings: givens.settings,
    name: undefined,
    points: 1,
    isHidden: false,
    tolerance: undefined,
    checks: [],
    endsAtLimit,
  }));
}

/**
 * Whether the program passes any of these cases. "1, 2, Fizz" may be strings, or numbers with a slip, and only a run
 * can show which of them the program works with.
 */
type Trial = (cases: readonly Case[]) => boolean;

/** An input that may as well be strings is taken for them, if the program passes a case whose cell could be otherwise. */
function refuseOddInputs({inputs}: Table, cases: readonly Case[], passesAny: Trial): void {
  for (const {mixed} of inputs) {
    if (!mixed?.oddity) continue;
    const telling = cases.filter((_, row) => mixed.values[row]!.type !== 'string');
    if (!passesAny(telling)) throw new UsageError(mixed.oddity);
  }
}

/** `results` says where output1, output2 and so on are found: "output", or a stack. With any, only those are checked. */
export function tableCases(table: Table, program: Program, results: readonly string[], passesAny: Trial): Case[] {
  const {rules, stacks} = takerOf(program);
  checkResults(results, table, stacks);
  const checked = results.length > 0 ? table.outputs.slice(0, results.length) : table.outputs;
  const unchecked = uncheckedCases(table, program, rules);

  function isOnStringStack({values}: Column, at: number): boolean {
    const stack = rules.stackFor(values[0]!);
    if (stack === undefined) return false;
    const above = checked.slice(0, at).filter((column) => rules.stackFor(column.values[0]!) === stack).length;
    // The first output may have been printed, and then it is not on the stack.
    const depths = rules.canPrint && above > 0 ? [above - 1, above] : [above];
    return depths.some((depth) =>
      passesAny(
        unchecked.map((each, row) => ({...each, checks: [{...stackCheck(stack, values[row]!, rules, []), depth}]})),
      ),
    );
  }
  const outputs = checked.map((column, at) =>
    asOutput(column, results[at], at === 0, rules, () => isOnStringStack(column, at)),
  );

  function checksOf(row: number): Check[] {
    const checks: Check[] = [];
    for (const [at, column] of outputs.entries()) {
      const [value, result] = [column.values[row]!, stacks ? results[at] : 'output'];
      if (result === undefined) checks.push(usualCheck(column, value, rules, checks));
      else
        checks.push(result === 'output' ? outputCheck(column, value, rules) : stackCheck(result, value, rules, checks));
    }
    return [...ENDS_WELL, ...checks];
  }

  const cases = unchecked.map((each, row) => ({...each, checks: checksOf(row)}));
  if (rules.needsTypes) refuseOddInputs(table, cases, passesAny);
  return cases;
}
