/** Keeps a machine's summary within bounds, and remembers whether anything was cut. */
export class Truncation {
  isTruncated = false;
  readonly #maxItems: number;
  readonly #maxLength: number;

  constructor(maxItems: number, maxLength: number) {
    this.#maxItems = maxItems;
    this.#maxLength = maxLength;
  }

  /** A value's text, cut to the limit. `show` may stop once it has the length that it is given. */
  value(show: (length: number) => string): string {
    const text = show(this.#maxLength + 1);
    if (text.length <= this.#maxLength) return text;
    this.isTruncated = true;
    return text.slice(0, this.#maxLength).replace(/[\uD800-\uDBFF]$/, '');
  }

  /** The texts of a stack's top items, from the lowest of them up. */
  stack(depth: number, show: (index: number, length: number) => string): string[] {
    const first = Math.max(0, depth - this.#maxItems);
    if (first > 0) this.isTruncated = true;
    return Array.from({length: depth - first}, (_, index) => this.value((length) => show(first + index, length)));
  }
}
