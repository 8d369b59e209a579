export interface Claim {
  /** What it asks for in each round. No claim has a turn in one round until all have been met in the round before. */
  readonly wants: readonly number[];
  /** When there is too little for a round, or some left after the last, it is shared in proportion to this. */
  readonly weight: number;
}

/**
 * Deals out `total` a unit at a time. With weights that add up to the total, each claim gets just its weight, unless
 * another needs some of that more. That is how a pane keeps its size from step to step, and yet lends its blank room.
 */
export function share(total: number, claims: readonly Claim[]): number[] {
  const sizes = claims.map(() => 0);
  const rounds = Math.max(...claims.map(({wants}) => wants.length));
  let left = total;
  for (let round = 0; round <= rounds; round++) {
    for (; left > 0; left--) {
      const urgencies = claims.map(({wants, weight}, at) => {
        const wanted = round === rounds ? Infinity : (wants[round] ?? 0);
        return sizes[at]! < wanted ? weight / (sizes[at]! + 1) : -1;
      });
      const most = Math.max(...urgencies);
      if (most < 0) break;
      sizes[urgencies.indexOf(most)]!++;
    }
  }
  return sizes;
}
