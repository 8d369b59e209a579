import {InputNeeded} from '../../../core/io/input.js';
import type {Sink} from '../../../core/io/output.js';
import {STEPS_PER_BURST} from '../../../core/run.js';
import {ProgramError, messageOf} from '../../../core/text/errors.js';
import {toInt, type Int} from '../../shared/int64.js';
import {Pacer} from '../../shared/time-slice.js';
import {instructionText} from '../language/disassembler.js';
import {Opcode, Trap} from '../opcodes.js';
import {resolveStall} from '../stalls.js';
import {Code, Decoded} from './code.js';
import {execute} from './execute.js';
import {badAddress, stackUnderflow} from './faults.js';
import {defaultInstructions, type Instruction} from './instruction-set.js';
import {DEFAULT_SIZE, Memory} from './memory.js';
import {Processor} from './processor.js';
import {inputFrom, type TextSource} from './stdin.js';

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
  /** @internal The addresses that the last added instruction wrote, each with the word it replaced. */
  overwritten = new Map<number, Int>();
  #stdin: TextSource | undefined;
  #code: Code;
  #isInAction = false;
  readonly #pacer = new Pacer();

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
    this.#remember(index);
    this.processor.memory.store(index, toInt(value));
  }

  push(value: Word): void {
    const {memory, registers} = this.processor;
    memory.growStack(registers.sp + 1);
    this.#remember(registers.sp);
    memory.words[registers.sp] = toInt(value);
    registers.sp++;
  }

  pop(): bigint {
    const {memory, registers} = this.processor;
    if (registers.sp === 0) throw stackUnderflow('pop', 1, 0);
    return BigInt(memory.peek(--registers.sp));
  }

  #remember(address: number): void {
    if (!this.#isInAction || this.overwritten.has(address)) return;
    this.overwritten.set(address, this.processor.memory.peek(address));
  }

  /** Readies a program for `step`. Memory, SP and FP stay as they are. */
  load(program: readonly Word[] & {readonly entry?: number}, start: Word = program.entry ?? 0): void {
    this.#code = new Code(Array.from(program, toInt), this.instructions);
    Object.assign(this.processor.registers, {ip: Number(toInt(start)), isHalted: false, reachedFrom: undefined});
  }

  /** Loads a program and runs it. Memory, SP and FP stay as the last run left them. */
  run(program: readonly Word[] & {readonly entry?: number}, start?: Word, maxSteps = Infinity): 'halted' | 'limit' {
    const {registers} = this.processor;
    const limit = registers.steps + maxSteps;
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

  /** @internal Takes up to `count` steps, in a copy of the code with breakpoints if one is given. */
  advance(count: number, planted?: Code): void {
    const {registers} = this.processor;
    const limit = registers.steps + count;
    const {stderr} = this;
    this.#pacer.reset();
    while (!registers.isHalted && registers.steps < limit) {
      const code = planted ?? this.#code;
      const first = code.at(registers.ip, registers.reachedFrom);
      const stalled = this.#moveTo(execute(this.processor, code, first, limit - registers.steps));
      const {operation, address, next} = stalled;
      if (registers.steps === limit || operation === Trap.Breakpoint) return;
      if (operation !== Trap.AddedInstruction) {
        this.#moveTo(resolveStall(this.processor, code, stalled));
        if (operation === Opcode.Print && stalled.index > 8 && this.#pacer.isOverdue()) return;
        continue;
      }
      this.actAt(next.address, code.instructionAt(address)!, code.operandsAt(address));
      registers.reachedFrom = address;
      registers.steps++;
      this.#followInstructionSet();
      if (this.#pacer.isOverdue() || this.stderr !== stderr) return;
    }
  }

  #moveTo(decoded: Decoded): Decoded {
    this.processor.registers.ip = decoded.address;
    this.processor.registers.reachedFrom = decoded.reachedFrom;
    return decoded;
  }

  /** @internal Runs an instruction's action with IP at `nextIp`, and undoes it if it fails part of the way. */
  actAt(nextIp: number, instruction: Instruction, operands: readonly Int[]): void {
    const {registers, memory} = this.processor;
    const before = {...registers};
    this.overwritten = new Map();
    this.#isInAction = true;
    registers.ip = nextIp;
    try {
      instruction.action(this, operands.map(BigInt));
      if (instruction.halts) registers.isHalted = true;
    } catch (error) {
      Object.assign(registers, before);
      for (const [address, word] of this.overwritten) memory.words[address] = word;
      if (error instanceof ProgramError || error instanceof InputNeeded) throw error;
      const failure = new ProgramError(
        'bad-opcode',
        `The added instruction ${instruction.text} failed: ${messageOf(error)}`,
      );
      throw Object.assign(failure, {cause: error});
    } finally {
      this.#isInAction = false;
    }
  }

  /** @internal Does the work of a built-in instruction as if it ended just before IP. It is not a step of its own. */
  perform(opcode: Opcode, operands: readonly Word[]): void {
    const {processor} = this;
    const {ip, steps} = processor.registers;
    const [operand, argumentCount] = operands.map(toInt);
    let current = this.#code.link(new Decoded(opcode, ip, operand, argumentCount), ip);
    while (processor.registers.steps === steps) {
      current = execute(processor, this.#code, current, 1);
      if (processor.registers.steps === steps) current = resolveStall(processor, this.#code, current);
    }
    this.#moveTo(current);
    processor.registers.steps = steps;
  }
}
