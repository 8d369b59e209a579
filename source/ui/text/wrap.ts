import {isSimple, lineWidth, piece, spaces, widthOf, type Line} from './line.js';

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
      // A word that no row can hold is split anyway, so it need not leave this row nearly empty.
      const [word = ''] = text.slice(afterSpace, afterSpace + width + 1).split(' ');
      const hasSpace = afterSpace > starts.at(-1)! && (usedAtSpace > width / 3 || word.length <= width);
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

/** Wraps toned text. The first row has `width` cells, and the others are indented by `indent` within that. */
export function wrapLine(line: Line, width: number, indent = 0): Line[] {
  if (lineWidth(line) <= width) return [line];
  const text = line.map((each) => each.text).join('');
  const second = rowStarts(text, width)[1] ?? text.length;
  const later = second < text.length ? rowStarts(text.slice(second), Math.max(1, width - indent)) : [];
  const starts = [0, ...later.map((start) => second + start)];
  return starts.map((start, index) => {
    const end = start + text.slice(start, starts[index + 1]).trimEnd().length;
    return [spaces(index > 0 ? indent : 0), ...sliceLine(line, start, end)];
  });
}

function sliceLine(line: Line, start: number, end: number): Line {
  let offset = 0;
  return line.flatMap((each) => {
    const text = each.text.slice(Math.max(0, start - offset), Math.max(0, end - offset));
    offset += each.text.length;
    return text === '' ? [] : [{...each, text}];
  });
}
