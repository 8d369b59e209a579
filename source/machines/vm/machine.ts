// Fits the word machine to the contract that the debugger and the screen use.
import type * as contract from '../../core/machine.js';
import {Cutter} from '../../core/report.js';
import {ProgramError, UsageError} from '../../core/text/errors.js';
import {Source, type Span} from '../../core/text/source.js';
import {foldCalls} from '../shared/call-stack.js';
import {assembleSource} from './language/assembler.js';
import {highlight} from './language/tokens.js';
import {Trap} from './opcodes.js';
import {Code} from './runtime/code.js';
import {referenceFor, withPlugins} from './runtime/instruction-set.js';
import type {Registers} from './runtime/processor.js';
import {Vm} from './runtime/vm.js';
import {Frames} from './view/frames.js';
import {Listing} from './view/listing.js';
import {namedValue, valueNames} from './view/named-values.js';
import {addressesAtRisk, observe} from './view/observe.js';
import {panesOf} from './view/panes.js';
import {findPlace, placeNames, type FoundPlace} from './view/places.js';

class VmMachine implements contract.Machine {
  readonly notices = [];
  readonly isRunningTypedCode = false;
  readonly #vm: Vm;
  readonly #registers: Registers;
  readonly #listing: Listing;
  /** A copy of the code with breakpoints planted in it, so that unhit ones cost nothing. */
  #planted: Code | undefined;
  /** Replaced, never changed, so that a snapshot need not copy it. */
  #typed: readonly {readonly source: Source}[] = [];

  constructor(program: Source | undefined, settings: contract.Settings, {input, output}: contract.Streams) {
    const source = program ?? new Source('');
    const instructions = withPlugins(settings.plugins ?? []);
    const assembly = assembleSource(source, instructions);
    const start = settings.start ?? assembly.entry;
    if (!Number.isInteger(start))
      throw new ProgramError('config', `The start address must be an integer, not ${start}.`);
    this.#vm = new Vm({memory: settings.memory ?? assembly.memory, instructions, stdin: '', stdout: output});
    this.#vm.processor.input = input;
    this.#vm.load(assembly.words, start);
    this.#registers = this.#vm.processor.registers;
    this.#registers.isHalted = program === undefined;
    this.#listing = new Listing(source, assembly, this.#vm.code);
  }

  get steps(): number {
    return this.#registers.steps;
  }

  get outcome(): 'halted' | undefined {
    return this.#registers.isHalted ? 'halted' : undefined;
  }

  get span(): Span | undefined {
    return this.#registers.isHalted ? undefined : this.#listing.spanAt(this.#registers.ip);
  }

  run(count: number, heedBreakpoints = false): void {
    try {
      if (!heedBreakpoints || !this.#planted) return this.#vm.advance(count);
      this.#vm.advance(1);
      this.#vm.advance(count - 1, this.#planted);
    } catch (error) {
      throw error instanceof ProgramError ? this.#locate(error) : error;
    }
  }

  #locate(error: ProgramError): ProgramError {
    const {ip, reachedFrom} = this.#registers;
    const listing = this.#listing;
    const frames = new Frames(this.#vm.processor, listing);
    error.span = listing.spanAt(ip) ?? listing.spanAt(reachedFrom ?? -1);
    error.callStack = foldCalls(
      Array.from({length: frames.count}, (_, frame) => frame),
      (frame) => `${frames.name(frame)}, ${frames.origin(frame)}`,
    );
    return error;
  }

  snapshot(maxBytes: number): contract.Snapshot | undefined {
    const memory = this.#vm.processor.memory.snapshot(maxBytes);
    const registers = {...this.#registers};
    const typed = this.#typed;
    const restore = (): void => {
      this.#typed = typed;
      memory!.restore();
      Object.assign(this.#registers, registers);
    };
    return memory && {bytes: memory.bytes, restore};
  }

  prepareUndo(): (() => void) | undefined {
    const addresses = addressesAtRisk(this.#vm);
    if (!addresses) return undefined;
    const [restoreWords, registers] = [this.#vm.processor.memory.save(addresses), {...this.#registers}];
    return () => {
      restoreWords();
      Object.assign(this.#registers, registers);
    };
  }

  summarise(maxItems: number, maxLength: number): contract.Summary {
    const {ip, sp, fp} = this.#registers;
    const cutter = new Cutter(maxItems, maxLength);
    const stack = cutter.stack(sp, (address) => String(this.#vm.processor.memory.peek(address)));
    return {registers: {ip, sp, fp}, stacks: {stack}, globals: {}, isTruncated: cutter.isTruncated};
  }

  describe(): contract.Description {
    return {
      panes: panesOf(this.#vm.processor, this.#listing),
      addressOfLine: (line) => this.#listing.addressOfLine(line),
      typed: this.#typed,
    };
  }

  observe(): contract.Observation {
    const {ip} = this.#registers;
    const listing = this.#listing;
    return observe(this.#vm, listing, listing.code, ip, () => (listing.spanAt(ip) ? listing.textAt(ip) : ''));
  }

  place(text: string): contract.Place & FoundPlace {
    const found = findPlace(text, this.#listing);
    return {...found, isNext: () => found.addresses.has(this.#registers.ip)};
  }

  setBreakpoints(places: readonly (contract.Place & FoundPlace)[]): void {
    const {words, instructions} = this.#listing.code;
    this.#planted = places.length === 0 ? undefined : new Code(words, instructions);
    for (const {addresses} of places)
      for (const address of addresses) this.#planted!.decoded[address]!.operation = Trap.Breakpoint;
  }

  until(move: contract.Move): () => boolean {
    const registers = this.#registers;
    const {depth, ip} = registers;
    const line = this.#listing.lineAt(ip);
    if (move === 'out') return () => registers.depth < depth;
    if (move === 'over') return () => registers.depth <= depth;
    return () => this.#listing.lineAt(registers.ip) !== line || registers.ip <= ip;
  }

  value(name: string): contract.NamedValue {
    return namedValue(name, this.#vm, this.#listing);
  }

  typeCode(text: string): contract.Edit {
    const vm = this.#vm;
    const {assembly, code: program} = this.#listing;
    const source = new Source(text, 'typed code');
    const code = new Code(assembleSource(source, program.instructions, assembly.symbols).words, program.instructions);
    if (!code.isRunnable(0) || code.sizeAt(0) !== code.length)
      throw new UsageError('Type one instruction, such as: push 5');
    return {
      apply: () => {
        const {ip} = vm;
        const observation = observe(vm, this.#listing, code, 0, () => text);
        vm.actAt(vm.ip, code.instructionAt(0)!, code.operandsAt(0));
        if (vm.ip !== ip && !code.instructionAt(0)!.halts) this.#registers.isHalted = false;
        this.#typed = [...this.#typed, {source}];
        return observation.finish();
      },
    };
  }

  references(): contract.Reference[] {
    return this.#listing.code.instructions.flatMap((instruction) => (instruction ? [referenceFor(instruction)] : []));
  }

  names(): {places: string[]; values: string[]} {
    return {places: placeNames(this.#listing), values: valueNames(this.#listing)};
  }

  *uses(): Iterable<contract.Use> {
    for (const address of this.#listing.starts) {
      const use = this.#useAt(address);
      if (use) yield use;
    }
  }

  hiddenUse(): contract.Use | undefined {
    const {ip} = this.#registers;
    return this.#listing.isMidInstruction(ip) ? this.#useAt(ip) : undefined;
  }

  #useAt(address: number): contract.Use | undefined {
    const instruction = this.#listing.code.instructionAt(address);
    return instruction && {name: instruction.text, span: this.#listing.spanAt(address)};
  }
}

export const vmType: contract.MachineType = {
  name: 'vm',
  extensions: ['.vm', '.asm'],
  settings: ['memory', 'start', 'plugins'],
  load: (source, settings, streams) => new VmMachine(source, settings, streams),
  highlight,
};
