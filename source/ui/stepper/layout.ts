// Where each pane goes. It depends on the panes' roles and the window, so nothing moves about as a program runs.
import {beside, sideBySide, stacked, type Box} from '../draw/boxes.js';
import type {Line} from '../draw/line.js';
import {share, type Claim} from '../draw/share.js';
import type {Size} from '../screen.js';
import type {Panel} from './panel.js';

/** Draws a panel into an inside of the given width and height. */
export type DrawPanel = (panel: Panel, width: number, height: number) => Box;

function heightClaim({role, weight = 1}: Panel): Claim {
  if (role === 'source' || role === 'stack') return {min: 3, weight: 4};
  return role === 'listing' ? {min: 3, weight: 1.2 * weight} : {min: 1 + weight, weight};
}

function column(panels: readonly Panel[], {columns, rows}: Size, draw: DrawPanel, legend?: Line): Line[] {
  const heights = share(rows - panels.length - 1, panels.map(heightClaim));
  return stacked(
    panels.map((panel, index) => draw(panel, columns - 2, heights[index]!)),
    columns,
    legend,
  );
}

const widthClaim = ({title, weight = 1}: Panel): Claim => ({
  min: Math.min(20, title.length) + 3 + (weight > 2 ? 8 : 0),
  weight,
});

/** As few rows of panes as gives each its least width. */
function shelves(panels: readonly Panel[], columns: number): Panel[][] {
  const needed = panels.reduce((sum, panel) => sum + widthClaim(panel).min + 1, 1);
  const perRow = Math.ceil(panels.length / Math.min(3, Math.ceil(needed / columns)));
  return Array.from({length: Math.ceil(panels.length / perRow)}, (_, row) =>
    panels.slice(row * perRow, (row + 1) * perRow),
  );
}

function withShelves(
  of: (...roles: Panel['role'][]) => Panel[],
  {columns, rows}: Size,
  legend: Line,
  draw: DrawPanel,
): Line[] {
  const bands = shelves(of('shelf'), columns);
  const [top = 0, ...heights] = share(rows, [
    {min: 7, weight: 3},
    ...bands.map(() => ({min: 4, weight: 4 / bands.length})),
  ]);
  const right = Math.max(28, Math.floor(columns * 0.35));
  return [
    ...beside(
      column(of('source', 'listing'), {columns: columns - right, rows: top}, draw),
      column(of('detail', 'output'), {columns: right, rows: top}, draw),
    ),
    ...bands.flatMap((band, index) => {
      const widths = share(columns - band.length - 1, band.map(widthClaim));
      const boxes = band.map((panel, at) => draw(panel, widths[at]!, Math.max(0, heights[index]! - 2)));
      return sideBySide(boxes, widths, index === bands.length - 1 ? legend : []);
    }),
  ];
}

export function layOut(panels: readonly Panel[], size: Size, legend: Line, draw: DrawPanel): Line[] {
  const of = (...roles: Panel['role'][]): Panel[] =>
    roles.flatMap((role) => panels.filter((panel) => panel.role === role));
  if (of('shelf').length > 0) return withShelves(of, size, legend, draw);
  const right = Math.max(38, Math.min(70, Math.floor(size.columns * 0.42)));
  return beside(
    column(of('source', 'listing', 'output'), {...size, columns: size.columns - right}, draw),
    column(of('stack', 'detail'), {...size, columns: right}, draw, legend),
  );
}
