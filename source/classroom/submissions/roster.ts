// Reads --roster: the teacher's own list of which submission belongs to which student.
import {groupBy} from '../../core/lists.js';
import {UsageError} from '../../core/text/errors.js';
import {checkWidths, Sheet, type SheetCell} from '../../host/sheet.js';
import {asCanvasWrites, asMoodleWrites, labelsOf, titleOf, type IdKind, type Owner} from './layouts.js';
import {bestPrefixes, sharedPrefixes} from './prefix.js';
import {ownerNamed, type Work} from './works.js';

interface Entry {
  /** The submission's name, in each spelling that the file's encoding allows. */
  readonly names: readonly string[];
  readonly student: string;
}

const lowerCase = (name: string): string => name.toLowerCase();

/** A username or a group's name as it is written into a repository's. */
const asInRepositoryName = (name: string): string =>
  name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '');

/** How a name in the roster may have been changed on its way into a file's name. An anonymous id keeps its capitals. */
const AS_WRITTEN: Readonly<Record<IdKind, (name: string) => string>> = {
  'Canvas user': (name) => (/ \(\d+\)$/.test(name) ? lowerCase(name) : asCanvasWrites(name)),
  anonymous: (name) => name,
  'Moodle participant or group'(name) {
    const [folder] = labelsOf(name);
    return asMoodleWrites(folder?.system === 'Moodle' ? titleOf(folder.owner) : name);
  },
  'Blackboard username': lowerCase,
  name: lowerCase,
};

/** One column of names, and the students that each stands for. */
class Names {
  readonly #entries: readonly Entry[];
  readonly #indexes = new Map<(name: string) => string, Map<string, {name: string; student: string}[]>>();

  constructor(entries: readonly Entry[]) {
    this.#entries = entries;
  }

  /** The students of each name that is written like this one. There should be just one such name. */
  find(wanted: string, asWritten: (name: string) => string): string[][] {
    if (!this.#indexes.has(asWritten)) {
      const spelt = this.#entries.flatMap(({names, student}) => names.map((name) => ({name, student})));
      this.#indexes.set(
        asWritten,
        groupBy(spelt, ({name}) => asWritten(name)),
      );
    }
    const alike = this.#indexes.get(asWritten)!.get(asWritten(wanted.normalize())) ?? [];
    return Array.from(groupBy(alike, ({name}) => name).values(), (own) => [
      ...new Set(own.map(({student}) => student)),
    ]);
  }
}

const USERNAMES = ['github_username', 'username'];
/** What a class list may know its students by, the likeliest first. */
const STUDENT_IDS = [
  'student',
  'username',
  'student_id',
  'sis_user_id',
  'sis_login_id',
  'id_number',
  'email',
  'email_address',
  'id',
];

function studentHeadingAmong(headings: readonly string[], countKnown: (heading: string) => number): string {
  if (headings.includes('submission') && headings.includes('student')) return 'student';
  if (headings.includes('identifier')) return 'identifier';
  const present = STUDENT_IDS.filter((heading) => headings.includes(heading));
  return present.sort((a, b) => countKnown(b) - countKnown(a))[0]!;
}

export class Roster {
  /** Its names are usernames or groups, which follow the assignment's name in the names of the folders. */
  readonly #isOfRepositories: boolean;
  readonly #columns: readonly Names[];

  /** Of a class list's ids, the one is used that the gradebook knows best. */
  constructor(path: string, isInGradebook: (owner: Owner) => boolean = () => false) {
    const sheet = new Sheet(path);
    const headingOf = ({text}: SheetCell): string => text.trim().toLowerCase().replaceAll(' ', '_');
    const has = (row: readonly SheetCell[], ...wanted: string[]): boolean =>
      wanted.every((heading) => row.map(headingOf).includes(heading));
    const top = sheet.rows.findIndex(
      (row) => has(row, 'submission', 'student') || has(row, 'identifier', 'github_username') || has(row, 'username'),
    );
    if (top < 0)
      throw new UsageError(
        `${path} is not a roster. It needs the headings submission and student, or the heading username.`,
      );
    const headings = sheet.rows[top]!.map(headingOf);
    checkWidths(sheet.rows.slice(top), path);
    this.#isOfRepositories =
      !has(sheet.rows[top]!, 'submission', 'student') && !has(sheet.rows[top]!, 'submission', 'username');
    const textOf = (row: readonly SheetCell[], heading: string): string => row[headings.indexOf(heading)]?.text ?? '';
    const countKnown = (heading: string): number =>
      sheet.rows.slice(top + 1).filter((row) => isInGradebook(ownerNamed(textOf(row, heading).trim()))).length;
    const studentHeading = studentHeadingAmong(headings, countKnown);
    const entriesUnder = (heading: string): Entry[] =>
      sheet.rows
        .slice(top + 1)
        .map((row) => ({
          names: sheet.spellings(textOf(row, heading)).map((name) => name.trim().normalize()),
          student: textOf(row, studentHeading).trim(),
        }))
        .filter(({names, student}) => names[0] !== '' && student !== '');
    const used = this.#isOfRepositories
      ? ['group_name', USERNAMES.find((heading) => headings.includes(heading))!]
      : ['submission'];
    this.#columns = used.map((heading) => new Names(entriesUnder(heading)));
  }

  /** A name may have its id after it, as in "twin (7)", to tell it from another like it. */
  #find(owner: Owner): string[][] {
    if (this.#isOfRepositories) return [];
    const find = (name: string): string[][] => this.#columns[0]!.find(name, AS_WRITTEN[owner.kind]);
    const withId = find(titleOf(owner));
    return withId.length > 0 ? withId : find(owner.student);
  }

  has(owner: Owner): boolean {
    return this.#find(owner).length > 0;
  }

  /** Looks repositories up by what follows the assignment's name, among the groups or else among the usernames. */
  #repositoryFinder(works: readonly Work[]): (owner: Owner) => string[][] {
    const folders = works.flatMap(({owner}) => (owner.kind === 'name' ? [owner.id] : []));
    // Something else may lie among the repositories, so they are taken to be the most folders that begin alike.
    const families = [...groupBy(folders, (name) => name.split('-')[0]).values()];
    const [names = []] = families.sort((a, b) => b.length - a.length);
    const [, assignment] = /([^/\\]+-)submissions[^/\\]*[/\\]\1/.exec(works[0]?.files[0]?.path ?? '') ?? [];
    const shared = sharedPrefixes(names, '-').filter((prefix) => prefix === (assignment ?? prefix));
    const finders = this.#columns.map((column) => {
      const find = (name: string): string[][] => column.find(name, asInRepositoryName);
      const best = bestPrefixes(names, shared, (name) => find(name).length > 0);
      // Where no folder has the assignment's name before it, each may be named by the username alone.
      const prefixes = best.length > 0 ? best : [''];
      const findFolder = (folder: string): string[][] =>
        prefixes.flatMap((prefix) => (folder.startsWith(prefix) ? find(folder.slice(prefix.length)) : []));
      const isSure = prefixes.length === 1;
      return {findFolder, count: isSure ? folders.filter((folder) => findFolder(folder).length > 0).length : 0};
    });
    const [{findFolder, count}] = finders.sort((a, b) => b.count - a.count) as [(typeof finders)[number]];
    return ({kind, id}) => (kind === 'name' && count > 0 ? findFolder(id) : []);
  }

  /** Gives each student that it names a copy of their work, under their own id. Other work stays as it is. */
  shareOut(works: readonly Work[]): Work[] {
    const find = this.#isOfRepositories ? this.#repositoryFinder(works) : (owner: Owner) => this.#find(owner);
    return works.flatMap((work): Work[] => {
      const found = find(work.owner);
      const isClear = new Set(found.map((students) => students.toSorted().join('\n'))).size === 1;
      if (found.length === 0) return [work];
      if (!isClear || (work.owner.otherReadings ?? []).some((other) => this.has(other)))
        return [{...work, doubt: `several names in the roster fit ${titleOf(work.owner)}. Keep only the right one`}];
      return found[0]!.map((id) => ({...work, owner: {kind: 'name', student: work.owner.student, id}}));
    });
  }
}
