// Borders around panes. Neighbours share theirs, because at 80x24 every row and column counts.
import {cut, fit, lineWidth, padRows, piece, spaces, type Line, type Piece} from './line.js';

export interface Box {
  readonly title: Line;
  readonly note: Line;
  /** Already as many as the box is high, each at most as wide as its inside. */
  readonly rows: readonly Line[];
}

const edge = (text: string): Piece => ({text, tone: 'faint'});

export function canHoldHeading(title: Line, note: Line, width: number): boolean {
  return lineWidth(title) + lineWidth(note) + (note.length > 0 ? 1 : 0) <= width;
}

/** The border between two corners. Spaces round the title and note go first when room is short. */
function heading({title, note}: Pick<Box, 'title' | 'note'>, width: number): Line {
  const spare = width - lineWidth(title) - lineWidth(note);
  const pad = (line: Line): Line => (line.length === 0 ? [] : [spaces(1), ...line, spaces(1)]);
  if (spare >= 6) {
    const [left, right] = [pad(title), pad(note)];
    return [edge('─'), ...left, edge('─'.repeat(width - 2 - lineWidth(left) - lineWidth(right))), ...right, edge('─')];
  }
  if (spare >= 3) return [spaces(1), ...title, spaces(spare - 2), ...note, spaces(1)];
  return spare >= 0 ? [...title, spaces(spare), ...note] : fit(cut(title, width), width);
}

/** One above the other. `width` includes the borders; `legend` is written into the bottom one. */
export function stacked(boxes: readonly Box[], width: number, legend: Line = []): Line[] {
  const inside = width - 2;
  const lines = boxes.flatMap((box, index): Line[] => [
    [edge(index === 0 ? '╭' : '├'), ...heading(box, inside), edge(index === 0 ? '╮' : '┤')],
    ...box.rows.map((row) => [edge('│'), ...fit(row, inside), edge('│')]),
  ]);
  return [...lines, [edge('╰'), ...heading({title: [], note: legend}, inside), edge('╯')]];
}

/** In a row. `insides` are their widths without borders. */
export function sideBySide(boxes: readonly Box[], insides: readonly number[], legend: Line = []): Line[] {
  const across = ([left, middle, right]: string, cell: (box: Box, inside: number) => Line): Line => [
    ...boxes.flatMap((box, index) => [edge(index === 0 ? left! : middle!), ...cell(box, insides[index]!)]),
    edge(right!),
  ];
  const bottom = across('╰┴╯', (_, inside) => [edge('─'.repeat(inside))])
    .map(({text}) => text)
    .join('');
  const note = legend.length > 0 ? [spaces(1), ...legend, spaces(1)] : [];
  return [
    across('╭┬╮', heading),
    ...boxes[0]!.rows.map((_, row) => across('│││', (box, inside) => fit(box.rows[row]!, inside))),
    [edge(bottom.slice(0, bottom.length - lineWidth(note) - 2)), ...note, edge('─╯')],
  ];
}

/** Two blocks of the same height, next to each other. */
export function beside(left: readonly Line[], right: readonly Line[]): Line[] {
  return left.map((line, row) => [...line, ...(right[row] ?? [])]);
}

/** A box of ready-made rows, with a margin. */
export function textBox(title: string, rows: readonly Line[], height: number, note = ''): Box {
  const indented = rows.slice(0, height).map((row) => [spaces(1), ...row]);
  return {title: [piece(title, 'strong')], note: note ? [piece(note, 'faint')] : [], rows: padRows(indented, height)};
}
