// Fits the Push interpreter to the contract that the debugger and the screen use.
import {region, type Location} from '../../core/location.js';
import type {
  Description,
  FunctionInputs,
  Machine,
  MachineType,
  ProgramReading,
  Snapshot,
  Streams,
  Summary,
  SummaryValue,
  Warning,
} from '../../core/machine.js';
import type {Breakpoints, Calls, Loops, MoveTests, StopTest, TypedCode, Values, Vocabulary} from '../../core/parts.js';
import {REPORT_LIMIT} from '../../core/report.js';
import type {Settings} from '../../core/settings.js';
import type {Observation} from '../../core/step.js';
import {checkSize} from '../../core/text/errors.js';
import {say} from '../../core/text/sentence.js';
import {Source, wholeOf, type Span} from '../../core/text/source.js';
import {expressionFor} from '../shared/expression-terms.js';
import {adviceFrom, MAX_WARNINGS} from '../shared/habits.js';
import {editThat} from '../shared/places.js';
import {Truncation} from '../shared/truncation.js';
import {tableRulesOf} from './case-rows.js';
import {findStopPoint, placeNames, until, writersOf} from './debug/breakpoints.js';
import {brief} from './debug/brief.js';
import {followCalls} from './debug/calls.js';
import {pushExpression, valueNames} from './debug/grammar.js';
import {followLoops} from './debug/loops.js';
import {textOfLocation} from './debug/stored-values.js';
import {differenceNotice} from './differences.js';
import type {Interpreter} from './interpreter.js';
import {checkCode} from './language/checks.js';
import {dialectNamed, INPUT} from './language/detection.js';
import {adviceOnInstruction, BARE_WORDS} from './language/habits.js';
import {highlight} from './language/highlight.js';
import {sourceOfLog} from './language/logs/log.js';
import {parseCode} from './language/parser.js';
import {isPush3ByDefault, parseIn, readProgram, type Reading} from './language/reading.js';
import {commonName, standardName} from './language/spellings.js';
import {unreadInputNotice} from './language/unread-inputs.js';
import {namesNearDefines, nameWarnings, whyNoName} from './language/warnings.js';
import {prepare} from './loader.js';
import {namesIn, pointsOf, type Code} from './model/code/code.js';
import type {ItemStack} from './model/state/item-stack.js';
import {definitionArea} from './model/state/state.js';
import type {PushRunOptions} from './run-options.js';
import {prepareUndo, snapshotOf} from './runtime/snapshot.js';
import {simplifierUsing} from './simplify/simplifier.js';
import {manual, referencesOf} from './view/manual.js';
import {observe} from './view/observe.js';
import {Outline} from './view/outline.js';
import {panesOf} from './view/panes.js';

/** What the machine keeps beside the interpreter. It is replaced, never changed, so a snapshot need not copy it. */
interface Progress {
  readonly hasEnded: boolean;
  /** Once `Settings.call` has begun: each stack's depth and top as they were then. */
  readonly beforeCall?: ReadonlyMap<string, readonly [number, unknown]>;
  /** The code that has been typed, to list after the program. */
  readonly typed: readonly {readonly source: Source}[];
  /** How many items of EXEC lie under the typed code that is running. Infinity while none is. */
  readonly typedFloor: number;
  /** What the source shows, and then what the run has shown so far. */
  readonly warnings: readonly Warning[];
}

/** A dialect's vector may hold 5,000 items, and a report is to hold it whole. */
const DIALECT_REPORT_LENGTH = 200_000;

/** The cases of a table share one `Settings`, so their program is read once, however long the log that it is in. */
const lastRead = new WeakMap<Settings, {readonly source: Source; readonly reading: Reading}>();

function readOnce(source: Source, settings: Settings & PushRunOptions): Reading {
  if (lastRead.get(settings)?.source !== source)
    lastRead.set(settings, {source, reading: readProgram(source, settings)});
  return lastRead.get(settings)!.reading;
}

class PushMachine implements Machine {
  readonly #notices: readonly string[];
  /** Undefined for an empty machine. */
  readonly #source: Source | undefined;
  readonly #push: Interpreter;
  readonly #program: Code | undefined;
  #outline: Outline | undefined;
  readonly #writtenSetup: Code | undefined;
  readonly #setupMetLimit: boolean;
  readonly #call: Code | undefined;
  readonly #namesNearDefines: ReturnType<typeof namesNearDefines>;
  #progress: Progress;
  #stops: StopTest | undefined;

  constructor(source: Source | undefined, settings: Settings & PushRunOptions, streams: Streams) {
    const {push, reading, setup, setupMetLimit} = prepare(
      readOnce(source ?? new Source(''), settings),
      settings,
      streams,
    );
    const program = source && reading.program;
    if (program && !setupMetLimit) push.load(program);
    this.#call =
      settings.call === undefined ? undefined : parseIn(push.dialect, [wholeOf(new Source(settings.call, 'the call'))]);
    if (this.#call) checkCode(push, this.#call);
    this.#push = push;
    this.#source = source && reading.source;
    this.#program = program;
    this.#writtenSetup = settings.setup === undefined ? setup : undefined;
    this.#setupMetLimit = setupMetLimit;
    const warnings = reading.dialect ? [] : nameWarnings([setup, program]);
    this.#progress = {hasEnded: !program, typed: [], typedFloor: Infinity, warnings};
    const difference = isPush3ByDefault(reading, settings) && differenceNotice(reading.program, setup);
    const unread =
      program && unreadInputNotice(reading, [setup, program, this.#call], streams.input.whole, push.inputs.values);
    this.#notices = [...reading.notices, difference, unread].filter((each) => typeof each === 'string');
    this.#namesNearDefines = namesNearDefines(reading.dialect ? undefined : program);
    if (this.#namesNearDefines.size > 0) push.onLackOfArguments = (item) => this.#warnOfMissingName(item);
  }

  get warnings(): readonly Warning[] {
    return this.#progress.warnings;
  }

  #warnOfMissingName(item: Code): void {
    const {stacks, definitions, steps} = this.#push;
    const {warnings} = this.#progress;
    const nearby = this.#namesNearDefines.get(item);
    if (!nearby || stacks.name.length > 0 || warnings.length >= MAX_WARNINGS) return;
    const message = warnings.some(({span}) => span === item.site) ? undefined : whyNoName(item, nearby, definitions);
    if (message)
      this.#progress = {...this.#progress, warnings: [...warnings, {span: item.site, message, step: steps + 1}]};
  }

  get #exec(): ItemStack<Code> {
    return this.#push.stacks.exec;
  }

  get steps(): number {
    return this.#push.steps;
  }

  get outcome(): 'halted' | 'limit' | undefined {
    if (this.#exec.length === 0) return 'halted';
    return this.#setupMetLimit || this.steps >= this.#push.options.evalPushLimit ? 'limit' : undefined;
  }

  get span(): Span | undefined {
    return this.#exec.peek()?.site;
  }

  get stackDepth(): number {
    return this.#exec.length;
  }

  get isBeforeCall(): boolean {
    return this.#call !== undefined && !this.#progress.beforeCall;
  }

  get reading(): ProgramReading {
    const {dialect, mayUseRandom, random} = this.#push;
    const note = [dialect?.title ?? 'Push 3.0', ...(mayUseRandom ? [`seed ${random.seed}`] : [])].join(' · ');
    return {source: this.#source, note, notices: this.#notices};
  }

  readonly inputs: FunctionInputs = {
    text: () => this.#push.inputs.values.map((each) => this.#push.show('code', each)).join(' '),
    tableRules: () => tableRulesOf(this.#push, this.#program),
  };

  run(count: number, heedBreakpoints = false): void {
    const push = this.#push;
    const {typedFloor} = this.#progress;
    // The run comes back at the step where typed code ends, and does not go on into the program under it.
    const floor = this.typedCode.isRunning() ? typedFloor : 0;
    const allowed = Math.min(count, push.options.evalPushLimit - push.steps);
    push.advance(allowed, floor, heedBreakpoints ? this.#stops : undefined);
    if (typedFloor !== Infinity && !this.typedCode.isRunning())
      this.#progress = {...this.#progress, typedFloor: Infinity};
    if (this.#exec.length > 0 || this.#progress.hasEnded) return;
    if (this.isBeforeCall) return this.#beginCall(this.#call!);
    this.#progress = {...this.#progress, hasEnded: true};
    push.finish();
  }

  #beginCall(call: Code): void {
    const beforeCall = new Map(
      Object.entries<ItemStack>(this.#push.stacks).map(([name, stack]) => [
        name,
        [stack.length, stack.peek()] as const,
      ]),
    );
    this.#progress = {
      ...this.#progress,
      beforeCall,
      typed: [...this.#progress.typed, ...(call.site ? [{source: call.site.source}] : [])],
    };
    this.#push.queue(call);
  }

  /** Push has no return value, so the result of a call is the top of the first stack that the call changed. */
  get #resultStack(): string | undefined {
    const {stacks} = this.#push;
    return [...new Set(['integer', 'float', 'boolean', ...Object.keys(stacks)])].find((name) => {
      const [depth, top] = this.#progress.beforeCall!.get(name)!;
      return stacks[name]!.length > 0 && (stacks[name]!.length !== depth || stacks[name]!.peek() !== top);
    });
  }

  #result(length: number): string | undefined {
    const {beforeCall, hasEnded} = this.#progress;
    if (!beforeCall || !hasEnded) return undefined;
    const stack = this.#resultStack;
    return stack ? this.#push.show(stack, this.#push.stacks[stack]!.peek(), length) : 'nothing';
  }

  locate(value: SummaryValue): Location | undefined {
    if (value !== 'result' && 'global' in value) return {area: definitionArea(value.global), index: 0};
    const {stack, depth} = value === 'result' ? {stack: this.#resultStack, depth: 0} : value;
    return stack === undefined ? undefined : {area: stack, index: this.#push.stacks[stack]!.length - 1 - depth};
  }

  snapshot(maxBytes: number): Snapshot | undefined {
    const inner = snapshotOf(this.#push, maxBytes);
    return inner && {bytes: inner.bytes, restore: this.#withProgress(inner.restore)};
  }

  prepareUndo(): (() => void) | undefined {
    const undo = prepareUndo(this.#push);
    return undo && this.#withProgress(undo);
  }

  #withProgress(restore: () => void): () => void {
    const progress = this.#progress;
    return () => {
      restore();
      this.#progress = progress;
    };
  }

  summarise(maxItems: number, maxLength: number): Summary {
    const truncation = new Truncation(
      maxItems,
      this.#push.dialect && maxLength === REPORT_LIMIT ? DIALECT_REPORT_LENGTH : maxLength,
    );
    const stacks = Object.entries<ItemStack>(this.#push.stacks).map(([name, {items}]) => {
      return [
        name,
        truncation.stack(items.length, (index, length) => this.#push.show(name, items[index], length)),
      ] as const;
    });
    const globals = Array.from(
      this.#push.definitions,
      ([name, code]) => [name, truncation.value((length) => this.#push.show('code', code, length))] as const,
    );
    return {
      registers: {},
      stacks: Object.fromEntries(stacks),
      globals: Object.fromEntries(globals),
      isTruncated: truncation.isTruncated,
      result: this.#result(maxLength),
    };
  }

  describe(): Description {
    const builtBy = this.#exec.peek()?.builder?.site;
    const {stacks, listAround, offsetsIn} = (this.#outline ??= new Outline(this.#program, this.#push));
    return {panes: panesOf(this.#push, stacks), tokens: {builtBy, listAround, offsetsIn}, typed: this.#progress.typed};
  }

  observe(): Observation {
    return observe(this.#push);
  }

  readonly breakpoints: Breakpoints = {
    names: () => placeNames(this.#program, this.#push),
    find: (text) => findStopPoint(text, this.#source ?? new Source(''), this.#program, this.#push),
    set: (test) => (this.#stops = test),
  };

  readonly calls: Calls = {
    follow: (log) => followCalls(log, this.#push),
    calleeNamed: (name) => this.#push.definitions.get(canonicalValue(name)),
  };

  readonly loops: Loops = {follow: (report) => followLoops(report, this.#push, this.#call)};

  readonly moves: MoveTests = {
    until: (move) => (move === 'typed' ? () => !this.typedCode.isRunning() : until(move, this.#push)),
  };

  readonly values: Values = {
    names: () => valueNames(this.#push, namesIn(this.#program)),
    parse: (text, context = {}) => pushExpression(text, this.#push, namesIn(this.#program), context),
    at: (location) => expressionFor(location, textOfLocation(location, this.#push), this.values.parse),
    writersOf: ({area}) => writersOf(area, this.#push),
  };

  readonly typedCode: TypedCode = {
    prepare: (text) => {
      const source = new Source(text, 'typed code');
      const code = parseIn(this.#push.dialect, [wholeOf(checkSize(source))]);
      checkCode(this.#push, code);
      return editThat(say`^puts ${brief(this.#push, 'code', code)} on EXEC`, () => {
        const {typed, typedFloor} = this.#progress;
        const depth = this.#exec.length;
        this.#push.queue(code);
        this.#progress = {...this.#progress, typed: [...typed, {source}], typedFloor: Math.min(typedFloor, depth)};
        return [region('exec', depth)];
      });
    },
    isRunning: () => this.#exec.length > this.#progress.typedFloor,
    drop: () =>
      editThat(say`^drops what is left of it from EXEC`, () => {
        this.#exec.items.length = this.#progress.typedFloor;
        this.#progress = {...this.#progress, typedFloor: Infinity};
        return [];
      }),
    words: () => placeNames(this.#program, this.#push),
  };

  readonly vocabulary: Vocabulary = {
    references: () => referencesOf(this.#push),
    canonicalName: (name) =>
      this.#push.dialect ? this.#push.dialect.rules.spell(name.replace(/^:/, '')) : standardName(name.toUpperCase()),
    commonName,
    uses: () =>
      [...pointsOf(this.#writtenSetup), ...pointsOf(this.#program)].flatMap(({type, value, site}) =>
        type === 'instruction' ? [{name: value as string, span: site, isOperator: INPUT.test(value as string)}] : [],
      ),
    manual: () => manual(this.#push),
    adviceOn: (word) => adviceOnInstruction(word.toUpperCase()) ?? adviceFrom(BARE_WORDS, word.toUpperCase()),
    namesInNextStep: () => {
      const {type, value, site} = this.#exec.peek()!;
      return type === 'instruction' && (!site || site.source === this.#source) ? [value as string] : [];
    },
    hiddenUse: () => {
      const item = this.#exec.peek();
      const isBuiltByProgram = item?.type === 'instruction' && !item.site && !item.builder;
      return isBuiltByProgram ? {name: item.value as string} : undefined;
    },
  };
}

function canonicalValue(text: string): string {
  try {
    return parseCode(text).toString();
  } catch {
    // What is not code can match nothing, which the marks will show.
    return text;
  }
}

export const pushType: MachineType = {
  name: 'push',
  extensions: ['.push'],
  options: {
    config: {kind: 'file', placeholder: 'FILE', description: 'a Push 3.0 configuration file'},
    setup: {kind: 'text', placeholder: 'CODE', description: 'a program that runs first'},
    seed: {kind: 'integer', placeholder: 'N', description: 'the random seed'},
    dialect: {
      kind: 'text',
      placeholder: 'NAME',
      description: 'push3, clojush or propeller, in place of what the program shows',
      check: dialectNamed,
    },
    genome: {kind: 'switch', description: 'read a flat list as a Plushy genome'},
  },
  variants: {clojush: {dialect: 'clojush'}, propeller: {dialect: 'propeller'}},
  makesCalls: true,
  functionStyle: {canonicalValue},
  evolution: {simplifier: simplifierUsing({prepare, differenceNotice}), sourceOfLog},
  pluginKey: 'stacks',
  load: (source, settings, streams) => new PushMachine(source, settings, streams),
  highlight,
};
