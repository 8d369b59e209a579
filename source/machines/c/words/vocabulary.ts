// C's words: those that `help` explains, and those that a program is written with.
import type {Machine} from '../../../core/machine.js';
import type {ManualEntry, Use, Vocabulary} from '../../../core/parts.js';
import {firstWhere} from '../../../core/text/search.js';
import {textOf, type Span} from '../../../core/text/source.js';
import {adviceFrom, type Habits} from '../../shared/habits.js';
import {headerDeclaring} from '../library/library.js';
import {DECLARING_WORDS, languageManual, preprocessorManual} from './language-manual.js';
import {libraryManual} from './library-manual.js';

/** The compiler's names for what a student knows by another. */
const WRITTEN_AS = new Map([
  ['_Bool', 'bool'],
  ['__assert_fail', 'assert'],
  ['[', '[]'],
]);

const LEFT_OUT: Habits = [
  ['float double', 'Floating point is not supported. Work in whole numbers of a smaller unit.'],
  ['union', 'Use a struct.'],
  ['fopen fclose fread fwrite', 'Files are not supported. Read the input with scanf, getchar or fgets.'],
  ['gets getline', 'Read a line with fgets.'],
  ['time', 'Every run is the same, so that it can be stepped back. Give srand a number.'],
];

let entries: readonly ManualEntry[] | undefined;
const manual = (): readonly ManualEntry[] =>
  (entries ??= [...languageManual(), ...preprocessorManual(), ...libraryManual()]);

/** A macro of the library's is not the student's doing: NULL is no use of void, nor EOF of minus. */
function isInsideLibraryMacro({name, span}: Use): boolean {
  const word = /^\w+/.exec(textOf(span!))?.[0];
  return word !== undefined && word !== name && headerDeclaring(word) !== undefined;
}

function asWritten(uses: readonly Use[]): Use[] {
  return uses
    .map((use) => ({...use, name: WRITTEN_AS.get(use.name) ?? use.name}))
    .filter((use) => !isInsideLibraryMacro(use))
    .flatMap((use) => {
      // To use *= is also to use *.
      const operator = /^([-+*/%&|^]|<<|>>)=$/.exec(use.name)?.[1];
      return operator ? [use, {...use, name: operator}] : {...use, isDeclaration: DECLARING_WORDS.has(use.name)};
    });
}

const keyOf = ({start, end}: Span): string => `${start}-${end}`;

/**
 * By the span of a step: the names that it runs. An operator or a call belongs to the smallest step around it. A keyword
 * such as `while` is inside none, and belongs to the first one after it.
 */
function namesByStep(uses: readonly Use[], steps: readonly Span[]): Map<string, string[]> {
  const spans = steps.toSorted((a, b) => a.start - b.start || b.end - a.end);
  const names = new Map<string, string[]>();
  const open: Span[] = [];
  let opened = 0;
  for (const {name, span} of uses.filter(({isDeclaration}) => !isDeclaration)) {
    const after = firstWhere(spans.length, (index) => spans[index]!.start > span!.start);
    while (opened < after) open.push(spans[opened++]!);
    while (open.length > 0 && open.at(-1)!.end <= span!.start) open.pop();
    const step = open.at(-1) ?? spans[after];
    if (step) names.set(keyOf(step), [...(names.get(keyOf(step)) ?? []), name]);
  }
  return names;
}

/** `instructions` is vm's own vocabulary, and `compiled` the uses that the compiler found, in order. */
export function vocabularyOf(machine: Machine, instructions: Vocabulary, compiled: readonly Use[]): Vocabulary {
  let written: readonly Use[] | undefined;
  let names: ReadonlyMap<string, readonly string[]> | undefined;
  const uses = (): readonly Use[] => (written ??= asWritten(compiled));
  const stepSpans = (): Span[] => [...instructions.uses()].flatMap(({span}) => span ?? []);
  return {
    manual,
    adviceOn: (word) => adviceFrom(LEFT_OUT, word),
    uses,
    references: () => [
      ...manual().filter(({name}) => !name.startsWith('#')),
      ...instructions.references().map((each) => ({...each, isInternal: true})),
    ],
    namesInNextStep() {
      const {span} = machine;
      names ??= namesByStep(uses(), stepSpans());
      return (span && names.get(keyOf(span))) ?? [];
    },
  };
}
