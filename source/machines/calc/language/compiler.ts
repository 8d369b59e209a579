// Compiles the syntax tree in one pass. Names are resolved in the order that they appear in the source.
// Every statement has a value, but code to produce it is emitted only where `isUsed` says that something wants it.
import type {Use} from '../../../core/parts.js';
import {ProgramError} from '../../../core/text/errors.js';
import {lastAtOrBelow} from '../../../core/text/search.js';
import type {Source, Span} from '../../../core/text/source.js';
import {BYTECODE, Op, OPS} from '../model/bytecode.js';
import type {Compiled, Instruction} from '../model/instruction.js';
import {nil, type Value} from '../model/values.js';
import {FunctionBuilder} from './function-builder.js';
import {explainHabit} from './habits.js';
import {tokenise} from './lexer.js';
import {parse} from './parser.js';
import type {Expression, ExpressionOf, Statement, StatementOf, Suffix} from './syntax.js';
import {BUILT_IN_NAMES, KEYWORD_NAMES} from './vocabulary.js';

function operatorsTaking(count: number): Map<string | undefined, Op> {
  return new Map(OPS.filter((op) => BYTECODE[op].pops === count).map((op) => [BYTECODE[op].symbol, op]));
}

export const BINARY = operatorsTaking(2).set('&&', Op.And).set('||', Op.Or);
const UNARY = operatorsTaking(1);

/** With `definitions`, a program's top level is cut down to its assignments. */
export type Mode = 'program' | 'definitions' | 'typed' | 'built-in';

const between = (first: Span, end: number): Span => first.source.span(first.start, end);
const lastCharacter = ({source, start, end}: Span): Span => source.span(Math.max(start, end - 1), end);

/** Whether a span begins in one of the others, which are in order, or just where one ends. */
export function beginsIn({start}: Span, others: readonly Span[]): boolean {
  const before = others[lastAtOrBelow(others, start, (each) => each.start)];
  return before !== undefined && start <= before.end;
}

function operandsOf(suffix: Suffix): readonly Expression[] {
  if (suffix.kind === 'call') return suffix.args;
  return suffix.kind === 'index' ? [suffix.index] : [suffix.from, suffix.to];
}

class Compiler {
  readonly functions: FunctionBuilder[];
  readonly uses: Use[] = [];
  #current: FunctionBuilder;
  /** A `return` at the top level jumps to the end of its top-level statement. */
  #topLevelReturns: Instruction[] = [];
  /** Built-in names that the program has given a meaning of its own. */
  readonly #replaced = new Set<string>();
  readonly #mode: Mode;

  constructor(mode: Mode) {
    this.#mode = mode;
    this.#current = new FunctionBuilder(undefined, [], undefined, mode === 'built-in');
    this.functions = [this.#current];
  }

  topLevel(statements: readonly Statement[], end: Span): void {
    const code = this.#current;
    const isTyped = this.#mode === 'typed';
    if (isTyped && statements.length === 0) this.#constant(nil, end);
    statements.forEach((statement, index) => {
      if (isTyped && index > 0) code.emit(Op.Pop, statements[index - 1]!.span);
      if (statement.kind === 'assignment' && statement.value.kind === 'function') this.#replaced.add(statement.name);
      this.#statement(statement, isTyped);
      if (statement.kind === 'assignment') this.#replaced.add(statement.name);
      code.patchJumps(this.#topLevelReturns.splice(0));
    });
    code.emit(isTyped ? Op.Show : Op.Halt, end);
  }

  #constant(value: Value, span: Span): void {
    this.#current.emit(Op.Const, span).constant = value;
  }

  #statement(statement: Statement, isUsed: boolean): void {
    const code = this.#current;
    const {span} = statement;
    if (statement.kind === 'block') return this.#block(statement, isUsed);
    if (statement.kind === 'while') return this.#whileLoop(statement, isUsed);
    if (statement.kind === 'for') return this.#forLoop(statement, isUsed);
    if (statement.kind === 'if') return this.#conditional(statement, isUsed);
    code.beginLine(span);
    this.#expression(statement.value, statement.kind === 'assignment' ? statement.name : undefined);
    if (statement.kind === 'return') return this.#return(span);
    if (statement.kind === 'expression') {
      if (!isUsed) code.emit(Op.Pop, span);
      return;
    }
    if (isUsed) code.emit(Op.Dup, span);
    if (statement.kind === 'assignment') code.store(statement.name, span);
    else code.emit(Op.Yield, span);
  }

  #block({statements, span}: StatementOf<'block'>, isUsed: boolean): void {
    if (isUsed && statements.length === 0) this.#constant(nil, span);
    statements.forEach((statement, index) => this.#statement(statement, isUsed && index === statements.length - 1));
  }

  #return(span: Span): void {
    const code = this.#current;
    if (code.openIterators > 0) code.emit(Op.Drop, span, code.openIterators);
    if (code.parent) {
      code.emit(Op.Ret, span);
      return;
    }
    if (this.#mode !== 'typed') code.emit(Op.Pop, span);
    this.#topLevelReturns.push(code.emit(Op.Jump, span));
  }

  #conditional({branches, otherwise, span}: StatementOf<'if'>, isUsed: boolean): void {
    const code = this.#current;
    const exits: Instruction[] = [];
    for (const branch of branches) {
      code.beginLine(branch.condition.span);
      this.#expression(branch.condition);
      const skip = code.emit(Op.JumpFalse, branch.condition.span, 0, 'if');
      skip.hasElse = otherwise !== undefined || branch !== branches.at(-1);
      this.#statement(branch.body, isUsed);
      if (isUsed || otherwise || branch !== branches.at(-1))
        exits.push(code.emit(Op.Jump, lastCharacter(branch.body.span)));
      code.patchJumps([skip]);
    }
    if (otherwise) this.#statement(otherwise, isUsed);
    else if (isUsed) this.#constant(nil, between(span, span.start + 'if'.length));
    code.patchJumps(exits);
  }

  /** A loop's value is nil at first, and each pass replaces it. */
  #loopBody(body: Statement, head: Instruction, keyword: Span, isUsed: boolean): void {
    const code = this.#current;
    const beforeBody = code.body.at(-1)!;
    if (isUsed) code.emit(Op.Pop, keyword);
    this.#statement(body, isUsed);
    const end = code.emit(Op.Jump, keyword);
    end.target = head;
    beforeBody.beginsPassOf = {span: keyword, head, end};
  }

  #whileLoop({condition, body, span}: StatementOf<'while'>, isUsed: boolean): void {
    const code = this.#current;
    const keyword = between(span, span.start + 'while'.length);
    if (isUsed) this.#constant(nil, keyword);
    const head = code.body.length;
    code.beginLine(span, true);
    this.#expression(condition);
    const exit = code.emit(Op.JumpFalse, condition.span, 0, 'while');
    this.#loopBody(body, code.body[head]!, keyword, isUsed);
    code.patchJumps([exit]);
  }

  #forLoop({names, iterators, body, span}: StatementOf<'for'>, isUsed: boolean): void {
    const code = this.#current;
    const keyword = between(span, span.start + 'for'.length);
    if (isUsed) this.#constant(nil, keyword);
    for (const iterator of iterators) {
      const skip = code.emit(Op.Iterator, iterator.span);
      this.#expression(iterator);
      code.emit(Op.Finish, iterator.span);
      code.patchJumps([skip]);
    }
    code.beginLine(span, true);
    const exits = names.map((name, index) => {
      const next = code.emit(Op.Next, iterators[index]!.span, names.length - 1 - index, name.text);
      code.store(name.text, name);
      code.body.at(-1)!.iterator = iterators[index]!.span;
      return next;
    });
    code.openIterators += names.length;
    this.#loopBody(body, exits[0]!, keyword, isUsed);
    code.openIterators -= names.length;
    code.patchJumps(exits);
    code.emit(Op.Drop, keyword, names.length);
  }

  /** `assignedTo` names a function literal. */
  #expression(expression: Expression, assignedTo?: string): void {
    const code = this.#current;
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
      case 'array':
        for (const item of expression.items) this.#expression(item);
        code.emit(Op.Array, span, expression.items.length);
        return;
      case 'unary':
        this.#expression(expression.operand);
        for (const operator of expression.operators.toReversed()) {
          code.emit(UNARY.get(operator.kind)!, between(operator, expression.operand.span.end), 0, operator.kind);
        }
        return;
      case 'binary':
        this.#expression(expression.first);
        for (const [operator, operand] of expression.rest) {
          this.#expression(operand);
          code.emit(BINARY.get(operator.kind)!, between(expression.first.span, operand.span.end), 0, operator.kind);
        }
    }
  }

  #name({name, span}: ExpressionOf<'name'>): void {
    const {op} = this.#current.load(name, span);
    if (op === Op.Global && BUILT_IN_NAMES.includes(name) && !this.#replaced.has(name)) this.uses.push({name, span});
  }

  #function({parameters, body, span}: ExpressionOf<'function'>, name: string | undefined): void {
    const outer = this.#current;
    const inner = new FunctionBuilder(name, parameters, outer, outer.isBuiltIn);
    inner.span = span;
    this.functions.push(inner);
    this.#current = inner;
    this.#statement(body, true);
    inner.emit(Op.Ret, body.kind === 'block' ? lastCharacter(body.span) : body.span);
    this.#current = outer;
    outer.emit(Op.Function, span, 0, name).target = inner.body[0]!;
  }

  #postfix({subject, suffixes}: ExpressionOf<'postfix'>): void {
    const code = this.#current;
    // The function goes on top of its arguments, so one that is called by name is simply loaded after them.
    const callee = subject.kind === 'name' && suffixes[0]!.kind === 'call' ? subject : undefined;
    if (!callee) this.#expression(subject);
    for (const suffix of suffixes) {
      const span = between(subject.span, suffix.end);
      const operands = operandsOf(suffix);
      for (const operand of operands) this.#expression(operand);
      if (suffix.kind !== 'call') code.emit(suffix.kind === 'index' ? Op.Index : Op.Slice, span);
      else if (callee && suffix === suffixes[0]) {
        this.#name(callee);
        code.emit(Op.Call, span, operands.length, callee.name);
      } else {
        if (operands.length > 0) code.emit(Op.Lift, span, operands.length);
        code.emit(Op.Call, span, operands.length);
      }
    }
  }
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
  const tokens = tokenise(source);
  const compiler = new Compiler(mode);
  const statements = parse(tokens);
  const isWanted = ({kind}: Statement): boolean => mode !== 'definitions' || kind === 'assignment';
  const leftOut = statements.filter((each) => !isWanted(each)).map(({span}) => span);
  compiler.topLevel(statements.filter(isWanted), tokens.at(-1)!);
  const {functions, uses} = compiler;
  const code = functions.flatMap(({body}) => body);
  code.forEach((instruction, index) => (instruction.address = origin + index));
  const keywords = tokens
    .filter((token) => KEYWORD_NAMES.includes(token.kind) && !beginsIn(token, leftOut))
    .map((span) => ({name: span.kind, span}));
  const operators = code.flatMap(({op, span}) =>
    BYTECODE[op].symbol && op !== Op.Neg ? [{name: BYTECODE[op].symbol, span, isOperator: true}] : [],
  );
  return {code, functions, uses: [...keywords, ...uses, ...operators], leftOut};
}
