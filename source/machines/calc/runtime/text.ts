// calc counts strings in code points, and JavaScript in 16-bit units. Where they agree, a plain string serves.

/** A string with a character that takes two units, such as an emoji. */
export class WideText {
  readonly text: string;
  /** In code points. */
  readonly length: number;
  #offsets: Uint32Array | undefined;

  /** @internal */
  constructor(text: string, length: number) {
    this.text = text;
    this.length = length;
  }

  /** By code point. */
  slice(from: number, to: number): string | WideText {
    const offsets = (this.#offsets ??= this.#findOffsets());
    const text = this.text.slice(offsets[from], offsets[to]);
    return text.length === to - from ? text : new WideText(text, to - from);
  }

  #findOffsets(): Uint32Array {
    const offsets = new Uint32Array(this.length + 1);
    for (let index = 0; index < this.length; index++) {
      offsets[index + 1] = offsets[index]! + (this.text.codePointAt(offsets[index]!)! > 0xffff ? 2 : 1);
    }
    return offsets;
  }

  toString(): string {
    return this.text;
  }
}

/** The calc string for any JavaScript string. */
export function textValue(text: string): string | WideText {
  if (!/[\uD800-\uDFFF]/.test(text)) return text;
  const whole = text.replace(/\p{Cs}/gu, '\uFFFD');
  const length = whole.replace(/[\uDC00-\uDFFF]/g, '').length;
  return length === whole.length ? whole : new WideText(whole, length);
}

export function joinText(a: string | WideText, b: string | WideText): string | WideText {
  return typeof a === 'string' && typeof b === 'string'
    ? a + b
    : new WideText(a.toString() + b.toString(), a.length + b.length);
}
