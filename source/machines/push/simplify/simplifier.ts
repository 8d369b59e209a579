import type {Simplified, Simplifier, Trial} from '../../../core/evolution.js';
import {Source, textOf, wholeOf} from '../../../core/text/source.js';
import {listed, plural} from '../../../core/text/words.js';
import {configLines} from '../language/configuration.js';
import {detectDialect} from '../language/detection.js';
import {programTokens} from '../language/dialect-parser.js';
import {directives, isPush3ByDefault, readProgram, type ReadingOptions} from '../language/reading.js';
import {unreadInputNotice} from '../language/unread-inputs.js';
import {clojureText} from '../model/code/clojure-text.js';
import {pointsOf, type Code} from '../model/code/code.js';
import {smallestProgram} from './search.js';
import {Trials, type Prepare} from './trials.js';

/** What the simplifier needs from the files above it, which make interpreters. */
interface Loader {
  readonly prepare: Prepare;
  readonly differenceNotice: (program: Code, setup: Code | undefined) => string | undefined;
}

function limitNotice(trials: Trials, original: Code, smallest: Code): string | undefined {
  const ofOriginal = trials.limitsMetBy(original);
  const limits = ofOriginal.length > 0 ? ofOriginal : trials.limitsMetBy(smallest);
  if (limits.length === 0) return undefined;
  const which = ofOriginal.length > 0 ? 'The program' : 'The smaller program';
  return `${which} meets its limit of ${plural(limits[0]!, 'step')} on ${plural(limits.length, 'input')}. Its results there are those at the limit.`;
}

function* simplify(
  {prepare, differenceNotice}: Loader,
  source: Source,
  given: readonly Trial[],
  wanted: readonly string[],
): Generator<number, Simplified> {
  const options = given[0]!.settings as ReadingOptions;
  const reading = readProgram(source, options);
  const {program, dialect, comments} = reading;
  const trials = new Trials(reading, given, wanted, prepare);
  const smallest = trials.whyNoResults ? program : yield* smallestProgram(program, trials);

  const atomsOf = (code: Code): number[] =>
    pointsOf(code).flatMap(({isList, site}) => (isList || !site ? [] : [site.start]));
  const needed = new Set(atomsOf(smallest));
  const text = dialect ? clojureText('code', smallest) : smallest.toString();
  const header = [
    `# @dialect ${dialect?.name ?? 'push3'}`,
    ...configLines(reading.loggedOptions ?? {}).map((line) => `# @config ${line}`),
    ...['config', 'setup'].flatMap((name) => directives(comments, name).map((span) => `# @${name}${textOf(span)}`)),
  ];
  const stacks = trials.results.filter((name) => name !== 'output').map((name) => name.toUpperCase());
  const tops = stacks.length === 0 ? [] : [wanted.length > 0 ? `top of ${listed(stacks)}` : 'top of every stack'];
  const isMisread =
    dialect && detectDialect([...programTokens([wholeOf(new Source(text))])], '', false) !== dialect.name;
  const notices = [
    ...reading.notices,
    isPush3ByDefault(reading, options) && differenceNotice(program, undefined),
    !dialect && unreadInputNotice(reading, [], given.map(({input}) => input).join(''), []),
    trials.whyNoResults ?? limitNotice(trials, program, smallest),
    trials.hasGivenUp &&
      'The search ended early, as too many of its runs did not halt. There may be a smaller program.',
    ...(wanted.length > 0 && !trials.whyNoResults ? trials.emptyResults : []).map(
      (name) => `The program leaves ${name} empty on every input.`,
    ),
    isMisread && `Nothing in the result shows that it is ${dialect.title}: run it with --dialect ${dialect.name}.`,
  ];
  return {
    notices: notices.filter((each) => typeof each === 'string'),
    program: text,
    file: [...header, text].join('\n'),
    before: program.points,
    after: smallest.points,
    kept: listed([...(trials.results.includes('output') ? ['output'] : []), ...tops]),
    unneeded: new Set(atomsOf(program).filter((offset) => !needed.has(offset))),
  };
}

export function simplifierUsing(loader: Loader): Simplifier {
  return {simplify: (source, given, wanted) => simplify(loader, source, given, wanted)};
}
