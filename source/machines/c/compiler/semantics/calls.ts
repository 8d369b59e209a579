// Checks the arguments of a call against the function's parameters.
import {syntaxError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';
import {plural} from '../../../../core/text/words.js';
import {functionCalled, node, written, type Expression} from '../model/tree.js';
import {typeText, unqualified, type FunctionType} from '../model/types.js';
import {assigned, described, promoted, requireComplete, valueOf} from './conversions.js';
import {checkFormat} from './formats.js';

export function call(called: Expression, given: readonly Expression[], span: Span): Expression {
  const callee = valueOf(called);
  const type = callee.type.kind === 'pointer' ? callee.type.target : callee.type;
  if (type.kind !== 'function')
    throw syntaxError(called.span, `Only a function can be called, but ${described(called)}.`);
  if (type.result.kind !== 'void') requireComplete(type.result, span);
  const values = convertArguments(written(called), type, given, span);
  const name = functionCalled(callee)?.name;
  if (name !== undefined && type.isVariadic) checkFormat(name, values, type.parameters!.length);
  return node({kind: 'call', callee, arguments: values}, unqualified(type.result), span);
}

/** An argument that has a parameter is converted as if assigned to it. Any other is only promoted. */
export function convertArguments(
  name: string,
  type: FunctionType,
  given: readonly Expression[],
  span: Span,
): Expression[] {
  const {parameters, isVariadic} = type;
  if (parameters && (isVariadic ? given.length < parameters.length : given.length !== parameters.length)) {
    const wanted = `${isVariadic ? 'at least ' : ''}${plural(parameters.length, 'argument')}`;
    throw syntaxError(span, `${name} takes ${wanted}, but is given ${given.length}.`, `It is ${typeText(type, name)}.`);
  }
  return given.map((argument, index) => {
    const parameter = parameters?.[index];
    return parameter ? assigned(argument, parameter, `Argument ${index + 1} of ${name}`) : promoted(valueOf(argument));
  });
}
