// The debugger's expressions on this machine are calc's own, read by its own lexer and parser.
import type {Location} from '../../../core/location.js';
import type {Expression, ExpressionContext} from '../../../core/parts.js';
import {REPORT_LIMIT} from '../../../core/report.js';
import {syntaxError} from '../../../core/text/errors.js';
import {lineOf, type Source, type Span} from '../../../core/text/source.js';
import {parseExpression, type Term} from '../../shared/expression-terms.js';
import {scannerOf, type Token} from '../language/lexer.js';
import {parse} from '../language/parser.js';
import type {Expression as Syntax} from '../language/syntax.js';
import {callName, inspect} from '../model/format.js';
import {Closure, Native, type Value} from '../model/values.js';
import {areSame} from '../runtime/equality.js';
import type {Processor} from '../runtime/processor.js';
import {userInstruction} from '../runtime/call-chain.js';
import {globalArea} from './locations.js';
import {TermBuilder} from './terms.js';

const TESTS = ['&&', '||', '<', '>', '<=', '>=', '==', '!=', '!'];

function syntaxOf(source: Source): Syntax {
  const scan = scannerOf(source);
  // Nothing is assigned in an expression, so = can only be meant to compare.
  const comparing = (token: Token): Token => (token.kind === '=' ? {...token, kind: '=='} : token);
  const [statement, extra] = parse((from) => comparing(scan(from)));
  if (statement?.kind === 'expression' && !extra) return statement.value;
  throw syntaxError((extra ?? statement)?.span ?? scan(0), 'Expected one expression, such as a variable or n + 1.');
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
  return `${heading} of line ${lineOf(span!)}${origin ? `, made by ${callName(origin.code, origin.arguments)}` : ''}`;
}

export function calcExpression(text: string, processor: Processor, context: ExpressionContext): Expression<Value> {
  function parseTerm({source}: Span): Term<Value> {
    const syntax = syntaxOf(source);
    const term = new TermBuilder(processor, context).build(syntax);
    return {
      ...term,
      type: canBeTrue(syntax) ? undefined : 'other',
      isCondition: TESTS.includes(outerOperator(syntax) ?? ''),
    };
  }
  return parseExpression(text, {parse: parseTerm, show, areSame});
}

/** How an expression would name a slot of the stack, a global, or a variable that the running function has captured. */
export function textOfLocation({area, index}: Location, processor: Processor): string {
  if (area.startsWith('stack')) return `mem[${index}]`;
  if (area.startsWith('global')) return area.slice(globalArea('').length);
  return userInstruction(processor).owner.parent?.locals[index] ?? '';
}
