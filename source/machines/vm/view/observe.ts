// Watches one step being taken, to tell which words it read and wrote.
import type {Effect, Observation} from '../../../core/machine.js';
import {region, type Region} from '../../../core/view.js';
import type {Int} from '../../shared/int64.js';
import {HEADER_SIZE, Opcode} from '../opcodes.js';
import type {Code} from '../runtime/code.js';
import {argumentAddress} from '../runtime/execute.js';
import {builtInOpcode} from '../runtime/instruction-set.js';
import {TABLE} from '../runtime/instructions.js';
import type {Vm} from '../runtime/vm.js';
import {explain, type StepRecord} from './explain.js';
import type {Listing} from './listing.js';
import {question} from './questions.js';

/** The stack is part of memory, so there is one area. */
export const MEMORY = 'memory';

/** How many words the instruction at an address takes off the stack; 0 if that is not known. */
export function popCount(code: Code, address: number): number {
  const opcode = builtInOpcode(code.instructionAt(address));
  const pops = opcode === undefined ? 0 : TABLE[opcode].pops;
  return pops === 'N' ? Number(code.words[address + 1]) : pops;
}

/** The word, other than the top of the stack, that an instruction loads or stores. */
function addressUsed(vm: Vm, opcode: Opcode | undefined, operand: Int, top: Int): number | undefined {
  switch (opcode) {
    case Opcode.Load:
    case Opcode.Store:
      return Number(operand);
    case Opcode.LoadIndirect:
    case Opcode.StoreIndirect:
      return Number(top);
    case Opcode.LoadLocal:
    case Opcode.StoreLocal:
      return vm.fp + Number(operand);
    case Opcode.LoadArg:
    case Opcode.StoreArg:
      return argumentAddress(vm.processor.memory.words, vm.fp, Number(operand));
    default:
      return undefined;
  }
}

const STORES: readonly (Opcode | undefined)[] = [
  Opcode.Store,
  Opcode.StoreIndirect,
  Opcode.StoreLocal,
  Opcode.StoreArg,
];

function writesOf(vm: Vm, {opcode, address, sp, pops}: StepRecord): Region[] {
  if (opcode === undefined) return Array.from(vm.overwritten.keys(), (each) => region(MEMORY, each));
  if (STORES.includes(opcode)) return [region(MEMORY, address)];
  if (opcode === Opcode.Return || opcode === Opcode.ReturnMany) return [region(MEMORY, vm.sp - pops, pops)];
  return [{area: MEMORY, from: opcode === Opcode.Dup ? sp : sp - pops, to: vm.sp}];
}

/** Every word that the next step could write; undefined for an instruction that could write any number. */
export function addressesAtRisk(vm: Vm): number[] | undefined {
  const {ip, sp, fp, code} = vm;
  const {memory} = vm.processor;
  const opcode = builtInOpcode(code.instructionAt(ip));
  if (opcode === undefined || opcode === Opcode.ReturnMany) return undefined;
  const used = addressUsed(vm, opcode, code.words[ip + 1] ?? 0, memory.peek(sp - 1));
  const firstArgument = fp - HEADER_SIZE - Number(memory.peek(fp - HEADER_SIZE));
  return [sp - 2, sp - 1, sp, sp + 1, sp + 2, used ?? firstArgument];
}

/** Observes the instruction at `at` in `code`: the program's next, or one that was typed. */
export function observe(vm: Vm, listing: Listing, code: Code, at: number, text: () => string): Observation {
  const {memory} = vm.processor;
  const {sp, fp} = vm;
  const instruction = code.instructionAt(at);
  const opcode = builtInOpcode(instruction);
  const operand = code.words[at + 1] ?? 0;
  const pops = popCount(code, at);
  const address = addressUsed(vm, opcode, operand, memory.peek(sp - 1));
  const record: StepRecord = {
    instruction,
    opcode,
    operand,
    address,
    pops,
    ip: vm.ip,
    sp,
    fp,
    a: memory.peek(sp - 2),
    b: memory.peek(sp - 1),
    replaced: memory.peek(address ?? 0),
  };
  const reads = [region(MEMORY, sp - pops, pops)];
  if (address !== undefined && !STORES.includes(opcode)) reads.push(region(MEMORY, address));
  if (opcode === Opcode.Return || opcode === Opcode.ReturnMany)
    reads.push(region(MEMORY, fp - HEADER_SIZE, HEADER_SIZE));
  return {
    text,
    name: instruction?.text,
    reads,
    finish: (): Effect => ({
      writes: writesOf(vm, record),
      explain: () => explain(record, vm.processor, listing),
      question: () => question(record, vm.processor),
    }),
  };
}
