// stackstep/vm. This file alone joins the machine to Node.
import process from 'node:process';
import {checkSize} from '../../core/text/errors.js';
import {Source} from '../../core/text/source.js';
import {descriptorReader} from '../../host/descriptor-reader.js';
import {streamReader} from '../../host/stream-reader.js';
import {assembleSource} from './language/assembler.js';
import {checkDataFits} from './language/data.js';
import type {InstructionSet} from './model/api.js';
import {defaultInstructions} from './model/instruction-set.js';
import {PortableVm, type Host, type VmOptions} from './runtime/vm.js';

export {ProgramError, type ErrorKind} from '../../core/text/errors.js';
export {discard, type Sink} from '../../core/io/output.js';
export {disassemble} from './language/disassembler.js';
export type {Instruction, TextSource, Word} from './model/api.js';
export {Opcode} from './model/instructions.js';
export {defaultInstructions, type VmOptions};

const nodeHost: Host = {
  stdin: () => process.stdin,
  stdout: () => process.stdout,
  readerOf: (stream) => (stream === undefined ? descriptorReader(0) : streamReader(stream)),
};

/** The word machine. Its methods throw a `ProgramError` at a fault, which changes nothing. */
export class Vm extends PortableVm {
  constructor(options: VmOptions = {}) {
    super(options, nodeHost);
  }
}

/** A program's words, with what its `.entry` and `.memory` directives said, and the words of its `.data`. */
export type Assembled = bigint[] & {
  readonly entry: number;
  readonly memory: number | undefined;
  readonly data: readonly bigint[];
};

/** Throws a `ProgramError` for the first mistake, with the rest as its `others`. */
export function assemble(text: string, instructions: InstructionSet = defaultInstructions): Assembled {
  const {words, entry, memory, data} = assembleSource(checkSize(new Source(text)), instructions);
  if (memory !== undefined) checkDataFits(data, memory);
  const properties = {entry: {value: entry}, memory: {value: memory}, data: {value: data.words.map(BigInt)}};
  return Object.defineProperties(words.map(BigInt), properties) as Assembled;
}
