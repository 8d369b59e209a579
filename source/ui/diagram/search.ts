// Follows pointers from thing to thing, breadth first, and only so far.
import type {Region} from '../../core/location.js';
import {
  firstOf,
  isCompound,
  type Block,
  type Callable,
  type Compound,
  type Frame,
  type List,
  type Part,
  type State,
  type Value,
} from '../../core/state.js';
import {
  isPool,
  keyAt,
  leadsSomewhere,
  partsOfRow,
  positionOf,
  thingOfPart,
  type Cell,
  type Link,
  type Thing,
} from './things.js';

/** No more things than this are read, so that the cost does not grow with the heap. */
export const MOST_THINGS = 300;
/** Of a longer array, only the cells near its ends and near what is in use are read. */
export const MOST_CELLS = 48;
const NEAR = 12;

/** The indices to read, in order. */
function indicesNear(length: number, wanted: readonly number[]): number[] {
  if (length <= MOST_CELLS) return Array.from({length}, (_, index) => index);
  const around = [0, ...wanted.slice(0, 8)].flatMap((at) =>
    Array.from({length: 2 * NEAR + 1}, (_, near) => at - NEAR + near),
  );
  return [...new Set([...around, length - 1])].filter((index) => index >= 0 && index < length).sort((a, b) => a - b);
}

/** "next" for "node#1.next", and "2" for "arr[2]". */
function labelOf({name}: Part, whole: string): string {
  const own = whole !== '' && name.startsWith(whole) ? name.slice(whole.length) : name;
  return own.replace(/^\./, '').replace(/^\[(\d+)\]$/, '$1');
}

/** An arrow from a frame to a function that has captured it would only go round and come back, so one row names those. */
function withOwnFunctionsNamed(variables: List<Part>, id: number): List<Part> {
  const isOwn = ({value}: Part): boolean =>
    value.kind === 'reference' && value.target.kind === 'function' && value.target.closesOver?.capture?.id === id;
  const all = variables.length <= MOST_CELLS ? firstOf(variables, MOST_CELLS) : [];
  const names = all.filter(isOwn).map(({name}) => name);
  if (names.length === 0) return variables;
  const row: Part = {name: 'λ', value: {kind: 'scalar', text: names.join(', ')}};
  return [...all.filter((each) => !isOwn(each)), row];
}

export class Search {
  readonly things = new Map<string, Thing>();
  readonly #state: State;
  readonly #touched: readonly Region[];
  /** The frames that functions lead to, by the key of the function. */
  readonly #captures = new Map<Thing, Frame>();
  /** The things that have been found, and how many of them have been read. */
  readonly #queue: Thing[] = [];
  #read = 0;

  constructor(state: State, touched: readonly Region[]) {
    this.#state = state;
    this.#touched = touched;
  }

  get isDone(): boolean {
    return this.#read === this.#queue.length;
  }

  readAll(): void {
    while (!this.isDone && this.#read < MOST_THINGS) this.#readCells(this.#queue[this.#read++]!);
  }

  ofPart(part: Part & Pick<Block, 'fate'>, key = keyAt(part.location!)): Thing {
    const first = this.#state.heap?.at(0)?.location;
    const isOnHeap = first !== undefined && part.location?.area === first.area && part.location.index >= first.index;
    // A freed block's address may have been given to another.
    const own = part.fate ? `${key} ${part.name}` : key;
    return this.#known(own, () => thingOfPart(own, part, isOnHeap || part.fate === 'freed'));
  }

  ofFrame({capture, name, variables = []}: Frame): Thing {
    const {id, isLive} = capture!;
    const [key, condition] = [`frame ${id}`, isLive ? ('live' as const) : ('saved' as const)];
    return this.#known(key, () => ({
      key,
      shape: 'frame',
      title: `#${id} ${name}`,
      parts: withOwnFunctionsNamed(variables, id),
      size: 0,
      condition,
      markers: [],
    }));
  }

  /** Undefined for a value that leads nowhere, such as a pointer to a local of a call that has returned. */
  linkOf(value: Value): Link | undefined {
    if (value.kind !== 'reference' || !leadsSomewhere(value)) return undefined;
    const {target} = value;
    if (target.kind === 'function') return {to: this.#ofFunction(target, value.text)};
    if (target.fate === 'returned') return undefined;
    const address = Number(value.integer);
    const to = this.ofPart(this.#itemOfPool(target, address) ?? target);
    return to.condition === 'freed' ? {to} : {to, ...positionOf(to, address)};
  }

  #itemOfPool({value, location, fate}: Block, address: number): Part | undefined {
    if (fate || !isCompound(value) || !isPool(value) || address < location.index) return undefined;
    return value.parts.at(Math.floor((address - location.index) / value.parts.at(0)!.size!));
  }

  #ofFunction({name, parameters, closesOver}: Callable, text: string): Thing {
    const key = `function ${closesOver!.capture!.id} ${text}`;
    const title = `λ ${name === undefined ? text.replace(') -> ', ') ') : `${name}(${parameters.join(', ')})`}`;
    const thing = this.#known(key, () => ({key, shape: 'function', title, parts: [], size: 0, markers: []}));
    this.#captures.set(thing, closesOver!);
    return thing;
  }

  #known(key: string, make: () => Thing): Thing {
    if (!this.things.has(key)) this.#queue.push(this.things.set(key, make()).get(key)!);
    return this.things.get(key)!;
  }

  #readCells(thing: Thing): void {
    const {shape, parts, title, markers, location, size} = thing;
    const touched = this.#touched
      .filter(({area, from}) => area === location?.area && from >= location.index && from < location.index + size)
      .map(({from}) => positionOf(thing, from));
    const near = (list: List<Part>, axis: 'row' | 'column'): number[] =>
      indicesNear(
        list.length,
        [...touched, ...markers].flatMap((position) => position[axis] ?? []),
      );
    const cellsOf = (list: List<Part>, whole: string, row: number): Cell[] =>
      near(list, 'column').map((column) => {
        const part = list.at(column)!;
        return {label: labelOf(part, whole), value: part.value, location: part.location, row, column};
      });

    if (thing.condition === 'freed') {
      thing.cells = [];
    } else if (shape === 'function') {
      const link = {to: this.ofFrame(this.#captures.get(thing)!)};
      thing.cells = [{label: '', value: {kind: 'scalar', text: ''}, row: 0, column: 0, link}];
    } else if (shape === 'grid') {
      thing.cells = near(parts, 'row').flatMap((row) => cellsOf(partsOfRow(thing, row), parts.at(row)!.name, row));
    } else {
      thing.cells = cellsOf(parts, title, 0);
    }
    if (shape !== 'function') for (const cell of thing.cells) this.#follow(cell, thing);
  }

  #follow(cell: Cell, owner: Thing): void {
    const {value} = cell;
    if (isCompound(value)) return this.#followInner(cell, value, owner);
    const link = this.linkOf(value);
    // A name in a record reads better than an arrow to it.
    const isName =
      owner.shape !== 'cells' &&
      link?.column === 0 &&
      link.to.text !== undefined &&
      !link.to.isVariable &&
      link.to.markers.length === 0;
    if (isName) cell.text = link.to.text;
    if (owner.shape !== 'grid' || isName) cell.link = link;
  }

  /** An array or a record inside another thing has a box of its own, unless it is plain enough to write out. */
  #followInner(cell: Cell, value: Compound, owner: Thing): void {
    const isFlat = firstOf(value.parts, MOST_CELLS).every(
      (part) => !isCompound(part.value) && !leadsSomewhere(part.value),
    );
    const isInArray = owner.shape === 'cells' && value.kind !== 'characters';
    if (owner.shape === 'grid' || value.parts.length === 0 || (isFlat && !isInArray)) return;
    const part = owner.parts.at(cell.column)!;
    const hasAddress = part.location !== undefined && value.kind === 'fields';
    const inner = hasAddress ? part : {name: '', value};
    cell.link = {to: this.ofPart(inner, `${owner.key} / ${cell.column}`)};
  }
}
