// What an address points into. A word that holds an address carries its block with it: see runtime/shadow.ts.

export interface Block {
  /** A label under `.data`, a label in the code, or a constant, which the program may turn out to use as an address. */
  readonly kind: 'data' | 'code' | 'constant';
  readonly name: string;
  from: number;
  /** A data label's own words run up to the next label, and it may have none. The other kinds have no known end. */
  to: number;
  /** Its words begin with a `.string`. */
  isText: boolean;
  /** It is an array, even if only its first word is known. */
  readonly hasItems: boolean;
  /** For a constant: what it points into once something has been added to it. */
  readonly indexed: Block | undefined;
}

export function newBlock(kind: Block['kind'], name: string, from: number): Block {
  return {kind, name, from, to: from, isText: false, hasItems: false, indexed: undefined};
}

export function constantBlock(name: string, value: number): Block {
  const block = newBlock('constant', name, value);
  return {...block, indexed: {...block, hasItems: true}};
}

export function sizeOf({from, to}: Pick<Block, 'from' | 'to'>): number {
  return to - from;
}

/** Its words are named by index, as `arr[2]`. Any other block is a variable, or only marks an address. */
export function isArray(block: Block): boolean {
  return block.isText || block.hasItems || sizeOf(block) > 1;
}

export function isInside({from, to}: Block, address: number): boolean {
  return address >= from && address < to;
}

/** The bottom of the stack is below this, so a smaller constant is a count or an offset, and no address. */
export const LEAST_ADDRESS = 8;

/** Of a constant and a number that are added, only one that is far larger than the other can be taken for the address. */
export function isOffsetFrom(constant: Block, offset: number | bigint): boolean {
  return 2 * Math.abs(Number(offset)) < constant.from;
}

/**
 * Whether a program that takes one data label from another learns how to step between them. It does not from
 * `end - arr`, where `end` has no words and only marks where `arr` ends.
 */
export function isDistance(a: Block, b: Block): boolean {
  const marksEnd = (mark: Block, label: Block): boolean => sizeOf(mark) === 0 && mark.from === label.to;
  return a.kind === 'data' && b.kind === 'data' && a !== b && !marksEnd(a, b) && !marksEnd(b, a);
}
