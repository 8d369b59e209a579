/** An operation that lacks its items does nothing. An index counts from 0 at the top, and is clamped to the stack. */
export class ItemStack<Item = unknown> {
  // V8 stores an array of numbers differently from other arrays, and code that meets both kinds is slower.
  // An empty array that is cut from [null] is of the general kind from the start.
  /** Bottom first. */
  items = [null].slice(1) as Item[];

  get length(): number {
    return this.items.length;
  }

  /** The top item, or the one `depth` below it. */
  peek(depth = 0): Item | undefined {
    const {items} = this;
    return depth < items.length ? items[items.length - 1 - depth] : undefined;
  }

  pop(): Item | undefined {
    return this.items.pop();
  }

  push(item: Item): void {
    this.items.push(item);
  }

  dup(): void {
    this.yankDup(0);
  }

  swap(): void {
    if (this.length >= 2) this.yank(1);
  }

  /** `a b c` becomes `b c a`. */
  rot(): void {
    if (this.length >= 3) this.yank(2);
  }

  flush(): void {
    this.items.length = 0;
  }

  /** Inserts an item with `index` items above it. */
  shove(item: Item, index: number | bigint): void {
    this.items.splice(this.length - clamp(index, this.length), 0, item);
  }

  /** Moves an item to the top. */
  yank(index: number | bigint): void {
    const {items} = this;
    if (items.length === 0) return;
    const top = items.length - 1;
    const from = top - clamp(index, top);
    const item = items[from]!;
    for (let at = from; at < top; at++) items[at] = items[at + 1]!;
    items[top] = item;
  }

  /** Copies an item to the top. */
  yankDup(index: number | bigint): void {
    if (this.length > 0) this.push(this.peek(clamp(index, this.length - 1))!);
  }
}

export function clamp(index: number | bigint, highest: number): number {
  return index < 0 ? 0 : index > highest ? highest : Number(index);
}
