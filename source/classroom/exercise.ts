// The exercise file, format version 1.
import {existsSync} from 'node:fs';
import {dirname, resolve} from 'node:path';
import type {Catalog} from '../core/catalog.js';
import {readTextFile} from '../core/io/read-text.js';
import type {Machine, MachineType, Settings} from '../core/machine.js';
import {answersTo} from '../core/parts.js';
import {findProgramFile} from '../core/program.js';
import {emptyMachine, idleMachine} from '../core/run.js';
import {ProgramError} from '../core/text/errors.js';
import {Source} from '../core/text/source.js';
import {didYouMean, quoted} from '../core/text/words.js';
import {readExpectation, type Check} from './expectation.js';
import {parseYaml, type Field} from './yaml-field.js';

export interface Case {
  readonly input: string;
  readonly settings: Settings;
  readonly isHidden: boolean;
  readonly checks: readonly Check[];
}

export interface Prediction {
  readonly program: string;
  readonly questions: number | undefined;
  readonly seed: number;
  readonly input: string;
}

/** Plain data, so that it can be sent to the process that does the marking. */
export interface Exercise {
  readonly title: string;
  readonly machine: string;
  readonly task: string;
  readonly starter: string | undefined;
  readonly hints: readonly string[];
  readonly solution: string | undefined;
  readonly forbid: readonly string[] | undefined;
  readonly allow: readonly string[] | undefined;
  /** Empty for a prediction lesson. */
  readonly cases: readonly Case[];
  readonly predict: Prediction | undefined;
}

const DEFAULT_STEPS = 1_000_000;

/** Each name as the machine reports its use, so that any spelling of an instruction will do. */
function readNames(field: Field | undefined, machine: Machine): string[] | undefined {
  if (!field) return undefined;
  const {vocabulary} = machine;
  if (!vocabulary) throw field.error('This machine does not list its instructions, so none can be named here.');
  const references = vocabulary.references().filter(({isInternal}) => !isInternal);
  return field.list().map((item) => {
    const wanted = vocabulary.canonicalName?.(item.text()) ?? item.text();
    const found = references.find((each) => answersTo(each, wanted));
    if (found) return found.name;
    throw item.error(
      `This machine has no instruction, keyword or built-in ${quoted(item.text())}.`,
      didYouMean(
        wanted,
        references.map(({name}) => name),
      ),
    );
  });
}

/** A mistake in code that the teacher wrote must not be left to cost every student the marks. */
function checkLoads(field: Field | undefined, load: () => unknown): void {
  try {
    if (field) load();
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    throw field!.error(`In ${field!.name}${error.line ? `, line ${error.line}` : ''}: ${error.message}`, error.hint);
  }
}

function readCase(field: Field, type: MachineType, empty: Machine, steps: number, catalog: Catalog): Case {
  const {options = {}} = type;
  const names = [...new Set(catalog.options.map(({name}) => name))];
  const given = field.record(['expect'], ['input', 'hidden', 'maxSteps', ...names]);
  const foreign = names.find((name) => given[name] && !options[name]);
  if (foreign) throw given[foreign]!.error(`The ${type.name} machine has no use for ${foreign}.`);
  const settings: Record<string, unknown> = {maxSteps: given.maxSteps?.integer() ?? steps};
  for (const [name, {kind}] of Object.entries(options)) {
    const value = given[name];
    settings[name] =
      kind === 'switch'
        ? value?.isYes()
        : kind === 'count' || kind === 'integer'
          ? value?.integer(kind === 'count' ? 0 : -Infinity)
          : value?.text();
    checkLoads(value, () => emptyMachine(type, settings));
  }
  // Marks must not depend on chance.
  if (!/^\s*random-seed/im.test(String(settings.config))) settings.seed ??= 1;
  const isHidden = given.hidden?.isYes() ?? false;
  return {
    input: given.input?.text() ?? '',
    settings,
    isHidden,
    checks: readExpectation(given.expect, type, empty.summarise(0, 0)),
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
    ['starter', 'hints', 'solution', 'limits', 'cases', 'predict'],
  );
  const type = catalog.named(fields.machine.oneOf(catalog.names));
  const empty = emptyMachine(type);
  const {steps, forbid, allow} = fields.limits?.record([], ['steps', 'forbid', 'allow']) ?? {};
  if (forbid && allow) throw allow.error('Give forbid or allow, not both.');
  if (fields.cases && fields.predict) throw fields.predict.error('Give cases or predict, not both.');
  const cases =
    fields.cases?.list().map((each) => readCase(each, type, empty, steps?.integer(1) ?? DEFAULT_STEPS, catalog)) ?? [];
  if (cases.length === 0 && !fields.predict)
    throw (fields.cases ?? root).error('The exercise needs "cases:", with at least one case.');
  return {
    title: fields.title.prose(),
    machine: type.name,
    task: fields.task.prose().trim(),
    starter: fields.starter?.prose(),
    hints: fields.hints?.list().map((hint) => hint.prose().trim()) ?? [],
    solution: fields.solution?.prose(),
    forbid: readNames(forbid, empty),
    allow: readNames(allow, empty),
    cases,
    predict: fields.predict && readPrediction(fields.predict, type, dirname(path), catalog),
  };
}

export function readExercise(path: string, catalog: Catalog): Exercise {
  return parseExercise(readTextFile(path), path, catalog);
}
