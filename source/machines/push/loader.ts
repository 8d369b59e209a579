// Makes an interpreter for a program that has been read: its options, inputs, plugins and setup.
import type {Input} from '../../core/io/input.js';
import type {Streams} from '../../core/machine.js';
import type {Plugin, Settings} from '../../core/settings.js';
import {checkSize, messageOf, ProgramError, UsageError} from '../../core/text/errors.js';
import {Source, wholeOf} from '../../core/text/source.js';
import {HeldOutput} from '../shared/added.js';
import {Interpreter} from './interpreter.js';
import {checkCode} from './language/checks.js';
import {readInputs} from './language/dialect-parser.js';
import {Configuration} from './language/configuration.js';
import {directives, parseIn, type Reading} from './language/reading.js';
import type {Code} from './model/code/code.js';
import {Inputs} from './model/state/inputs.js';
import {defaultOptions, type Options} from './model/state/options.js';
import type {PushRunOptions} from './run-options.js';
import {Stack, type StackFunctions} from './stack.js';

/** The step limit of a setup, when the run has none. */
const SETUP_STEPS = 1_000_000;

/** Clojush and Propeller always have a step limit, and programs have evolved to live with it. */
const DIALECT_DEFAULTS: Partial<Options> = {evalPushLimit: 2000, maxPointsInProgram: 2000, topLevelPushCode: false};

function addStacks(push: Interpreter, {name: plugin, exported: {stacks = {}}}: Plugin): void {
  const isTable = (value: unknown): value is object =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  const isStack = (value: unknown): boolean =>
    isTable(value) && Object.values(value).every((each) => typeof each === 'function');
  try {
    if (!isTable(stacks) || !Object.values(stacks).every(isStack))
      throw new Error('"stacks" must be {name: {instruction: function}}.');
    for (const [name, functions] of Object.entries(stacks as Record<string, StackFunctions>)) {
      if (!push.registerStack(name, new Stack(functions)))
        throw new Error(`there is already a stack ${name.toUpperCase()}.`);
    }
  } catch (error) {
    throw new UsageError(`Plugin ${plugin}: ${messageOf(error)}`);
  }
}

export interface Prepared {
  readonly push: Interpreter;
  readonly reading: Reading;
  readonly setup: Code | undefined;
  readonly setupMetLimit: boolean;
}

function readInputLine(input: Input): Code[] | undefined {
  const line = input.readLine();
  return line === undefined ? undefined : readInputs([wholeOf(new Source(line, 'input'))]);
}

/** Inputs that the user gave win over `@input` lines. With neither, inputs are read when the program asks for them. */
function inputsFor({comments}: Reading, input: Input): Inputs {
  const {whole} = input;
  const written = directives(comments, 'input');
  if (whole?.trim()) return new Inputs(readInputs([wholeOf(new Source(whole, 'input'))]));
  return written.length > 0 ? new Inputs(readInputs(written)) : new Inputs([], () => readInputLine(input));
}

/** Checks the program and runs the setup. The caller then puts the program on EXEC. */
export function prepare(reading: Reading, settings: Settings & PushRunOptions, streams: Streams): Prepared {
  const {config, fileNames, seed, pickedSeed = 0, maxSteps = Infinity, plugins = []} = settings;
  if (seed !== undefined && !Number.isInteger(seed))
    throw new ProgramError('config', `The seed must be an integer, not ${seed}.`);
  const {dialect, comments, program, loggedOptions} = reading;
  if (dialect && plugins.length > 0)
    throw new UsageError(`A plugin adds to Push 3.0, and this program is ${dialect.title}.`);
  const configuration = new Configuration()
    .read(directives(comments, 'config'))
    .readSource(new Source(config ?? '', fileNames?.config ?? 'configuration'));
  const noLimit = !dialect || settings.maxSteps !== undefined ? {evalPushLimit: Infinity} : {};
  const options = configuration.options({
    ...defaultOptions,
    ...(dialect && DIALECT_DEFAULTS),
    ...loggedOptions,
    ...noLimit,
  });
  const push = new Interpreter(
    {...options, randomSeed: ((seed ?? options.randomSeed) || pickedSeed) as number},
    dialect,
  );
  if (dialect) push.inputs = inputsFor(reading, streams.input);
  push.sink = new HeldOutput(streams.output);
  push.traceSink = streams.trace;
  for (const plugin of plugins) addStacks(push, plugin);
  push.bindInstructions();

  checkCode(push, program);
  const spans =
    settings.setup === undefined
      ? directives(comments, 'setup')
      : [wholeOf(checkSize(new Source(settings.setup, 'setup')))];
  const setup = spans.length > 0 ? parseIn(dialect, spans) : undefined;
  let setupMetLimit = false;
  if (setup) {
    const limit = Math.min(maxSteps, options.evalPushLimit);
    checkCode(push, setup);
    push.queue(setup);
    setupMetLimit = !push.runUntilEmpty(limit === Infinity ? SETUP_STEPS : limit);
    push.steps = 0;
  }
  return {push, reading, setup, setupMetLimit};
}
