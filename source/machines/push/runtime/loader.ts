// From a source and its settings to an interpreter that is ready for its first step.
import type {Plugin, Settings, Streams} from '../../../core/machine.js';
import {ProgramError, UsageError, messageOf} from '../../../core/text/errors.js';
import {Source, textOf, type Span} from '../../../core/text/source.js';
import {HeldOutput} from '../../shared/added.js';
import type {Code} from '../language/code.js';
import {Configuration} from '../language/configuration.js';
import {defaultOptions} from '../language/options.js';
import {asProgram, parseItems, parseSource} from '../language/parser.js';
import {Interpreter} from './interpreter.js';
import {Stack, type StackFunctions} from './stack.js';

export interface PushRunOptions {
  /** push: a program that runs first. */
  readonly setup?: string;
  /** push: the text of a configuration file. */
  readonly config?: string;
  /** push: the random seed; 0 picks one. */
  readonly seed?: number;
}

const SETUP_STEPS = 1_000_000;

/** What follows `@setup` or `@config` in each comment that begins with it. */
function directives(comments: readonly Span[], name: string): Span[] {
  const pattern = new RegExp(String.raw`^[#;]+\s*@${name}(?=\s|$)`, 'i');
  return comments.flatMap((comment) => {
    const head = pattern.exec(textOf(comment));
    return head ? [comment.source.span(comment.start + head[0].length, comment.end)] : [];
  });
}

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

export interface Loaded {
  readonly push: Interpreter;
  readonly program: Code | undefined;
  /** The setup, if it is the source's own. */
  readonly writtenSetup: Code | undefined;
  readonly hasSetupOverrun: boolean;
}

export function load(source: Source | undefined, settings: Settings & PushRunOptions, streams: Streams): Loaded {
  const {config, fileNames, seed, pickedSeed = 0, maxSteps = Infinity, plugins = []} = settings;
  if (seed !== undefined && !Number.isInteger(seed))
    throw new ProgramError('config', `The seed must be an integer, not ${seed}.`);
  const {items, comments} = parseItems(source ? [source.span(0, source.text.length)] : []);
  const configuration = new Configuration()
    .read(directives(comments, 'config'))
    .readSource(new Source(config ?? '', fileNames?.config ?? 'configuration'));
  const options = configuration.options({...defaultOptions, evalPushLimit: Infinity});
  const push = new Interpreter({...options, randomSeed: ((seed ?? options.randomSeed) || pickedSeed) as number});
  push.sink = new HeldOutput(streams.output);
  push.traceSink = streams.trace;
  for (const plugin of plugins) addStacks(push, plugin);
  push.bindInstructions();

  const program = source && asProgram(items);
  if (program) push.check(program);
  const written = directives(comments, 'setup');
  const fromDirectives = (): Code | undefined =>
    written.length > 0 ? asProgram(parseItems(written).items) : undefined;
  const setup = settings.setup === undefined ? fromDirectives() : parseSource(new Source(settings.setup, 'setup'));
  let hasSetupOverrun = false;
  if (setup) {
    const limit = Math.min(maxSteps, options.evalPushLimit);
    push.check(setup);
    push.queue(setup);
    hasSetupOverrun = !push.drain(limit === Infinity ? SETUP_STEPS : limit);
    push.steps = 0;
  }
  if (program && !hasSetupOverrun) push.load(program);
  return {push, program, writtenSetup: settings.setup === undefined ? setup : undefined, hasSetupOverrun};
}
