import process from 'node:process';
import type {Sink} from '../../../core/io/output.js';
import {STEPS_PER_BURST} from '../../../core/run.js';
import {type Region, region} from '../../../core/view.js';
import {runAdded} from '../../shared/added.js';
import {type Int, toInt} from '../../shared/int64.js';
import {STEPS_PER_LAP, TimeSlice} from '../../shared/time-slice.js';
import {instructionText} from '../language/disassembler.js';
import {Code, Decoded} from './code.js';
import {execute} from './execute.js';
import {badAddress, stackUnderflow} from './faults.js';
import {MEMORY, wordsWritten} from './footprint.js';
import {executeInputOutput} from './input-output.js';
import {type Instruction, defaultInstructions} from './instruction-set.js';
import type {Opcode} from './instructions.js';
import {DEFAULT_SIZE, Memory} from './memory.js';
import {Processor} from './processor.js';
import {type TextSource, inputFrom} from './stdin.js';

export type Word = bigint | number;

export interface VmOptions {
  /** Words of memory; 65,536 if not given. */
  readonly memory?: number;
  readonly instructions?: readonly (Instruction | undefined)[];
  /** Standard input if not given. */
  readonly stdin?: TextSource;
  /** Standard output if not given. */
  readonly stdout?: Sink;
  /** If given, each step writes its address, instruction and stack here. */
  readonly stderr?: Sink;
}

/** The word machine. Its methods throw a `ProgramError` at a fault, which changes nothing. */
export class Vm {
  /** Indexed by opcode. It and the three streams may be changed between steps. */
  instructions: (Instruction | undefined)[];
  stderr: Sink | undefined;
  /** @internal */
  readonly processor: Processor;
  /** @internal The words that the last action wrote. */
  written: Region[] = [];
  #stdin: TextSource | undefined;
  #code: Code;
  /** While an action runs: how to take back each thing that it has done. */
  #undoLog: (() => void)[] | undefined;
  readonly #timeSlice = new TimeSlice();

  constructor({memory = DEFAULT_SIZE, instructions = defaultInstructions, stdin, stdout, stderr}: VmOptions = {}) {
    this.instructions = [...instructions];
    this.stderr = stderr;
    this.processor = new Processor(new Memory(memory), inputFrom(stdin), stdout ?? process.stdout);
    this.#stdin = stdin;
    this.#code = new Code([], instructions);
  }

  get stdin(): TextSource {
    return this.#stdin ?? process.stdin;
  }

  set stdin(source: TextSource) {
    this.#stdin = source;
    this.processor.input = inputFrom(source);
  }

  get stdout(): Sink {
    return this.processor.output;
  }

  set stdout(sink: Sink) {
    this.processor.output = sink;
  }

  get ip(): number {
    return this.processor.registers.ip;
  }

  set ip(address: Word) {
    this.processor.registers.ip = Number(toInt(address));
  }

  get sp(): number {
    return this.processor.registers.sp;
  }

  set sp(address: Word) {
    const sp = this.#stackAddress(address);
    this.processor.memory.growStack(sp);
    this.processor.registers.sp = sp;
  }

  get fp(): number {
    return this.processor.registers.fp;
  }

  set fp(address: Word) {
    const fp = this.#stackAddress(address);
    this.processor.memory.growStack(fp);
    this.processor.registers.fp = fp;
  }

  #stackAddress(address: Word): number {
    const {size} = this.processor.memory;
    if (address < 0 || address > size) throw badAddress(address, size);
    return Number(toInt(address));
  }

  read(address: Word): bigint {
    return BigInt(this.processor.memory.load(toInt(address)));
  }

  write(address: Word, value: Word): void {
    const index = this.processor.memory.check(toInt(address));
    this.#aboutToWrite(region(MEMORY, index));
    this.processor.memory.store(index, toInt(value));
  }

  push(value: Word): void {
    const {memory, registers} = this.processor;
    memory.growStack(registers.sp + 1);
    this.#aboutToWrite(region(MEMORY, registers.sp));
    memory.words[registers.sp] = toInt(value);
    registers.sp++;
  }

  pop(): bigint {
    const {memory, registers} = this.processor;
    if (registers.sp === 0) throw stackUnderflow('pop', 1, 0);
    return BigInt(memory.peek(--registers.sp));
  }

  #aboutToWrite(words: Region): void {
    if (!this.#undoLog) return;
    this.#undoLog.push(this.processor.memory.save(words));
    this.written.push(words);
  }

  /** Readies a program for `step`. Memory, SP and FP stay as they are. */
  load(program: readonly Word[] & {readonly entry?: number}, start: Word = program.entry ?? 0): void {
    this.#code = new Code(Array.from(program, toInt), this.instructions);
    Object.assign(this.processor.registers, {ip: Number(toInt(start)), isHalted: false, reachedFrom: undefined});
  }

  /** Loads a program and runs it. Memory, SP and FP stay as the last run left them. */
  run(program: readonly Word[] & {readonly entry?: number}, start?: Word, maxSteps = Infinity): 'halted' | 'limit' {
    const {registers} = this.processor;
    const limit = registers.steps + Math.floor(maxSteps);
    this.load(program, start);
    while (!registers.isHalted && registers.steps < limit) this.#advanceTraced(limit - registers.steps);
    return registers.isHalted ? 'halted' : 'limit';
  }

  /** Takes one step of the loaded program, and returns whether there is another. */
  step(): boolean {
    if (!this.processor.registers.isHalted) this.#advanceTraced(1);
    return !this.processor.registers.isHalted;
  }

  #advanceTraced(count: number): void {
    const {ip, stderr} = this;
    this.#followInstructionSet();
    this.advance(stderr ? 1 : Math.min(count, STEPS_PER_BURST));
    if (!stderr) return;
    const stack = Array.from({length: this.sp}, (_, address) => this.read(address));
    stderr.write(`${String(ip).padStart(4)}  ${instructionText(this.#code, ip).padEnd(16)} [${stack.join(' ')}]\n`);
  }

  #followInstructionSet(): void {
    const {words, instructions: known} = this.#code;
    const isSame =
      known.length === this.instructions.length && known.every((each, at) => each === this.instructions[at]);
    if (!isSame) this.#code = new Code(words, this.instructions);
  }

  /** @internal */
  get code(): Code {
    return this.#code;
  }

  /** @internal Takes up to `count` steps. It comes back early at a breakpoint, or after slow steps. */
  advance(count: number, isAtBreakpoint?: () => boolean): void {
    const {processor, stderr} = this;
    const {registers} = processor;
    const limit = registers.steps + count;
    this.#timeSlice.reset();
    while (!registers.isHalted && registers.steps < limit && this.stderr === stderr) {
      const code = this.#code;
      const current = code.at(registers.ip, registers.reachedFrom);
      const lapEnd = Math.min(limit, registers.steps + STEPS_PER_LAP);
      if (isAtBreakpoint?.()) return;
      if (current.isAdded) this.#stepAdded(current);
      else if (!executeInputOutput(processor, current))
        execute(processor, code, current, lapEnd - registers.steps, isAtBreakpoint);
      if (registers.steps < lapEnd && this.#timeSlice.isOver()) return;
    }
  }

  #stepAdded({address, next}: Decoded): void {
    const {registers} = this.processor;
    this.act(this.#code.instructionAt(address)!, this.#code.operandsAt(address), next.address);
    registers.reachedFrom = address;
    registers.steps++;
    this.#followInstructionSet();
  }

  /** @internal Runs an instruction's action with IP at `nextIp`, and undoes it if it fails part of the way. */
  act(instruction: Instruction, operands: readonly Int[], nextIp: number): void {
    const {registers, input, output} = this.processor;
    const before = {...registers};
    const outerLog = this.#undoLog;
    const undoLog = (this.#undoLog = [input.save(), () => void Object.assign(registers, before)]);
    const undo = (): void => undoLog.toReversed().forEach((each) => each());
    this.written = [];
    registers.ip = nextIp;
    try {
      runAdded(instruction.text, output, () => instruction.action(this, operands.map(BigInt)), undo);
      if (instruction.halts) registers.isHalted = true;
    } finally {
      this.#undoLog = outerLog;
      outerLog?.push(undo);
    }
  }

  /** @internal Does the work of a built-in instruction as if it ended just before IP. It is not a step of its own. */
  perform(opcode: Opcode, operands: readonly Word[]): void {
    const {processor, ip} = this;
    const [operand, argumentCount] = operands.map(toInt);
    const instruction = this.#code.link(new Decoded(opcode, ip, operand, argumentCount), ip);
    this.#aboutToWrite(wordsWritten(processor, instruction));
    if (!executeInputOutput(processor, instruction)) execute(processor, this.#code, instruction, 1);
    processor.registers.steps--;
  }
}
