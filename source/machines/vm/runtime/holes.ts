// The heap's free list: the stretches of words that are in no block.

/** No more holes than this are tried for one block, so that allocating stays quick among many. */
const HOLES_TRIED = 32;

interface Hole {
  readonly from: number;
  readonly to: number;
}

export class Holes {
  /** The last is tried first. */
  #holes: Hole[] = [];
  /** Holes are joined each time that their number has doubled, which costs little for each. */
  #countAfterJoining = 0;

  add(from: number, to: number): void {
    this.#holes.push({from, to});
    if (this.#holes.length > 2 * this.#countAfterJoining + HOLES_TRIED) this.join();
  }

  /** Takes `size` words from a hole, and returns where they begin. */
  take(size: number): number | undefined {
    const holes = this.#holes;
    for (let index = holes.length - 1; index >= Math.max(0, holes.length - HOLES_TRIED); index--) {
      const {from, to} = holes[index]!;
      if (from + size > to) continue;
      if (from + size === to) holes.splice(index, 1);
      else holes[index] = {from: from + size, to};
      return from;
    }
    return undefined;
  }

  /** Makes one hole of those that touch, and puts the largest last. */
  join(): void {
    const joined: Hole[] = [];
    for (const hole of this.#holes.sort((a, b) => a.from - b.from))
      joined.push(joined.at(-1)?.to === hole.from ? {from: joined.pop()!.from, to: hole.to} : hole);
    this.#holes = joined.sort((a, b) => a.to - a.from - (b.to - b.from));
    this.#countAfterJoining = joined.length;
  }

  copy(): Holes {
    const copy = new Holes();
    [copy.#holes, copy.#countAfterJoining] = [this.#holes.slice(), this.#countAfterJoining];
    return copy;
  }
}
