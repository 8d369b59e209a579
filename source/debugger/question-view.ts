// A machine's panes as a question shows them: with what it needs in view, and without what would give it away.
import type {Region} from '../core/location.js';
import type {Cell, Pane, Row, RowPosition, Section} from '../core/view.js';
import {CALLS_TITLE} from './overview/calls-pane.js';
import type {Asking} from './session.js';

const QUESTION_MARK: Cell = {text: '?', tone: 'next'};

/** The rows of a pane that show any of the regions. */
function positionsOf(pane: Pane, regions: readonly Region[]): RowPosition[] {
  return regions.flatMap(({area, from, to}) =>
    Array.from({length: to - from}, (_, at) => pane.find?.({area, index: from + at}) ?? []).flat(),
  );
}

function concealedIn(pane: Pane, secrets: readonly Row[]): Pane {
  // A variable that has been pushed, or copied with its frame, is still labelled with its name.
  const isSecret = ({name, note, value}: Row): boolean =>
    secrets.some((secret) => secret.value?.text === value?.text && [name, note].includes(secret.name));

  function concealed(row: Row): Row {
    const value = isSecret(row) ? QUESTION_MARK : row.value;
    return {...row, value, note: row.shortNote ?? row.note, brief: undefined, whole: undefined};
  }

  function section(index: number): Section {
    const own = pane.section(index);
    return {...own, title: own.shortTitle ?? own.title, row: (at) => concealed(own.row(at))};
  }

  // The tree of calls is made of arguments and results, so nothing of it can stay.
  if (pane.title === CALLS_TITLE) return {...pane, sectionCount: 0, pinned: [], preferred: []};
  return pane.place === 'code' ? pane : {...pane, section};
}

/**
 * Each concealed value shows as "?". It may have been passed to a call, so the arguments of all calls are left out too.
 * Leaving out only the equal ones would tell which they equal.
 */
export function panesForQuestion(panes: readonly Pane[], {needed, concealed}: Asking): Pane[] {
  const secrets = panes.flatMap((pane) =>
    positionsOf(pane, concealed).map(({section, row}) => pane.section(section).row(row)),
  );
  return panes.map((pane) => ({
    ...(secrets.length > 0 ? concealedIn(pane, secrets) : pane),
    preferred: [...positionsOf(pane, needed), ...(pane.preferred ?? [])],
  }));
}
