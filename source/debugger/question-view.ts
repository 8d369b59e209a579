// A machine's panes as a question shows them: with what it needs in view, and without what would give it away.
import type {Region} from '../core/location.js';
import type {Cell, Pane, Row, RowPosition, Section} from '../core/view.js';
import type {Asking} from './session.js';

const QUESTION_MARK: Cell = {text: '?', tone: 'warning'};
/** A string, which may have been cut short, or a bracket, or any other text. */
const TOKENS = /"(?:\\.|[^"\\])*"?|[()]|[^"()]+/g;

/** "adder(10)" becomes "adder(…)". The parameters in "(x) -> x" follow no name, and stay. */
export function withoutArguments(text: string): string {
  let result = '';
  let depth = 0;
  for (const [token] of text.matchAll(TOKENS)) {
    if (depth === 0 && token === '(' && /[\w)]$/.test(result)) {
      result += '(…)';
      depth = 1;
    } else if (depth === 0) result += token;
    else if (token === '(') depth++;
    else if (token === ')') depth--;
  }
  return result;
}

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
    const {value, note, brief} = row;
    if (isSecret(row)) return {...row, value: QUESTION_MARK, brief: undefined, whole: undefined};
    return {
      ...row,
      value: value && {...value, text: withoutArguments(value.text)},
      note: note && withoutArguments(note),
      brief: brief && withoutArguments(brief),
      whole: undefined,
    };
  }

  function section(index: number): Section {
    const own = pane.section(index);
    return {
      ...own,
      title: own.shortTitle ?? (own.title && withoutArguments(own.title)),
      row: (at) => concealed(own.row(at)),
    };
  }
  return pane.place === 'code' ? pane : {...pane, section};
}

/**
 * Each concealed value shows as "?". It may be a call's argument, and calls and functions are titled by their
 * arguments, so all arguments are left out too. Leaving out only the equal ones would tell which they equal.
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
