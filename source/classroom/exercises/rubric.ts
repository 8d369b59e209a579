// Reads the keys that say which code a case runs, and what that code may use.
import type {Catalog} from '../../core/catalog.js';
import type {Machine, MachineType} from '../../core/machine.js';
import {answersTo, areCounterparts} from '../../core/parts.js';
import {emptyMachine} from '../../core/run.js';
import type {Settings} from '../../core/settings.js';
import {didYouMean, quoted} from '../../core/text/words.js';
import type {Case} from '../cases/case.js';
import type {Field} from './yaml-field.js';

/** A student may answer in another dialect than the teacher's, so an exercise may name its instructions too. */
export function withDialects(machine: Machine, type: MachineType): Machine[] {
  return [machine, ...Object.values(type.variants ?? {}).map((each) => emptyMachine(type, each))];
}

/** Each name as a machine reports its use, so that any spelling of an instruction, in any of `dialects`, will do. */
export function readNames(
  field: Field | undefined,
  dialects: readonly Machine[],
  mayBeInternal = false,
): string[] | undefined {
  if (!field) return undefined;
  const {vocabulary} = dialects[0]!;
  if (!vocabulary) throw field.error('This machine does not list its instructions, so none can be named here.');
  const references = dialects
    .flatMap((each) => each.vocabulary!.references())
    .filter(({isInternal}) => mayBeInternal || !isInternal);
  return field.list().map((item) => {
    const wanted = vocabulary.canonicalName?.(item.text()) ?? item.text();
    const found = references.find((each) => answersTo(each, wanted) || areCounterparts(vocabulary, each.name, wanted));
    if (found) return found.name;
    throw item.error(
      `This machine has no instruction, keyword or built-in ${quoted(item.text())}.`,
      didYouMean(
        wanted,
        references.map(({name}) => name),
      ),
    );
  });
}

export function readUsage(
  given: Partial<Record<string, Field>>,
  machine: Machine,
  type: MachineType,
): Pick<Case, 'forbid' | 'require'> {
  if (!given.forbid && !given.require) return {};
  const dialects = withDialects(machine, type);
  const [forbid, require] = [readNames(given.forbid, dialects), readNames(given.require, dialects, true)];
  const both = require?.find((name) => forbid?.includes(name));
  if (both) throw given.require!.error(`${both} is both forbidden and required, so nothing could pass.`);
  return {forbid, require};
}

export function readTopLevel(field: Field, type: MachineType): Settings['topLevel'] {
  if (!type.hasDefinitions) throw field.error(`The ${type.name} machine has no use for topLevel.`);
  return field.oneOf(['all', 'definitions']) === 'definitions' ? 'definitions' : undefined;
}

/** A path inside a submission, with / between its parts. */
export function readFileName(field: Field, type: MachineType, catalog: Catalog): string {
  const path = field.text().replaceAll('\\', '/').replace(/^\.\//, '');
  if (path.split('/').some((part) => /^\.{0,2}$|[:*?\p{Cc}]/u.test(part.trim())))
    throw field.error(`${quoted(field.text())} does not name one file of a submission.`, 'Write one.vm or out/one.vm.');
  const other = catalog.forMarking([type.name]).findForFile(path);
  if (other && other !== type)
    throw field.error(`${path} is named as a ${other.name} program, and this exercise is for ${type.name}.`);
  return path;
}
