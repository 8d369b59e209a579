// Compiles one file of C to vm assembly. docs/c-compiler.md is a guide to the stages.
import type {Use} from '../../../core/parts.js';
import {checkSize} from '../../../core/text/errors.js';
import type {Source} from '../../../core/text/source.js';
import {generate} from './generator/program.js';
import {expressionsIn} from './model/tree.js';
import {parseProgram} from './parser/unit.js';
import {checkBytes} from './semantics/bytes.js';
import {mixedWidthsIn} from './semantics/signs.js';

export interface Compiled {
  readonly assembly: string;
  /** The keywords, operators and library functions that the source is written with, in order. */
  readonly uses: readonly Use[];
}

/** `call` is an expression to work out in place of main. Throws a ProgramError at the first mistake. */
export function compile(source: Source, options: {call?: string | undefined} = {}): Compiled {
  const program = parseProgram(checkSize(source), options.call);
  const expressions = expressionsIn(program);
  for (const expression of expressions) checkBytes(expression);
  return {assembly: generate(program, mixedWidthsIn(expressions)), uses: program.uses};
}
