// What can only be checked once an interpreter's stacks and options are known.
import {syntaxError} from '../../../core/text/errors.js';
import {textOf} from '../../../core/text/source.js';
import {didYouMean, quoted} from '../../../core/text/words.js';
import {visitPoints, type Code} from '../model/code/code.js';
import type {Dialect} from '../model/dialects/dialect.js';
import type {State} from '../model/state/state.js';
import {configError, placeOfAllowed} from './configuration.js';
import {hintInDialect} from './foreign-words.js';
import {hintForUnknown} from './spellings.js';

/** Refuses options that allow a type or an instruction that does not exist. */
export function checkAllowed(push: State): void {
  const {known} = push;
  const {allowedTypes = new Set(), allowedInstructions = new Set()} = push.options;
  for (const type of allowedTypes) {
    if (Object.hasOwn(push.stacks, type)) continue;
    const hint = didYouMean(type, Object.keys(push.stacks));
    throw configError(placeOfAllowed(allowedTypes, type), `There is no type ${quoted(type)}.`, hint);
  }
  for (const name of allowedInstructions) {
    if (known.has(name)) continue;
    throw configError(
      placeOfAllowed(allowedInstructions, name),
      `There is no instruction ${quoted(name)}.`,
      hintForUnknown(name, known),
    );
  }
}

/** Refuses instructions that do not exist, and instructions and literals that are turned off. */
function checkPush3(push: State, code: Code): void {
  const {known} = push;
  const enabled = new Set(push.enabled.map((each) => each.value));
  visitPoints(code, (point) => {
    const {type, value, site} = point;
    if (type === 'list' || (type === 'instruction' ? enabled.has(value) : push.isTypeEnabled(type))) return;
    const written = quoted(site ? textOf(site) : point.toString());
    if (type !== 'instruction') {
      throw syntaxError(
        site,
        `${written} is of type ${type.toUpperCase()}, which the configuration turns off.`,
        `Add the line: type ${type.toUpperCase()}`,
      );
    }
    if (known.has(value as string)) {
      throw syntaxError(
        site,
        `The configuration turns off the instruction ${written}.`,
        'Add it, and its type, to the configuration.',
      );
    }
    const hint =
      hintForUnknown(value as string, known) ?? 'A word with a dot is an instruction; an added one needs its --plugin.';
    throw syntaxError(site, `There is no instruction ${written}.`, hint);
  });
}

/** Refuses a word that is not an instruction of a dialect. */
export function checkWords(code: Code, dialect: Dialect): void {
  visitPoints(code, ({type, value, site}) => {
    if (type !== 'instruction' || dialect.instructionFor(value as string)) return;
    throw syntaxError(
      site,
      `${dialect.title} has no instruction ${quoted(value as string)}.`,
      hintInDialect(value as string, dialect),
    );
  });
}

/** Refuses code that this interpreter cannot run. */
export function checkCode(push: State & {readonly dialect: Dialect | undefined}, code: Code): void {
  if (push.dialect) checkWords(code, push.dialect);
  else checkPush3(push, code);
}
