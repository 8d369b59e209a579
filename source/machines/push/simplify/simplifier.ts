import type {Simplified, Simplifier, Trial} from '../../../core/parts.js';
import {type Source, textOf} from '../../../core/text/source.js';
import {listed} from '../../../core/text/words.js';
import {clojureFloat, clojureText} from '../language/clojure-text.js';
import {type Code, pointsOf} from '../language/code.js';
import {directives, type ReadingOptions, readProgramIn} from '../language/reading.js';
import {smallestProgram} from './search.js';
import {Trials} from './trials.js';

function* simplify(source: Source, given: readonly Trial[], wanted: readonly string[]): Generator<number, Simplified> {
  const reading = readProgramIn(source, given[0]!.settings as ReadingOptions);
  const {program, dialect, comments} = reading;
  const trials = new Trials(reading, given, wanted);
  const smallest = yield* smallestProgram(program, trials);

  const atomsOf = (code: Code): number[] =>
    pointsOf(code).flatMap(({isList, site}) => (isList || !site ? [] : [site.start]));
  const needed = new Set(atomsOf(smallest));
  const text = dialect ? clojureText('code', smallest) : smallest.toString();
  const header = [
    `# @dialect ${dialect?.name ?? 'push3'}`,
    ...['config', 'setup'].flatMap((name) => directives(comments, name).map((span) => `# @${name}${textOf(span)}`)),
  ];
  const stacks = trials.results.filter((name) => name !== 'output').map((name) => name.toUpperCase());
  const tops = stacks.length === 0 ? [] : [wanted.length > 0 ? `top of ${listed(stacks)}` : 'top of every stack'];
  return {
    program: text,
    file: [...header, text].join('\n'),
    before: program.points,
    after: smallest.points,
    kept: listed([...(trials.results.includes('output') ? ['output'] : []), ...tops]),
    unneeded: new Set(atomsOf(program).filter((offset) => !needed.has(offset))),
  };
}

const NUMBER = /^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i;

/** The benchmark suites write a string bare, with its line ends as \n, and any other value as a literal. */
function inputsOf(rows: readonly (readonly string[])[]): string[] {
  const columns = rows[0]?.map((_, at) => rows.map((row) => row[at]!)) ?? [];
  const literals = columns.map((cells) => {
    const all = (pattern: RegExp): boolean => cells.every((cell) => pattern.test(cell));
    if (all(/^-?(0|[1-9]\d*)$/) || all(/^\[([^[\]]*|".*")\]$/)) return cells;
    if (all(NUMBER) && !all(/^\d+$/)) return cells.map((cell) => clojureFloat(Number(cell)));
    if (all(/^(true|false)$/i)) return cells.map((cell) => cell.toLowerCase());
    return cells.map((cell) => clojureText('string', cell.replaceAll('\\n', '\n')));
  });
  return rows.map((_, row) => literals.map((column) => column[row]).join(' '));
}

export const simplifier: Simplifier = {simplify, inputsOf};
