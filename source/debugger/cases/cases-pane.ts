import {firstWhere} from '../../core/text/search.js';
import {grouped} from '../../core/text/words.js';
import {oneSection, type Cell, type Pane, type Row, type RowPosition} from '../../core/view.js';
import type {Checking} from './checking.js';
import type {Verdict} from './suite.js';

export const CASES_TITLE = 'Cases';
/** How many failing cases are kept in view when the list is folded. */
const FAILING_IN_VIEW = 12;

function noteOf(count: number, checked: number, failed: number): string {
  if (checked < count) return `${grouped(failed)} failed, ${grouped(count - checked)} to go`;
  return failed > 0
    ? `${grouped(failed)} of ${grouped(count)} failed`
    : `${grouped(count)} of ${grouped(count)} passed`;
}

function markOf(verdict: Verdict | undefined): Cell {
  if (!verdict) return {text: '·', tone: 'faint'};
  return verdict.failure === undefined ? {text: '✓', tone: 'good'} : {text: '✗', tone: 'bad'};
}

/** A row for each case, as far as they have been checked by now. `open` is the one that the session is running. */
export function casesPane({suite, verdicts, failing, problem}: Checking, open: number | undefined): Pane {
  const [checked, failed] = [verdicts.length, failing.length];

  function row(index: number): Row {
    const {label, title} = suite.entry(index);
    const verdict = index < checked ? verdicts[index] : undefined;
    const {text: mark, tone} = markOf(verdict);
    const number = String(index + 1).padStart(String(suite.count).length);
    return {
      value: {text: `${index === open ? '▸' : ' '}${mark} ${number}${label && `: ${label}`}`, tone},
      note: verdict?.brief,
      caseIndex: index,
      whole: () => `${title}${verdict?.failure === undefined ? '' : `\n${verdict.failure}`}`,
    };
  }

  const at = (index: number): RowPosition => ({section: 0, row: index});
  const next = firstWhere(failed, (index) => failing[index]! >= (open ?? 0));
  const from = Math.max(0, Math.min(next, failed - FAILING_IN_VIEW));
  return {
    title: CASES_TITLE,
    place: 'output',
    note: problem ? 'not accepted' : noteOf(suite.count, checked, failed),
    // A case that is opened for its output needs that output in view too.
    whenBehind: 'opens',
    nouns: ['case'],
    ...oneSection({title: problem && `Program: ${problem}`, rowCount: suite.count, row}),
    pinned: [at(open ?? 0)],
    preferred: failing.slice(from, Math.min(failed, from + FAILING_IN_VIEW)).map(at),
    glossary: [
      [
        CASES_TITLE,
        '✓ passes, ✗ fails, and · has not been run yet. ▸ marks the case that is open. Enter opens a case where it goes wrong.',
      ],
    ],
  };
}
