import {Input} from '../../../core/io/input.js';
import type {Sink} from '../../../core/io/output.js';
import {region} from '../../../core/location.js';
import {ProgramError} from '../../../core/text/errors.js';
import {toInt, type Int} from '../../shared/int64.js';
import type {Instruction, Program, TextSource, VmApi, Word} from '../model/api.js';
import {defaultInstructions} from '../model/instruction-set.js';
import type {Opcode} from '../model/instructions.js';
import {DEFAULT_MEMORY_SIZE} from '../model/memory-size.js';
import {MEMORY} from './accesses.js';
import {badAddress, stackUnderflow} from './faults.js';
import {Memory} from './memory.js';
import {Processor} from './processor.js';
import {Runner} from './runner.js';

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

/** What the machine needs from the platform that it runs on. */
export interface Host {
  stdin(): TextSource;
  stdout(): Sink;
  /** Returns a function that gives a stream's text a piece at a time. With no stream, it reads standard input. */
  readerOf(stream: Exclude<TextSource, string> | undefined): () => string | undefined;
}

/**
 * The library's `Vm`, on whatever host it is given. It has no #private members: they would stop TypeScript from
 * accepting the `VmApi` that an action receives as a `Vm`.
 */
export class PortableVm implements VmApi {
  instructions: (Instruction | undefined)[];
  stderr: Sink | undefined;
  /** @internal */
  readonly processor: Processor;
  /** @internal */
  readonly runner: Runner;
  /** @internal */
  private readonly inputSource: {readonly host: Host; stdin: TextSource | undefined};

  constructor(options: VmOptions, host: Host) {
    const {memory = DEFAULT_MEMORY_SIZE, instructions = defaultInstructions, stdin, stdout, stderr} = options;
    this.instructions = [...instructions];
    this.stderr = stderr;
    this.processor = new Processor(new Memory(memory), inputFrom(stdin, host), stdout ?? host.stdout());
    this.runner = new Runner(this, this.processor);
    this.inputSource = {host, stdin};
  }

  get stdin(): TextSource {
    return this.inputSource.stdin ?? this.inputSource.host.stdin();
  }

  set stdin(source: TextSource) {
    this.inputSource.stdin = source;
    this.processor.input = inputFrom(source, this.inputSource.host);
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
    this.processor.registers.sp = reachStackAddress(this.processor.memory, address);
  }

  get fp(): number {
    return this.processor.registers.fp;
  }

  set fp(address: Word) {
    this.processor.registers.fp = reachStackAddress(this.processor.memory, address);
  }

  read(address: Word): bigint {
    return BigInt(this.processor.memory.load(toInt(address)));
  }

  write(address: Word, value: Word): void {
    const index = this.processor.memory.check(toInt(address));
    this.runner.aboutToWrite(region(MEMORY, index));
    this.processor.memory.store(index, toInt(value), undefined, this.sp);
  }

  push(value: Word): void {
    const {memory, registers} = this.processor;
    memory.growStack(registers.sp + 1);
    this.runner.aboutToWrite(region(MEMORY, registers.sp));
    memory.words[registers.sp] = toInt(value);
    memory.shadow?.clear(registers.sp);
    memory.giveToStack(registers.sp, registers.sp + 1);
    registers.sp++;
  }

  pop(): bigint {
    const {memory, registers} = this.processor;
    if (registers.sp <= memory.stackBase) throw stackUnderflow('pop', 1, 0);
    return BigInt(memory.peek(--registers.sp));
  }

  load(program: Program, start: Word = program.entry ?? 0): void {
    const [words, entry] = [Array.from(program, toInt), Number(toInt(start))];
    if (program.data?.length) loadData(this.processor, Array.from(program.data, toInt));
    this.runner.load(words, entry);
  }

  run(program: Program, start?: Word, maxSteps = Infinity): 'halted' | 'limit' {
    const {registers} = this.processor;
    const limit = registers.steps + Math.floor(maxSteps);
    this.load(program, start);
    while (!registers.isHalted && registers.steps < limit) this.runner.advanceTraced(limit - registers.steps);
    return registers.isHalted ? 'halted' : 'limit';
  }

  step(): boolean {
    if (!this.processor.registers.isHalted) this.runner.advanceTraced(1);
    return !this.processor.registers.isHalted;
  }

  /** @internal */
  runBuiltIn(opcode: Opcode, operands: readonly Word[]): void {
    this.runner.runBuiltIn(opcode, operands.map(toInt));
  }
}

function inputFrom(source: TextSource | undefined, host: Host): Input {
  return typeof source === 'string' ? Input.of(source) : new Input(host.readerOf(source));
}

/** Whatever is on the stack moves with it. Calls that were running are forgotten, since their headers would be wrong. */
function loadData({memory, registers}: Processor, data: readonly Int[]): void {
  const stack = memory.words.slice(memory.stackBase, registers.sp);
  const hasMoved = memory.stackBase !== data.length;
  memory.loadData(data, stack);
  if (hasMoved) Object.assign(registers, {sp: data.length + stack.length, fp: data.length, depth: 0, calls: undefined});
}

/** Checks a new value for SP or FP, and makes room for the stack to reach it. */
function reachStackAddress(memory: Memory, word: Word): number {
  if (word < 0 || word > memory.size) throw badAddress(word, memory.size);
  if (word < memory.stackBase)
    throw new ProgramError('bad-address', `Address ${word} holds data: the stack begins at ${memory.stackBase}.`);
  const address = Number(toInt(word));
  memory.growStack(address);
  return address;
}
