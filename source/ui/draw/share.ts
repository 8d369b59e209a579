export interface Claim {
  readonly min: number;
  readonly weight: number;
}

/** Gives each claim its minimum, then deals out the rest by weight. If there is too little, the largest give way. */
export function share(total: number, claims: readonly Claim[]): number[] {
  const sizes = claims.map(({min}) => min);
  let left = total - sizes.reduce((sum, size) => sum + size, 0);
  for (; left < 0 && Math.max(...sizes) > 0; left++) sizes[sizes.indexOf(Math.max(...sizes))]!--;
  for (; left > 0; left--) {
    const need = claims.map(({min, weight}, index) => weight / (sizes[index]! - min + 1));
    sizes[need.indexOf(Math.max(...need))]!++;
  }
  return sizes;
}
