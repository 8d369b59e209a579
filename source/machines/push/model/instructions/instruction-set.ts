import {TYPE_NAMES, type TypeName} from '../state/types.js';
import {booleanInstructions} from './booleans.js';
import {codeControlInstructions} from './code-control.js';
import {codeDataInstructions} from './code-data.js';
import {commonInstructions} from './common.js';
import {execInstructions} from './exec.js';
import type {Instruction} from './instruction.js';
import {nameInstructions} from './names.js';
import {floatInstructions, integerInstructions} from './numbers.js';

const SPECIFIC_TO_TYPE: Readonly<Record<TypeName, readonly Instruction[]>> = {
  boolean: booleanInstructions,
  code: [...codeControlInstructions, ...codeDataInstructions],
  exec: execInstructions,
  float: floatInstructions,
  integer: integerInstructions,
  name: nameInstructions,
};

/** All of Push 3.0, by upper-case name. The parser, help, completion and the reference page come from here. */
export const INSTRUCTIONS: ReadonlyMap<string, Instruction> = new Map(
  TYPE_NAMES.flatMap((type) => [...commonInstructions(type), ...SPECIFIC_TO_TYPE[type]]).map((each) => [
    each.name,
    each,
  ]),
);

/** The lower-case stack of an instruction name: "integer" for INTEGER.+ and for :integer_add. */
export function stackOfName(name: string): string {
  return /^:?(vector_[a-z]+|[^._]*)/.exec(name)![1]!.toLowerCase();
}
