// Gives each thing one place: under the first pointer that leads to it. Its other pointers become arrows across.
import {familiesOf, type Family} from './families.js';
import type {Graph} from './graph.js';
import type {Cell, Thing} from './things.js';

/** A thing, or several that are folded away together, with what hangs from it. */
export interface Branch {
  readonly thing: Thing;
  /** Given if it stands for these things, of which `thing` is the first, and draws none of them. */
  readonly folded?: Thing[];
  /** The cell of the branch above that leads here. */
  readonly via?: Cell;
  readonly children: Branch[];
}

export class Forest {
  readonly families: ReadonlyMap<Thing, Family>;
  /** The things that have a place, those nearest to what is in use first. */
  readonly byImportance: readonly Thing[];
  readonly #trees: Branch[] = [];
  readonly #placed = new Set<Thing>();

  constructor({roots, inUse, things}: Graph) {
    this.families = familiesOf([...new Set([...roots, ...things])]);
    const pointedTo = new Set(
      things.flatMap((thing) => this.#onward(thing).flatMap(({link}) => (link!.to === thing ? [] : link!.to))),
    );
    // A structure is drawn from its beginning, even if the first variable points into the middle of it.
    const beginnings = roots.filter((thing) => thing.isVariable || !pointedTo.has(thing));
    const isBehindOnly = (thing: Thing): boolean => this.families.has(thing) && !pointedTo.has(thing);
    const onlyBehind = things.filter(isBehindOnly);
    for (const thing of [...beginnings, ...onlyBehind, ...roots, ...things.filter((each) => this.families.has(each))])
      this.#grow(thing);
    const named = things.filter(({markers, isVariable}) => markers.length > 0 || isVariable);
    const firsts = this.#trees.map(({thing}) => thing);
    const isLost = ({condition}: Thing): boolean => condition === 'lost';
    this.byImportance = this.#ordered([inUse, named, firsts.filter((each) => !isLost(each)), [], firsts]);
  }

  /** The cells of a thing whose arrows may give another its place. */
  #onward(thing: Thing): Cell[] {
    const back = this.families.get(thing)?.back;
    return (thing.cells ?? []).filter(({link, text, column}) => link && text === undefined && column !== back);
  }

  #grow(thing: Thing): void {
    if (this.#placed.has(thing)) return;
    const queue: Branch[] = [{thing, children: []}];
    this.#placed.add(thing);
    this.#trees.push(queue[0]!);
    for (const branch of queue) {
      for (const via of this.#onward(branch.thing)) {
        const {to} = via.link!;
        if (this.#placed.has(to) || to.isVariable) continue;
        this.#placed.add(to);
        branch.children.push({thing: to, via, children: []});
        queue.push(branch.children.at(-1)!);
      }
    }
  }

  /** Breadth first along pointers in both directions. Each group of starting points joins a round after the one before. */
  #ordered(groups: readonly (readonly Thing[])[]): Thing[] {
    const neighbours = new Map(Array.from(this.#placed, (thing): [Thing, Thing[]] => [thing, []]));
    for (const thing of this.#placed) {
      for (const {link} of this.#onward(thing)) {
        neighbours.get(thing)!.push(link!.to);
        neighbours.get(link!.to)?.push(thing);
      }
    }
    const ordered = new Set<Thing>();
    let edge: Thing[] = [];
    for (let round = 0; round < groups.length || edge.length > 0; round++) {
      const next = new Set([...(groups[round] ?? []), ...edge.flatMap((thing) => neighbours.get(thing)!)]);
      edge = [...next].filter((thing) => neighbours.has(thing) && !ordered.has(thing));
      for (const thing of edge) ordered.add(thing);
    }
    return [...ordered].filter(({cells}) => cells);
  }

  get size(): number {
    return this.#placed.size;
  }

  /** The trees with only the `count` most important things. Each stretch of others is one folded branch. */
  showing(count: number): Branch[] {
    const shown = new Set(this.byImportance.slice(0, count));
    function copy(branch: Branch): Branch {
      // A string takes no more room than the mark that would stand for it.
      const isSmall = branch.via !== undefined && branch.thing.text !== undefined && branch.thing.cells !== undefined;
      if (shown.has(branch.thing) || isSmall) return {...branch, children: branch.children.map(copy)};
      const [stretch, children]: Branch[][] = [[branch], []];
      for (const each of stretch!)
        for (const child of each.children) (shown.has(child.thing) ? children! : stretch!).push(child);
      return {...branch, folded: stretch!.map(({thing}) => thing), children: children!.map(copy)};
    }
    return this.#trees.map(copy).filter(({folded, children}) => !folded || children.length > 0);
  }
}
