// Finds what there is to draw: the things that the variables lead to, and which variables stand at each.
import {covers, type Location, type Region} from '../../core/location.js';
import {
  firstOf,
  isCompound,
  type Frame,
  type Indexing,
  type State,
  type Value,
  type Variable,
} from '../../core/state.js';
import {slotOf} from '../../panes/rows.js';
import {otherBlocks} from './lost.js';
import {MOST_CELLS, Search} from './search.js';
import {isPool, keyAt, leadsSomewhere, partsOfRow, positionOf, type Link, type Marker, type Thing} from './things.js';

/** No more of the stack than this is asked for its variables. */
const MOST_CALLERS = 12;
const MOST_VARIABLES = 60;

export interface Focus {
  /** The position in `State.frames` of the frame whose variables are drawn. */
  readonly frame?: number;
  readonly written: readonly Region[];
  readonly read: readonly Region[];
  readonly indexings: readonly Indexing[];
}

export interface Graph {
  /** The name of the call whose variables are drawn, and of its caller. The top level has none. */
  readonly call: string | undefined;
  /** The variables that are neither things nor markers. */
  readonly plain: readonly Variable[];
  /** Where the drawing starts from: the globals, then the outermost call, and so inwards. */
  readonly roots: readonly Thing[];
  /** What the step touches, and what the chosen frame's variables lead straight to. */
  readonly inUse: readonly Thing[];
  readonly things: readonly Thing[];
  /** How many blocks on the heap the search did not come to. */
  readonly unvisited: number;
}

type CallersPointer = Link & Marker & {readonly isOutermost: boolean};

function holds({location, size}: Thing, {area, index}: Location): boolean {
  return area === location?.area && index >= location.index && index < location.index + size;
}

/** A function that is known by its name and has captured nothing is code, and not data. */
function isDefinition({name, value}: Variable): boolean {
  return (
    value.kind === 'reference' &&
    value.target.kind === 'function' &&
    value.target.name === name &&
    !leadsSomewhere(value)
  );
}

const ownedName = (frame: Frame, name: string): string => (frame.arguments ? `${frame.name}'s ${name}` : name);

function pointsToRecord(value: Value): boolean {
  const target = value.kind === 'reference' && value.target.kind === 'block' ? value.target : undefined;
  return target !== undefined && !target.fate && (target.value.kind === 'fields' || isPool(target.value));
}

function isBlank(value: Value): boolean {
  return isCompound(value)
    ? firstOf(value.parts, MOST_CELLS).every((part) => isBlank(part.value))
    : value.kind === 'scalar' && !value.integer;
}

/** Where an index variable stands, if that is at one of an array's cells or just past the last. */
function positionOfIndex(
  thing: Thing,
  index: number,
  {array, stride, isInner}: Indexing,
): Omit<Link, 'to'> | undefined {
  const first = thing.parts.at(0);
  const within = (at: number | undefined, length: number): boolean => at !== undefined && at >= 0 && at <= length;
  const {row, column} = first?.location ? positionOf(thing, array.index + index * stride) : {row: index, column: index};
  if (thing.shape === 'cells')
    return !isInner && stride === (first?.size ?? 1) && within(column, thing.parts.length) ? {column} : undefined;
  if (thing.shape !== 'grid') return undefined;
  const isRow = first!.location ? stride === first!.size : !isInner;
  if (isRow) return within(row, thing.parts.length - 1) ? {row} : undefined;
  return within(index, partsOfRow(thing, 0).length) ? {column: index} : undefined;
}

class GraphBuilder {
  readonly #state: State;
  readonly #focus: Focus;
  readonly #search: Search;
  #plain: Variable[] = [];

  constructor(state: State, focus: Focus) {
    this.#state = state;
    this.#focus = focus;
    this.#search = new Search(state, [...focus.written, ...focus.read]);
  }

  get #things(): Thing[] {
    return [...this.#search.things.values()];
  }

  build(): Graph {
    const [state, search] = [this.#state, this.#search];
    const chosen = state.frames.at(this.#focus.frame ?? 0)!;
    const caller = state.frames.at((this.#focus.frame ?? 0) + 1);
    const own = this.#variablesOf(chosen);
    const globals = [...(state.memory ?? []), ...(state.globals ?? [])]
      .filter((each) => !isDefinition(each))
      .slice(0, MOST_VARIABLES);
    // The search is breadth first, so what it is given first is never beyond its reach.
    const ofOwn = [...this.#framesOf(chosen), ...own.flatMap((each) => this.#add(each))];
    const ofGlobals = globals.flatMap((each) => this.#add(each));
    this.#markIndices();
    const callers = this.#pointersOfCallers();
    search.readAll();
    const ofPools = [...globals, ...own].flatMap(({value}) => this.#usedNodes(value));
    search.readAll();
    this.#markCallers(callers);
    const others = otherBlocks(state, search);
    search.readAll();
    const boxes = this.#boxVariables();
    this.#nameOwners(this.#focus.frame ?? 0);

    const things = this.#things;
    const touched = [...this.#focus.written, ...this.#focus.read];
    const isTouched = ({cells = []}: Thing): boolean =>
      cells.some(({location}) => location && covers(touched, location));
    const visited = things.filter(({isOnHeap, condition}) => isOnHeap && condition !== 'freed').length;
    return {
      call: chosen.arguments && chosen.name + (caller?.arguments ? `, called by ${caller.name}` : ''),
      plain: this.#plain,
      roots: [...new Set([...ofGlobals, ...boxes, ...callers.map(({to}) => to), ...ofOwn, ...ofPools, ...others])],
      inUse: [...things.filter(isTouched), ...ofOwn],
      things,
      unvisited: Math.max(0, (state.liveBlocks ?? 0) - visited),
    };
  }

  /** A running call's frame, if a function has captured it. */
  #asCaptured({start, arguments: passed}: Frame): Frame | undefined {
    const isIt = (frame: Frame): boolean =>
      frame.capture!.isLive && frame.slots.length > 0 && keyAt(frame.start) === keyAt(start);
    return passed && this.#state.captured?.frames.find(isIt);
  }

  /** Those of a captured frame are drawn inside its box. */
  #variablesOf(frame: Frame): Variable[] {
    return this.#asCaptured(frame) ? [] : firstOf(frame.variables ?? [], MOST_VARIABLES);
  }

  /** A call's own frame if it is captured, and the frame that it reads its closure variables from. */
  #framesOf(call: Frame): Thing[] {
    const marked = (frame: Frame | undefined, name: string): Thing[] => {
      const thing = frame?.capture && this.#search.ofFrame(frame);
      thing?.markers.push({name});
      return thing ? [thing] : [];
    };
    return [...marked(this.#asCaptured(call), 'running'), ...marked(call.closesOver, 'in use')];
  }

  /** Makes a variable a thing, or a marker at one, or a plain value. Returns the thing. */
  #add(variable: Variable): Thing[] {
    const {name, value, location} = variable;
    if (isPool(value)) return [];
    if (isCompound(value) && value.parts.length > 0)
      return [Object.assign(this.#search.ofPart(variable), {isVariable: true})];
    const link = this.#search.linkOf(value);
    if (link) link.to.markers.push({name, location, row: link.row, column: link.column});
    else this.#plain.push(variable);
    return link ? [link.to] : [];
  }

  #markIndices(): void {
    const marked = new Set<Variable>();
    for (const indexing of this.#focus.indexings) {
      const variable = this.#plain.find(({location}) => keyAt(location) === keyAt(indexing.index));
      const thing = this.#things.find((each) => holds(each, indexing.array));
      const index = variable?.value.integer;
      const position = thing && index !== undefined ? positionOfIndex(thing, Number(index), indexing) : undefined;
      if (!variable || !thing || !position) continue;
      const isSame = ({name, row}: Marker): boolean =>
        name === variable.name && (row === undefined) === (position.row === undefined);
      if (!thing.markers.some(isSame))
        thing.markers.push({name: variable.name, location: variable.location, isIndex: true, ...position});
      marked.add(variable);
    }
    this.#plain = this.#plain.filter((each) => !marked.has(each));
  }

  /** The calls that wait are asked too, outermost first: the root of a tree is often theirs alone. */
  #pointersOfCallers(): CallersPointer[] {
    const {frames} = this.#state;
    const count = Math.min(frames.length - 1 - (this.#focus.frame ?? 0), MOST_CALLERS);
    const callers = Array.from({length: count}, (_, inwards) => frames.at(frames.length - 1 - inwards)!);
    const running = frames.at(this.#focus.frame ?? 0)!;
    const outermost = callers.find((frame) => frame.arguments);
    return callers.flatMap((frame) =>
      this.#variablesOf(frame).flatMap((variable) => {
        const link = this.#linkToStructure(variable);
        const [name, isOutermost] = [
          ownedName(frame, variable.name),
          frame === outermost && frame.name !== running.name,
        ];
        return link ? [{...link, name, location: variable.location, isOutermost}] : [];
      }),
    );
  }

  /** Only a caller's linked structures are of interest: a pointer to a record, or a record that has one. */
  #linkToStructure(variable: Variable): Link | undefined {
    const {value} = variable;
    if (pointsToRecord(value)) return this.#search.linkOf(value);
    if (value.kind !== 'fields' || !firstOf(value.parts, MOST_CELLS).some((part) => pointsToRecord(part.value)))
      return undefined;
    return {to: Object.assign(this.#search.ofPart(variable), {isVariable: true})};
  }

  /** The outermost call's variables are named. Another caller's is only where nothing else says why a thing is there. */
  #markCallers(pointers: readonly CallersPointer[]): void {
    const pointedTo = new Set(this.#things.flatMap(({cells = []}) => cells.map(({link}) => link?.to)));
    for (const {to, isOutermost, ...marker} of pointers) {
      const isNamed = to.isVariable || to.markers.some(({column}) => !column);
      const isNeeded = !pointedTo.has(to) && !isNamed;
      if (isNeeded || (isOutermost && !to.isVariable && marker.column === undefined)) to.markers.push(marker);
    }
  }

  /** A variable of another call says whose it is, as the running call may have one of the same name. */
  #nameOwners(chosen: number): void {
    const {frames, frameOf} = this.#state;
    for (const thing of this.#things) {
      const index = thing.location && !thing.isOnHeap ? frameOf?.(thing.location) : undefined;
      const frame = index === undefined || index === chosen ? undefined : frames.at(index);
      if (frame && slotOf(frame, thing.location!) !== undefined) thing.title = ownedName(frame, thing.title);
    }
  }

  /** The nodes of a pool, but for those that have never been used. */
  #usedNodes(value: Value): Thing[] {
    const nodes = isCompound(value) && isPool(value) ? firstOf(value.parts, MOST_CELLS) : [];
    return nodes.filter((node) => !isBlank(node.value)).map((node) => this.#search.ofPart(node));
  }

  /** A variable of one word that is pointed to has a box, and so is not drawn a second time. Returns those boxes. */
  #boxVariables(): Thing[] {
    const boxes = this.#things.filter(({isScalar, isOnHeap}) => isScalar && !isOnHeap);
    const boxed = new Set(boxes.map(({key}) => key));
    const isElsewhere = ({location}: {location?: Location}): boolean => !location || !boxed.has(keyAt(location));
    for (const box of boxes) box.isVariable = true;
    for (const thing of this.#things) thing.markers = thing.markers.filter((each) => each.isIndex || isElsewhere(each));
    this.#plain = this.#plain.filter(isElsewhere);
    return boxes;
  }
}

export const graphOf = (state: State, focus: Focus): Graph => new GraphBuilder(state, focus).build();
