// What a program says of its functions and of the source that it was compiled from: its debug information.
import {firstWhere} from '../../../core/text/search.js';
import type {Field, StructType, Type} from './types.js';

/** An argument or a local. Its offset is the number of its first word. */
export interface FrameVariable extends Field {
  readonly kind: 'arg' | 'local';
  /** A compiler keeps a result there, and the source has no name for it. */
  readonly isTemporary?: boolean;
  /** It is in scope for the code from `from` up to `to`. */
  readonly from: number;
  to: number;
}

export interface FunctionDeclaration {
  readonly name: string;
  readonly entry: number;
  /** The address just past its code. */
  end: number;
  /** The arguments and then the locals, each in order of offset. */
  readonly variables: FrameVariable[];
  result: Type | undefined;
}

/** Where the code from `address` on comes from. Line 0 is a library. */
export interface SourceLine {
  readonly address: number;
  readonly line: number;
  readonly column?: number;
  readonly endColumn?: number;
  readonly endLine?: number;
}

export interface Declarations {
  /** In order of address, as are the lines and the widths. */
  readonly functions: FunctionDeclaration[];
  readonly structs: StructType[];
  file: string | undefined;
  readonly lines: SourceLine[];
  /** From each `.bits`. */
  readonly widths: {readonly address: number; readonly bits: number}[];
  /** By the address of the instruction after each `.bounds` and `.allocates`. */
  readonly bounds: Map<number, number>;
  readonly allocations: Map<number, Type>;
}

/** The argument or local that a word is part of. */
export function variableAt(
  {variables}: FunctionDeclaration,
  kind: FrameVariable['kind'],
  number: number,
): FrameVariable | undefined {
  const endsAfter = (each: FrameVariable): boolean =>
    each.kind === kind ? number < each.offset + each.type.size : each.kind === 'local';
  const found = variables[firstWhere(variables.length, (index) => endsAfter(variables[index]!))];
  return found?.kind === kind && found.offset <= number ? found : undefined;
}

/** A compiler tells names apart with a number, as in `i$2`, which a reader need not see. */
export const shownName = (name: string): string => name.replace(/\$\d+$/, '');
