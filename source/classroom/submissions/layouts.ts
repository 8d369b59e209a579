// How each course system writes, into the name of a file or folder, whose work it is.

/** An id is only ever looked for among ids of its own kind. Moodle writes a participant's and a group's alike. */
export type IdKind = 'Canvas user' | 'anonymous' | 'Moodle participant or group' | 'Blackboard username' | 'name';

export interface Owner {
  readonly kind: IdKind;
  /** The name of the student or the group. Where there is none, it is the id. */
  readonly student: string;
  readonly id: string;
  /** Other ways to read the same name. Canvas's team_1_20_300_a.vm may be by user 1, or by user 20 of team_1. */
  readonly otherReadings?: readonly Owner[];
}

/** What a course system's name for a file or folder says. */
export interface Label {
  readonly system: 'Canvas' | 'Moodle' | 'Blackboard';
  readonly owner: Owner;
  /** The file's name as the student gave it. */
  readonly name: string;
  /** Only Blackboard's download holds several attempts. Later ones sort later. */
  readonly attempt?: string;
  readonly isLate?: boolean;
  /** Blackboard's own record of an attempt. */
  readonly isReceipt?: boolean;
}

/** A zip allows far longer names than any course system writes, and trying every reading of one would be slow. */
const LONGEST_NAME = 1000;

function moodle(part: string): Label[] {
  const [, who, name = ''] = /^(.+?)_assignsubmission_(?:file|onlinetext)(?:_(.*))?$/s.exec(part) ?? [];
  if (who === undefined) return [];
  // Those who are in no group hand in as "Default group", which has no id.
  const [, student = who, id = who] = /^(.+)_(\d+)$/s.exec(who) ?? [];
  return [{system: 'Moodle', owner: {kind: 'Moodle participant or group', student, id}, name}];
}

/** The id is still "<assignment>_<username>": only the names of the whole class show where the assignment's name ends. */
function blackboard(part: string): Label[] {
  const [, id, attempt, name] = /^(.+?_.+?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)$/s.exec(part) ?? [];
  if (id === undefined) return [];
  const owner: Owner = {kind: 'Blackboard username', student: id, id};
  return [{system: 'Blackboard', owner, attempt, name: name ?? part, isReceipt: name === undefined}];
}

function canvasAnonymous(part: string): Label[] {
  const [, late, id, name] = /^(LATE_)?(anon_[A-Za-z\d]{5})_(?:\d+_|(?=(?:text|link)\.html$))(.+)$/s.exec(part) ?? [];
  if (id === undefined) return [];
  return [{system: 'Canvas', owner: {kind: 'anonymous', student: id, id}, name: name!, isLate: late !== undefined}];
}

/** A group's name may end in a number, and a file's may begin with one, so there may be several readings. */
function canvas(part: string): Label[] {
  return Array.from(part.matchAll(/(?<=.)_(?=(\d+)_(?:\d+_|(?=(?:text|link)\.html$))(.+)$)/gs), (match) => {
    const before = part.slice(0, match.index);
    const student = before.replace(/(?<=.)_LATE$/i, '');
    const owner: Owner = {kind: 'Canvas user', student, id: match[1]!};
    return {system: 'Canvas', owner, name: match[2]!, isLate: student !== before};
  });
}

/** Each way to read the name, the likeliest first. There are none for a name that no course system wrote. */
export function labelsOf(part: string): Label[] {
  if (part.length > LONGEST_NAME) return [];
  for (const read of [moodle, blackboard, canvasAnonymous, canvas]) {
    const labels = read(part);
    if (labels.length > 0) return labels;
  }
  return [];
}

export const isInKnownLayout = (part: string): boolean => labelsOf(part).length > 0;

/** A student's or a group's name as Moodle writes it into a folder's. */
export const asMoodleWrites = (name: string): string =>
  name
    .normalize()
    .replace(/&?amp;|[&<>"`|':\\/]/g, '')
    .replace(/[_\s]+/g, ' ')
    .trim();

/** A group's name as Canvas writes it into a file's. */
export const asCanvasWrites = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{M}\p{N}_]/gu, '');

/** What to call an owner in a message. */
export const titleOf = ({student, id}: Pick<Owner, 'student' | 'id'>): string =>
  student === id ? id : `${student} (${id})`;
