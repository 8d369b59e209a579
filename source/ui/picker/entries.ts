// What the picker offers, and in which order.
import {basename} from 'node:path';
import type {Catalog} from '../../core/catalog.js';
import {usageProblem} from '../../core/text/errors.js';
import {bundledPrograms, programsIn} from '../../host/programs.js';
import {readTextFile} from '../../host/read-text.js';

/** The bundled programs of each language, from easy to hard. The first is where to start. */
export const LANGUAGES = [
  {
    title: 'vm: assembly',
    extension: '.vm',
    names: [
      'hello',
      'input',
      'hello-world',
      'array',
      'locals',
      'factorial',
      'buggy',
      'overflow',
      'fibonacci',
      'results',
      'tail-call',
      'ackermann',
      'sort',
      'bst',
    ],
  },
  {title: 'C', extension: '.c', names: ['swap', 'hanoi', 'linked-list', 'tree', 'function-pointers', 'smash']},
  {
    title: 'calc: closures',
    extension: '.calc',
    names: [
      'adder',
      'recursion',
      'two-closures',
      'live-frame',
      'currying',
      'scoping-trap',
      'compose',
      'side-by-side',
      'pipeline',
    ],
  },
  {
    title: 'Push: typed stacks',
    extension: '.push',
    names: [
      'arithmetic',
      'factorial-range',
      'y-loop',
      'factorial-define',
      'code-builder',
      'factorial-do',
      'evolved',
      'random-code',
      'propeller-limits',
      'clojush-vowels',
      'clojush-tags',
      'propeller-plushy',
      'clojush-genome',
      'hello',
    ],
  },
];

const START = 'Start here';
export const OWN = 'This folder';

export interface Entry {
  readonly name: string;
  readonly group: string;
  /** A program's file. The course has none. */
  readonly path?: string;
  description(): string;
}

const COURSE: Entry = {
  name: 'The course',
  group: START,
  description: () => 'Short lessons, checked each time you save',
};

/** C's #include and its kin are no comments. */
const COMMENT =
  /^\s*(?!#(?:include|define|undef|if|else|endif|pragma))(?:[;#]+|\/\/|\/\*+)\s*([^@\s*].*?)\s*(?:\*\/.*)?$/;

/** A program's first line of comment, or else its first line. */
function descriptionOf(path: string): string {
  let lines: string[] = [];
  const problem = usageProblem(() => (lines = readTextFile(path).trimStart().slice(0, 2000).split('\n')));
  const comments = lines.map((line) => COMMENT.exec(line)?.[1]);
  return problem ?? comments.find(Boolean) ?? lines[0]!;
}

/** Its file is read when its description is first wanted. */
function programEntry(path: string, group: string): Entry {
  let known: string | undefined;
  return {name: basename(path), group, path, description: () => (known ??= descriptionOf(path))};
}

/** The course and a first program for each language, then the user's own programs, then the other bundled ones. */
export function entriesOf(catalog: Catalog): Entry[] {
  const paths = new Map(bundledPrograms(catalog).map((path) => [basename(path), path]));
  const languages = LANGUAGES.map(({title, extension, names}) =>
    names
      .flatMap((name) => paths.get(name + extension) ?? [])
      .map((path, at) => programEntry(path, at ? title : START)),
  );
  return [
    COURSE,
    ...languages.flatMap((entries) => entries.slice(0, 1)),
    ...programsIn(catalog, '.').map((path) => programEntry(path, OWN)),
    ...languages.flatMap((entries) => entries.slice(1)),
  ];
}
