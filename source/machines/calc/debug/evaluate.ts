// The debugger's expressions on this machine are calc's own, read by its own lexer and parser.
import {region} from '../../../core/location.js';
import type {Edit, Expression, ExpressionContext} from '../../../core/parts.js';
import {REPORT_LIMIT} from '../../../core/report.js';
import {ProgramError, syntaxError} from '../../../core/text/errors.js';
import {lineOf, Source} from '../../../core/text/source.js';
import {sentences} from '../../../core/text/words.js';
import {asUsage, noNewValue, notAPlace} from '../../shared/expression-mistakes.js';
import {assignment} from '../../shared/places.js';
import {tokenise} from '../language/lexer.js';
import {parse} from '../language/parser.js';
import type {Expression as Syntax} from '../language/syntax.js';
import {callText, inspect} from '../model/format.js';
import {Closure, Native, nil, type Value} from '../model/values.js';
import {areSame} from '../runtime/equality.js';
import type {Processor} from '../runtime/processor.js';
import {TermBuilder} from './terms.js';

const TESTS = ['&&', '||', '<', '>', '<=', '>=', '==', '!=', '!'];

function syntaxOf(text: string): Syntax {
  const source = new Source(text.trim());
  // Nothing is assigned in an expression, so = can only be meant to compare.
  const tokens = tokenise(source).map((token) => (token.kind === '=' ? {...token, kind: '=='} : token));
  const [statement, extra] = parse(tokens);
  if (statement?.kind === 'expression' && !extra) return statement.value;
  throw syntaxError((extra ?? statement)?.span ?? tokens[0], 'Expected one expression, such as a variable or n + 1.');
}

/** The operator that is applied last, if there is one. */
function outerOperator(syntax: Syntax): string | undefined {
  if (syntax.kind === 'binary') return syntax.rest.at(-1)![0].kind;
  return syntax.kind === 'unary' ? syntax.operators[0]!.kind : undefined;
}

function canBeTrue(syntax: Syntax): boolean {
  const operator = outerOperator(syntax);
  if (operator) return [...TESTS, '&', '|'].includes(operator);
  return syntax.kind === 'literal' ? typeof syntax.value === 'boolean' : syntax.kind !== 'array';
}

function show(value: Value): string {
  if (value instanceof Native) return `built-in function ${value.name}`;
  if (!(value instanceof Closure)) return inspect(value, REPORT_LIMIT);
  const {name = '', locals, parameterCount, isBuiltIn, span} = value.code;
  const heading = `function ${name}(${locals.slice(0, parameterCount).join(', ')})`;
  if (isBuiltIn) return `built-in ${heading}`;
  const origin = value.frame?.origin;
  return `${heading} of line ${lineOf(span!)}${origin ? `, made by ${callText(origin.name, origin.arguments)}` : ''}`;
}

/** The result, or the fault that keeps it from being worked out. */
function attempt<Result>(action: () => Result): Result | ProgramError {
  try {
    return action();
  } catch (error) {
    if (error instanceof ProgramError) return error;
    throw error;
  }
}

function unlessFaulty<Result>(action: () => Result): Result | undefined {
  const result = attempt(action);
  return result instanceof ProgramError ? undefined : result;
}

export function calcExpression(text: string, processor: Processor, context: ExpressionContext): Expression<Value> {
  const syntax = asUsage(() => syntaxOf(text));
  const builder = new TermBuilder(processor, context);
  const term = asUsage(() => builder.build(syntax));

  function remark(): string | undefined {
    const value = attempt(term.read);
    return sentences(value instanceof ProgramError ? value.message : undefined, ...builder.remarks()) || undefined;
  }

  function assign(newText: string): Edit {
    const {prepareStore} = term;
    if (!prepareStore) throw notAPlace(text);
    const source = calcExpression(newText, processor, context);
    const value = source.read() ?? nil;
    if (value === nil) throw noNewValue(newText, source.remark());
    asUsage(() => prepareStore(value));
    // A replay makes its frames and functions anew, so both sides are worked out again each time.
    return assignment(text, inspect(value), () => {
      const {area, index} = prepareStore(processor.countNewValue(source.read()!))();
      return [region(area, index)];
    });
  }

  return {
    isCondition: TESTS.includes(outerOperator(syntax) ?? ''),
    canBeTrue: canBeTrue(syntax),
    read: () => unlessFaulty(term.read),
    show,
    areSame,
    remark,
    location: () => unlessFaulty(() => term.slot?.()?.location),
    writers: () => builder.writers(),
    assign,
  };
}
