// Looks the students of a gradebook up by their ids. An id is only compared with ids of its own kind.
import {groupBy} from '../../core/lists.js';
import type {Sheet} from '../../host/sheet.js';
import type {Fits, Student} from '../marking/rule.js';
import {asMoodleWrites, type Owner} from '../submissions/layouts.js';
import {cell, wholeId, type GradebookForm, type Row} from './form.js';

export interface Listed extends Student {
  readonly row: Row;
}

const folded = (id: string): string => wholeId(id.normalize('NFKC').trim()).toLowerCase();

const wordsIn = (name: string): string[] =>
  asMoodleWrites(name)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

/** In blind marking, the name is only "Participant 12", which has the id in it already. */
function titleIn(form: GradebookForm, row: Row): string {
  const [name, id] = [form.nameOf(row).trim(), form.idOf(row)];
  return form.idKind === 'Moodle participant or group' && name === cell(row, 0) ? name : `${name} (${id})`;
}

export class Register {
  readonly students: readonly Listed[];
  readonly #form: GradebookForm;
  readonly #sheet: Sheet;
  readonly #byId: ReadonlyMap<string, Listed[]>;
  readonly #byAnyId: ReadonlyMap<string, Listed[]>;

  constructor(form: GradebookForm, sheet: Sheet) {
    this.#form = form;
    this.#sheet = sheet;
    this.students = form.students.map((row) => ({row, title: titleIn(form, row)}));
    this.#byId = this.#index((row) => [form.idOf(row)], folded);
    this.#byAnyId = this.#index((row) => [form.idOf(row), ...form.otherIds.map((at) => row[at]?.text ?? '')], folded);
  }

  #index(textsOf: (row: Row) => string[], keyOf: (text: string) => string): Map<string, Listed[]> {
    const entries = this.students.flatMap((student) => {
      const keys = textsOf(student.row).flatMap((text) => this.#sheet.spellings(text).map(keyOf));
      return [...new Set(keys)].filter((key) => key !== '').map((key) => ({key, student}));
    });
    return new Map(
      Array.from(
        groupBy(entries, ({key}) => key),
        ([key, own]) => [key, own.map(({student}) => student)],
      ),
    );
  }

  /** The students who have this id. */
  withId({kind, id}: Owner): Listed[] {
    if (kind === 'name') return this.#byAnyId.get(folded(id)) ?? [];
    return kind === this.#form.idKind ? (this.#byId.get(folded(id)) ?? []) : [];
  }

  /** Whether each word of a cell, in some spelling, passes the test. */
  #hasWords(text: string, test: (word: string) => boolean): boolean {
    return this.#sheet
      .spellings(text)
      .some((spelling) => wordsIn(spelling).length > 0 && wordsIn(spelling).every(test));
  }

  /** Where a Canvas name can be read as two students', the name before the id must be the first one's. */
  #canvasUsers(owner: Owner): Listed[] {
    const users = this.withId(owner);
    const letters = wordsIn(owner.student).join('');
    const isNamed = ({row}: Listed): boolean =>
      this.#hasWords(this.#form.nameOf(row), (word) => letters.includes(word));
    if (users.every(isNamed)) return users;
    return [...new Set([...users, ...(owner.otherReadings ?? []).flatMap((other) => this.withId(other))])];
  }

  /** A group may have a participant's number, so the name must fit too. In blind marking it is "Participant". */
  #participants(owner: Owner): Listed[] {
    const words = wordsIn(owner.student);
    return this.withId(owner).filter(({row}) =>
      [this.#form.nameOf(row), row[0]!.text].some((name) => this.#hasWords(name, (word) => words.includes(word))),
    );
  }

  /** The Group column is the one that holds the most names of the download. */
  #groupFinder(owners: readonly Owner[]): (owner: Owner) => Listed[][] {
    const columns = (this.#form.groups ?? []).map((at) => {
      const index = this.#index((row) => [row[at]?.text ?? ''], asMoodleWrites);
      return {at, index, count: owners.filter(({student}) => index.has(asMoodleWrites(student))).length};
    });
    const best = columns.sort((a, b) => a.count - b.count).at(-1);
    // Team_A and Team A are two groups, though Moodle gives their folders one name.
    return ({student}) => [
      ...groupBy(best?.index.get(asMoodleWrites(student)) ?? [], ({row}) => cell(row, best!.at)).values(),
    ];
  }

  fitsAmong(owners: readonly Owner[]): Fits<Listed> {
    const findGroups = this.#groupFinder(owners.filter(({kind}) => kind === 'Moodle participant or group'));
    const singly = (students: readonly Listed[]): Listed[][] => students.map((student) => [student]);
    return (owner) => {
      if (owner.kind === 'Canvas user') return singly(this.#canvasUsers(owner));
      if (owner.kind !== 'Moodle participant or group') return singly(this.withId(owner));
      const groups = findGroups(owner);
      return [...groups, ...singly(this.#participants(owner).filter((each) => !groups.flat().includes(each)))];
    };
  }
}
