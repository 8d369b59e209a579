import {checkSize} from '../../../core/text/errors.js';
import {lineOf, Source} from '../../../core/text/source.js';
import {BYTECODE, Op} from '../model/bytecode.js';
import {inspect} from '../model/format.js';
import type {DebugInfo, FunctionCode, Instruction} from '../model/instruction.js';
import {compileSource} from './compiler.js';

function operandText({op, operand, constant, name, target}: Instruction, isWhole: boolean): string {
  if (op === Op.Const) return inspect(constant, isWhole ? Infinity : 24);
  const shown: Readonly<Record<string, string | number>> = {N: operand, A: target.address, NAME: name};
  return BYTECODE[op].operands.map((kind) => shown[kind]).join(' ');
}

/** "closure 0". */
export function instructionText(instruction: Instruction, isWhole = false): string {
  return `${BYTECODE[instruction.op].name} ${operandText(instruction, isWhole)}`.trimEnd();
}

/** "adder = (n) -> …". */
function functionTitle({name, locals, parameterCount}: FunctionCode): string {
  return `${name ? `${name} = ` : ''}(${locals.slice(0, parameterCount).join(', ')}) -> …`;
}

const NAMED: readonly Op[] = [Op.Local, Op.SetLocal, Op.Closure, Op.Call, Op.Next];

/** The name behind an operand that is only a number. */
export function instructionNote({op, name, target}: Instruction): string {
  if (op === Op.Function) return functionTitle(target.owner);
  return NAMED.includes(op) ? name : '';
}

export interface CompiledInstruction {
  readonly address: number;
  /** "closure 0". */
  readonly text: string;
  /** The name behind a numeric operand, if any. */
  readonly note: string;
  /** Where its source begins, counted from 1. */
  readonly line: number;
  /** Its source, as offsets into the text with its line ends made line feeds. */
  readonly start: number;
  readonly end: number;
}

export interface CompiledProgram {
  /** The top level, then each function. */
  readonly instructions: readonly CompiledInstruction[];
  /** For `Memory.dumpStack`. */
  readonly debugInfo: DebugInfo;
}

/** Compiles calc to bytecode, for reading. Throws a `ProgramError` at the first mistake. */
export function compile(text: string): CompiledProgram {
  const {code} = compileSource(checkSize(new Source(text)));
  const calls = code.filter(({op}) => op === Op.Call);
  return {
    instructions: code.map((instruction) => {
      const {address, span} = instruction;
      return {
        address,
        text: instructionText(instruction),
        note: instructionNote(instruction),
        line: lineOf(span),
        start: span.start,
        end: span.end,
      };
    }),
    debugInfo: new Map(
      calls.map(({next, name, operand}) => [next.address, {name: name || 'function', argumentCount: operand}]),
    ),
  };
}
