// What memset stores in a word depends on that word's type, which only the compiler knows. So it tells the library.
import {checkLimit} from '../model/limits.js';
import {node, stringVariable, type Expression, type FunctionSymbol} from '../model/tree.js';
import {sizeOf, type Type} from '../model/types.js';
import {targetOf} from '../semantics/bytes.js';
import {integerValue} from '../semantics/constants.js';
import {decayed} from '../semantics/conversions.js';
import type {Linker} from './linker.js';

const LETTERS: Readonly<Record<number, string>> = {1: 'c', 8: 'c', 16: 's', 32: 'i', 64: 'l'};

/** A letter for each word, as the library's __memset_as reads them. */
function lettersOf(type: Type): string {
  if (type.kind === 'integer') return type.isSigned ? LETTERS[type.bits]! : LETTERS[type.bits]!.toUpperCase();
  if (type.kind === 'array') return lettersOf(type.item).repeat(type.length ?? 0);
  return type.kind === 'struct' ? type.struct.layout!.fields.map((field) => lettersOf(field.type)).join('') : 'l';
}

interface Call {
  readonly defined: FunctionSymbol | undefined;
  readonly values: readonly Expression[];
}

/** A call of memset becomes one that also passes the types, unless it fills with 0. Any other stays as it is. */
export function withTypesForMemset(linker: Linker, call: Call): Call {
  const {defined, values} = call;
  if (defined?.name !== 'memset' || !linker.isLibrary(defined)) return call;
  const target = targetOf(values[0]);
  if (!target || sizeOf(target) === 0 || integerValue(values[1]!) === 0n) return call;

  checkLimit('filledItem', sizeOf(target), values[0]!.span);
  const {span} = defined;
  const letters = stringVariable(
    Array.from(lettersOf(target), (letter) => letter.charCodeAt(0)),
    span,
  );
  const declared: FunctionSymbol = {kind: 'function', name: '__memset_as', span, isExternal: true, type: defined.type};
  return {
    defined: linker.definitionOf(declared, span) as FunctionSymbol,
    values: [...values, decayed(node({kind: 'name', entity: letters}, letters.type, values[0]!.span))],
  };
}
