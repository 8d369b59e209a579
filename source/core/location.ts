/** Where a value is kept: slot `index` of a stack, a word of memory, a variable. */
export interface Location {
  readonly area: string;
  readonly index: number;
}

/** The locations of an area from `from` up to but not including `to`. */
export interface Region {
  readonly area: string;
  readonly from: number;
  readonly to: number;
}

export function region(area: string, from = 0, count = 1): Region {
  return {area, from, to: from + count};
}

export function covers(regions: readonly Region[], {area, index}: Location): boolean {
  return regions.some((each) => each.area === area && each.from <= index && index < each.to);
}

/** An earlier step that explains what is shown, to go back to. */
export interface Cause {
  readonly step: number;
  /** What happened there: "node#2 was freed". */
  readonly event: string;
}
