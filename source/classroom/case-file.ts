// The file that --cases names: an exercise, a table, or a text with one input on each line.
import type {Catalog} from '../core/catalog.js';
import type {Program} from '../core/program.js';
import type {Givens} from '../core/table-rules.js';
import {UsageError} from '../core/text/errors.js';
import {decodeText, readUnpackedBytes} from '../host/read-text.js';
import type {Case, CaseSet} from './cases/case.js';
import {tableCases, tableGivens} from './cases/table-cases.js';
import {readTable, type Table} from './cases/table-reader.js';
import {lessonInPlaceOf} from './exercises/course-link.js';
import {parseExercise, type Exercise} from './exercises/exercise.js';
import {casesAround} from './exercises/files-at-hand.js';
import {runCase} from './marking/case-runner.js';

const MAX_BYTES = 64 * 2 ** 20;
const MAX_TRIED_ROWS = 100;

/** It is read once. What its cases give and want depends on the program, which may change. */
export interface CaseFile {
  readonly notes: readonly string[];
  /** The names of a table's outputs. */
  readonly outputs?: readonly string[];
  /** For whoever compares one program with another, and so needs no expected values. */
  givensFor(program: Program): readonly Givens[];
  /** `results` are the values of --result. */
  casesFor(program: Program, results?: readonly string[]): CaseSet;
}

export function exerciseFile(exercise: Exercise): CaseFile {
  function casesFor(program: Program, results: readonly string[] = []): CaseSet {
    const {type, settings} = program;
    if (type.name !== exercise.machine)
      throw new UsageError(`The exercise is for the ${exercise.machine} machine, and the program is for ${type.name}.`);
    if (results.length > 0) throw new UsageError('--result is for a table of cases. An exercise says what it expects.');
    const flags = Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
    return {
      ...exercise,
      cases: casesAround(exercise, program).map((each) => ({...each, settings: {...each.settings, ...flags}})),
    };
  }
  return {notes: [], casesFor, givensFor: (program) => casesFor(program).cases.filter(({otherFile}) => !otherFile)};
}

function passesAny({source, type}: Program, cases: readonly Case[]): boolean {
  if (!source) return false;
  const set = {cases: cases.slice(0, MAX_TRIED_ROWS), require: []};
  return set.cases.some((each) => !runCase(source, type, set, each).failure);
}

function tableFile(table: Table, path: string): CaseFile {
  function casesFor(program: Program, results: readonly string[] = []): CaseSet {
    if (table.outputProblem) throw new UsageError(table.outputProblem);
    if (table.outputs.length === 0) throw new UsageError(`${path} has no output1, so nothing says what is right.`);
    const names = results.map((name) => name.toLowerCase());
    return {cases: tableCases(table, program, names, (cases) => passesAny(program, cases)), require: []};
  }
  return {
    notes: table.notes,
    outputs: table.outputs.map(({name}) => name),
    casesFor,
    givensFor: (program) => tableGivens(table, program),
  };
}

function linesFile(inputs: readonly string[], path: string): CaseFile {
  return {
    notes: [],
    givensFor: ({settings}) => inputs.map((input) => ({input, settings})),
    casesFor() {
      throw new UsageError(`${path} is not an exercise, nor a table with the headings input1 and output1.`);
    },
  };
}

export function readCaseFile(path: string, catalog: Catalog): CaseFile {
  const lesson = lessonInPlaceOf(path, catalog);
  if (lesson?.cases.length) return exerciseFile(lesson);
  const bytes = readUnpackedBytes(path, MAX_BYTES);
  if (/\.(xlsx?|ods|numbers)$/i.test(path))
    throw new UsageError(`${path} is a spreadsheet's own file. Save the cases as CSV.`);
  const text = decodeText(bytes, path, MAX_BYTES);
  function checkCount(count: number): void {
    if (count === 0) throw new UsageError(`${path} holds no cases.`);
  }
  if (/\.ya?ml$/i.test(path) || (/^version:/m.test(text) && /^cases:/m.test(text))) {
    const exercise = parseExercise(text, path, catalog);
    checkCount(exercise.cases.length);
    return exerciseFile(exercise);
  }
  const table = readTable(path, text);
  const lines = table ? [] : text.split('\n').filter((line) => line.trim() !== '');
  checkCount(table?.rowCount ?? lines.length);
  return table ? tableFile(table, path) : linesFile(lines, path);
}
