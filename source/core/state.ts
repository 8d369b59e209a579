// A machine's state as data: frames, variables, values, and what points to what. It knows no screen.
// Its parts are made on demand, and moving the machine afterwards does not change them.
import type {Cause, Location} from './location.js';
import type {Span} from './text/source.js';

/** An array is one. A list of a million items need not be. */
export interface List<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
}

export function listOf<Item>(length: number, make: (index: number) => Item): List<Item> {
  return {length, at: (index) => (index >= 0 && index < length ? make(index) : undefined)};
}

export function firstOf<Item>(list: List<Item>, most: number): Item[] {
  return Array.from({length: Math.min(list.length, most)}, (_, index) => list.at(index)!);
}

export interface State {
  /** The stack: the running call first, and the top level last. */
  readonly frames: List<Frame>;
  /** The position in `frames` of the call that a reader is following, if the calls above it are stepped over. */
  readonly current?: number;
  /** The position in `frames` of the frame that would hold a location. Not needed if there is only one. */
  frameOf?(location: Location): number | undefined;
  /** The registers that point into the running frame's stack, such as SP and FP. */
  readonly registers?: Readonly<Record<string, number>>;
  /** The variables outside the stack that have addresses. */
  readonly memory?: readonly Variable[];
  /** The blocks that the program has allocated, in order of address. */
  readonly heap?: List<Block>;
  /** How many of those have not been freed. */
  readonly liveBlocks?: number;
  /** The variables outside the stack that have only names. */
  readonly globals?: readonly Variable[];
  readonly captured?: CapturedFrames;
}

export interface CapturedFrames {
  /** The frames that functions close over, oldest first. */
  readonly frames: readonly Frame[];
  /** False if the search for them was cut short. */
  readonly isWhole: boolean;
}

export interface Frame {
  /** Its function, or what it is if it is no call: "top level". */
  readonly name: string;
  /** Given for a call. They are as they were passed, and its first slots hold them as they are now. */
  readonly arguments?: readonly Argument[];
  /** What the call is, if it is no ordinary one: "generator". */
  readonly role?: string;
  /** The code that it runs next, or waits at. */
  readonly span?: Span;
  /** That code in words: "line 5". */
  readonly position?: string;
  /** The source of its whole function. */
  readonly body?: Span;
  /** Where its first slot is. The others follow it. */
  readonly start: Location;
  readonly slots: List<Slot>;
  /** Its arguments and locals. */
  readonly variables?: List<Variable>;
  /** Given once a function has captured it. It is live while its call runs, and saved afterwards. */
  readonly capture?: {readonly id: number; readonly isLive: boolean};
  /** The frame in which its function finds its closure variables. */
  readonly closesOver?: Frame;
}

export interface Argument {
  readonly name?: string;
  readonly value: Value;
}

/** One place on a stack. */
export interface Slot {
  readonly value: Value;
  /** Given if it holds a variable, or a part of one. */
  readonly name?: string;
  /** What it is for: "caller's FP", "local 0". */
  readonly purpose?: string;
  /** It is a part of a long array or record, which is better read whole. */
  readonly isOneOfMany?: boolean;
  /** Its value is the address of an instruction. */
  readonly isCodeAddress?: boolean;
  /** For an argument that has been changed: what was passed. */
  readonly passed?: Value;
}

/** An item or a field. It has no location where values cannot be changed in place. */
export interface Part {
  readonly name: string;
  readonly value: Value;
  readonly location?: Location;
  /** How many locations it takes, if not one. */
  readonly size?: number;
}

export interface Variable extends Part {
  readonly location: Location;
  /** The program has declared it by now, so it is worth showing even while it is unset. */
  readonly isDeclared?: boolean;
}

export type Value = Scalar | Compound | Reference;

interface Written {
  /** As the machine's language writes it. A long one is cut. */
  readonly text: string;
  whole?(): string;
  /** Given for an integer or an address, so that it can be shown in another base. */
  readonly integer?: number | bigint;
}

export interface Scalar extends Written {
  readonly kind: 'scalar';
  /** Nothing has been stored in it yet. */
  readonly isUnset?: boolean;
  /** Its type is a pointer's, though it is null or leads nowhere that the run knows. */
  readonly isPointer?: boolean;
}

/** An array's items, or a record's fields. A string that is kept a character to a location has `characters`. */
export interface Compound extends Written {
  readonly kind: 'items' | 'characters' | 'fields';
  readonly parts: List<Part>;
}

/** A value that the run knows to stand for something with an identity. */
export interface Reference extends Written {
  readonly kind: 'reference';
  readonly target: Block | Callable;
  /** The part of a block that it points at, "arr[2]", if its text is only a number. */
  readonly pointee?: string;
}

/** A stretch of memory that belongs together. Two with the same location are the same block. */
export interface Block extends Variable {
  readonly kind: 'block';
  /** Given once it has been freed, or the call that it was a local of has returned. */
  readonly fate?: 'freed' | 'returned';
  /** The step that freed it. */
  readonly cause?: Cause;
}

export interface Callable {
  readonly kind: 'function';
  /** Its own name, if it has one. */
  readonly name: string | undefined;
  readonly parameters: readonly string[];
  /** The frame that it captured. */
  readonly closesOver?: Frame;
}

/** A running call has used a variable as an index into an array, as in `a[i]` or `a[i + 1]`. */
export interface Indexing {
  /** The address that the index was added to, or on a machine without addresses the variable that holds the array. */
  readonly array: Location;
  readonly index: Location;
  /** How many locations an item takes. */
  readonly stride: number;
  /** On a machine without addresses: it is the `j` of `m[i][j]`. */
  readonly isInner?: boolean;
}

export function scalar(text: string): Scalar {
  return {kind: 'scalar', text};
}

export function isCompound(value: Value): value is Compound {
  return value.kind !== 'scalar' && value.kind !== 'reference';
}

/** Whether there is more to a state than plain values: an array, a record, a pointer or a captured frame. */
export function hasStructure({frames, memory = [], globals = [], heap = [], captured}: State): boolean {
  const isStructured = ({value}: Variable): boolean =>
    isCompound(value) ? value.parts.length > 0 : value.kind === 'reference' && value.target.kind === 'block';
  const variables = [memory, globals, frames.at(0)!.variables ?? []].flatMap((list) => firstOf(list, 100));
  return heap.length > 0 || Boolean(captured?.frames.length) || variables.some(isStructured);
}
