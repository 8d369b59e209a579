// The code for one function and its statements. Between statements, the stack holds nothing above the locals.
import type {FunctionSymbol, Label, Statement, StatementOf} from '../model/tree.js';
import {isScalar, sizeOf} from '../model/types.js';
import {wordOf} from './arithmetic.js';
import {ExpressionGenerator} from './expressions.js';
import {Frame, type Output} from './frame.js';
import {INDENT, type Listing} from './listing.js';

export class FunctionGenerator {
  readonly #output: Output;
  readonly #listing: Listing;
  readonly #symbol: FunctionSymbol;
  readonly #frame: Frame;
  readonly #expressions: ExpressionGenerator;
  readonly #labels = new Map<Label, string>();
  /** Where `break` and `continue` go, with the innermost last. */
  readonly #targets = {break: [] as string[], continue: [] as string[]};

  constructor(output: Output, symbol: FunctionSymbol) {
    this.#output = output;
    this.#listing = output.listing;
    this.#symbol = symbol;
    this.#frame = new Frame(output);
    this.#expressions = new ExpressionGenerator(output, this.#frame);
  }

  /** `statics` are the `.type` lines of its static locals. */
  generate(label: string, statics: readonly string[]): void {
    const [listing, frame] = [this.#listing, this.#frame];
    const {type, name} = this.#symbol;
    const {header, parameters, body, closingBrace} = this.#symbol.definition!;
    const declarations = parameters.map((parameter) => frame.declare(parameter));
    if (type.isVariadic) declarations.push('...');

    listing.add('');
    listing.quote(header);
    listing.add(`.func ${label} ${declarations.join(', ')}`.trimEnd());
    if (type.result.kind !== 'void') listing.add(`.returns ${this.#output.types.of(type.result)}`);
    for (const line of statics) listing.add(line);
    listing.at(header, () => listing.emit('reserve 0'));
    const prologue = listing.lines.length - 1;

    this.#sequence(body);
    if (body.at(-1)?.kind !== 'return') {
      listing.at(closingBrace, () => {
        // Reaching the end of main returns 0. From any other function, the result was never set.
        if (sizeOf(type.result) > 0) listing.emit(name === 'main' ? 'push 0' : `reserve ${sizeOf(type.result)}`);
        this.#emitReturn();
      });
    }
    listing.quote(closingBrace);
    for (const temporary of frame.temporaries) listing.add(`${INDENT}.local ${temporary}`);
    // Only now is the size of the frame known.
    listing.lines[prologue] = `${INDENT}reserve ${frame.localWords}`;
  }

  /** Each local has words of its own, so `.block` only says where its name is known. */
  #sequence(body: readonly Statement[]): void {
    const hasLocals = body.some(({kind}) => kind === 'declaration');
    if (hasLocals) this.#listing.add(`${INDENT}.block`);
    for (const statement of body) this.#statement(statement);
    if (hasLocals) this.#listing.add(`${INDENT}.endblock`);
  }

  #statement(statement: Statement): void {
    const listing = this.#listing;
    switch (statement.kind) {
      case 'expression':
        return this.#expressions.discard(statement.expression);
      case 'declaration':
        return this.#declaration(statement);
      case 'block':
        return this.#sequence(statement.body);
      case 'if':
        return this.#if(statement);
      case 'loop':
        return this.#loop(statement);
      case 'do':
        return this.#do(statement);
      case 'switch':
        return this.#switch(statement);
      case 'label':
        return listing.label(this.#nameOf(statement.label));
      case 'goto':
        return listing.at(statement.span, () => listing.emit(`jmp ${this.#nameOf(statement.label)}`));
      case 'break':
      case 'continue':
        return listing.at(statement.span, () => listing.emit(`jmp ${this.#targets[statement.kind].at(-1)}`));
      case 'return':
        return listing.at(statement.span, () => {
          if (statement.value) this.#expressions.push(statement.value);
          this.#emitReturn();
        });
    }
  }

  #emitReturn(): void {
    const words = sizeOf(this.#symbol.type.result);
    this.#listing.emit(words === 1 ? 'ret' : `retn ${words}`);
  }

  #declaration({variable, initialiser, span}: StatementOf<'declaration'>): void {
    const listing = this.#listing;
    listing.quote(span);
    listing.add(`${INDENT}.local ${this.#frame.declare(variable)}`);
    const name = this.#frame.nameOf(variable);
    listing.at(span, () => {
      if (initialiser) this.#expressions.places.initialise(name, variable.type, initialiser);
      // Each pass of a loop has a new variable, which does not remember the last one's value.
      else if (this.#targets.continue.length > 0 && isScalar(variable.type))
        listing.emit('reserve 1', `storelocal ${name}`);
    });
  }

  #if({branches, otherwise}: StatementOf<'if'>): void {
    const listing = this.#listing;
    const [end] = this.#frame.labels('endif');
    for (const branch of branches) {
      const isLast = !otherwise && branch === branches.at(-1);
      const next = isLast ? end : this.#frame.labels('else')[0];
      this.#expressions.jumpIf(branch.condition, false, next);
      this.#statement(branch.body);
      if (isLast) break;
      listing.carryOn(`jmp ${end}`);
      listing.label(next);
    }
    if (otherwise) this.#statement(otherwise);
    listing.label(end);
  }

  #loopBody(body: Statement, next: string, done: string): void {
    this.#targets.break.push(done);
    this.#targets.continue.push(next);
    this.#statement(body);
    this.#targets.break.pop();
    this.#targets.continue.pop();
  }

  #loop({condition, step, body, span}: StatementOf<'loop'>): void {
    const listing = this.#listing;
    const [top, next, done] = this.#frame.labels('loop', 'next', 'done');
    listing.quote(span);
    listing.label(top);
    if (condition) this.#expressions.jumpIf(condition, false, done);
    this.#loopBody(body, next, done);
    listing.label(next);
    if (step) this.#expressions.discard(step);
    listing.at(step?.span ?? condition?.span ?? span, () => listing.emit(`jmp ${top}`));
    listing.label(done);
  }

  #do({body, condition}: StatementOf<'do'>): void {
    const [top, next, done] = this.#frame.labels('loop', 'next', 'done');
    this.#listing.label(top);
    this.#loopBody(body, next, done);
    this.#listing.label(next);
    this.#expressions.jumpIf(condition, true, top);
    this.#listing.label(done);
  }

  /** The value is compared with each case in turn. */
  #switch({subject, cases, body}: StatementOf<'switch'>): void {
    const listing = this.#listing;
    const [done] = this.#frame.labels('endswitch');
    const kept = this.#frame.scratch();
    listing.at(subject.span, () => {
      this.#expressions.push(subject);
      listing.emit(`storelocal ${kept}`);
    });
    for (const label of cases) {
      const {value, span} = label;
      this.#labels.set(label, this.#frame.labels(label.name)[0]);
      if (value !== undefined)
        listing.ahead(span, () =>
          listing.emit(`loadlocal ${kept}`, `push ${wordOf(value)}`, 'eq', `jnz ${this.#nameOf(label)}`),
        );
    }
    const fallback = cases.find(({value}) => value === undefined);
    listing.ahead(fallback?.span ?? subject.span, () =>
      listing.emit(`jmp ${fallback ? this.#nameOf(fallback) : done}`),
    );
    this.#targets.break.push(done);
    this.#statement(body);
    this.#targets.break.pop();
    listing.label(done);
  }

  #nameOf(label: Label): string {
    if (!this.#labels.has(label)) this.#labels.set(label, this.#frame.fresh(`.${label.name}`));
    return this.#labels.get(label)!;
  }
}
