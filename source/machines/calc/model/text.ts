// calc's strings. calc counts in code points where JavaScript counts in 16-bit units, and must know what each string
// takes in memory. A short string whose two counts agree is a plain one; any other is boxed.

/** V8 stores shorter strings whole. A longer one may only point at the strings that it was joined or cut from. */
const SHARING_LENGTH = 13;
const BOX_BYTES = 112;

export type Text = string | BoxedText;

export class BoxedText {
  readonly text: string;
  /** In code points. */
  readonly length: number;
  /** @internal The most memory that it can keep from being freed. */
  readonly bytes: number;
  /** @internal The last census that counted it. */
  countedBy = 0;
  #offsets: Uint32Array | undefined;

  /** @internal */
  constructor(text: string, length: number, bytes: number) {
    this.text = text;
    this.length = length;
    this.bytes = bytes;
  }

  /** `from` and `to` count code points. */
  slice(from: number, to: number): Text {
    if (this.text.length === this.length) return makeText(this.text.slice(from, to), to - from, this.bytes);
    const offsets = (this.#offsets ??= this.#findOffsets());
    return makeText(this.text.slice(offsets[from], offsets[to]), to - from, this.bytes);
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

/**
 * `sharedBytes` is the size of the strings that this one was cut or joined from, which it may keep alive. If that is
 * far more than its own size, it is copied so that they can be freed.
 */
function makeText(text: string, length: number, sharedBytes = 0): Text {
  const ownBytes = BOX_BYTES + 2 * text.length;
  if (text.length < SHARING_LENGTH) return text.length === length ? text : new BoxedText(text, length, ownBytes);
  if (sharedBytes > 2 * ownBytes + 500) return new BoxedText(structuredClone(text), length, ownBytes);
  return new BoxedText(text, length, Math.max(ownBytes, sharedBytes));
}

/** The calc string for any JavaScript string. */
export function textValue(text: string): Text {
  if (!/[\uD800-\uDFFF]/.test(text)) return text;
  const whole = text.replace(/\p{Cs}/gu, '\uFFFD');
  const length = whole.replace(/[\uDC00-\uDFFF]/g, '').length;
  return length === whole.length ? whole : makeText(whole, length);
}

/** Like `textValue`, but for a string that a running program makes, whose size counts against the memory limit. */
export function newText(text: string): Text {
  const value = textValue(text);
  return typeof value === 'string' ? makeText(value, value.length) : value;
}

export function joinText(a: Text, b: Text): Text {
  const bytesOf = (text: Text): number => (typeof text === 'string' ? 32 : text.bytes);
  return makeText(a.toString() + b.toString(), a.length + b.length, bytesOf(a) + bytesOf(b) + 32);
}
