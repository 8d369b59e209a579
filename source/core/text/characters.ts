// Characters that need care: those a terminal would obey, and those that slides and word processors slip in.

/** Minus signs and dashes that editors put in place of "-". */
const TYPOGRAPHIC_MINUS = /[\u2010-\u2014\u2212]/g;

/** Keeps the length, so that places in the result are places in the original. */
export function plainMinus(text: string): string {
  return text.replace(TYPOGRAPHIC_MINUS, '-');
}

const hex = (character: string): string => character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');

/** A curly quote, or a character that cannot be seen. */
export const STRAY_CHARACTER = /[\u2018-\u201F\p{Cf}\p{Cc}\p{Cs}]/u;

/** Names a character that does not belong in a program, and says how to mend it. */
export function describeStray(character: string): {message: string; hint?: string} {
  const named = `${character} (U+${hex(character)})`;
  if (/[\u2018-\u201F]/.test(character)) {
    const straight = character <= '\u201B' ? "'" : '"';
    return {message: `Found the typographic quote ${named}.`, hint: `Type a straight ${straight} in its place.`};
  }
  return STRAY_CHARACTER.test(character)
    ? {message: `Found the invisible character U+${hex(character)}.`, hint: 'Delete it, or type the line again.'}
    : {message: `Did not expect the character ${named} here.`};
}

// Joiners are left alone, because emoji and several scripts are spelt with them.
const UNPRINTABLE = /(?![\u200C\u200D])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** Replaces control characters with visible stand-ins, so that a terminal shows them and does not obey them. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    const code = character.codePointAt(0)!;
    if (code < 0x20) return String.fromCodePoint(0x2400 + code);
    return code === 0x7f ? '␡' : `<U+${hex(character)}>`;
  });
}

/** As `printable`, but keeps line feeds. */
export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** JSON leaves some control characters as they are; this escapes those too. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    /[\u007F-\u009F\u2028-\u202E]/g,
    (character) => `\\u${hex(character)}`,
  );
}
