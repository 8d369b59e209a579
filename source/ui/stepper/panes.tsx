import {Box} from 'ink';
import type {ReactElement} from 'react';
import {BorderLabels, type Neighbours} from '../components/pane.js';
import {lineWidth, piece, type Line} from '../text/line.js';
import {PanelPane} from './panel-pane.js';
import {NEVER_RUNS, NO_OP} from './panels/code-panel.js';
import type {Cursor} from './panels/cursor.js';
import type {Layout, Placed} from './panels/layout.js';
import type {Panel} from './panels/panel.js';
import {FULL_LEGEND, WRITTEN_LEGEND} from './panels/table-panel.js';
import type {View} from './panels/view.js';

interface Props {
  readonly view: View;
  readonly layout: Layout;
  readonly cursor: Cursor | undefined;
}

/** Names that begin alike are run together: "VECTOR_FLOAT VECTOR_STRING" is "VECTOR_FLOAT/STRING". */
function namesOf(label: string, panels: readonly Panel[]): Line {
  const familyOf = (at: number): string | undefined => /^\w+?_/.exec(panels[at]?.title ?? '')?.[0];
  const names = panels
    .map(({title}, at) =>
      familyOf(at) && familyOf(at) === familyOf(at - 1) ? `/${title.slice(familyOf(at)!.length)}` : ` ${title}`,
    )
    .join('');
  return panels.length === 0 ? [] : [piece(label + names, 'faint')];
}

function codeLegend({description, unneeded}: View): Line {
  if (unneeded) return [NEVER_RUNS, piece(' can go', 'faint')];
  return description.runsByToken
    ? [NO_OP, piece(' only no-ops so far  ', 'faint'), NEVER_RUNS, piece(' never runs', 'faint')]
    : [];
}

/** Every pane of a view, where the layout puts it, with the legends in the bottom borders. */
export function Panes({view, layout: {columns, bands, empty, hidden}, cursor}: Props): ReactElement {
  const pane = (placed: Placed, neighbours: Neighbours): ReactElement => (
    <PanelPane
      key={placed.panel.title}
      {...placed}
      neighbours={neighbours}
      cursor={cursor?.title === placed.panel.title ? cursor : undefined}
      isRacing={view.isRacing}
    />
  );
  const valueLegend = view.showsFuture ? FULL_LEGEND : WRITTEN_LEGEND;

  function footer(column: readonly Placed[]): ReactElement {
    const {width, panel} = column[0]!;
    const hasCode = panel.role === 'source';
    const left = !hasCode ? [] : hidden.length > 0 ? namesOf('… Tab:', hidden) : codeLegend(view);
    const right = !hasCode || bands.length >= columns.length ? valueLegend : [];
    const top = column.reduce((sum, {height}) => sum + height + 1, 0);
    return (
      <BorderLabels
        left={left}
        right={lineWidth(left) + lineWidth(right) <= width ? right : []}
        width={width}
        top={top}
        inset={1}
      />
    );
  }

  return (
    <Box flexDirection="column" flexShrink={0}>
      <Box>
        {columns.map((column, at) => (
          <Box key={at} flexDirection="column">
            {column.map((placed, index) => pane(placed, {above: index > 0, below: index < column.length - 1}))}
            {footer(column)}
          </Box>
        ))}
      </Box>
      {bands.map((band, at) => (
        <Box key={at}>
          {band.map((placed, index) => pane(placed, {left: index > 0, right: index < band.length - 1}))}
          {at === bands.length - 1 && (
            <BorderLabels
              left={namesOf('empty:', empty)}
              right={[]}
              width={band.reduce((sum, {width}) => sum + width + 1, -1)}
              top={band[0]!.height + 1}
              inset={1}
            />
          )}
        </Box>
      ))}
    </Box>
  );
}
