/** Whichever the most lines have, leaving out what is in quotes, so that a title above the table does not decide. */
export function separatorOf(text: string): string {
  const lines = text
    .slice(0, 100_000)
    .replace(/"[^"]*"/g, '')
    .split(/[\r\n]+/, 100);
  const linesWith = (separator: string): number => lines.filter((line) => line.includes(separator)).length;
  const cellsInFirst = (separator: string): number => lines[0]!.split(separator).length;
  return [',', ';', '\t'].sort((a, b) => linesWith(b) - linesWith(a) || cellsInFirst(b) - cellsInFirst(a))[0]!;
}
