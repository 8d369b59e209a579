// On paper, every question's picture is in view at once. This tells when one picture answers another question.
import type {Region} from '../core/location.js';
import type {Question} from '../core/step.js';
import type {Pane} from '../core/view.js';
import {momentOf} from '../debugger/moment.js';
import type {Session} from '../debugger/session.js';

export interface Picture {
  readonly step: number;
  /** What each register, variable, slot and title holds. A key has the holder and its text, and the value is that text. */
  readonly facts: ReadonlyMap<string, string>;
  /** Every value and title, and the output, wherever they are. */
  readonly values: readonly string[];
}

export interface PicturedQuestion {
  readonly picture: Picture;
  isAnsweredBy(other: Picture): boolean;
}

/** A folded section keeps its ends, its pinned rows and the rows that the step uses. No page has this many rows. */
const ROWS_IN_REACH = 200;

function rowsNear(pane: Pane, section: number, used: readonly Region[], reach: number): Set<number> {
  const {rowCount} = pane.section(section);
  const usedRows = used.flatMap(({area, from, to}) =>
    [from, to - 1].flatMap((index) => pane.find?.({area, index}) ?? []),
  );
  const kept = [...usedRows, ...(pane.pinned ?? [])].filter((each) => each.section === section).map(({row}) => row);
  const rows = new Set<number>();
  for (const middle of [0, rowCount - 1, ...kept])
    for (let row = Math.max(0, middle - reach); row < Math.min(rowCount, middle + reach); row++) rows.add(row);
  return rows;
}

/**
 * All that the panes could show of the session as it is, however they are folded. The picture before a step reaches
 * further than the one after it, so that a row which has only moved into reach is not taken for a change.
 */
export function pictureOf(session: Session, used: readonly Region[], when: 'before' | 'after'): Picture {
  const reach = when === 'before' ? 2 * ROWS_IN_REACH : ROWS_IN_REACH;
  const {step, description, output} = momentOf(session, undefined, {showsFuture: false, mayReplay: false});
  const facts = new Map<string, string>();
  const values = [output.text];
  const note = (holder: string, text: string): void => void facts.set(`${holder}\n${text}`, text);

  if (description.ip !== undefined) note('IP', String(description.ip));
  for (const pane of description.panes.filter(({place}) => place !== 'code')) {
    for (let index = 0; index < pane.sectionCount; index++) {
      const {title = '', shortTitle = title, tag, row} = pane.section(index);
      values.push(title);
      if (tag) note(`title ${shortTitle}`, tag.text);
      for (const at of rowsNear(pane, index, used, reach)) {
        const {name, location, address, pointers = [], value: {text = ''} = {}} = row(at);
        values.push(text);
        for (const register of pointers) note(register, String(address));
        if (name !== undefined) note(`name ${name}`, text);
        if (location) note(`${location.area} ${location.index}`, text);
      }
    }
  }
  return {step, facts, values};
}

/** Whether a text has a value in it. "12" is in "f(12)", and not in "120" or "-12". */
function mentions(text: string, value: string): boolean {
  for (let at = text.indexOf(value); at >= 0; at = text.indexOf(value, at + 1)) {
    if (!/[\w.#-]/.test(text[at - 1] ?? '') && !/^\.?\w/.test(text.slice(at + value.length))) return true;
  }
  return false;
}

/**
 * Another picture answers a question if it shows the state straight after the step, or the answer where the step put
 * it, or the answer as a value when the question's own picture has no such value.
 */
export function pictured({answer, alsoRight = []}: Question, before: Picture, after: Picture): PicturedQuestion {
  const spellings = [answer, ...alsoRight].filter((each) => each !== '');
  const hasAnswer = (text: string): boolean => spellings.some((each) => mentions(text, each));
  const changes = [...after.facts].filter(([key]) => !before.facts.has(key));
  const answering = changes.filter(([, text]) => hasAnswer(text));
  // An answer such as "no" or "INTEGER" is put nowhere, and then anything that the step changed tells it.
  const clues = (answering.length > 0 ? answering : changes).map(([key]) => key);
  const isNewValue = !before.values.some(hasAnswer) && after.values.some(hasAnswer);
  return {
    picture: before,
    isAnsweredBy: ({step, facts, values}) =>
      step === after.step || clues.some((key) => facts.has(key)) || (isNewValue && values.some(hasAnswer)),
  };
}

export const canSharePaper = (a: PicturedQuestion, b: PicturedQuestion): boolean =>
  !a.isAnsweredBy(b.picture) && !b.isAnsweredBy(a.picture);
