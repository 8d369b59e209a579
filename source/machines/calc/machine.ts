// Fits the closure machine to the contract that the debugger and the screen use.
import type * as contract from '../../core/machine.js';
import {Cutter} from '../../core/report.js';
import {ProgramError} from '../../core/text/errors.js';
import {say} from '../../core/text/sentence.js';
import {Source, type Span} from '../../core/text/source.js';
import {TABLE, type Compiled, type Instruction} from './language/bytecode.js';
import {compileSource} from './language/compiler.js';
import {highlight} from './language/lexer.js';
import {BUILT_IN_REFERENCES, KEYWORD_REFERENCES} from './language/vocabulary.js';
import {checkHeap} from './pacing.js';
import {userInstruction} from './runtime/call-chain.js';
import {diagnose} from './runtime/diagnosis.js';
import {execute} from './runtime/execute.js';
import {formatValue} from './runtime/format.js';
import {Processor} from './runtime/processor.js';
import {prepareUndo, snapshotOf} from './runtime/snapshot.js';
import {beginTypedCode, leaveTypedCode} from './runtime/typed-code.js';
import {Special, removeShortcutsOver} from './shortcuts.js';
import {namedValue, valueNames} from './view/named-values.js';
import {observe} from './view/observe.js';
import {panesOf} from './view/panes.js';
import {findPlace, placeNames, until, type CalcPlace} from './view/places.js';

const STEPS_BETWEEN_HEAP_CHECKS = 100_000;

class CalcMachine implements contract.Machine {
  readonly notices = [];
  readonly #source: Source;
  readonly #program: Compiled;
  readonly #processor: Processor;
  #places: readonly CalcPlace[] = [];
  /** The instructions that have breakpoints, and the code that they were found in. */
  #stops: {readonly code: readonly Instruction[]; readonly found: readonly Instruction[]} | undefined;
  #stepsUnchecked = 0;

  constructor(source: Source | undefined, streams: contract.Streams) {
    this.#source = source ?? new Source('');
    this.#program = compileSource(this.#source);
    this.#processor = new Processor(this.#program, streams);
    this.#processor.state.isHalted = source === undefined;
  }

  get steps(): number {
    return this.#processor.state.steps;
  }

  get outcome(): 'halted' | undefined {
    return this.#processor.state.isHalted ? 'halted' : undefined;
  }

  get span(): Span | undefined {
    return this.outcome ? undefined : userInstruction(this.#processor).span;
  }

  get isRunningTypedCode(): boolean {
    return !this.outcome && this.#processor.state.interruptions.length > 0;
  }

  run(count: number, heedBreakpoints = false): void {
    const processor = this.#processor;
    if (this.outcome) return;
    try {
      if (processor.shouldPause || (this.#stepsUnchecked += count) > STEPS_BETWEEN_HEAP_CHECKS) {
        this.#stepsUnchecked = 0;
        checkHeap();
      }
      processor.shouldPause = false;
      processor.pacer.reset();
      if (heedBreakpoints && count > 1 && this.#places.length > 0) this.#runToBreakpoint(count);
      else execute(processor, count);
    } catch (error) {
      throw error instanceof ProgramError ? diagnose(processor, error) : error;
    }
  }

  #runToBreakpoint(count: number): void {
    const {code} = this.#processor.state;
    if (this.#stops?.code !== code) {
      this.#stops = {code, found: code.filter((each) => this.#places.some((place) => place.includes(each)))};
      for (const instruction of this.#stops.found) removeShortcutsOver(instruction, code);
    }
    execute(this.#processor, 1);
    if (this.#places.some((place) => place.isNext())) return;
    try {
      for (const instruction of this.#stops.found) instruction.operation = Special.Breakpoint;
      execute(this.#processor, count - 1);
    } finally {
      for (const instruction of this.#stops.found) instruction.operation = instruction.op;
    }
  }

  snapshot(maxBytes: number): contract.Snapshot | undefined {
    return snapshotOf(this.#processor, maxBytes);
  }

  prepareUndo(): () => void {
    return prepareUndo(this.#processor);
  }

  summarise(maxItems: number, maxLength: number): contract.Summary {
    const {state, memory} = this.#processor;
    const {sp, fp, le} = memory;
    const cutter = new Cutter(maxItems, maxLength);
    const stack = cutter.stack(sp, (index, length) => formatValue(memory.stack[index]!, length));
    const globals = this.#processor
      .ownGlobals()
      .map(([name, value]) => [name, cutter.value((length) => formatValue(value, length))] as const);
    return {
      registers: {ip: state.ip.address, sp, fp, le},
      stacks: {stack},
      globals: Object.fromEntries(globals),
      exitCode: state.exitCode,
      isTruncated: cutter.isTruncated,
    };
  }

  describe(): contract.Description {
    const hasInnerFunctions = this.#program.functions.some(({parent}) => parent?.parent);
    return {panes: panesOf(this.#processor, hasInnerFunctions), typed: this.#processor.state.typed};
  }

  observe(): contract.Observation {
    return observe(this.#processor);
  }

  place(text: string): CalcPlace {
    return findPlace(text, this.#source, this.#processor);
  }

  setBreakpoints(places: readonly CalcPlace[]): void {
    this.#places = places;
    this.#stops = undefined;
  }

  until(move: contract.Move): () => boolean {
    return until(move, this.#processor);
  }

  value(name: string): contract.NamedValue {
    return namedValue(name, this.#processor);
  }

  typeCode(text: string, afterFault: boolean): contract.Edit {
    const processor = this.#processor;
    const source = new Source(text, 'typed code');
    const code = processor.link(compileSource(source, 'typed', processor.state.code.length));
    return {
      apply: () => {
        if (afterFault && this.isRunningTypedCode) leaveTypedCode(processor, 'error');
        beginTypedCode(processor, source, code);
        return {writes: [], explain: () => ({sentence: say`^compiles the typed code, to run at the top level`})};
      },
    };
  }

  dropTypedCode(): contract.Edit {
    return {
      apply: () => {
        leaveTypedCode(this.#processor, 'error');
        return {writes: [], explain: () => ({sentence: say`^drops its stack, and ^keeps the globals`})};
      },
    };
  }

  references(): contract.Reference[] {
    return [...KEYWORD_REFERENCES, ...BUILT_IN_REFERENCES, ...Object.values(TABLE)];
  }

  names(): {places: string[]; values: string[]} {
    return {places: placeNames(this.#processor), values: valueNames(this.#processor)};
  }

  uses(): readonly contract.Use[] {
    return this.#program.uses;
  }
}

export const calcType: contract.MachineType = {
  name: 'calc',
  extensions: ['.calc'],
  settings: [],
  load: (source, _settings, streams) => new CalcMachine(source, streams),
  highlight,
};
