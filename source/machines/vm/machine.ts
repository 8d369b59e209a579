// Fits the word machine to the contract that the debugger and the screen use.
import {discard} from '../../core/io/output.js';
import type {Location} from '../../core/location.js';
import type {
  DescribeOptions,
  Description,
  Machine,
  MachineType,
  ProgramReading,
  Snapshot,
  Streams,
  Summary,
  SummaryValue,
  Warning,
} from '../../core/machine.js';
import type {
  Calls,
  Edit,
  Indexings,
  Loops,
  MoveTests,
  Reference,
  SourceSteps,
  TypedCode,
  Use,
  Values,
  Vocabulary,
} from '../../core/parts.js';
import type {Settings} from '../../core/settings.js';
import type {Observation} from '../../core/step.js';
import {ProgramError, UsageError} from '../../core/text/errors.js';
import {Source, type Span} from '../../core/text/source.js';
import {HeldOutput} from '../shared/added.js';
import {MAX_WARNINGS} from '../shared/habits.js';
import {Truncation} from '../shared/truncation.js';
import {typedResult} from './call-result.js';
import {until, VmBreakpoints} from './debug/breakpoints.js';
import {CallStack} from './debug/call-stack.js';
import {followCalls} from './debug/calls.js';
import {diagnose} from './debug/diagnosis.js';
import {Listing} from './debug/listing.js';
import {followIndexings} from './debug/indexings.js';
import {followLoops} from './debug/loops.js';
import {valuesOf} from './debug/values.js';
import {sourceStepsOf, untilBySource} from './debug/source-moves.js';
import {causeOf, labelWarnings, warningText} from './debug/warnings.js';
import {assembleSource} from './language/assembler.js';
import {withCall} from './language/call.js';
import {checkDataFits} from './language/data.js';
import {adviceOnMnemonic} from './language/habits.js';
import {highlight} from './language/tokens.js';
import {assemblyOf, checkFitsScreen, noticesOn, sourceMapOf} from './loading.js';
import {Code} from './model/code.js';
import {referenceFor} from './model/instruction-set.js';
import {checkMemorySize} from './model/memory-size.js';
import type {VmRunOptions} from './options.js';
import {withPlugins} from './plugins.js';
import {MEMORY, wordsWritten} from './runtime/accesses.js';
import type {Registers} from './runtime/processor.js';
import type {PortableVm, VmOptions} from './runtime/vm.js';
import {annotate, hasNullPointers} from './debug/annotate.js';
import {manual} from './view/manual.js';
import {observeBySource} from './view/observe-by-source.js';
import {observe} from './view/observe.js';
import {describe} from './view/panes.js';

type VmClass = new (options: VmOptions) => PortableVm;

class VmMachine implements Machine {
  readonly breakpoints: VmBreakpoints;
  readonly reading: ProgramReading;
  readonly values: Values;
  readonly sourceSteps: SourceSteps | undefined;
  /** Where the code that was added for `Settings.call` begins; Infinity if there is none. */
  readonly #callAddress: number;
  readonly #hasCompiledCall: boolean;
  readonly #vm: PortableVm;
  readonly #registers: Registers;
  readonly #listing: Listing;
  #labelWarnings: Warning[] | undefined;
  /** The instructions typed at the prompt. The list is replaced and never changed, so that a snapshot need not copy it. */
  #typed: readonly {readonly source: Source}[] = [];

  constructor(
    Vm: VmClass,
    program: Source | undefined,
    settings: Settings & VmRunOptions,
    {input, output, trace, errors}: Streams,
  ) {
    const call = settings.call === undefined ? undefined : withCall(program ?? new Source(''), settings.call);
    const source = (program && call?.source) ?? program ?? new Source('');
    const instructions = withPlugins(settings.plugins ?? []);
    const assembly = assemblyOf(source, instructions);
    if (settings.isOnScreen) checkFitsScreen(assembly);
    const callStart = call && program && Number(assembly.symbols.get(call.label)!.value);
    const start = callStart ?? settings.start ?? assembly.entry;
    this.#callAddress = (callStart ?? Infinity) - 1;
    this.#hasCompiledCall = program !== undefined && settings.hasCompiledCall === true;
    const memory = settings.memory ?? assembly.memory;
    if (!Number.isInteger(start))
      throw new ProgramError('config', `The start address must be an integer, not ${start}.`);
    this.#vm = new Vm({memory, instructions, stdin: '', stdout: new HeldOutput(output)});
    this.#vm.processor.input = input;
    checkDataFits(assembly.data, this.#vm.processor.memory.size);
    this.#vm.load(Object.assign([...assembly.words], {data: assembly.data.words}), start);
    this.#registers = this.#vm.processor.registers;
    this.#registers.isHalted = program === undefined;
    const {processor} = this.#vm;
    const listing = new Listing(
      source,
      assembly,
      processor.code,
      start,
      processor.memory,
      sourceMapOf(source, assembly),
    );
    this.#listing = listing;
    this.reading = {source: program && listing.source, notices: noticesOn(listing)};
    annotate(assembly, processor.code, processor.memory);
    processor.errors = errors ?? trace ?? discard;
    processor.hasNullPointers = hasNullPointers(assembly, processor.code);
    processor.describe = (warning, instruction) => warningText(warning, instruction, processor, listing);
    this.values = valuesOf(this.#vm, listing, (edit) => this.#keepingCalls(edit));
    this.sourceSteps = listing.sourceMap && sourceStepsOf(this.#registers, listing);
    this.breakpoints = new VmBreakpoints(this.#listing, this.#vm.processor);
  }

  get steps(): number {
    return this.#registers.steps;
  }

  get outcome(): 'halted' | undefined {
    return this.#registers.isHalted ? 'halted' : undefined;
  }

  get stackDepth(): number {
    return this.#registers.sp - this.#vm.processor.memory.stackBase;
  }

  get span(): Span | undefined {
    const {isHalted, ip, fp} = this.#registers;
    const {processor} = this.#vm;
    return isHalted ? undefined : this.#listing.spanAt(processor.ownCode(processor.code.at(ip, undefined), fp));
  }

  run(count: number, heedBreakpoints = false): void {
    this.#diagnosing(() => {
      this.#vm.runner.advance(heedBreakpoints ? 1 : count);
      if (heedBreakpoints) this.#vm.runner.advance(count - 1, this.breakpoints.isAtBreakpoint);
    });
  }

  #diagnosing(run: () => void): void {
    try {
      run();
    } catch (error) {
      throw error instanceof ProgramError ? diagnose(error, this.#vm.processor, this.#listing) : error;
    }
  }

  get warnings(): Warning[] {
    const found = this.#registers.warnings.map(({warning, message, ip, step}) => ({
      span: this.#listing.spanAt(ip),
      message,
      step,
      cause: causeOf(warning),
    }));
    return [...(this.#labelWarnings ??= labelWarnings(this.#listing)), ...found].slice(0, MAX_WARNINGS);
  }

  snapshot(maxBytes: number): Snapshot | undefined {
    const memory = this.#vm.processor.memory.snapshot(maxBytes);
    return memory && {bytes: memory.bytes, restore: this.#withRegisters(memory.restore)};
  }

  prepareUndo(): (() => void) | undefined {
    const {processor, runner, ip} = this.#vm;
    const next = runner.code.at(ip, undefined);
    return next.isAdded || next.definition?.usesHeap
      ? undefined
      : this.#withRegisters(processor.memory.save(wordsWritten(processor, next)));
  }

  /** Returns a function that restores the memory, and puts the registers back as they are now. */
  #withRegisters(restoreMemory: () => void): () => void {
    const [registers, typed] = [{...this.#registers}, this.#typed];
    return () => {
      restoreMemory();
      Object.assign(this.#registers, registers);
      this.#typed = typed;
    };
  }

  summarise(maxItems: number, maxLength: number): Summary {
    const {ip, sp, fp, exitCode} = this.#registers;
    const truncation = new Truncation(maxItems, maxLength);
    const {memory} = this.#vm.processor;
    const stack = truncation.stack(this.stackDepth, (index) => String(memory.peek(memory.stackBase + index)));
    return {
      registers: {ip, sp, fp},
      stacks: {stack},
      globals: {},
      ...this.#result(stack),
      exitCode: this.outcome && exitCode,
      isTruncated: truncation.isTruncated,
    };
  }

  /** What a call gave, once it has returned to the `halt` that ends the code. */
  #result(stack: readonly string[]): Pick<Summary, 'result' | 'plainResult'> {
    const {processor} = this.#vm;
    const {ip, sp, exitCode} = this.#registers;
    if (!this.outcome || ip !== processor.code.length) return {};
    if (this.#hasCompiledCall && exitCode === undefined) {
      const called = this.#listing.functionAt(Number(processor.code.at(0, undefined).operand));
      return typedResult(processor, this.#listing, called?.result);
    }
    if (this.#callAddress === Infinity) return {};
    return {result: this.stackDepth === 1 ? String(processor.memory.peek(sp - 1)) : `[${stack.join(', ')}]`};
  }

  locate(value: SummaryValue): Location | undefined {
    const {sp} = this.#registers;
    if (value === 'result') return sp > 0 ? {area: MEMORY, index: sp - 1} : undefined;
    return 'stack' in value ? {area: MEMORY, index: sp - 1 - value.depth} : undefined;
  }

  describe(options: DescribeOptions = {}): Description {
    const {ahead} = options;
    // A constant shows that it is an array only once it has been used as one.
    const furthest = ahead instanceof VmMachine && ahead.steps > this.steps ? ahead : this;
    const names = furthest.#listing.memoryNames;
    return {...describe(this.#vm.processor, this.#listing, names, options), typed: this.#typed};
  }

  observe(isBySource = false): Observation {
    const {ip} = this.#registers;
    const listing = this.#listing;
    const text = (): string => (listing.code.decoded[ip] ? listing.textAt(ip) : '');
    const instruction = observe(this.#vm, listing, listing.code, ip, text);
    if (!isBySource || !listing.sourceMap) return instruction;
    const step = observeBySource(instruction, this.#vm, listing);
    return {...step, advance: (count) => this.#diagnosing(() => step.advance!(count))};
  }

  readonly calls: Calls = {
    follow: (log) => followCalls(log, this.#vm.processor, this.#listing),
    calleeNamed: (name) => {
      // A compiled language may have both sum and Sum, and then one of their labels has a number.
      const declared = this.#listing.assembly.declarations.functions.find((each) => each.name === name);
      if (declared) return declared.entry;
      const symbol = this.#listing.assembly.symbols.get(name.toLowerCase());
      return symbol?.kind === 'code' ? Number(symbol.value) : undefined;
    },
  };

  readonly loops: Loops = {follow: (report) => followLoops(report, this.#registers, this.#listing)};

  readonly indexings: Indexings = {follow: (note) => followIndexings(note, this.#vm.processor)};

  readonly moves: MoveTests = {
    until: (move, isByInstruction) =>
      (this.sourceSteps && !isByInstruction && move !== 'typed' ? untilBySource : until)(
        move,
        this.#registers,
        this.#listing,
      ),
  };

  /** A typed instruction acts at once, so none is ever left running. */
  readonly typedCode: TypedCode = {
    prepare: (text) => this.#keepingCalls(this.#prepareInstruction(text)),
    isRunning: () => false,
    words: (before) =>
      before.trim() === ''
        ? this.#instructions().map(({name}) => name)
        : Array.from(this.#listing.assembly.symbols.values(), ({name}) => name),
  };

  /** An edit may change a call's arguments, or which calls are running. */
  #keepingCalls(edit: Edit): Edit {
    const {processor} = this.#vm;
    return {
      apply: () => {
        processor.recordCalls();
        const effect = edit.apply();
        processor.recordCalls();
        this.#registers.depth = new CallStack(processor, this.#listing).count;
        return effect;
      },
    };
  }

  #prepareInstruction(text: string): Edit {
    const vm = this.#vm;
    const {assembly, code: program} = this.#listing;
    const source = new Source(text, 'typed code');
    const owner = this.#listing.functionAt(vm.ip);
    const typed = assembleSource(source, program.given, assembly.symbols, owner?.entry);
    const code = new Code(typed.words, program.given);
    if (!code.isRunnable(0) || code.sizeAt(0) !== code.length)
      throw new UsageError('Type one instruction, such as: push 5');
    const functions = owner ? [{...owner, entry: 0, end: code.length}] : [];
    annotate({...typed, declarations: {...typed.declarations, functions}}, code, vm.processor.memory);
    return {
      apply: () => {
        const {ip} = vm;
        const observation = observe(vm, this.#listing, code, 0, () => text);
        vm.runner.runAction(code.instructionAt(0)!, code.operandsAt(0), ip, code.decoded[0]);
        if (vm.ip !== ip && !code.instructionAt(0)!.halts) this.#registers.isHalted = false;
        this.#typed = [...this.#typed, {source}];
        return observation.finish();
      },
    };
  }

  readonly vocabulary: Vocabulary = {
    references: () => this.#instructions(),
    uses: () => this.#listing.starts.flatMap((address) => this.#useAt(address) ?? []),
    manual,
    adviceOn: adviceOnMnemonic,
    namesInNextStep: () => [this.#useAt(this.#vm.ip)?.name ?? []].flat(),
    hiddenUse: () => (this.#listing.isMidInstruction(this.#vm.ip) ? this.#useAt(this.#vm.ip) : undefined),
  };

  #instructions(): Reference[] {
    return this.#listing.code.instructions.flatMap((each) => (each ? [referenceFor(each)] : []));
  }

  #useAt(address: number): Use | undefined {
    const instruction = address < this.#callAddress ? this.#listing.code.instructionAt(address) : undefined;
    return instruction && {name: instruction.text, span: this.#listing.spanAt(address)};
  }
}

/** The class is passed in, so that a plugin's instructions get the library's own `Vm` and this file needs no Node. */
export const vmType = (Vm: VmClass): MachineType => ({
  name: 'vm',
  extensions: ['.vm', '.asm'],
  options: {
    memory: {kind: 'count', placeholder: 'N', description: 'words of memory', check: checkMemorySize},
    start: {kind: 'count', placeholder: 'ADDRESS', description: 'the first instruction'},
  },
  pluginKey: 'instructions',
  makesCalls: true,
  load: (source, settings, streams) => new VmMachine(Vm, source, settings, streams),
  highlight,
});
