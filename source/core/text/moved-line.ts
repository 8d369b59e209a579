import {textOf, type Source} from './source.js';

/**
 * Where a line is after the text has been edited. It goes with the unchanged start or end of the text if it is in one.
 * Otherwise it is the nearest line that reads the same, or failing that keeps its number.
 */
export function movedLine(line: number, before: Source, after: Source): number {
  const isSame = (old: number, fresh: number): boolean =>
    fresh >= 1 && fresh <= after.lineCount && textOf(before.lineSpan(old)) === textOf(after.lineSpan(fresh));
  const growth = after.lineCount - before.lineCount;
  let [first, last] = [1, before.lineCount];
  while (first <= last && isSame(first, first)) first++;
  while (last >= first && last + growth >= first && isSame(last, last + growth)) last--;
  if (line < first) return line;
  if (line > last) return line + growth;
  // Only among the lines that changed, as a program has many lines that read the same.
  for (let distance = 0; distance <= last - first + Math.abs(growth); distance++) {
    const found = [line + distance, line - distance].find(
      (each) => each >= first && each <= last + growth && isSame(line, each),
    );
    if (found) return found;
  }
  return line;
}
