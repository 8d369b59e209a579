import {Box} from 'ink';
import type {ReactElement} from 'react';
import {fitsInBorder, Frame, type Neighbours} from '../components/frame.js';
import {tabsOf, type Tabs} from '../components/tabs.js';
import {TextLine} from '../components/text-line.js';
import {piece, spaces, type Line} from '../text/line.js';
import type {Layout, PlacedPane} from './panes/layout.js';
import {legendOf} from './panes/signs.js';

const BORDER_SPACING = 4;

/** What a pane's top border says. The count of what is hidden goes before the pane's own note, when room is short. */
export function borderOf({view, tabs: titles, drawing, isPicked, width}: PlacedPane): {tabs: Tabs; note: Line} {
  const noteTone = view.place === 'code' || view.place === 'stack' ? 'pointer' : 'faint';
  const count = drawing.hidden && view.count ? `… ${view.count}` : (drawing.hidden ?? view.count);
  const labels = [piece(count ?? '', 'faint'), piece(view.note ?? '', noteTone)];
  const [first, second] = labels.filter(({text}) => text !== '');
  const tabs = tabsOf(titles, view.title, width - 2, isPicked);
  // A stack's registers stand in its margin too, and are not worth crowding the border for.
  const spacing = view.place === 'stack' ? BORDER_SPACING : 0;
  const forms = [second && [first!, spaces(2), second], first && [first], drawing.hidden && [piece('…', 'faint')]];
  const note = forms.find((form, at) => form && fitsInBorder(tabs.line, form, width - (at === 0 ? spacing : 0)));
  return {tabs, note: note || []};
}

function PlacedFrame({
  pane,
  neighbours,
  footer,
}: {
  readonly pane: PlacedPane;
  readonly neighbours: Neighbours;
  readonly footer?: Line;
}): ReactElement {
  const {tabs, note} = borderOf(pane);
  return (
    <Frame
      title={tabs.line}
      note={note}
      footer={footer}
      width={pane.width}
      height={pane.height}
      neighbours={neighbours}
    >
      {pane.drawing.rows.slice(0, pane.height).map(({line}, at) => (
        <TextLine key={at} line={line} />
      ))}
    </Frame>
  );
}

/** Every pane, where the layout puts it. Under each column is a legend of the signs in it. */
export function PlacedPanes({layout}: {readonly layout: Layout}): ReactElement {
  const legends: Line[] = [];
  for (const column of layout) {
    const lines = column.flatMap(({drawing, height}) => drawing.rows.slice(0, height).map(({line}) => line));
    legends.push(legendOf(lines, column[0]!.width - 2, legends.flat()));
  }
  return (
    <Box flexShrink={0}>
      {layout.map((column, index) => (
        <Box key={index} flexDirection="column">
          {column.map((pane, at) => {
            const below = at < column.length - 1;
            return (
              <PlacedFrame
                key={at}
                pane={pane}
                neighbours={{above: at > 0, below}}
                footer={below ? undefined : legends[index]}
              />
            );
          })}
        </Box>
      ))}
    </Box>
  );
}
