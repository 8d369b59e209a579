// Fits calc to the contract that the debugger and the screen use.
import type {Sink} from '../../core/io/output.js';
import type {Location} from '../../core/location.js';
import type {
  DescribeOptions,
  Description,
  Machine,
  MachineType,
  Snapshot,
  Streams,
  Summary,
  SummaryValue,
  Warning,
} from '../../core/machine.js';
import type {Calls, Indexings, Loops, MoveTests, SourceSteps, TypedCode, Values, Vocabulary} from '../../core/parts.js';
import type {Settings} from '../../core/settings.js';
import type {Observation} from '../../core/step.js';
import {ProgramError} from '../../core/text/errors.js';
import {say} from '../../core/text/sentence.js';
import {Source, type Span} from '../../core/text/source.js';
import {expressionFor} from '../shared/expression-terms.js';
import {editThat} from '../shared/places.js';
import {Truncation} from '../shared/truncation.js';
import {CalcBreakpoints, until, writersOf} from './debug/breakpoints.js';
import {calleeNamed, followCalls} from './debug/calls.js';
import {diagnose} from './debug/diagnosis.js';
import {calcExpression, textOfLocation} from './debug/evaluate.js';
import {globalArea, stackArea} from './debug/locations.js';
import {followIndexings} from './debug/indexings.js';
import {followLoops} from './debug/loops.js';
import {TYPED_SOURCE} from './debug/shown-values.js';
import {isSourceStep, namesInNextStep} from './debug/source-steps.js';
import {valueNames} from './debug/terms.js';
import {compileGenerators} from './language/built-in-generators.js';
import {compileSource} from './language/compiler.js';
import {adviceOnName} from './language/habits.js';
import {highlight} from './language/lexer.js';
import {MAX_COPIED} from './language/program-size.js';
import {
  BUILT_IN_NAMES,
  BUILT_IN_REFERENCES,
  KEYWORD_NAMES,
  KEYWORD_REFERENCES,
  OPERATOR_REFERENCES,
} from './language/vocabulary.js';
import {warningsIn} from './language/warnings.js';
import {BYTECODE} from './model/bytecode.js';
import {formatQuoted, formatValue} from './model/format.js';
import type {Compiled, Instruction} from './model/instruction.js';
import {userInstruction} from './runtime/call-chain.js';
import type {Processor} from './runtime/processor.js';
import {link, loadProgram, runSteps} from './runtime/run.js';
import {prepareUndo, snapshotOf} from './runtime/snapshot.js';
import {beginTypedCode, CALL_SOURCE, leaveTypedCode} from './runtime/typed-code.js';
import {manual} from './view/manual.js';
import {observe} from './view/observe.js';
import {describe} from './view/panes.js';

class CalcMachine implements Machine {
  readonly breakpoints: CalcBreakpoints;
  readonly #program: Compiled;
  readonly #processor: Processor;

  #warnings: Warning[] | undefined;
  readonly #source: Source;
  readonly #call: Source | undefined;
  /** Where the call leaves its result, once it has begun. */
  #resultSlot: Location | undefined;

  constructor(source: Source | undefined, {call, topLevel}: Settings, streams: Streams) {
    this.#call = call === undefined ? undefined : new Source(call, CALL_SOURCE);
    if (this.#call) compileSource(this.#call, 'typed');
    const output: Sink = {write: (written) => this.isBeforeCall || streams.output.write(written)};
    const text = (this.#source = source ?? new Source(''));
    this.#program = compileSource(text, topLevel ?? 'program');
    const generators = compileGenerators(this.#program.code.length);
    this.#processor = loadProgram(this.#program, generators, this.#call ? {...streams, output} : streams);
    this.#processor.state.isHalted = source === undefined;
    this.breakpoints = new CalcBreakpoints(text, this.#processor);
  }

  /** An exercise may give a call to make once the program has ended. Until then, the program's output is dropped. */
  get isBeforeCall(): boolean {
    return this.#call !== undefined && !this.#processor.state.typed.some(({source}) => source === this.#call);
  }

  #compileTyped(source: Source): readonly Instruction[] {
    const {state, globals} = this.#processor;
    const {code} = compileSource(source, 'typed', state.code.length);
    link(code, globals);
    return code;
  }

  get isTooLargeToCopy(): boolean {
    return this.#program.size > MAX_COPIED;
  }

  get steps(): number {
    return this.#processor.state.steps;
  }

  get outcome(): 'halted' | undefined {
    return this.#processor.state.isHalted ? 'halted' : undefined;
  }

  get warnings(): Warning[] {
    return (this.#warnings ??= warningsIn(this.#program, this.#source));
  }

  get stackDepth(): number {
    return this.#processor.memory.sp + this.#processor.state.context.valuesBelow;
  }

  get span(): Span | undefined {
    return this.outcome ? undefined : userInstruction(this.#processor).span;
  }

  run(count: number, heedBreakpoints = false): void {
    const processor = this.#processor;
    const {interruptions} = processor.state;
    try {
      // The first step ignores breakpoints, so that a run can leave the one that it is stopped at.
      runSteps(processor, heedBreakpoints ? 1 : count);
      const hasTypedCodeEnded = processor.state.interruptions !== interruptions;
      if (heedBreakpoints && !hasTypedCodeEnded) runSteps(processor, count - 1, this.breakpoints.arm());
    } catch (error) {
      throw error instanceof ProgramError ? diagnose(processor, error) : error;
    }
    const {isHalted, exitCode} = processor.state;
    if (!isHalted || exitCode !== undefined || !this.isBeforeCall) return;
    beginTypedCode(processor, this.#call!, this.#compileTyped(this.#call!));
    this.#resultSlot = {area: stackArea(processor.state.context.id), index: 0};
  }

  snapshot(maxBytes: number): Snapshot | undefined {
    return snapshotOf(this.#processor, maxBytes);
  }

  prepareUndo(): () => void {
    return prepareUndo(this.#processor);
  }

  summarise(maxItems: number, maxLength: number, omitsGlobals = false): Summary {
    const {state, memory} = this.#processor;
    const {sp, fp, le} = memory;
    const truncation = new Truncation(maxItems, maxLength);
    const result = state.typed.find(({source}) => source === this.#call)?.value;
    const stack = truncation.stack(sp, (index, length) => formatValue(memory.stack[index]!, length));
    const globals = (omitsGlobals ? [] : this.#processor.ownGlobals()).map(
      ([name, value]) => [name, truncation.value((length) => formatValue(value, length))] as const,
    );
    return {
      registers: {ip: state.ip.address, sp, fp, le},
      stacks: {stack},
      globals: Object.fromEntries(globals),
      exitCode: state.exitCode,
      result: result === undefined ? undefined : truncation.value((length) => formatValue(result, length)),
      // Quotes and escapes make the text longer, by up to six times.
      quotedResult: result === undefined ? undefined : formatQuoted(result, 6 * maxLength),
      isTruncated: truncation.isTruncated,
    };
  }

  locate(value: SummaryValue): Location | undefined {
    const {state, memory} = this.#processor;
    if (value === 'result') return this.#resultSlot;
    if ('global' in value) return {area: globalArea(value.global), index: 0};
    return {area: stackArea(state.context.id), index: memory.sp - 1 - value.depth};
  }

  describe(options: DescribeOptions = {}): Description {
    return describe(this.#processor, options);
  }

  observe(isBySource = false): Observation {
    return observe(this.#processor, isBySource);
  }

  readonly sourceSteps: SourceSteps = {isNext: () => isSourceStep(this.#processor)};
  readonly loops: Loops = {follow: (report) => followLoops(report, this.#processor)};
  readonly calls: Calls = {
    follow: (log) => followCalls(log, this.#processor),
    calleeNamed: (name) => calleeNamed(name, this.#processor),
  };

  readonly indexings: Indexings = {follow: (note) => followIndexings(note, this.#processor)};

  readonly moves: MoveTests = {until: (move) => until(move, this.#processor)};

  readonly values: Values = {
    names: () => valueNames(this.#processor),
    parse: (text, context = {}) => calcExpression(text, this.#processor, context),
    at: (location) => expressionFor(location, textOfLocation(location, this.#processor), this.values.parse),
    writersOf: (location) => writersOf(location, this.#processor),
  };

  readonly typedCode: TypedCode = {
    prepare: (text, afterFault) => {
      const processor = this.#processor;
      const source = new Source(text, TYPED_SOURCE);
      const code = this.#compileTyped(source);
      return editThat(say`^compiles the typed code, to run at the top level`, () => {
        if (afterFault && this.typedCode.isRunning()) leaveTypedCode(processor, 'error');
        beginTypedCode(processor, source, code);
        return [];
      });
    },
    isRunning: () => !this.outcome && this.#processor.state.interruptions.length > 0,
    words: () => [
      ...this.#processor.ownGlobals().map(([name]) => name),
      ...KEYWORD_NAMES,
      ...BUILT_IN_NAMES,
      'true',
      'false',
    ],
    lastWord: /[\p{L}\d_]*$/u,
    drop: () =>
      editThat(say`^drops its stack, and ^keeps the globals`, () => {
        leaveTypedCode(this.#processor, 'error');
        return [];
      }),
  };

  readonly vocabulary: Vocabulary = {
    references: () => [
      ...KEYWORD_REFERENCES,
      ...BUILT_IN_REFERENCES,
      ...OPERATOR_REFERENCES,
      ...Object.values(BYTECODE),
    ],
    manual,
    adviceOn: adviceOnName,
    namesInNextStep: () =>
      this.#processor.state.ip.span.source === this.#source ? namesInNextStep(this.#processor) : [],
    uses: () => this.#program.uses(),
  };
}

export const calcType: MachineType = {
  name: 'calc',
  extensions: ['.calc'],
  makesCalls: true,
  hasDefinitions: true,
  load: (source, settings, streams) => new CalcMachine(source, settings, streams),
  highlight,
};
