// The code for a call: the arguments from left to right, and then `call`, which makes the frame.
import {syntaxError} from '../../../../core/text/errors.js';
import {functionCalled, type Expression, type ExpressionOf, type FunctionSymbol} from '../model/tree.js';
import {isComplete, sizeOf, typeText, type FunctionType, type Type} from '../model/types.js';
import {convertArguments} from '../semantics/calls.js';
import {emitConversion} from './arithmetic.js';
import type {Frame, Output} from './frame.js';
import {withTypesForMemset} from './memset.js';

/** The library's functions that are one instruction each. */
const INSTRUCTIONS = new Map([
  ['malloc', 'alloc'],
  ['free', 'free'],
  ['realloc', 'resize'],
  ['exit', 'exit'],
]);

/** Only the library's own units can call these. */
const BUILT_INS = new Map(
  ['alloc', 'free', 'resize', 'exit', 'printc', 'eprintc', 'readc'].map((name) => [`__${name}`, name]),
);

const wordsOf = (types: readonly Type[]): number => types.reduce((sum, type) => sum + sizeOf(type), 0);

/** `allocated` is the type that the call's `void *` is about to become a pointer to. */
export function emitCall(
  {listing, linker, types}: Output,
  frame: Frame,
  push: (value: Expression) => void,
  call: ExpressionOf<'call'>,
  allocated?: Type,
): void {
  const {callee, span} = call;
  const declared = functionCalled(callee);
  const isInLibrary = declared !== undefined && linker.isLibrary(declared);
  if (isInLibrary && declared.name === '__arguments') return listing.emit(`addrarg ${frame.argumentWords}`);
  const builtIn = isInLibrary ? BUILT_INS.get(declared.name) : undefined;
  const named = declared && !builtIn ? (linker.definitionOf(declared, callee.span) as FunctionSymbol) : undefined;
  const given = named ? argumentsFor(named, call) : call.arguments;
  const {defined, values} = withTypesForMemset(linker, {defined: named, values: given});
  const words = wordsOf(values.map(({type}) => type));

  for (const value of values) push(value);
  if (!declared) push(callee);
  if (allocated && isComplete(allocated)) listing.emit(`.allocates ${types.of(allocated)}`);
  if (!defined) return listing.emit(builtIn ?? `calli ${words}`);
  const instruction = linker.isLibrary(defined) ? INSTRUCTIONS.get(defined.name) : undefined;
  listing.emit(instruction ?? `call ${linker.labelOf(defined, span)} ${words}`);

  // A program may have declared a library function with another result than it really has.
  const {result} = defined.type;
  if (sizeOf(result) > sizeOf(call.type)) listing.emit('pop');
  else if (sizeOf(result) < sizeOf(call.type)) listing.emit(`reserve ${sizeOf(call.type) - sizeOf(result)}`);
  else emitConversion(listing, result, call.type);
}

/** The parser checked the call against the declaration that it could see. That may not be all that the definition asks. */
function argumentsFor({name, type}: FunctionSymbol, call: ExpressionOf<'call'>): readonly Expression[] {
  const seen = call.callee.type.kind === 'pointer' ? (call.callee.type.target as FunctionType) : type;
  if (!seen.parameters) return convertArguments(name, type, call.arguments, call.span);
  const [given, wanted] = [wordsOf(call.arguments.map((value) => value.type)), wordsOf(type.parameters!)];
  if (type.isVariadic ? given >= wanted : given === wanted) return call.arguments;
  throw syntaxError(
    call.span,
    `${name} is declared as ${typeText(seen, name)}, but it is really ${typeText(type, name)}.`,
  );
}
