// The exercise file, format version 1.
import {existsSync, readdirSync, statSync} from 'node:fs';
import {basename, dirname, extname, join, resolve} from 'node:path';
import type {Catalog} from '../../core/catalog.js';
import type {Machine, MachineType} from '../../core/machine.js';
import {emptyMachine, idleMachine} from '../../core/run.js';
import type {Settings} from '../../core/settings.js';
import {ProgramError, UsageError} from '../../core/text/errors.js';
import {placeText, Source} from '../../core/text/source.js';
import {findProgramFile} from '../../host/programs.js';
import {fileError, readTextFile} from '../../host/read-text.js';
import {defaultSteps, type Case, type CaseSet} from '../cases/case.js';
import {readExpectation} from './expectation.js';
import {readFileName, readNames, readTopLevel, readUsage, withDialects} from './rubric.js';
import {parseYaml, type Field} from './yaml-field.js';

export interface Prediction {
  readonly program: string;
  readonly questions: number | undefined;
  readonly seed: number;
  readonly input: string;
}

/** Plain data, so that it can be sent to the process that does the marking. */
export interface Exercise extends CaseSet {
  /** Its file's name without the extension, which is also what a student's file is called. */
  readonly id: string;
  readonly title: string;
  readonly machine: string;
  readonly task: string;
  readonly starter: string | undefined;
  readonly hints: readonly string[];
  /** False where a warning in the lesson's check would name the line that the student is to find. */
  readonly tellsWarnings: boolean;
  readonly solution: string | undefined;
  /** What is probably a slip in the file, each with its place. */
  readonly warnings: readonly string[];
  /** A prediction lesson has this, and no cases. */
  readonly predict: Prediction | undefined;
}

function loadProblem(load: () => unknown): ProgramError | undefined {
  try {
    load();
    return undefined;
  } catch (error) {
    if (error instanceof ProgramError) return error;
    throw error;
  }
}

/** A mistake in code that the teacher wrote must not be left to cost every student the marks. */
function checkLoads(field: Field | undefined, load: () => unknown): void {
  const error = field && loadProblem(load);
  if (error)
    throw field.error(`In ${field.name}${error.line ? `, line ${error.line}` : ''}: ${error.message}`, error.hint);
}

/** What the cases of one exercise share. */
interface Common {
  readonly type: MachineType;
  readonly catalog: Catalog;
  readonly steps: number;
  readonly trustedText: string;
  readonly topLevel: Settings['topLevel'];
  /** The teacher's own program, which may show what kind of machine it takes. */
  readonly sample: Source | undefined;
}

/** A machine that has not run, with the stacks and instructions that a case's program will have. */
function machineFor({type, sample}: Common, given: Settings): Machine {
  const settings = {...given, call: undefined, maxSteps: 0};
  let machine: Machine | undefined;
  if (sample !== undefined) loadProblem(() => (machine = idleMachine(type, sample, settings)));
  return machine ?? emptyMachine(type, settings);
}

function readCase(field: Field, common: Common): Case {
  const {type, catalog, steps, trustedText} = common;
  const {options = {}} = type;
  const names = [...new Set(catalog.options.map(({name}) => name))];
  const given = field.record(
    ['expect'],
    [
      'input',
      'hidden',
      'maxSteps',
      'name',
      'points',
      'call',
      'tolerance',
      'forbid',
      'require',
      'feedback',
      'file',
      'topLevel',
      ...names,
    ],
  );
  const foreign = names.find((name) => given[name] && !options[name]);
  if (foreign) throw given[foreign]!.error(`The ${type.name} machine has no use for ${foreign}.`);
  const settings: Record<string, unknown> = {maxSteps: given.maxSteps?.integer() ?? steps, pickedSeed: 1, trustedText};
  for (const [name, {kind}] of Object.entries(options)) {
    const value = given[name];
    settings[name] =
      kind === 'switch'
        ? value?.isYes()
        : kind === 'count' || kind === 'integer'
          ? value?.integer(kind === 'count' ? 0 : -Infinity)
          : value?.text();
  }
  if (given.call && !type.makesCalls) throw given.call.error(`The ${type.name} machine cannot make a call.`);
  // An option may need a later one, as a setup needs its dialect, so a mistake is looked for only if all together fail.
  if (loadProblem(() => machineFor(common, settings))) {
    for (const name of Object.keys(options))
      checkLoads(given[name], () => emptyMachine(type, {[name]: settings[name]}));
    checkLoads(field, () => emptyMachine(type, settings));
  }
  settings.call = given.call?.text();
  const topLevel = given.topLevel ? readTopLevel(given.topLevel, type) : common.topLevel;
  if (given.topLevel && !given.call) throw given.topLevel.error('topLevel is for a call, so this case needs "call:".');
  if (given.call && topLevel) settings.topLevel = topLevel;
  if (given.call && (common.sample === undefined || loadProblem(() => idleMachine(type, common.sample, settings)))) {
    checkLoads(given.call, () => emptyMachine(type, settings));
  }
  const machine = machineFor(common, settings);
  const checks = readExpectation(given.expect, type, machine);
  if (!given.call && checks.some(({path}) => path[0] === 'result'))
    throw given.expect.error('result is what a call returns, so this case needs "call:".');
  // Marks must not depend on chance.
  if (!/^\s*random-seed/im.test(String(settings.config))) settings.seed ??= 1;
  const isHidden = given.hidden?.isYes() ?? false;
  return {
    name: given.name?.prose(),
    points: given.points?.amount() ?? 1,
    tolerance: given.tolerance?.amount(),
    input: given.input?.text() ?? '',
    settings,
    isHidden,
    checks,
    ...readUsage(given, machine, type),
    feedback: given.feedback?.prose().trim().replace(/\s+/g, ' ') || undefined,
    file: given.file && readFileName(given.file, type, catalog),
  };
}

function readPrediction(field: Field, type: MachineType, folder: string, catalog: Catalog): Prediction {
  const {program, questions, seed, input} = field.record(['program'], ['questions', 'seed', 'input']);
  let text = program.text();
  if (!/\s/.test(text) && catalog.findForFile(text)) {
    const beside = resolve(folder, text);
    text = readTextFile(existsSync(beside) ? beside : findProgramFile(catalog, text));
  }
  checkLoads(program, () => idleMachine(type, new Source(text)));
  return {program: text, questions: questions?.integer(1), seed: seed?.integer(1) ?? 1, input: input?.text() ?? ''};
}

/** Throws a `ProgramError` with the line of the first mistake. */
export function parseExercise(text: string, path: string, catalog: Catalog): Exercise {
  const root = parseYaml(text, path);
  const version = root.entries().find(([key]) => key.text() === 'version')?.[1];
  if (version && version.integer(1) !== 1) {
    throw version.error(
      `This exercise is in format version ${version.text()}, and this stackstep reads version 1.`,
      'Update stackstep.',
    );
  }
  const fields = root.record(
    ['version', 'title', 'machine', 'task'],
    ['starter', 'hints', 'solution', 'limits', 'cases', 'predict', 'topLevel', 'tellWarnings'],
  );
  const type = catalog.named(fields.machine.oneOf(catalog.names));
  const {steps, forbid, allow, require} = fields.limits?.record([], ['steps', 'forbid', 'allow', 'require']) ?? {};
  const [starter, solution] = [fields.starter?.prose(), fields.solution?.prose()];
  const sample = solution ?? starter;
  const common = {
    type,
    catalog,
    steps: steps?.integer(1) ?? defaultSteps(type),
    trustedText: `${starter ?? ''}\n${solution ?? ''}`,
    sample: sample === undefined ? undefined : new Source(sample),
    topLevel: fields.topLevel && readTopLevel(fields.topLevel, type),
  };
  if (forbid && allow) throw allow.error('Give forbid or allow, not both.');
  if (fields.cases && fields.predict) throw fields.predict.error('Give cases or predict, not both.');
  const cases = fields.cases?.list().map((each) => readCase(each, common)) ?? [];
  if (common.topLevel && cases.every(({settings}) => settings.call === undefined))
    fields.topLevel!.warn('topLevel is for a call, and no case has one.');
  const machine = machineFor(common, cases[0]?.settings ?? {});
  const dialects = fields.limits ? withDialects(machine, type) : [];
  if (cases.length === 0 && !fields.predict)
    throw (fields.cases ?? root).error('The exercise needs "cases:", with at least one case.');
  return {
    id: basename(path, extname(path)),
    title: fields.title.prose(),
    machine: type.name,
    task: fields.task.prose().trim(),
    starter,
    hints: fields.hints?.list().map((hint) => hint.prose().trim()) ?? [],
    tellsWarnings: fields.tellWarnings?.isYes() ?? true,
    solution,
    require: readNames(require, dialects, true) ?? [],
    warnings: root.warnings.map(({span, message}) => `${placeText(span!)}: warning: ${message}`),
    forbid: readNames(forbid, dialects),
    allow: readNames(allow, dialects),
    cases,
    predict: fields.predict && readPrediction(fields.predict, type, dirname(path), catalog),
  };
}

export function readExercise(path: string, catalog: Catalog): Exercise {
  return parseExercise(readTextFile(path), path, catalog);
}

/** The exercise files of a folder, in the order of their names; or the one file that is named. */
export function exerciseFiles(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path).filter((name) => /^[^.].*\.ya?ml$/i.test(name));
    if (names.length === 0) throw new UsageError(`${path} holds no exercises: they end in .yaml.`);
    return names.sort((a, b) => a.localeCompare(b, 'en', {numeric: true})).map((name) => join(path, name));
  } catch (error) {
    throw fileError('read', path, error);
  }
}
