/** A label under `.data`. Its own words run from `from` up to the next label, at `to`. It may have none. */
export interface DataLabel {
  readonly name: string;
  from: number;
  to: number;
  /** Its words begin with a `.string`. */
  isText: boolean;
}

export function sizeOf({from, to}: DataLabel): number {
  return to - from;
}
