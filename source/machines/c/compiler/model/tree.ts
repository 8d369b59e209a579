// The tree that the parser builds and the generator reads. Every expression in it has its type, and every conversion
// that C makes silently is a node of its own.
import {textOf, type Span} from '../../../../core/text/source.js';
import {clip} from '../../../../core/text/words.js';
import {checkLimit} from './limits.js';
import {arrayOf, CHAR, type Field, type FunctionType, type Type} from './types.js';

export interface Variable {
  readonly kind: 'variable';
  /** Empty for a string literal or a compound literal. */
  readonly name: string;
  readonly span: Span;
  readonly storage: 'local' | 'argument' | 'static';
  type: Type;
  /** Whether all declarations of this name, in every unit, mean this variable. */
  readonly isExternal?: boolean;
  /** False while it has only been declared `extern`. */
  isDefined: boolean;
  /** What a static variable holds at the start. */
  initialiser?: Initialiser;
  /** The characters of a string literal, without the final 0. */
  readonly text?: readonly number[];
  /** The function that a static local belongs to. */
  readonly owner?: FunctionSymbol;
}

export interface FunctionSymbol {
  readonly kind: 'function';
  readonly name: string;
  readonly span: Span;
  readonly isExternal: boolean;
  type: FunctionType;
  definition?: FunctionDefinition;
}

export interface FunctionDefinition {
  readonly name: Span;
  readonly header: Span;
  readonly parameters: readonly Variable[];
  readonly body: readonly Statement[];
  readonly closingBrace: Span;
}

/** Something that has an address. */
export type Entity = Variable | FunctionSymbol;

/** The values of a variable's parts, in order of offset. Every word that is left out is 0. */
export type Initialiser = readonly {readonly offset: number; readonly value: Expression}[];

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

type Form =
  /** `measured` is the type that `sizeof` was asked about. */
  | {kind: 'number'; value: bigint; measured?: Type}
  | {kind: 'name'; entity: Entity}
  /** A compound literal inside a function. */
  | {kind: 'compound'; initialiser: Initialiser}
  /** `p->x` is `(*p).x`. */
  | {kind: 'member'; operand: Expression; field: Field}
  /** `a[i]` is `*(a + i)`. */
  | {kind: 'dereference'; operand: Expression}
  /** `&x`, or an array or a function that has decayed to a pointer. */
  | {kind: 'address'; operand: Expression; isDecay: boolean}
  | {kind: 'convert'; operand: Expression}
  | {kind: 'unary'; operator: '-' | '~' | '!'; operand: Expression}
  | {kind: 'arithmetic'; operator: ArithmeticOperator; left: Expression; right: Expression}
  | {kind: 'comparison'; operator: ComparisonOperator; left: Expression; right: Expression}
  /** A pointer, moved by a number of items. */
  | {kind: 'offset'; operator: '+' | '-'; left: Expression; right: Expression}
  /** The number of items between two pointers. */
  | {kind: 'distance'; left: Expression; right: Expression}
  | {kind: 'logical'; operator: '&&' | '||'; left: Expression; right: Expression}
  | {kind: 'comma'; left: Expression; right: Expression}
  | {kind: 'conditional'; condition: Expression; left: Expression; right: Expression}
  | {kind: 'assign'; left: Expression; right: Expression}
  /** `x += 2` or `x++`. The operation is done in the type `working`, and its result is converted back. */
  | {
      kind: 'update';
      operator: ArithmeticOperator;
      left: Expression;
      right: Expression;
      working: Type;
      isPostfix: boolean;
    }
  | {kind: 'call'; callee: Expression; arguments: readonly Expression[]};

export type Expression = Readonly<Form & {type: Type; span: Span; height: number}>;
export type ExpressionOf<Kind extends Form['kind']> = Extract<Expression, {kind: Kind}>;

/** A place that `goto` or `switch` jumps to. */
export interface Label {
  readonly name: string;
  readonly span: Span;
}

export interface Case extends Label {
  /** Undefined for `default`. */
  readonly value: bigint | undefined;
}

export interface Branch {
  readonly condition: Expression;
  readonly body: Statement;
}

export type Statement = Readonly<
  | {kind: 'expression'; expression: Expression}
  | {kind: 'declaration'; variable: Variable; initialiser: Initialiser | undefined; span: Span}
  | {kind: 'block'; body: readonly Statement[]}
  /** A chain of `else if` is one list, so that its length is not nesting. */
  | {kind: 'if'; branches: readonly Branch[]; otherwise: Statement | undefined}
  /** `while` and `for`. What `for` does first stands before it, in a block. */
  | {kind: 'loop'; condition: Expression | undefined; step: Expression | undefined; body: Statement; span: Span}
  | {kind: 'do'; body: Statement; condition: Expression}
  | {kind: 'switch'; subject: Expression; cases: readonly Case[]; body: Statement}
  | {kind: 'label'; label: Label}
  | {kind: 'goto'; label: Label; span: Span}
  | {kind: 'break' | 'continue'; span: Span}
  | {kind: 'return'; value: Expression | undefined; span: Span}
>;
export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, {kind: Kind}>;

/** One file of C, parsed. */
export interface Unit {
  /** Its functions and static variables, in the order that they were first declared in. */
  readonly entities: readonly Entity[];
  readonly externals: ReadonlyMap<string, Entity>;
}

export function node(form: Form, type: Type, span: Span): Expression {
  const height = 1 + operandsOf(form).reduce((most, operand) => Math.max(most, operand.height), 0);
  // The later stages recurse over the tree.
  checkLimit('expression', height, span);
  return Object.assign(form, {type, span, height});
}

export function numberNode(value: bigint, type: Type, span: Span): Expression {
  return node({kind: 'number', value}, type, span);
}

export function operandsOf(form: Form): readonly Expression[] {
  if (form.kind === 'call') return [form.callee, ...form.arguments];
  if (form.kind === 'compound') return form.initialiser.map(({value}) => value);
  if (form.kind === 'conditional') return [form.condition, form.left, form.right];
  if ('left' in form) return [form.left, form.right];
  return 'operand' in form ? [form.operand] : [];
}

/** Whether an expression, or any inside it, passes a test. */
export function contains(expression: Expression, passes: (part: Expression) => boolean): boolean {
  return passes(expression) || operandsOf(expression).some((operand) => contains(operand, passes));
}

/** The outermost expressions of all the functions and initialisers of a unit. */
export function expressionsIn({entities}: Unit): Expression[] {
  return entities.flatMap((entity) =>
    entity.kind === 'function'
      ? (entity.definition?.body.flatMap(expressionsOf) ?? [])
      : (entity.initialiser?.map(({value}) => value) ?? []),
  );
}

function expressionsOf(statement: Statement | undefined): Expression[] {
  switch (statement?.kind) {
    case 'expression':
      return [statement.expression];
    case 'declaration':
      return statement.initialiser?.map(({value}) => value) ?? [];
    case 'block':
      return statement.body.flatMap(expressionsOf);
    case 'if':
      return statement.branches
        .flatMap(({condition, body}) => [condition, ...expressionsOf(body)])
        .concat(expressionsOf(statement.otherwise));
    case 'loop':
      return [statement.condition ?? [], statement.step ?? [], expressionsOf(statement.body)].flat();
    case 'do':
      return [...expressionsOf(statement.body), statement.condition];
    case 'switch':
      return [statement.subject, ...expressionsOf(statement.body)];
    case 'return':
      return statement.value ? [statement.value] : [];
    default:
      return [];
  }
}

/** The function or variable that an expression names, if it does no more than that or take its address. */
export function entityOf(expression: Expression): Entity | undefined {
  const named = expression.kind === 'address' ? expression.operand : expression;
  return named.kind === 'name' ? named.entity : undefined;
}

/** The function that a call names. There is none for a call through a pointer. */
export function functionCalled(callee: Expression): FunctionSymbol | undefined {
  const entity = entityOf(callee);
  return entity?.kind === 'function' ? entity : undefined;
}

/** Once a unit has been parsed: the name that a call has, unless the unit defines that function itself. */
export function libraryNameOf({callee}: ExpressionOf<'call'>): string | undefined {
  const called = functionCalled(callee);
  return called?.definition ? undefined : called?.name;
}

/** A string literal is a static array without a name. */
export function stringVariable(text: readonly number[], span: Span): Variable {
  return {
    kind: 'variable',
    name: '',
    span,
    storage: 'static',
    type: arrayOf(CHAR, text.length + 1),
    isDefined: true,
    text,
  };
}

/** An expression as its author wrote it, for a message. */
export function written({span}: {readonly span: Span}): string {
  return clip(textOf(span).slice(0, 200).replace(/\s+/g, ' '));
}
