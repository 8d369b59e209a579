export interface Claim {
  /** What it asks for in each round. No claim has a turn in one round until all have been met in the round before. */
  readonly wants: readonly number[];
  readonly weight: number;
}

/** Deals out `total` a unit at a time, by weight. What nobody wants goes to the claim at index `spare`. */
export function share(total: number, claims: readonly Claim[], spare = 0): number[] {
  const sizes = claims.map(() => 0);
  let left = total;
  for (let round = 0; round < claims[0]!.wants.length; round++) {
    for (; left > 0; left--) {
      const needs = claims.map(({wants, weight}, at) => (sizes[at]! < wants[round]! ? weight / (sizes[at]! + 1) : 0));
      if (Math.max(...needs) === 0) break;
      sizes[needs.indexOf(Math.max(...needs))]!++;
    }
  }
  return sizes.with(spare, sizes[spare]! + left);
}
