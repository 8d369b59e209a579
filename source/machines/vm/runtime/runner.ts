import type {Region} from '../../../core/location.js';
import {STEPS_PER_BURST} from '../../../core/run.js';
import {runAdded} from '../../shared/added.js';
import type {Int} from '../../shared/int64.js';
import {STEPS_PER_LAP, TimeSlice} from '../../shared/time-slice.js';
import type {Instruction, VmApi} from '../model/api.js';
import {Code, Decoded} from '../model/code.js';
import type {Opcode} from '../model/instructions.js';
import {wordsWritten} from './accesses.js';
import {execute} from './execute.js';
import {SingleStepNeeded, type Processor} from './processor.js';

/** Takes a program's steps. Built-in instructions go to the run loop in execute.ts, and added ones to their actions. */
export class Runner {
  /** The words that the last action wrote. */
  written: Region[] = [];
  readonly #vm: VmApi;
  readonly #processor: Processor;
  /** While an action runs, this lists how to take back each thing that it has done. */
  #undoLog: (() => void)[] | undefined;
  /** While a typed instruction runs: what its assembly says of it. */
  #typed: Decoded | undefined;
  readonly #timeSlice = new TimeSlice();

  constructor(vm: VmApi, processor: Processor) {
    this.#vm = vm;
    this.#processor = processor;
    processor.code = new Code([], vm.instructions);
  }

  get code(): Code {
    return this.#processor.code;
  }

  load(words: readonly Int[], start: number): void {
    this.#processor.code = new Code(words, this.#vm.instructions);
    Object.assign(this.#processor.registers, {ip: start, isHalted: false, exitCode: undefined, reachedFrom: undefined});
  }

  /** Takes up to `count` steps. It comes back early at a breakpoint, after slow steps, or if tracing is switched on. */
  advance(count: number, isAtBreakpoint?: () => boolean): void {
    const processor = this.#processor;
    const {registers} = processor;
    const {stderr} = this.#vm;
    const limit = registers.steps + count;
    this.#timeSlice.reset();
    while (!registers.isHalted && registers.steps < limit && this.#vm.stderr === stderr) {
      const current = this.code.at(registers.ip, registers.reachedFrom);
      const lapSteps = Math.min(limit - registers.steps, STEPS_PER_LAP);
      const lapEnd = registers.steps + lapSteps;
      if (isAtBreakpoint?.()) return;
      if (current.isAdded || current.definition?.usesStream || lapSteps === 1) this.#step(current);
      else this.#burst(current, lapSteps, isAtBreakpoint);
      // A lap ends early at input, output or an added instruction, which are the steps that may be slow.
      if (registers.steps < lapEnd && this.#timeSlice.isOver()) return;
    }
  }

  #burst(first: Decoded, count: number, isAtBreakpoint: (() => boolean) | undefined): void {
    const {registers} = this.#processor;
    try {
      execute(this.#processor, first, count, isAtBreakpoint);
    } catch (error) {
      if (!(error instanceof SingleStepNeeded)) throw error;
      this.#step(this.code.at(registers.ip, registers.reachedFrom));
    }
  }

  #step(instruction: Decoded): void {
    const processor = this.#processor;
    processor.stepWarnings = [];
    if (instruction.isAdded) this.#stepAdded(instruction);
    else execute(processor, instruction, 1);
    processor.keepWarnings();
  }

  /** As `advance`. If the machine has a `stderr`, it takes just one step and describes it there. */
  advanceTraced(count: number): void {
    const vm = this.#vm;
    const {ip, stderr} = vm;
    this.#decodeAgainIfSetChanged();
    this.advance(stderr ? 1 : Math.min(count, STEPS_PER_BURST));
    if (!stderr) return;
    const {words, stackBase} = this.#processor.memory;
    const stack = words.slice(stackBase, vm.sp);
    stderr.write(`${String(ip).padStart(4)}  ${this.code.textAt(ip).padEnd(16)} [${stack.join(' ')}]\n`);
  }

  /** The instruction set may be changed between steps, or by an action. */
  #decodeAgainIfSetChanged(): void {
    const {instructions} = this.#vm;
    const {words, given: known} = this.code;
    const isSame = known.length === instructions.length && known.every((each, at) => each === instructions[at]);
    if (!isSame) this.#processor.code = new Code(words, instructions);
  }

  #stepAdded({address, next}: Decoded): void {
    const {registers} = this.#processor;
    this.runAction(this.code.instructionAt(address)!, this.code.operandsAt(address), next.address);
    registers.reachedFrom = address;
    registers.steps++;
    this.#decodeAgainIfSetChanged();
  }

  /** Runs an instruction's action with IP at `nextIp`, and undoes it if it fails part of the way. */
  runAction(instruction: Instruction, operands: readonly Int[], nextIp: number, typed?: Decoded): void {
    const {registers, input, output} = this.#processor;
    const before = {...registers};
    const undoLog = [input.save(), () => void Object.assign(registers, before)];
    const undo = (): void => undoLog.toReversed().forEach((each) => each());
    // An action may itself take steps, so another action may be running around this one.
    const outerLog = this.#undoLog;
    this.#undoLog = undoLog;
    this.written = [];
    this.#typed = typed;
    this.#processor.stepWarnings = [];
    this.#processor.recordCalls();
    registers.ip = nextIp;
    try {
      runAdded(instruction.text, output, () => instruction.action(this.#vm, operands.map(BigInt)), undo);
      if (instruction.halts) registers.isHalted = true;
    } finally {
      this.#undoLog = outerLog;
      outerLog?.push(undo);
    }
  }

  /** Does the work of a built-in instruction as if it ended just before IP. It is not a step of its own. */
  runBuiltIn(opcode: Opcode, [operand, argumentCount]: readonly Int[]): void {
    const processor = this.#processor;
    const {ip} = processor.registers;
    const instruction = this.code.link(new Decoded(opcode, ip, operand, argumentCount), ip);
    if (this.#typed) [instruction.tag, instruction.notes] = [this.#typed.tag, this.#typed.notes];
    this.aboutToWrite(wordsWritten(processor, instruction));
    execute(processor, instruction, 1);
    processor.registers.steps--;
    if (instruction.isCall) processor.recordTarget(processor.registers.fp, processor.registers.ip);
  }

  /** If an action is running, saves some words so that its writing them can be undone. */
  aboutToWrite(words: Region): void {
    if (!this.#undoLog) return;
    this.#undoLog.push(this.#processor.memory.save(words));
    this.written.push(words);
  }
}
