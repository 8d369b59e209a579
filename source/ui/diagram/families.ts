// Tells lists from trees by how their records are linked, whatever the fields are called.
import {isPointer, type Cell, type Thing} from './things.js';

/** Records that have the same fields. The numbers are positions among those fields. */
export interface Family {
  readonly form: 'list' | 'tree';
  /** The fields that lead on to more of its records. */
  readonly forward: readonly number[];
  /** The field that leads back: `prev` in a doubly linked list, or `parent` in a tree. */
  readonly back: number | undefined;
}

const signatureOf = ({shape, cells}: Thing): string | undefined =>
  shape === 'record' && cells?.length ? cells.map(({label}) => label).join() : undefined;

function familyOf(members: readonly Thing[]): Family | undefined {
  const kin = new Set(members);
  const isKin = ({link}: Cell): boolean =>
    link !== undefined && (kin.has(link.to) || (link.to.shape === 'record' && !link.to.cells?.length));
  const cellsAt = (field: number): Cell[] => members.map(({cells}) => cells![field]!);
  const fields = members[0]!.cells!.flatMap((_, field) =>
    cellsAt(field).some(({value}) => isPointer(value)) && cellsAt(field).every((cell) => isKin(cell) || !cell.link)
      ? [field]
      : [],
  );
  const linksBy = (field: number): Thing[] => members.filter(({cells}) => kin.has(cells![field]!.link?.to as Thing));
  const isLinked = fields.some((field) => linksBy(field).length > 0);
  // A record with several pointers that are all null may be anything.
  if (fields.length === 0 || (fields.length > 1 && !isLinked)) return undefined;

  /** How many of the links by a field are answered by a link the other way. */
  const answered = (field: number): number =>
    linksBy(field).filter((member) =>
      member.cells![field]!.link!.to.cells!.some(({link, column}) => link?.to === member && column !== field),
    ).length;
  const mutual = fields.filter((field) => answered(field) > 0 && 2 * answered(field) >= linksBy(field).length);
  // In the middle of a rotation, two of a tree's nodes point to each other. A list has no more than one loose end.
  const pointedTo = new Set(members.flatMap(({cells}) => cells!.map(({link}) => link?.to)));
  const leaves = members.filter((member) => pointedTo.has(member) && fields.every((at) => !member.cells![at]!.link));
  if (fields.length === 2 && (mutual.length < 2 || leaves.length > 1))
    return {form: 'tree', forward: fields, back: undefined};
  // In a list, both fields are answered equally often. The one that is null in the first record found leads back.
  const isNullAtFirst = (field: number): number => Number(!members[0]!.cells![field]!.link);
  const back = mutual.toSorted(
    (a, b) => (fields.length > 2 ? answered(b) - answered(a) : 0) || isNullAtFirst(b) - isNullAtFirst(a),
  )[0];
  const forward = fields.filter((field) => field !== back);
  return {form: forward.length > 1 ? 'tree' : 'list', forward, back};
}

/** The family of each record that is a node of a list or a tree. `things` has the outermost first. */
export function familiesOf(things: readonly Thing[]): Map<Thing, Family> {
  const bySignature = new Map<string | undefined, Thing[]>();
  for (const thing of things)
    bySignature.set(signatureOf(thing), [...(bySignature.get(signatureOf(thing)) ?? []), thing]);
  bySignature.delete(undefined);
  const families = new Map<Thing, Family>();
  for (const members of bySignature.values()) {
    const family = familyOf(members);
    if (family) for (const member of members) families.set(member, family);
  }
  return families;
}
