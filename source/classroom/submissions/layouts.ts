// Tells whose a file is from its name, as each course system writes it.

import {isZip, type HandedIn} from './handed-in.js';

export interface Owner {
  readonly student: string;
  readonly id: string;
  /** The file's name as the student gave it. */
  readonly name: string;
  /** Undefined for a plain folder or file. */
  readonly layout?: 'Canvas' | 'Moodle' | 'Blackboard';
  /** Later attempts sort later. */
  readonly attempt?: string;
  readonly isLate?: boolean;
  /** Blackboard's own record of an attempt. */
  readonly isReceipt?: boolean;
}

function ownerIn(part: string): Owner | undefined {
  const moodle = /^(.+)_(\d+)_assignsubmission_(?:file|onlinetext)(?:_(.*))?$/s.exec(part);
  if (moodle) return {layout: 'Moodle', student: moodle[1]!, id: moodle[2]!, name: moodle[3] ?? ''};
  const blackboard = /^(.+)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)$/s.exec(part);
  if (blackboard?.[1]!.includes('_')) {
    // Both the assignment and the username may hold underscores. `identify` finds where one ends.
    const [, both = '', attempt, name] = blackboard;
    return {layout: 'Blackboard', student: both, id: both, attempt, name: name ?? part, isReceipt: name === undefined};
  }
  const canvas = /^(.+?)(_LATE)?_(\d+)_(?:(\d+)_(.+)|((?:text|link)\.html))$/is.exec(part);
  if (!canvas) return undefined;
  const [, student = '', late, id = '', attachment = '', name = canvas[6]!] = canvas;
  return {layout: 'Canvas', student, id, name, attempt: attachment.padStart(20, '0'), isLate: late !== undefined};
}

export const isInKnownLayout = (part: string): boolean => ownerIn(part) !== undefined;

/** The name without its extensions, which is what a student or an exercise is known by. */
export const stemOf = (name: string): string => name.replace(/(?<=.)\.txt$/i, '').replace(/(?<=.)\.[a-z\d]{1,5}$/i, '');

function ownerOf({parts}: HandedIn): Owner {
  const name = parts.at(-1)!;
  // Inside a student's own folder, a name with numbers in it is just a name.
  const at = parts.findIndex(
    (part, index) =>
      isInKnownLayout(part) && (index === 0 || ownerIn(part)!.layout !== 'Canvas' || isZip(parts[index - 1]!)),
  );
  const known = at < 0 ? undefined : ownerIn(parts[at]!);
  if (known) return at === parts.length - 1 ? known : {...known, name};
  const id = parts.length === 1 || isZip(parts[0]!) ? stemOf(parts[0]!) : parts[0]!;
  return {student: id, id, name};
}

/** How much of "<assignment>_<username>" is the assignment: what all students share, or up to the last underscore. */
function assignmentLength(names: readonly string[]): number {
  const [first = '', ...others] = new Set(names);
  let length = first.lastIndexOf('_') + 1;
  while (length > 0 && !others.every((name) => name.startsWith(first.slice(0, length))))
    length = first.lastIndexOf('_', length - 2) + 1;
  return length;
}

export type Owned = HandedIn & Owner;

export function identify(files: readonly HandedIn[]): Owned[] {
  const owned = files.map((file) => ({...file, ...ownerOf(file)}));
  const length = assignmentLength(owned.flatMap(({layout, id}) => (layout === 'Blackboard' ? [id] : [])));
  return owned.map((file) => {
    const id = file.id.slice(length || file.id.lastIndexOf('_') + 1);
    return file.layout === 'Blackboard' ? {...file, id, student: id} : file;
  });
}
