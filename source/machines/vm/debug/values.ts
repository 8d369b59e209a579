// The machine's expressions: C's for a program that has a source, and assembly's for any other.
import {region, type Location} from '../../../core/location.js';
import type {Edit, Expression, ExpressionContext, Values} from '../../../core/parts.js';
import {usageProblem} from '../../../core/text/errors.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {expressionFor, Missing, parseExpression, type Language, type Term} from '../../shared/expression-terms.js';
import {MEMORY} from '../runtime/accesses.js';
import type {PortableVm} from '../runtime/vm.js';
import {writersOf} from './breakpoints.js';
import {cNames, CParser} from './c-parser.js';
import {CallStack} from './call-stack.js';
import {valueNames, vmExpression, wordText} from './grammar.js';
import type {Listing} from './listing.js';
import {Contents, shownText, type Operand, type OperandTerm} from './operands.js';
import {labelOfSlot} from './slots.js';
import {locationOf, TypedMemory} from './typed-memory.js';

type CValue = Contents | boolean | string;

/** A whole expression of C. Only here are all of an array's or a struct's words read. */
interface CTerm extends Term<CValue> {
  readonly operand?: OperandTerm;
}

function wholeTerm(operand: OperandTerm, text: string, memory: TypedMemory): CTerm {
  const {isCondition, writers} = operand;
  function read(): CValue | Missing {
    const value = operand.read();
    if (value instanceof Missing || typeof value === 'string') return value;
    const contents = memory.contents(value);
    return isCondition && contents instanceof Contents ? contents.words[0] === 1 : contents;
  }
  function assign(_: CValue, source: CTerm): Edit {
    const value = source.operand!.read() as Operand;
    if (operand.assign) return operand.assign(value, source.operand!);
    return memory.assign(text, operand.read(), (type) => memory.converted(text, value, type));
  }
  return {
    operand,
    isCondition,
    writers,
    read,
    assign,
    location: () => locationOf(operand.read()),
    remarks: () => [memory.remarkOn(operand.read()), ...(operand.remarks?.() ?? [])],
  };
}

function cLanguage(vm: PortableVm, listing: Listing, context: ExpressionContext): Language<CValue> {
  const memory = new TypedMemory(vm.processor, listing);
  return {
    parse: (span: Span) => wholeTerm(new CParser(span, vm, memory, context).whole(), textOf(span), memory),
    show(value) {
      if (value instanceof Contents) return memory.show(value);
      return typeof value === 'string' ? shownText(value) : String(value);
    },
    areSame: (a, b) => (a instanceof Contents ? a.equals(b) : a === b),
  };
}

/** The end of a line that is about to name a field: the struct, the operator, and the field so far. */
const FIELD_AT_END = /([\p{L}_](?:[\p{L}\d_.]|->|\[[^[\]]*\])*)(\.|->)[\p{L}\d_]*$/u;

/**
 * The fields that may end a line, if one does. Where its struct cannot be read at this step, they are every struct's.
 * Completion takes `s.f` for one word, so each begins with what stands before its dot.
 */
function fieldsAfter(typed: string, parse: Values['parse'], {assembly}: Listing): string[] | undefined {
  const [, before, operator] = FIELD_AT_END.exec(typed.slice(-200)) ?? [];
  if (before === undefined) return undefined;
  let value: unknown;
  usageProblem(() => (value = parse(operator === '.' ? before : `*${before}`).read()));
  const structs = value instanceof Contents ? [value.type] : assembly.declarations.structs;
  const prefix = /[\p{L}\d_.]*$/u.exec(before + operator!)![0];
  return structs.flatMap((type) => (type.kind === 'struct' ? type.fields! : [])).map(({name}) => prefix + name);
}

/** `around` is given each edit that `set` prepares. */
export function valuesOf(vm: PortableVm, listing: Listing, around: (edit: Edit) => Edit): Values {
  const isC = listing.sourceMap !== undefined;

  function parse(text: string, context: ExpressionContext = {}): Expression {
    const expression: Expression =
      isC && !context.isInWords
        ? parseExpression(text, cLanguage(vm, listing, context))
        : vmExpression(text, vm, listing, context);
    return {...expression, assign: (value) => around(expression.assign(value))};
  }

  function names(typed = ''): string[] {
    const fields = fieldsAfter(typed, parse, listing);
    if (isC) return fields ?? cNames(vm, listing);
    return /->\w*$/.test(typed) ? (fields ?? []) : [...(fields ?? []), ...valueNames(listing)];
  }

  /** In C, a word goes by its variable's name while that is in scope. */
  function at(location: Location): Expression | undefined {
    const {index} = location;
    const inFrame = (): string | undefined => labelOfSlot(index, new CallStack(vm.processor, listing), listing).name;
    const isInStack = index >= vm.processor.memory.stackBase && index < vm.sp;
    const name = isC && (isInStack ? inFrame() : listing.memoryNames.nameOf(index));
    return (name ? expressionFor(location, name, parse) : undefined) ?? expressionFor(location, wordText(index), parse);
  }

  return {names, parse, at, writersOf: ({index}) => writersOf(region(MEMORY, index), vm.processor, listing)};
}
