/** A label under `.data`. Its own words run from `from` up to the next label, at `to`. It may have none. */
export interface DataLabel {
  readonly name: string;
  from: number;
  to: number;
  /** Its words begin with a `.string`. */
  isText: boolean;
}

/** Its words are named by index, as `arr[2]`. Any other label is a variable, or only marks an address. */
export function isArray(label: DataLabel): boolean {
  return label.isText || sizeOf(label) > 1;
}

export function sizeOf({from, to}: DataLabel): number {
  return to - from;
}
