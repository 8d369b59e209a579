// What --cases, --case and --result ask of a command that draws the stepper.
import {readCaseFile} from '../classroom/case-file.js';
import {suiteMaker} from '../classroom/suite.js';
import type {Catalog} from '../core/catalog.js';
import type {Program} from '../core/program.js';
import {UsageError} from '../core/text/errors.js';
import type {SuiteMaker} from '../debugger/cases/suite.js';
import type {Arguments} from './arguments.js';

export interface CasesWanted {
  readonly makeSuite: SuiteMaker;
  /** Counted from 0. Undefined for the first case that fails. */
  readonly index: number | undefined;
}

export function casesWanted(program: Program, args: Arguments, catalog: Catalog): CasesWanted | undefined {
  const path = args.text('cases');
  if (path === undefined) {
    const stray = ['case', 'result'].find((name) => args.has(name));
    if (stray) throw new UsageError(`--${stray} needs --cases FILE.`);
    return undefined;
  }
  if (!program.source) throw new UsageError('--cases needs a program: stackstep FILE --cases CASES');
  if (args.has('input'))
    throw new UsageError('Give --input or --cases, not both. In the stepper, :input tries another.');
  const number = args.wholeNumber('case');
  return {
    makeSuite: suiteMaker(readCaseFile(path, catalog), program, args.all('result')),
    index: number === undefined ? undefined : number - 1,
  };
}
