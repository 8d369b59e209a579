// The things that a diagram draws, and how each is read from a machine's state.
import type {Location} from '../../core/location.js';
import {firstOf, isCompound, type Block, type Compound, type List, type Part, type Value} from '../../core/state.js';

/** A row of cells, rows of them, named fields, a captured frame, or a function. */
export type Shape = 'cells' | 'grid' | 'record' | 'frame' | 'function';

export interface Cell {
  /** Its index or its field's name. */
  readonly label: string;
  readonly value: Value;
  readonly location?: Location;
  /** Where it is among all the cells of its thing. Those of a long array are not all read. */
  readonly row: number;
  readonly column: number;
  link?: Link;
  /** For a pointer to a string that is written in the cell itself. */
  text?: string;
}

/** Where a pointer points. Without a row or a column, it is to the whole. */
export interface Link {
  readonly to: Thing;
  readonly row?: number;
  readonly column?: number;
}

/** A variable that points to a thing, or that is an index into it. */
export interface Marker extends Omit<Link, 'to'> {
  readonly name: string;
  readonly location?: Location;
  readonly isIndex?: boolean;
}

export interface Thing {
  readonly key: string;
  readonly shape: Shape;
  /** A string literal and an array inside another have none. */
  title: string;
  /** It is a variable of one word, in a box because something points to it. */
  readonly isScalar?: boolean;
  /** Its items, fields or variables. */
  readonly parts: List<Part>;
  /** For a string: all of it, in quotes. */
  readonly text?: string;
  readonly location?: Location;
  readonly size: number;
  /** A frame is saved once its call has returned. A block is lost once nothing leads to it. */
  condition?: 'freed' | 'lost' | 'live' | 'saved';
  readonly isOnHeap?: boolean;
  /** It is a variable itself, and so stands at the left edge. */
  isVariable?: boolean;
  /** Undefined if the search ended before it was read. */
  cells?: Cell[];
  markers: Marker[];
}

/** A record's arrays are opened into fields only if they are this short, or to show their pointers. */
const MOST_FIELDS = 32;

export const isPointer = (value: Value): boolean =>
  value.kind === 'reference' || (value.kind === 'scalar' && value.isPointer === true);

/** A function that has captured nothing is as plain as a number. */
export function leadsSomewhere(value: Value): boolean {
  if (value.kind !== 'reference') return false;
  return value.target.kind === 'block' || value.target.closesOver?.capture !== undefined;
}

const firstPart = (value: Value): Part | undefined => (isCompound(value) ? value.parts.at(0) : undefined);

/** An array of records with pointers is a pool of nodes. Each is drawn on its own, as if it were on the heap. */
export function isPool(value: Value): boolean {
  const first = value.kind === 'items' ? firstPart(value)?.value : undefined;
  return first?.kind === 'fields' && fieldsOf(first.parts).some((field) => isPointer(field.value));
}

/** A record's fields, with those of the records and the arrays of pointers inside it. */
export function fieldsOf(parts: List<Part>): Part[] {
  return firstOf(parts, MOST_FIELDS).flatMap((part) => {
    const {value} = part;
    const inner = firstPart(value)?.value;
    const opens = value.kind === 'fields' || (inner !== undefined && (isPointer(inner) || inner.kind === 'fields'));
    return opens && isCompound(value) ? fieldsOf(value.parts) : [part];
  });
}

/** Rows of plain values, all of one length. Only the first few are looked at. */
function isGrid({kind, parts}: Compound): boolean {
  const rows = firstOf(parts, MOST_FIELDS).map(({value}) => value);
  const width = isCompound(rows[0] ?? {kind: 'scalar', text: ''}) ? (rows[0] as Compound).parts.length : 0;
  const isPlain = ({value, location}: Part): boolean =>
    location !== undefined || (!isCompound(value) && !leadsSomewhere(value));
  const isRow = (row: Value): boolean =>
    isCompound(row) && row.parts.length === width && firstOf(row.parts, MOST_FIELDS).every(isPlain);
  return kind === 'items' && width > 0 && rows.every(isRow);
}

export const keyAt = ({area, index}: Location): string => `${area} ${index}`;

/** A variable, a block, or an array inside another. */
export function thingOfPart(key: string, part: Part & Pick<Block, 'fate'>, isOnHeap = false): Thing {
  const {name, value, location, size = 1, fate} = part;
  const common = {key, title: name, location, size, isOnHeap, condition: fate && ('freed' as const), markers: []};
  if (!isCompound(value)) return {...common, shape: 'cells', isScalar: true, parts: [part]};
  if (value.kind === 'fields') return {...common, shape: 'record', parts: fieldsOf(value.parts)};
  const text = value.kind === 'characters' ? value.text : undefined;
  return {...common, shape: isGrid(value) ? 'grid' : 'cells', parts: value.parts, text};
}

/** The parts of a grid's row. */
export function partsOfRow({parts}: Thing, row: number): List<Part> {
  const {value} = parts.at(row)!;
  return value.kind === 'fields' ? fieldsOf(value.parts) : (value as Compound).parts;
}

/** The last of some parts that begins at or before an address, or the one just beyond them if that begins there. */
function partAt(parts: List<Part>, address: number): number {
  const [first, last] = [parts.at(0)?.location?.index ?? address, parts.at(parts.length - 1)];
  const stride = last?.size ?? 1;
  const isEven = last?.location?.index === first + stride * (parts.length - 1);
  if (isEven || !last) return Math.floor((address - first) / stride);
  return firstOf(parts, Infinity).findLastIndex(({location}) => location!.index <= address);
}

/** Where an address is in a thing. It may be outside it. */
export function positionOf(thing: Thing, address: number): Omit<Link, 'to'> {
  const hasAddresses = thing.parts.at(0)?.location !== undefined;
  if (!hasAddresses || (thing.shape === 'record' && address === thing.location!.index)) return {};
  const index = partAt(thing.parts, address);
  if (thing.shape !== 'grid') return {column: index};
  return index >= 0 && index < thing.parts.length
    ? {row: index, column: partAt(partsOfRow(thing, index), address)}
    : {row: index};
}
