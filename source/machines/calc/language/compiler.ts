// Compiles the syntax tree in one pass. Names are resolved in the order that they appear in the source.
// Every statement has a value, but code to produce it is emitted only where `isUsed` says that something wants it.
import type {Use} from '../../../core/parts.js';
import {ProgramError} from '../../../core/text/errors.js';
import {lastAtOrBelow} from '../../../core/text/search.js';
import type {Source, Span} from '../../../core/text/source.js';
import {BYTECODE, Op, OPS} from '../model/bytecode.js';
import {Mark, type Compiled, type FunctionCode, type Instruction} from '../model/instruction.js';
import {nil, type Value} from '../model/values.js';
import {FunctionBuilder, type Heading} from './function-builder.js';
import {explainHabit} from './habits.js';
import {scannerOf, tokensFrom} from './lexer.js';
import {parse} from './parser.js';
import {FUNCTION_SIZE, ProgramSize} from './program-size.js';
import type {Expression, ExpressionOf, Statement, StatementOf, Suffix} from './syntax.js';
import {BUILT_IN_NAMES, KEYWORD_NAMES} from './vocabulary.js';

function operatorsTaking(count: number): Map<string | undefined, Op> {
  return new Map(OPS.filter((op) => BYTECODE[op].pops === count).map((op) => [BYTECODE[op].symbol, op]));
}

export const BINARY = operatorsTaking(2).set('&&', Op.And).set('||', Op.Or);
const UNARY = operatorsTaking(1);

/** With `definitions`, a program's top level is cut down to its assignments. */
export type Mode = 'program' | 'definitions' | 'typed' | 'built-in';

const VALUE_OF = 'value of the';

const between = (first: Span, end: number): Span => first.source.span(first.start, end);
const lastCharacter = ({source, start, end}: Span): Span => source.span(Math.max(start, end - 1), end);

/** Whether a span begins in one of the others, which are in order, or just where one ends. */
export function beginsIn({start}: Span, others: readonly Span[]): boolean {
  const before = others[lastAtOrBelow(others, start, (each) => each.start)];
  return before !== undefined && start <= before.end;
}

/** Takes the items out of a list of the syntax tree in turn, so that the tree shrinks as the code grows. */
function* drain<Item>(list: Item[]): Generator<Item> {
  list.reverse();
  while (list.length > 0) yield list.pop()!;
}

function operandsOf(suffix: Suffix): Expression[] {
  if (suffix.kind === 'call') return suffix.args;
  return suffix.kind === 'index' ? [suffix.index] : [suffix.from, suffix.to];
}

class Compiler {
  readonly functions: FunctionCode[] = [];
  readonly builtInsUsed: Use[] = [];
  readonly leftOut: Span[] = [];
  readonly size = new ProgramSize();
  readonly #source: Source;
  readonly #mode: Mode;
  #current: FunctionBuilder;
  /** A `return` at the top level jumps to the end of its top-level statement. */
  readonly #topLevelReturns: Instruction[] = [];
  /** Built-in names that the program has given a meaning of its own. */
  readonly #replaced = new Set<string>();

  constructor(source: Source, mode: Mode) {
    this.#source = source;
    this.#mode = mode;
    this.#current = this.#begin({name: undefined, parameters: [], parent: undefined, span: undefined});
  }

  #begin(heading: Heading): FunctionBuilder {
    const builder = new FunctionBuilder(heading, this.#source, this.#mode === 'built-in', this.size);
    this.functions.push(builder.code);
    return builder;
  }

  topLevel(statements: Iterable<Statement>, end: Span): void {
    const builder = this.#current;
    const isTyped = this.#mode === 'typed';
    let previous: Span | undefined;
    for (const statement of statements) {
      if (this.#mode === 'definitions' && statement.kind !== 'assignment') {
        this.leftOut.push(statement.span);
        continue;
      }
      if (isTyped && previous) builder.emit(Op.Pop, previous);
      const replaces = statement.kind === 'assignment' && BUILT_IN_NAMES.includes(statement.name);
      if (replaces && statement.value.kind === 'function') this.#replaced.add(statement.name);
      this.#statement(statement, isTyped);
      if (replaces) this.#replaced.add(statement.name);
      builder.patchJumps(this.#topLevelReturns.splice(0));
      previous = statement.span;
    }
    if (isTyped && !previous) this.#constant(nil, end);
    builder.emit(isTyped ? Op.Show : Op.Halt, end);
  }

  #constant(value: Value, span: Span): void {
    this.#current.emitValue(Op.Const, span).constant = value;
  }

  /** Pushes nil as the value of a statement that has no other. */
  #noValue(span: Span): void {
    const builder = this.#current;
    builder.emit(Op.Const, span).constant = nil;
    builder.pushTemporary(span, VALUE_OF);
  }

  #statement(statement: Statement, isUsed: boolean): void {
    const builder = this.#current;
    const {span} = statement;
    if (statement.kind === 'block') return this.#block(statement, isUsed);
    if (statement.kind === 'while') return this.#whileLoop(statement, isUsed);
    if (statement.kind === 'for') return this.#forLoop(statement, isUsed);
    if (statement.kind === 'if') return this.#conditional(statement, isUsed);
    builder.beginLine(span);
    this.#expression(statement.value, statement.kind === 'assignment' ? statement.name : undefined);
    if (statement.kind === 'return') return this.#return(span);
    if (statement.kind === 'expression') {
      if (!isUsed) builder.emit(Op.Pop, span);
      return;
    }
    if (isUsed) {
      builder.emit(Op.Dup, span);
      builder.pushTemporary(builder.top!.span);
    }
    if (statement.kind === 'assignment') builder.store(statement.name, span);
    else builder.emit(Op.Yield, span);
  }

  #block({statements, span}: StatementOf<'block'>, isUsed: boolean): void {
    if (isUsed && statements.length === 0) this.#noValue(span);
    for (const statement of drain(statements)) this.#statement(statement, isUsed && statements.length === 0);
  }

  #return(span: Span): void {
    const builder = this.#current;
    if (builder.openIterators > 0) builder.emit(Op.Drop, span, builder.openIterators);
    if (builder.code.parent) {
      builder.emit(Op.Ret, span, 0, 'return');
      return;
    }
    if (this.#mode !== 'typed') builder.emit(Op.Pop, span);
    this.#topLevelReturns.push(builder.emit(Op.Jump, span, 0, 'return'));
  }

  /** Emits a condition, and the jump that is taken if it is false. */
  #test(condition: Expression, keyword: string): Instruction {
    this.#expression(condition);
    const jump = this.#current.emit(Op.JumpFalse, condition.span, 0, keyword);
    // The step of a condition's last operator already says which way the program goes.
    jump.mark(Mark.SourceStep, condition.kind !== 'binary' && condition.kind !== 'unary');
    return jump;
  }

  #conditional({branches, otherwise, span}: StatementOf<'if'>, isUsed: boolean): void {
    const builder = this.#current;
    const {top} = builder;
    const keyword = between(span, span.start + 'if'.length);
    const exits: Instruction[] = [];
    for (const branch of branches) {
      const hasElse = otherwise !== undefined || branch !== branches.at(-1);
      builder.beginLine(branch.condition.span);
      const skip = this.#test(branch.condition, 'if');
      skip.mark(Mark.HasElse, hasElse);
      this.#statement(branch.body, isUsed);
      if (isUsed || hasElse) exits.push(builder.emit(Op.Jump, lastCharacter(branch.body.span)));
      builder.patchJumps([skip]);
      builder.top = top;
    }
    if (otherwise) this.#statement(otherwise, isUsed);
    else if (isUsed) this.#noValue(keyword);
    builder.patchJumps(exits);
    builder.top = top;
    if (isUsed) builder.pushTemporary(keyword, VALUE_OF);
  }

  /** A loop's value is nil at first, and each pass replaces it. */
  #loopBody(body: Statement, head: Instruction, keyword: Span, isUsed: boolean): void {
    const builder = this.#current;
    const {top} = builder;
    const beforeBody = builder.code.body.at(-1)!;
    if (isUsed) builder.emit(Op.Pop, keyword);
    this.#statement(body, isUsed);
    const end = builder.emit(Op.Jump, keyword);
    end.target = head;
    beforeBody.beginsPassOf = {span: keyword, head, end};
    builder.top = top;
  }

  #whileLoop({condition, body, span}: StatementOf<'while'>, isUsed: boolean): void {
    const builder = this.#current;
    const keyword = between(span, span.start + 'while'.length);
    if (isUsed) this.#noValue(keyword);
    const head = builder.code.body.length;
    builder.beginLine(span, true);
    const exit = this.#test(condition, 'while');
    this.#loopBody(body, builder.code.body[head]!, keyword, isUsed);
    builder.patchJumps([exit]);
  }

  #forLoop({names, iterators, body, span}: StatementOf<'for'>, isUsed: boolean): void {
    const builder = this.#current;
    const keyword = between(span, span.start + 'for'.length);
    if (isUsed) this.#noValue(keyword);
    for (const iterator of iterators) {
      const skip = builder.emit(Op.Iterator, iterator.span);
      this.#expression(iterator);
      builder.emit(Op.Finish, iterator.span);
      builder.patchJumps([skip]);
    }
    builder.beginLine(span, true);
    const exits = names.map((name, index) => {
      const next = builder.emit(Op.Next, iterators[index]!.span, names.length - 1 - index, name.text);
      builder.pushTemporary(next.span, 'from');
      builder.store(name.text, name).mark(Mark.SetsLoopVariable);
      return next;
    });
    builder.openIterators += names.length;
    this.#loopBody(body, exits[0]!, keyword, isUsed);
    builder.openIterators -= names.length;
    builder.patchJumps(exits);
    builder.emit(Op.Drop, keyword, names.length).mark(Mark.SourceStep);
  }

  /** `assignedTo` names a function literal. */
  #expression(expression: Expression, assignedTo?: string): void {
    const builder = this.#current;
    const {span} = expression;
    switch (expression.kind) {
      case 'literal':
        return this.#constant(expression.value, span);
      case 'name':
        return this.#name(expression);
      case 'function':
        return this.#function(expression, assignedTo);
      case 'postfix':
        return this.#postfix(expression);
      case 'array': {
        const count = expression.items.length;
        for (const item of drain(expression.items)) this.#expression(item);
        builder.emitValue(Op.Array, span, count);
        return;
      }
      case 'unary':
        return this.#unary(expression);
      case 'binary':
        return this.#binary(expression);
    }
  }

  #unary({operators, operand}: ExpressionOf<'unary'>): void {
    this.#expression(operand);
    const innermost = operators.at(-1);
    for (const operator of drain(operators.reverse())) {
      const {kind} = operator;
      const instruction = this.#current.emitValue(UNARY.get(kind)!, between(operator, operand.span.end), 0, kind);
      // A reader sees -1 as one number, and no step.
      if (kind === '-' && operand.kind === 'literal' && operator === innermost)
        instruction.mark(Mark.SourceStep, false);
    }
  }

  #binary({first, rest}: ExpressionOf<'binary'>): void {
    const builder = this.#current;
    this.#expression(first);
    for (const [operator, operand] of drain(rest)) {
      const op = BINARY.get(operator.kind)!;
      if (op === Op.And || op === Op.Or) builder.code.body.at(-1)!.mark(op === Op.And ? Mark.LeftOfAnd : Mark.LeftOfOr);
      this.#expression(operand);
      builder.emitValue(op, between(first.span, operand.span.end), 0, operator.kind);
    }
  }

  #name({name, span}: ExpressionOf<'name'>): void {
    const {op} = this.#current.load(name, span);
    if (op === Op.Global && BUILT_IN_NAMES.includes(name) && !this.#replaced.has(name))
      this.builtInsUsed.push({name, span});
  }

  #function({parameters, body, span}: ExpressionOf<'function'>, name: string | undefined): void {
    const outer = this.#current;
    const inner = this.#begin({name, parameters, parent: outer.code, span});
    this.size.add(FUNCTION_SIZE, span);
    this.#current = inner;
    this.#statement(body, true);
    inner.emit(Op.Ret, body.kind === 'block' ? lastCharacter(body.span) : body.span);
    // An array that has grown keeps spare room, and a copy of it has none.
    inner.code.body = inner.code.body.slice();
    this.#current = outer;
    const making = outer.emitValue(Op.Function, span, 0, name);
    making.target = inner.code.body[0]!;
    // There is something to tell only where the new function captures a frame.
    making.mark(Mark.SourceStep, outer.code.parent !== undefined);
  }

  #postfix({subject, suffixes}: ExpressionOf<'postfix'>): void {
    const builder = this.#current;
    // The function goes on top of its arguments, so one that is called by name is simply loaded after them.
    let callee = subject.kind === 'name' && suffixes[0]!.kind === 'call' ? subject : undefined;
    if (!callee) this.#expression(subject);
    for (const suffix of drain(suffixes)) {
      const span = between(subject.span, suffix.end);
      const operands = operandsOf(suffix);
      const count = operands.length;
      for (const operand of drain(operands)) this.#expression(operand);
      if (suffix.kind !== 'call') {
        builder.emitValue(suffix.kind === 'index' ? Op.Index : Op.Slice, span);
        continue;
      }
      if (callee) this.#name(callee);
      else if (count > 0) builder.lift(span, count);
      builder.emitValue(Op.Call, span, count, callee?.name);
      callee = undefined;
    }
  }
}

function* keywordsIn(source: Source): Generator<Use & {readonly span: Span}> {
  for (const token of tokensFrom(scannerOf(source), 0))
    if (KEYWORD_NAMES.includes(token.kind)) yield {name: token.kind, span: token};
}

/** Throws a `ProgramError` at the first mistake. The code's addresses begin at `origin`. */
export function compileSource(source: Source, mode: Mode = 'program', origin = 0): Compiled {
  try {
    return compileText(source, mode, origin);
  } catch (error) {
    throw error instanceof ProgramError ? explainHabit(error) : error;
  }
}

function compileText(source: Source, mode: Mode, origin: number): Compiled {
  const compiler = new Compiler(source, mode);
  const scan = scannerOf(source);
  try {
    compiler.topLevel(parse(scan), scan(source.text.length));
  } catch (error) {
    // A stray character further on may be the cause, so the lexer reads to the end and throws first if it finds one.
    Array.from(keywordsIn(source));
    throw error;
  }
  const {functions, builtInsUsed, leftOut} = compiler;
  const code = functions.flatMap(({body}) => body);
  code.forEach((instruction, index) => (instruction.address = origin + index));
  function uses(): Use[] {
    const keywords = [...keywordsIn(source)].filter(({span}) => !beginsIn(span, leftOut));
    const operators = code.flatMap(({op, span}) =>
      BYTECODE[op].symbol && op !== Op.Neg ? [{name: BYTECODE[op].symbol, span, isOperator: true}] : [],
    );
    return [...keywords, ...builtInsUsed, ...operators];
  }
  return {code, functions, uses, leftOut, size: compiler.size.instructions};
}
