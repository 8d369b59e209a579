export interface Claim {
  /** Sizes from the least that is of use to all that it could use. Every claim gets one before any gets its next. */
  readonly sizes: readonly number[];
  /** Room that is too little for all, or is left over, is divided in proportion to this. 1 if not given. */
  readonly weight?: number;
}

/** Divides `total` rows or columns among some claims, one at a time. */
export function share(total: number, claims: readonly Claim[]): number[] {
  const shares = claims.map(() => 0);
  let left = total;
  for (let round = 0; left > 0;) {
    const urgencies = claims.map(({sizes, weight = 1}, at) =>
      shares[at]! < (sizes[round] ?? Infinity) ? weight / (shares[at]! + 1) : 0,
    );
    const most = Math.max(...urgencies);
    if (most === 0) round++;
    else {
      shares[urgencies.indexOf(most)]!++;
      left--;
    }
  }
  return shares;
}
