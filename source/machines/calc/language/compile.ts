import {checkSize} from '../../../core/text/errors.js';
import {lineOf, Source} from '../../../core/text/source.js';
import {Op} from '../model/bytecode.js';
import type {DebugInfo} from '../model/instruction.js';
import {compileSource} from './compiler.js';
import {instructionNote, instructionText} from './listing.js';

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
