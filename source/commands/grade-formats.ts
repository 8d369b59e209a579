import {XMLBuilder} from 'fast-xml-parser';
import type {Case} from '../classroom/cases/case.js';
import type {Marked} from '../classroom/marking/grading.js';
import {failureText, fullReason, sumOf} from '../classroom/marking/marks.js';
import {titleOf} from '../classroom/submissions/layouts.js';
import {groupBy} from '../core/lists.js';
import {printable, printableJson} from '../core/text/characters.js';
import {csvRow} from '../core/text/csv.js';
import {xmlCharacters} from '../core/text/markup.js';
import {plural, sentences} from '../core/text/words.js';
import type {FORMATS} from './flags.js';

export type GradeFormat = (typeof FORMATS.grade)[number];

export interface GradeWriter {
  readonly header: string;
  row(marked: Marked, index: number): string;
  footer(all: readonly Marked[]): string;
  /** Its rows have no place for notes, which then go to standard error. */
  readonly lacksNotes?: boolean;
}

/** What the rows need to show beyond the file and its cases. */
export interface Columns {
  readonly student: boolean;
  readonly exercise: boolean;
  readonly points: boolean;
}

export const isPerfect = ({marks}: Pick<Marked, 'marks'>): boolean => marks.passed === marks.total;

const MOST_SUMMARISED = 10;

/** The cases that failed most, among the programs that were run. One student's work needs no summary. */
function classSummary(all: readonly Marked[], namesExercise: boolean): string {
  const run = all.filter(({file}) => file);
  const counts = [...groupBy(run, ({exercise}) => exercise)].flatMap(([{id}, rows]) => {
    const results = rows.map(casesOf);
    return results[0]!.map(({name, each}, index) => ({
      title: `${namesExercise ? `${id}: ` : ''}${name}${each.isHidden ? ' (hidden)' : ''}`,
      failed: results.filter((cases) => cases[index]!.reason !== undefined).length,
      total: rows.length,
    }));
  });
  const worst = counts.filter(({failed}) => failed > 0).sort((a, b) => b.failed - a.failed);
  if (worst.length === 0 || counts.every(({total}) => total === 1)) return '';
  const width = String(worst[0]!.failed).length;
  const lines = worst
    .slice(0, MOST_SUMMARISED)
    .map(({title, failed, total}) => `  ${String(failed).padStart(width)} of ${total} failed  ${printable(title)}\n`);
  return `\nThe cases that failed most:\n${lines.join('')}`;
}

function textWriter(shown: Columns): GradeWriter {
  return {
    header: '',
    row({owner, exercise, path, marks}) {
      const {passed, total, points, maxPoints, failures, notes} = marks;
      const title = [
        points === null ? '????' : passed === total ? 'pass' : 'FAIL',
        `${passed}/${total}`,
        shown.points && points !== null && `${points} of ${plural(maxPoints, 'point')}`,
        shown.student && titleOf(owner),
        shown.exercise && exercise.id,
        path,
      ];
      const details = [...(points === null ? [] : failures.map(failureText)), ...notes.map((note) => `note: ${note}`)];
      return [title.filter(Boolean).join('  '), ...details.map((line) => `      ${line}`)]
        .map((line) => `${printable(line)}\n`)
        .join('');
    },
    footer(all) {
      const undecided = all.filter(({marks}) => marks.points === null).length;
      const passed = `${all.filter(isPerfect).length} of ${plural(all.length, 'submission')} passed every case.`;
      const totals = sentences(passed, undecided > 0 ? `${undecided} could not be marked (????).` : undefined);
      return `\n${totals}\n${classSummary(all, shown.exercise)}`;
    },
  };
}

function csvWriter(shown: Columns): GradeWriter {
  const isWide = shown.student || shown.exercise || shown.points;
  return {
    header: csvRow([
      'file',
      'passed',
      'total',
      'failures',
      ...(isWide ? ['student', 'id', 'exercise', 'points', 'maxPoints', 'notes'] : []),
    ]),
    row({owner, exercise, path, marks: {passed, total, points, maxPoints, failures, notes}}) {
      const more = isWide ? [owner.student, owner.id, exercise.id, points ?? '', maxPoints, notes.join(' | ')] : [];
      return csvRow(
        [path, passed, total, failures.map(failureText).join(' | '), ...more].map((cell) =>
          typeof cell === 'string' ? printable(cell) : cell,
        ),
      );
    },
    footer: () => '',
    lacksNotes: !isWide,
  };
}

const jsonWriter: GradeWriter = {
  header: '[',
  row({owner: {student, id}, exercise, path, marks: {passed, total, points, maxPoints, notes, ...marks}}, index) {
    const failures = marks.failures.map((failure) => ({
      case: failure.case,
      name: failure.name,
      hidden: failure.hidden,
      reason: fullReason(failure),
    }));
    return `${index > 0 ? ',' : ''}\n  ${printableJson({file: path, passed, total, failures, student, id, exercise: exercise.id, points, maxPoints, notes})}`;
  },
  footer: () => '\n]\n',
};

/** Each case, with why it failed. A failure of the whole submission is every case's. */
function casesOf({exercise, marks: {failures}}: Marked): {name: string; each: Case; reason: string | undefined}[] {
  return exercise.cases.map((each, index) => {
    const failure = failures.find((other) => (other.case ?? index + 1) === index + 1);
    return {name: each.name ?? `case ${index + 1}`, each, reason: failure && fullReason(failure)};
  });
}

function gradescopeResults(all: readonly Marked[]): string {
  const tests = all.flatMap((marked) =>
    casesOf(marked).map(({name, each: {points, isHidden}, reason}) => ({
      name: all.length > 1 ? `${marked.exercise.id}: ${name}` : name,
      score: reason === undefined ? points : 0,
      max_score: points,
      // Without this, Gradescope goes by the score, and shows a failed case of 0 points as passed.
      status: reason === undefined ? 'passed' : 'failed',
      output: reason ?? '',
      visibility: isHidden ? 'after_published' : 'visible',
    })),
  );
  const notes = all.flatMap(({marks}) => marks.notes).join('\n');
  return `${printableJson({score: sumOf(tests.map(({score}) => score)), ...(notes && {output: notes}), tests}, 2)}\n`;
}

/** Gradescope needs a score even when nothing could be marked. */
export function gradescopeRefusal(reason: string): string {
  return `${printableJson({score: 0, output: `Not marked: ${reason}`, tests: []}, 2)}\n`;
}

/** CI systems take tests of one name for one test, so a name that has been given already gets a number. */
function distinctNames(): (name: string) => string {
  const given = new Set<string>();
  return (name) => {
    let distinct = name;
    for (let count = 2; given.has(distinct); count++) distinct = `${name} (${count})`;
    given.add(distinct);
    return distinct;
  };
}

const timeOf = (seconds: readonly number[]): string => sumOf(seconds).toFixed(3);

function junitReport(all: readonly Marked[], shown: Columns): string {
  const text = (each: string): string => xmlCharacters(printable(each));
  const distinct = distinctNames();
  const suites = all.map((marked) => {
    const {owner, exercise, path, marks} = marked;
    const cases = casesOf(marked);
    const whose = [all.length > 1 && (shown.student ? titleOf(owner) : path), shown.exercise && exercise.id];
    const testcase = cases.map(({name, reason}, index) => ({
      $name: distinct(text([...whose, name].filter(Boolean).join(': '))),
      $classname: text(`${owner.student}.${exercise.id}`),
      $time: timeOf([marks.seconds?.[index] ?? 0]),
      // Some CI systems show the message, and others the text.
      ...(reason !== undefined && {failure: {$message: text(reason), '#text': text(reason)}}),
    }));
    const notes = marked.marks.notes.length > 0 && {'system-out': text(marked.marks.notes.join(' '))};
    return {
      $name: text(marked.path),
      $tests: cases.length,
      $failures: cases.filter(({reason}) => reason !== undefined).length,
      $time: timeOf(marks.seconds ?? []),
      testcase,
      ...notes,
    };
  });
  const totals = {
    $tests: sumOf(suites.map(({$tests}) => $tests)),
    $failures: sumOf(suites.map(({$failures}) => $failures)),
    $time: timeOf(all.flatMap(({marks}) => marks.seconds ?? [])),
  };
  const builder = new XMLBuilder({
    ignoreAttributes: false,
    attributeNamePrefix: '$',
    format: true,
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
  });
  return builder.build({'?xml': {$version: '1.0', $encoding: 'UTF-8'}, testsuites: {...totals, testsuite: suites}});
}

export function gradeWriter(format: GradeFormat, shown: Columns): GradeWriter {
  if (format === 'gradescope' || format === 'junit')
    return {
      header: '',
      row: () => '',
      footer: format === 'junit' ? (all) => junitReport(all, shown) : gradescopeResults,
    };
  return format === 'json' ? jsonWriter : (format === 'csv' ? csvWriter : textWriter)(shown);
}
