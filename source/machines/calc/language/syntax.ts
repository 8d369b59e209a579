// The syntax tree. A chain of operators is a flat list, so that a sum of 100,000 terms is no deeper than a sum of two.
import type {Span} from '../../../core/text/source.js';
import type {Value} from '../model/values.js';
import type {Token} from './lexer.js';

export type Suffix = {readonly end: number} & (
  | {readonly kind: 'call'; readonly args: Expression[]}
  | {readonly kind: 'index'; readonly index: Expression}
  | {readonly kind: 'slice'; readonly from: Expression; readonly to: Expression}
);

export type Expression = {readonly span: Span} & (
  | {readonly kind: 'literal'; readonly value: Value}
  | {readonly kind: 'name'; readonly name: string}
  | {readonly kind: 'array'; readonly items: Expression[]}
  | {readonly kind: 'function'; readonly parameters: readonly string[]; readonly body: Statement}
  | {readonly kind: 'postfix'; readonly subject: Expression; readonly suffixes: Suffix[]}
  | {readonly kind: 'unary'; readonly operators: Token[]; readonly operand: Expression}
  | {readonly kind: 'binary'; readonly first: Expression; readonly rest: (readonly [Token, Expression])[]}
);

export interface Branch {
  readonly condition: Expression;
  readonly body: Statement;
}

export type Statement = {readonly span: Span} & (
  | {readonly kind: 'expression' | 'return' | 'yield'; readonly value: Expression}
  | {readonly kind: 'assignment'; readonly name: string; readonly value: Expression}
  | {readonly kind: 'block'; readonly statements: Statement[]}
  | {readonly kind: 'if'; readonly branches: readonly Branch[]; readonly otherwise: Statement | undefined}
  | ({readonly kind: 'while'} & Branch)
  | {
      readonly kind: 'for';
      readonly names: readonly Token[];
      readonly iterators: readonly Expression[];
      readonly body: Statement;
    }
);

export type StatementOf<Kind> = Statement & {readonly kind: Kind};
export type ExpressionOf<Kind> = Expression & {readonly kind: Kind};
