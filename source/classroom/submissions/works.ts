// Sorts the files that were handed in into one piece of work for each student or group.
import type {Catalog} from '../../core/catalog.js';
import {groupBy} from '../../core/lists.js';
import {stemOf} from './file-kinds.js';
import {isZip, type HandedIn} from './handed-in.js';
import {labelsOf, type Label, type Owner} from './layouts.js';
import {bestPrefixes, sharedPrefixes} from './prefix.js';

export interface WorkFile extends HandedIn, Partial<Omit<Label, 'owner'>> {
  readonly name: string;
  /** Its place among all the files, in the order in which they were given. */
  readonly position: number;
}

type Placed = HandedIn & Pick<WorkFile, 'position'>;

export interface Work {
  readonly owner: Owner;
  readonly files: readonly WorkFile[];
  /** Why it is not known whose it is. */
  readonly doubt?: string;
  /** What the gradebook says of it, such as that it is a draft. */
  readonly notes?: readonly string[];
  /** The students of a group, where the gradebook names them. */
  readonly members?: readonly Pick<Owner, 'student' | 'id'>[];
}

/** What is known of the class before any file is read. */
export interface ClassList {
  isInRoster(owner: Owner): boolean;
  isInGradebook(owner: Owner): boolean;
}

export const ownerNamed = (name: string): Owner => ({kind: 'name', student: name, id: name});

export const isListed = (list: ClassList, owner: Owner): boolean => list.isInRoster(owner) || list.isInGradebook(owner);

/** What to call work that has no one file to go by: the student's folder, or else its first file. */
export function positionOf({files}: Work): string {
  const {path, parts} = files[0]!;
  return path.slice(0, path.length - parts.slice(1).join('/').length).replace(/[/\\]$/, '') || path;
}

/** Canvas makes no folders, so in a folder a name with numbers in it is just a name. */
function labelledPart({parts}: HandedIn): number {
  return parts.findIndex((part, at) => {
    const [label] = labelsOf(part);
    return label !== undefined && (at === 0 || label.system !== 'Canvas' || isZip(parts[at - 1]!));
  });
}

/**
 * Whether the folders at the top are a course system's downloads. If they are students' own, then nothing that a
 * student has called a file inside one can make it somebody else's.
 */
function areDownloads(files: readonly HandedIn[], list: ClassList): boolean {
  const folders = groupBy(
    files.filter(({parts}) => parts.length > 1),
    ({parts}) => parts[0]!,
  );
  return [...folders].every(
    ([name, own]) =>
      own.some((file) => labelledPart(file) >= 0) && !isListed(list, ownerNamed(name.replace(/\.zip$/i, ''))),
  );
}

function labelled(file: Placed, at: number, list: ClassList): [Owner, WorkFile] {
  const labels = labelsOf(file.parts[at]!);
  const inRoster = labels.filter(({owner}) => list.isInRoster(owner));
  const [{owner, ...label}, ...others] = (inRoster.length > 0 ? inRoster : labels) as [Label, ...Label[]];
  const name = at === file.parts.length - 1 ? label.name : file.parts.at(-1)!;
  return [
    {...owner, otherReadings: others.map((each) => each.owner)},
    {...file, ...label, name},
  ];
}

function unlabelled(file: Placed, catalog: Catalog): [Owner, WorkFile] {
  const top = file.parts[0]!;
  const id = file.parts.length === 1 || isZip(top) ? stemOf(top, catalog) : top;
  return [ownerNamed(id), {...file, name: file.parts.at(-1)!}];
}

/** Folders of one name in different places are not one student's. A course system's ids hold anywhere. */
function keyOf([{kind, student, id}, {path, parts, isNamed}]: [Owner, WorkFile]): string {
  const place = kind === 'name' && !isNamed ? path.slice(0, -parts.join('/').length) : '';
  return JSON.stringify([kind, student, id, isZip(parts[0]!) ? '' : place]);
}

/** Takes the assignment's name off Blackboard's ids. With no class list, the name is taken to be their common prefix. */
function withUsernames(works: readonly Work[], list: ClassList): Work[] {
  const kind = 'Blackboard username';
  const ids = works.flatMap(({owner}) => (owner.kind === kind ? [owner.id] : []));
  const ownerOf = (id: string): Owner => ({kind, student: id, id});
  const shared = sharedPrefixes(ids, '_');
  const best = bestPrefixes(ids, shared, (id) => isListed(list, ownerOf(id)));
  const prefix = best.length > 1 ? '' : (best[0] ?? shared.at(-1) ?? '');
  return works.map((work) =>
    work.owner.kind === kind ? {...work, owner: ownerOf(work.owner.id.slice(prefix.length))} : work,
  );
}

export function worksOf(files: readonly HandedIn[], list: ClassList, catalog: Catalog): Work[] {
  const deepest = areDownloads(files, list) ? Infinity : 0;
  const owned = files.map((each, position) => {
    const file = {...each, position};
    const at = labelledPart(file);
    return at >= 0 && at <= deepest ? labelled(file, at, list) : unlabelled(file, catalog);
  });
  const works = Array.from(groupBy(owned, keyOf).values(), (own) => ({
    owner: own[0]![0],
    files: own.map(([, file]) => file),
  }));
  return withUsernames(works, list);
}
