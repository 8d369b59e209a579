// How much room each pane gets. Only the rows in view are drawn, so a pane must know its size before Yoga could tell it.

import {CALLS_TITLE} from '../../../debugger/overview/calls-pane.js';
import type {Size} from '../../terminal/context.js';
import {ROWS_FOR_HEADING, type Panel} from './panel.js';
import {share, type Claim} from './share.js';

/** With the size of its inside. */
export interface Placed {
  readonly panel: Panel;
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  /** Side by side, each a stack of panes. */
  readonly columns: readonly (readonly Placed[])[];
  /** Under the columns, each a row of panes. */
  readonly bands: readonly (readonly Placed[])[];
  /** Stacks that are only named, and panes that have no room until they are picked. */
  readonly empty: readonly Panel[];
  readonly hidden: readonly Panel[];
  /** Some pane has less room than it needs. */
  readonly isCrowded: boolean;
}

/** In rows: when folded as far as it goes, and when not folded for lack of height. */
export interface Need {
  readonly least: number;
  readonly most: number;
}

/** The most that each panel has needed, by title. Keeping that room for it stops the panes from jumping about. */
export type Peaks = ReadonlyMap<string, Need>;

/** A listing, the output and the calls are useful with only their latest few rows in view. */
const ENOUGH = 4;

/** Laying out asks many times, and a panel holds for only one moment, so its answers can be kept. */
const knownNeeds = new WeakMap<Panel, Map<number, Need>>();

function needOf(panel: Panel, width: number): Need {
  const known = knownNeeds.get(panel) ?? new Map<number, Need>();
  if (!known.has(width)) knownNeeds.set(panel, known.set(width, measure(panel, width)));
  return known.get(width)!;
}

function measure(panel: Panel, width: number): Need {
  const rowsAt = (height: number): number => {
    const {rowCount, hasUnderline} = panel.contents(width, height);
    const hasHeading = panel.hasHeading && rowCount >= ROWS_FOR_HEADING - 1;
    return rowCount + Number(hasUnderline ?? false) + Number(hasHeading);
  };
  const isLog = panel.role === 'listing' || panel.role === 'output' || panel.title === CALLS_TITLE;
  return {least: Math.min(rowsAt(0), isLog ? ENOUGH : Infinity), most: rowsAt(Infinity)};
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

class Planner {
  isCrowded = false;
  readonly #peaks: Peaks;

  constructor(peaks: Peaks) {
    this.#peaks = peaks;
  }

  /** As `needOf`, but never less than before. */
  peak(panel: Panel, width: number): Need {
    const [now, before] = [needOf(panel, width), this.#peaks.get(panel.title)];
    return {least: Math.max(now.least, before?.least ?? 0), most: Math.max(now.most, before?.most ?? 0)};
  }

  /** The rows, with borders, that a column needs if nothing is to be hidden. A long program always scrolls. */
  rowsFor(panels: readonly Panel[], columns: number, longest = Infinity): number {
    return 1 + sum(panels.map((panel) => 1 + Math.min(longest, this.peak(panel, columns - 2).least)));
  }

  column(panels: readonly Panel[], {columns, rows}: Size): Placed[] {
    const width = columns - 2;
    const claims = panels.map((panel): Claim => {
      const {least, most} = needOf(panel, width);
      const weight = panel.role === 'source' || panel.role === 'stack' ? 5 : (panel.weight ?? 1);
      return {weight, wants: [Math.min(1, least), least, most, this.peak(panel, width).most]};
    });
    // A listing changes its length with every call, so it is the one to take up the slack.
    const heights = share(
      rows - panels.length - 1,
      claims,
      Math.max(
        0,
        panels.findLastIndex(({role}) => role === 'listing'),
      ),
    );
    this.isCrowded ||= claims.some(({wants}, at) => heights[at]! < wants[2]!);
    return panels.map((panel, at) => ({panel, width, height: heights[at]!}));
  }

  band(panels: readonly Panel[], {columns, rows}: Size): Placed[] {
    const claims = panels.map((panel) => ({wants: [leastWidth(panel), Infinity], weight: panel.weight ?? 1}));
    const widths = share(columns - panels.length - 1, claims);
    this.isCrowded ||= panels.some((panel) => needOf(panel, columns).most > rows - 2);
    return panels.map((panel, at) => ({panel, width: widths[at]!, height: rows - 2}));
  }
}

const leastWidth = ({title, weight = 1}: Panel): number => Math.min(16, title.length) + 5 + (weight > 2 ? 8 : 0);

type Select = (...roles: Panel['role'][]) => Panel[];
type Plan = Pick<Layout, 'columns'> & Partial<Layout>;

/** The code on the left and the stack on the right. The other panes go under the stack, until they fit better under the code. */
function twoColumns(of: Select, {columns, rows}: Size, planner: Planner): Plan {
  const right = Math.max(38, Math.min(70, Math.floor(columns * 0.42)));
  const details = of('detail');
  const splits = Array.from({length: details.length + 1}, (_, moved) => {
    const kept = details.length - moved;
    const sides = [
      [...of('source', 'listing'), ...details.slice(kept), ...of('output')],
      [...of('stack'), ...details.slice(0, kept)],
    ] as const;
    const short = [planner.rowsFor(sides[0], columns - right, rows / 2), planner.rowsFor(sides[1], right, rows)].map(
      (needed) => Math.max(0, needed - rows),
    );
    return {sides, cost: sum(short.map((each) => each * each))};
  });
  const {sides} = splits.reduce((best, each) => (each.cost < best.cost ? each : best));
  return {
    columns: [
      planner.column(sides[0], {columns: columns - right, rows}),
      planner.column(sides[1], {columns: right, rows}),
    ],
  };
}

/** The code above, and the stacks side by side in as few bands as gives each its least width. */
function withBands(of: Select, {columns, rows}: Size, planner: Planner): Plan {
  const shelves = of('shelf');
  const count = Math.min(
    Math.floor(rows / 7),
    Math.ceil(sum(shelves.map((panel) => leastWidth(panel) + 1)) / (columns - 1)),
  );
  const perBand = Math.ceil(shelves.length / Math.max(1, count));
  const bands = Array.from({length: Math.ceil(shelves.length / perBand)}, (_, at) =>
    shelves.slice(at * perBand, (at + 1) * perBand),
  );
  const right = Math.max(33, Math.floor(columns * 0.3));
  const sides =
    of('detail').length === 0
      ? [{panels: of('source', 'listing', 'output'), columns}]
      : [
          {panels: of('source', 'listing'), columns: columns - right},
          {panels: of('detail', 'output'), columns: right},
        ];
  const above = Math.max(...sides.map((side) => planner.rowsFor(side.panels, side.columns)));
  const deepest = (band: readonly Panel[]): number =>
    2 + Math.max(1, ...band.map((panel) => planner.peak(panel, columns).most));
  const claims = [
    {weight: 4, wants: [sides.at(-1)!.panels.length + 2, above]},
    ...bands.map((band) => ({weight: 4 / bands.length, wants: [3, deepest(band)]})),
  ];
  const [top = 0, ...heights] = share(rows, claims, 1);
  return {
    columns: sides.map((side) => planner.column(side.panels, {columns: side.columns, rows: top})),
    bands: bands.map((band, at) => planner.band(band, {columns, rows: heights[at]!})),
  };
}

/** For a small window: the code, and beside it the stack, or whichever pane is picked. */
function compact(of: Select, {columns, rows}: Size, planner: Planner, picked: Panel): Plan {
  const stacks = of('stack', 'shelf').slice(0, Math.max(1, Math.floor((rows - 1) / 2)));
  const side = picked.role === 'source' || stacks.includes(picked) ? stacks : [picked];
  const right = Math.floor(columns / 2);
  return {
    columns: [
      planner.column(of('source'), {columns: columns - right, rows}),
      planner.column(side, {columns: right, rows}),
    ],
    hidden: of('stack', 'shelf', 'detail', 'listing', 'output').filter((panel) => !side.includes(panel)),
  };
}

export function layOut(panels: readonly Panel[], size: Size, peaks: Peaks, picked: Panel, isZoomed: boolean): Layout {
  const planner = new Planner(peaks);
  const [firstShelf] = panels.filter(({role}) => role === 'shelf');
  const empty = panels.filter(
    (panel) =>
      panel.role === 'shelf' && ![firstShelf, picked].includes(panel) && planner.peak(panel, size.columns).most === 0,
  );
  const of: Select = (...roles) =>
    roles.flatMap((role) => panels.filter((panel) => panel.role === role && !empty.includes(panel)));
  const isSmall = size.columns < 76 || size.rows < 13;
  const plan = isZoomed
    ? {columns: [planner.column([picked], size)], empty: []}
    : isSmall
      ? compact(of, size, planner, picked)
      : (firstShelf ? withBands : twoColumns)(of, size, planner);
  return {bands: [], hidden: [], empty, ...plan, isCrowded: planner.isCrowded};
}

export function raisedPeaks(peaks: Peaks, {columns, bands}: Layout): Peaks {
  const planner = new Planner(peaks);
  return new Map([
    ...peaks,
    ...[...columns, ...bands].flat().map(({panel, width}) => [panel.title, planner.peak(panel, width)] as const),
  ]);
}
