// The code that finds a place in memory, loads from it, stores into it, or gives it its first value.
import {contains, type Expression, type ExpressionOf, type Initialiser} from '../model/tree.js';
import {isScalar, sizeOf, type PointerType, type StructType, type Type} from '../model/types.js';
import {emitFit, emitOffset} from './arithmetic.js';
import type {Frame, Output} from './frame.js';
import type {Listing} from './listing.js';

const ACCESS = {
  local: {load: 'loadlocal', store: 'storelocal', address: 'addrlocal'},
  argument: {load: 'loadarg', store: 'storarg', address: 'addrarg'},
  static: {load: 'load', store: 'store', address: 'push'},
};

/** A longer run of zeros is copied, and not pushed one by one. */
const MOST_ZEROS_PUSHED = 16;
/** An initialiser is stored in parts of about this many words, so that it needs little room on the stack. */
export const WORDS_AT_ONCE = 4096;

/** A place that an instruction can name, with no address to work out: a variable, or a field of one. */
interface NamedPlace {
  readonly access: (typeof ACCESS)['local'];
  readonly operand: string;
}

export class PlaceGenerator {
  readonly #output: Output;
  readonly #listing: Listing;
  readonly #frame: Frame;
  readonly #push: (value: Expression) => void;

  /** `push` emits the code that leaves the value of an expression on the stack. */
  constructor(output: Output, frame: Frame, push: (value: Expression) => void) {
    this.#output = output;
    this.#listing = output.listing;
    this.#frame = frame;
    this.#push = push;
  }

  named(place: Expression): NamedPlace | undefined {
    if (place.kind === 'member') {
      const whole = this.named(place.operand);
      return whole && {access: whole.access, operand: `${whole.operand}+${this.#offsetOf(place)}`};
    }
    if (place.kind !== 'name') return undefined;
    const {entity, span} = place;
    if (entity.kind === 'function' || entity.storage === 'static')
      return {access: ACCESS.static, operand: this.#output.linker.labelOf(entity, span)};
    return {access: ACCESS[entity.storage], operand: this.#frame.nameOf(entity)};
  }

  load(place: Expression): void {
    const {type, span} = place;
    const named = isScalar(type) ? this.named(place) : undefined;
    if (named) {
      this.#listing.emit(`${named.access.load} ${named.operand}`);
      this.#refit(type);
    } else {
      this.#listing.at(span, () => {
        this.address(place, true);
        this.loadIndirect(type);
      });
    }
  }

  /** Pops a value into a place. */
  store(place: Expression): void {
    const named = isScalar(place.type) ? this.named(place) : undefined;
    if (named) return this.#listing.emit(`${named.access.store} ${named.operand}`);
    this.address(place, true);
    this.storeIndirect(place.type);
  }

  loadIndirect(type: Type): void {
    this.#listing.emit(isScalar(type) ? 'loadi' : `loadn ${sizeOf(type)}`);
    this.#refit(type);
  }

  storeIndirect(type: Type): void {
    this.#listing.emit(isScalar(type) ? 'storei' : `storen ${sizeOf(type)}`);
  }

  /** A char or a short is refitted only as it is widened, so that a copy through `char *` still moves whole words. */
  #refit(type: Type): void {
    if (type.kind === 'integer' && type.bits === 32 && this.#output.mixedWidths.has(32)) emitFit(this.#listing, type);
  }

  /** An array that is a field may not be used beyond its own items, though they lie in a larger block. */
  decay(array: Expression): void {
    const fields = array.kind === 'member' ? (array.operand.type as StructType).struct.layout!.fields : undefined;
    // A last field of no items, or of one, is the usual way to ask malloc for a longer one.
    const isOpenEnded =
      array.kind === 'member' &&
      array.field === fields!.at(-1) &&
      array.type.kind === 'array' &&
      (array.type.length ?? 0) <= 1;
    this.address(array, false, fields && !isOpenEnded ? sizeOf(array.type) : undefined);
  }

  /** Pushes the address of a place. It `isAccessed` if the address is not kept, as it is by `&`. */
  address(place: Expression, isAccessed: boolean, bounds?: number): void {
    const listing = this.#listing;
    if (place.kind === 'name') {
      const {access, operand} = this.named(place)!;
      listing.emit(`${access.address} ${operand}`);
    } else if (place.kind === 'member') {
      listing.at(place.span, () => {
        this.address(place.operand, isAccessed);
        listing.emit(`push ${this.#offsetOf(place)}`, ...(bounds ? [`.bounds ${bounds}`] : []), 'add');
      });
    } else if (place.kind === 'dereference') {
      if (place.operand.kind === 'offset') this.offset(place.operand, isAccessed, bounds);
      else this.#push(place.operand);
    } else {
      // A compound literal, or a struct that a call has returned, needs words to be in.
      const name = this.#frame.temporary(place.type);
      const initialiser = place.kind === 'compound' ? place.initialiser : [{offset: 0, value: place}];
      listing.at(place.span, () => this.initialise(name, place.type, initialiser));
      listing.emit(`addrlocal ${name}`);
    }
  }

  /** In `m[i][j]`, the item must lie in the row `m[i]`. */
  offset({operator, left, right, span}: ExpressionOf<'offset'>, isAccessed: boolean, bounds?: number): void {
    this.#listing.at(span, () => {
      const row =
        left.kind === 'address' && left.isDecay && left.operand.kind === 'dereference' ? left.operand : undefined;
      if (row && isAccessed && sizeOf(row.type) > 0) this.address(row, true, sizeOf(row.type));
      else this.#push(left);
      this.#push(right);
      emitOffset(this.#listing, operator, left.type as PointerType, right.type, bounds);
    });
  }

  /** Pushes the words of a local in order, and stores them together. */
  initialise(name: string, type: Type, initialiser: Initialiser): void {
    const listing = this.#listing;
    let stored = 0;
    let pushed = 0;

    const store = (): void => {
      const target = stored === 0 ? name : `${name}+${stored}`;
      if (pushed - stored === 1) listing.emit(`storelocal ${target}`);
      else if (pushed > stored) listing.emit(`addrlocal ${target}`, `storen ${pushed - stored}`);
      stored = pushed;
    };
    const pushZerosUpTo = (end: number): void => {
      while (pushed < end) {
        const count = end - pushed > MOST_ZEROS_PUSHED ? Math.min(end - pushed, WORDS_AT_ONCE) : 1;
        const {linker, zeros} = this.#output;
        if (count === 1) listing.emit('push 0');
        else listing.emit(`push ${linker.labelOf(zeros, zeros.span)}`, `loadn ${count}`);
        pushed += count;
        if (pushed - stored >= WORDS_AT_ONCE) store();
      }
    };
    const isThisLocal = (part: Expression): boolean =>
      part.kind === 'name' && part.entity.kind === 'variable' && this.#frame.nameOf(part.entity) === name;

    for (const {offset, value} of initialiser) {
      pushZerosUpTo(offset);
      // In `int a[2] = {1, a[0] + 1}`, the second item reads the first.
      if (pushed - stored >= WORDS_AT_ONCE || contains(value, isThisLocal)) store();
      this.#push(value);
      pushed += sizeOf(value.type);
    }
    pushZerosUpTo(sizeOf(type));
    store();
  }

  #offsetOf({operand, field}: ExpressionOf<'member'>): string {
    return this.#output.types.offsetOf((operand.type as StructType).struct, field);
  }
}
