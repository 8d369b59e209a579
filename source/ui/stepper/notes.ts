// The lines under the panes.
import {clip} from '../../core/text/words.js';
import type {Tone} from '../../core/view.js';
import {fit, lineWidth, piece, spaces, widthOf, type Line} from '../text/line.js';
import {wrapLine} from '../text/wrap.js';

/** One thing said under the panes: a step, an error, a message. */
export interface Note {
  readonly label: string;
  readonly tone: Tone;
  /** The instruction or source that it is about. */
  readonly head?: string;
  readonly text: string;
  readonly textTone?: Tone;
  /** It is the first to be cut when there are too few rows. */
  readonly isMinor?: boolean;
}

const LABEL_WIDTH = 7;
/** Heads up to this wide are padded, so that their sentences line up. */
const ALIGNED_HEAD = 26;

function linesOf({label, tone, head, text, textTone}: Note, headWidth: number, columns: number, most: number): Line[] {
  const width = columns - LABEL_WIDTH - 1;
  const [first = '', ...rest] = clip(text, most * width + 1).split('\n');
  const start = head === undefined ? [] : [piece(head, 'strong'), spaces(2)];
  const padding = spaces(head === undefined ? 0 : headWidth + 2 - lineWidth(start));
  const aligned = [...start, padding, piece(first, textTone)];
  const paragraphs = [
    lineWidth(aligned) <= width ? aligned : [...start, piece(first, textTone)],
    ...rest.map((each) => [piece(each, textTone)]),
  ];
  return paragraphs
    .flatMap((line) => wrapLine(line, width))
    .map((line, at) => [spaces(1), ...fit([piece(at === 0 ? label : '', tone)], LABEL_WIDTH - 1), ...line]);
}

/** Wraps the notes, and cuts them until they take at most `most` rows: the minor ones first, and then the longest. */
export function noteLines(notes: readonly Note[], columns: number, most: number): Line[] {
  const heads = notes.map(({head = ''}) => widthOf(piece(head).text)).filter((width) => width <= ALIGNED_HEAD);
  let wrapped = notes.map((note) => {
    const lines = linesOf(note, Math.max(0, ...heads), columns, most);
    return {isMinor: note.isMinor, lines, height: lines.length};
  });
  const excess = (): number => wrapped.reduce((sum, {height}) => sum + height, 0) - most;
  for (const each of wrapped) if (each.isMinor) each.height = Math.max(1, each.height - Math.max(0, excess()));
  if (excess() > 0 && wrapped.length > 2) wrapped = wrapped.filter(({isMinor}) => !isMinor).slice(0, most);
  while (excess() > 0) wrapped.reduce((longest, each) => (each.height >= longest.height ? each : longest)).height--;
  return wrapped.flatMap(({lines, height}) =>
    lines
      .slice(0, height)
      .map((line, at) => (at === height - 1 && height < lines.length ? [...line, piece('…')] : line)),
  );
}

/** As a screen reader or a page's caption has them. */
export function spokenNotes(notes: readonly Note[]): string[] {
  return notes.map(
    ({label, head, text}) => `${/^\w/.test(label) ? `${label}: ` : ''}${head ? `${head}, ` : ''}${text}`,
  );
}
