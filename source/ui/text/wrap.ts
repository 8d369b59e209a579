import {isSimple, piece, widthOf} from './line.js';

const knownWidths = new Map<string, number>();

function characterWidth(character: string): number {
  if (character >= ' ' && character <= '~') return 1;
  if (!knownWidths.has(character)) knownWidths.set(character, widthOf(piece(character).text));
  return knownWidths.get(character)!;
}

/**
 * Where each row of one line begins, as offsets into it, so that colours and marks can be laid over the rows.
 * It breaks after a space where there is one.
 */
export function rowStarts(text: string, width: number): number[] {
  const starts = [0];
  if (text.length <= width && isSimple(text)) return starts;
  let [offset, used, afterSpace, usedAtSpace] = [0, 0, 0, 0];
  for (const character of text) {
    const size = characterWidth(character);
    if (used + size > width && used > 0 && !(character === ' ' && used === width)) {
      const hasSpace = afterSpace > starts.at(-1)! && usedAtSpace > width / 3;
      starts.push(hasSpace ? afterSpace : offset);
      used = hasSpace ? used - usedAtSpace : 0;
    }
    offset += character.length;
    used += size;
    if (character === ' ') [afterSpace, usedAtSpace] = [offset, used];
  }
  return starts;
}

export function wrapText(text: string, width: number): string[] {
  return text.split('\n').flatMap((line) => {
    const starts = rowStarts(line, width);
    return starts.map((start, index) =>
      index + 1 < starts.length ? line.slice(start, starts[index + 1]).trimEnd() : line.slice(start),
    );
  });
}
