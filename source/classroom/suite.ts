// Hands a file of cases to the debugger, which knows cases only as a `Suite`.
import type {MachineType} from '../core/machine.js';
import type {Program} from '../core/program.js';
import {sentences} from '../core/text/words.js';
import type {CaseEntry, SuiteMaker, Verdict} from '../debugger/cases/suite.js';
import type {CaseFile} from './case-file.js';
import {caseTitle, givensShown, type Case} from './cases/case.js';
import {caseJob, type CaseResult} from './marking/case-runner.js';
import {totalUp} from './marking/marks.js';

function entryOf(each: Case, number: number, type: MachineType): CaseEntry {
  const title = caseTitle(each, number, type);
  if (each.isHidden) return {title, label: sentences(each.name, '(hidden)'), givens: undefined};
  const givens = givensShown(each, type).map(([, text]) => text);
  const otherFile = each.otherFile?.path;
  const label = each.name ?? [...(each.file === undefined ? [] : [each.file]), ...givens].join(' ');
  return {title, label, givens: otherFile === undefined ? each : undefined, otherFile};
}

const asSentence = (text: string): string => (/[.?!]$/.test(text) ? text : `${text}.`);

function verdictOf({isHidden, feedback}: Case, {failure, culprit, atCulprit}: CaseResult): Verdict {
  if (!failure) return {};
  const told = (text: string): string => sentences(asSentence(text), feedback);
  if (isHidden) return {failure: told(failure.withoutValues), brief: failure.withoutValues};
  const {reason, differences = []} = failure;
  // A row leaves out what is wrong only where there is just one such thing.
  const what = `${differences[0]?.what}: `;
  const brief = differences.length === 1 && reason.startsWith(what) ? reason.slice(what.length) : reason;
  return {failure: told(reason), brief, culprit, atCulprit: atCulprit && told(atCulprit)};
}

/** `program` has the settings that the flags gave, and `results` are the values of --result. */
export function suiteMaker(file: CaseFile, program: Program, results?: readonly string[]): SuiteMaker {
  const {type} = program;
  return (source) => {
    const set = file.casesFor({...program, source}, results);
    const found: CaseResult[] = [];
    return {
      count: set.cases.length,
      entry: (index) => entryOf(set.cases[index]!, index + 1, type),
      *check(index) {
        const each = set.cases[index]!;
        found[index] = yield* caseJob(source, type, set, each);
        return verdictOf(each, found[index]);
      },
      problem: () => totalUp(set, found).failures.find((failure) => failure.case === undefined)?.reason,
    };
  };
}
