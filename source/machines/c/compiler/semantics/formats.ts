// Checks the arguments of printf and scanf against their format, where that is a string literal.
import {syntaxError} from '../../../../core/text/errors.js';
import {plural} from '../../../../core/text/words.js';
import {entityOf, functionCalled, written, type Expression, type ExpressionOf} from '../model/tree.js';
import {
  CHAR,
  elementOf,
  INT,
  isCharacter,
  LONG,
  pointerTo,
  SHORT,
  typeText,
  UNSIGNED_CHAR,
  UNSIGNED_INT,
  UNSIGNED_LONG,
  UNSIGNED_SHORT,
  type IntegerType,
  type Type,
} from '../model/types.js';
import {unsupported} from '../model/unsupported.js';
import {described, mismatchHint} from './conversions.js';

/** A part of a format that takes an argument, such as `%5ld`. */
interface Conversion {
  readonly text: string;
  readonly length: string;
  readonly letter: string;
}

const PRINTED = /%[-+ #0]*(?<width>\*|\d*)(?:\.(?<precision>\*|\d*))?(?<length>hh|ll|[hlzjtL]?)(?<letter>.?)/gs;
const SCANNED = /%(?<skip>\*?)\d*(?<length>hh|ll|[hlzjtL]?)(?<letter>\[\^?\]?[^\]]*\]?|.?)/gs;

const isScanner = (name: string): boolean => /^[fs]?scanf$/.test(name);
const isPrinter = (name: string): boolean => /^(f|s|sn)?printf$/.test(name);

function conversionsIn(format: string, isScanning: boolean): Conversion[] {
  return [...format.matchAll(isScanning ? SCANNED : PRINTED)].flatMap(({0: text, groups}) => {
    const {width, precision, skip, length = '', letter = ''} = groups!;
    if (letter === '%' || skip) return [];
    // In printf, each * takes a number from the arguments.
    const stars = [width, precision].filter((each) => each === '*').map(() => ({text, length: '', letter: 'd'}));
    return [...stars, {text, length, letter: letter.charAt(0)}];
  });
}

/** The conversions of a call's format, which is the last of its `named` arguments. Undefined if they cannot be seen. */
function conversionsOf(name: string, values: readonly Expression[], named: number): Conversion[] | undefined {
  const literal = (isScanner(name) || isPrinter(name)) && values[named - 1] ? entityOf(values[named - 1]!) : undefined;
  if (literal?.kind !== 'variable' || !literal.text) return undefined;
  const text = literal.text.map((code) => String.fromCharCode(code & 0xff)).join('');
  return conversionsIn(text.split('\0')[0]!, isScanner(name));
}

export function checkFormat(name: string, values: readonly Expression[], named: number): void {
  const conversions = conversionsOf(name, values, named);
  if (!conversions) return;
  const format = values[named - 1]!;
  const given = values.slice(named);
  // In "50% done", C reads "% d" as a conversion.
  if (conversions[given.length]?.text.startsWith('% '))
    throw syntaxError(
      format.span,
      `${name} takes this % for the start of a conversion.`,
      'For a percent sign, write %%.',
    );
  for (const conversion of conversions) checkLetter(name, conversion, format);
  if (given.length < conversions.length) {
    const message = `This format needs ${plural(conversions.length, 'argument')} after it, but ${name} is given ${given.length}.`;
    throw syntaxError(format.span, message, `There is nothing for ${conversions[given.length]!.text}.`);
  }
  for (const [index, conversion] of conversions.entries()) {
    const check = isScanner(name) || conversion.letter === 'n' ? checkStored : checkPrinted;
    check(conversion, given[index]!);
  }
}

/** For a call of scanf: the type that each conversion stores, and that of the place where it stores it. */
export function scannedTypes({callee, arguments: values}: ExpressionOf<'call'>): {stored: IntegerType; place: Type}[] {
  const called = functionCalled(callee);
  if (!called || !isScanner(called.name) || !called.type.isVariadic) return [];
  const named = called.type.parameters!.length;
  return (conversionsOf(called.name, values, named) ?? []).flatMap((conversion, index) => {
    const type = values[named + index]?.type;
    return type?.kind === 'pointer' ? {stored: storedType(conversion), place: elementOf(type.target)} : [];
  });
}

function checkLetter(name: string, {text, length, letter}: Conversion, {span}: Expression): void {
  if (/[aefg]/i.test(letter)) throw unsupported('floatingPoint', span);
  if (/[cs]/.test(letter) && length === 'l') throw unsupported('wide', span);
  if ((isScanner(name) ? /[diuoxXcsn[]/ : /[diuoxXcspn]/).test(letter)) return;
  const hint = 'Use %d for an int, %ld for a long, %c for a character, %s for a string, and %% for a percent sign.';
  throw syntaxError(span, `${name} has no conversion "${text.trim()}".`, hint);
}

function checkPrinted({text, letter}: Conversion, value: Expression): void {
  const {type} = value;
  const isText = type.kind === 'pointer' && isCharacter(elementOf(type.target));
  const refuse = (what: string, hint: string | undefined): never => {
    throw syntaxError(value.span, `${text} prints ${what}, but ${described(value)}.`, hint);
  };

  if (letter === 's') {
    if (isText || (type.kind === 'pointer' && type.target.kind === 'void')) return;
    refuse('a string', type.kind === 'integer' ? 'Use %d for a number, or %c for one character.' : undefined);
  } else if (letter === 'p') {
    if (type.kind !== 'pointer') refuse('an address', mismatchHint(value, pointerTo(type)));
  } else if (type.kind !== 'integer') {
    const other = type.kind === 'pointer' ? 'Use %p for an address.' : 'Print its fields one by one.';
    refuse(
      letter === 'c' ? 'a character' : 'a number',
      isText ? 'Use %s for a string.' : (mismatchHint(value, INT) ?? other),
    );
  }
}

function storedType({length, letter}: Conversion): IntegerType {
  const isUnsigned = /[uoxX]/.test(letter);
  if (/[cs[]/.test(letter) || length === 'hh') return isUnsigned ? UNSIGNED_CHAR : CHAR;
  if (length === 'h') return isUnsigned ? UNSIGNED_SHORT : SHORT;
  if (length === '') return isUnsigned ? UNSIGNED_INT : INT;
  return isUnsigned ? UNSIGNED_LONG : LONG;
}

function checkStored(conversion: Conversion, value: Expression): void {
  const {type, span} = value;
  if (type.kind !== 'pointer') {
    const message = `${conversion.text} needs the address to store at, but ${written(value)} is not an address.`;
    throw syntaxError(span, message, `Write &${written(value)}.`);
  }
  const wanted = storedType(conversion);
  const target = elementOf(type.target);
  if (target.kind === 'void' || (target.kind === 'integer' && target.bits === wanted.bits)) return;
  const message = `${conversion.text} needs the type ${typeText(pointerTo(wanted))}, but ${described(value)}.`;
  throw syntaxError(span, message, scanHint(target) ?? mismatchHint(value, pointerTo(wanted)));
}

function scanHint(target: Type): string | undefined {
  if (target.kind !== 'integer') return undefined;
  const fitting = {8: '%c or %s', 16: '%hd', 32: '%d', 64: '%ld'}[target.bits];
  return fitting ? `For ${target.name}, use ${fitting}.` : 'Read into an int, and assign that.';
}
