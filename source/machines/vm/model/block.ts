// What an address points into. A word that holds an address carries its block with it: see runtime/shadow.ts.
import type {FunctionDeclaration} from './declarations.js';
import type {Type} from './types.js';

/**
 * - `data`, `code`: a label.
 * - `constant`: a constant, which the program may turn out to use as an address.
 * - `local`: an argument or a local of one call.
 * - `heap`: what `alloc` gave.
 *
 * Two more kinds are tags of words that are no addresses:
 * - `call`: marks a frame's header, so that its locals can tell whether their call is still running.
 * - `unset`: a word that was never set, or was worked out from one.
 */
export type BlockKind = 'data' | 'code' | 'constant' | 'local' | 'heap' | 'call' | 'unset';

export class Block {
  readonly kind: BlockKind;
  name: string;
  from: number;
  /** One with no words has no known end. A data label's own words run up to the next label. */
  to: number;
  /** Undefined if the program declares none. */
  type: Type | undefined = undefined;
  /** Its words begin with a `.string`. */
  isText = false;
  isReadOnly = false;
  /** It is an array, even if only its first word is known. */
  hasItems = false;
  /** For a constant: what it points into once something has been added to it. */
  indexed: Block | undefined = undefined;
  /** For a field or a row, or a word that was never set: the block that it is part of. */
  whole: Block | undefined = undefined;
  /** For a local: the mark of its call. The top level has none. */
  call: Block | undefined = undefined;
  /** For a local of an inner `.block`: the address in the code where that ends. */
  scopeEnd: number | undefined = undefined;
  /** For a static variable: its function. */
  owner: FunctionDeclaration | undefined = undefined;
  /** For a value that was never set and has been stored since: the word that it was last loaded from. */
  heldIn: {readonly block: Block; readonly address: number} | undefined = undefined;
  /** In the code: where a heap block was allocated, a call was made, or a function ended without a result. */
  madeAt = -1;
  /** Where in the code a heap block was last freed, and at which step. */
  freedAt = -1;
  freedStep = -1;

  constructor(kind: BlockKind, name: string, from: number, size = 0) {
    this.kind = kind;
    this.name = name;
    this.from = from;
    this.to = from + size;
  }

  /** A copy, with some changes. */
  with(changes: Partial<Block>): Block {
    return Object.assign(new Block(this.kind, this.name, this.from), this, changes);
  }
}

export function constantBlock(name: string, value: number): Block {
  const block = new Block('constant', name, value);
  block.indexed = block.with({hasItems: true});
  return block;
}

export function sizeOf({from, to}: Block): number {
  return to - from;
}

/** Its words are named by index, as `arr[2]`. Any other block is a variable or a struct, or only marks an address. */
export function isArray(block: Block): boolean {
  return block.type ? block.type.kind === 'array' : block.isText || block.hasItems || sizeOf(block) > 1;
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
