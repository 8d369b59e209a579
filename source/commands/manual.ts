// `stackstep help`, with a machine or a name.

import type {Catalog} from '../core/catalog.js';
import type {MachineType} from '../core/machine.js';
import {answersTo, type ManualEntry, type Reference, type Vocabulary} from '../core/parts.js';
import {emptyMachine} from '../core/run.js';
import {printableLines} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {didYouMean, listed, quoted, sentences} from '../core/text/words.js';
import {COMMANDS} from '../debugger/commands.js';
import {exampleResult, searchManual} from '../debugger/manual.js';
import type {Arguments} from './arguments.js';
import {CALLS, helpText} from './help.js';
import {standardOutput} from './streams.js';

interface Language {
  readonly name: string;
  readonly type: MachineType;
  readonly vocabulary: Vocabulary;
}

function languagesOf(catalog: Catalog): Language[] {
  return catalog.types.flatMap((type) =>
    Object.entries({[type.name]: {}, ...type.variants}).flatMap(([name, settings]) => {
      const {vocabulary} = emptyMachine(type, settings);
      return vocabulary ? [{name, type, vocabulary}] : [];
    }),
  );
}

function entryText(entry: ManualEntry, {type}: Language): string {
  const lines = entry.example.split('\n');
  return [
    entry.syntax,
    `  ${entry.description}`,
    ...lines.map((line) => `      ${line}`),
    `    → ${exampleResult(type, entry)}`,
  ].join('\n');
}

function wholeManual(language: Language): string {
  const entries = language.vocabulary.manual();
  return entries
    .map(
      (entry, at) =>
        `${entry.group === entries[at - 1]?.group ? '' : `# ${entry.group}\n\n`}${entryText(entry, language)}`,
    )
    .join('\n\n');
}

function aboutName(name: string, languages: readonly Language[]): string[] {
  const found = languages.flatMap((language) => {
    const {vocabulary} = language;
    const spellings = [name, vocabulary.canonicalName?.(name) ?? name];
    const isIt = (each: Reference): boolean => spellings.some((spelling) => answersTo(each, spelling));
    const entries = vocabulary
      .manual()
      .filter(isIt)
      .map((entry) => entryText(entry, language));
    const internal = vocabulary
      .references()
      .filter((each) => each.isInternal && isIt(each))
      .map(({syntax, description}) => `${syntax}  (bytecode)\n  ${description}`);
    const advice = language.name === language.type.name && vocabulary.adviceOn?.(name);
    return (entries.length > 0 ? entries : advice ? [`there is no ${name}. ${advice}`] : internal).map(
      (text) => `${language.name}: ${text}`,
    );
  });
  const commands = COMMANDS.filter((each) => each.name === name.replace(/^:/, '')).map(
    ({syntax, description}) => `the stepper: :${syntax}\n  ${description}`,
  );
  const calls = CALLS.filter(([call]) => call.split(' ')[1] === name).map(
    ([call, description]) => `${call}\n  ${description}. See stackstep --help.`,
  );
  return [...found, ...commands, ...calls];
}

export function helpCommand({operands}: Arguments, catalog: Catalog): number {
  const languages = operands.length > 0 ? languagesOf(catalog) : [];
  const chosen = languages.find(({name}) => name === operands[0]!.toLowerCase());
  const [among, name] = chosen ? [[chosen], operands.slice(1).join(' ')] : [languages, operands.join(' ')];
  const mentions = (): string[] =>
    among.flatMap((language) =>
      searchManual(language.vocabulary.manual(), name)
        .slice(0, 12)
        .map(({syntax, description}) => `${language.name}: ${syntax}: ${description}`),
    );
  const exact =
    operands.length === 0
      ? [helpText(catalog).trimEnd()]
      : name === ''
        ? [wholeManual(chosen!)]
        : aboutName(name, among);
  const text = exact.length > 0 ? exact.join('\n\n') : mentions().join('\n');
  if (text === '') {
    const names = among.flatMap(({vocabulary}) => vocabulary.manual().map((each) => each.name));
    throw new UsageError(
      sentences(
        `There is no help on ${quoted(name)}.`,
        didYouMean(name, names),
        `Try stackstep help ${listed(
          languages.map((each) => each.name),
          'or',
        )}.`,
      ),
    );
  }
  standardOutput.write(`${printableLines(text)}\n`);
  return 0;
}
