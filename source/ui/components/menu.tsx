import {useIsScreenReaderEnabled} from 'ink';
import type {ReactElement} from 'react';
import {fit, marked, piece, spaces, type Line} from '../text/line.js';
import {fitsInBorder, Frame, type Neighbours} from './frame.js';
import {useSize} from './screen.js';
import {hiddenRows} from './scroll.js';
import {TextLine} from './text-line.js';
import {useScroll} from './use-scroll.js';

interface Props<Item> {
  readonly title: string;
  readonly items: readonly Item[];
  readonly selected: number;
  /** Inside the borders. */
  readonly height: number;
  /** Inside the borders. Without it, the menu is as wide as the window. */
  readonly width?: number;
  readonly neighbours?: Neighbours;
  groupOf(item: Item): string;
  /** Called only for the items in view. */
  describe(item: Item): Line;
}

export const MENU_PAGE = 10;

/** A list to choose from, in groups under headings. */
export function Menu<Item>(props: Props<Item>): ReactElement {
  const {columns} = useSize();
  const {title, items, selected, height, width = columns - 2, neighbours, groupOf, describe} = props;
  const isPlain = useIsScreenReaderEnabled();
  const entries = items.flatMap((item, index) =>
    index > 0 && groupOf(item) === groupOf(items[index - 1]!) ? [index] : [groupOf(item), index],
  );
  const first = useScroll(entries.indexOf(selected), entries.length, height);
  const position = items.length === 0 ? 'nothing matches' : `${selected + 1} of ${items.length}`;

  function lineOfEntry(entry: string | number): Line {
    if (typeof entry === 'string') return [piece(` ${entry}`, 'name')];
    const line = fit([piece(entry === selected ? '▸ ' : '  '), ...describe(items[entry]!)], width - 2);
    return [spaces(1), ...(entry === selected ? marked(line) : line)];
  }

  if (isPlain)
    return (
      <TextLine line={[piece(`${title}, ${position}: `), ...(items.length > 0 ? describe(items[selected]!) : [])]} />
    );
  const heading = [piece(title, 'strong')];
  const whole = [position, hiddenRows(first, entries.length - first - height)].filter(Boolean).join('  ');
  const note = fitsInBorder(heading, [piece(whole)], width) ? whole : position;
  return (
    <Frame title={heading} note={[piece(note, 'faint')]} width={width} height={height} neighbours={neighbours}>
      {entries.slice(first, first + height).map((entry, at) => (
        <TextLine key={first + at} line={lineOfEntry(entry)} />
      ))}
    </Frame>
  );
}
