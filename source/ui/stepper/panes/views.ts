// Every pane that a moment has.
import type {Location} from '../../../core/location.js';
import {lineOf} from '../../../core/text/source.js';
import {oneSection, type Pane, type Row, type RowPosition, type Section} from '../../../core/view.js';
import type {Moment} from '../../../debugger/moment.js';
import {larger} from '../../../debugger/overview/extents.js';
import {codeView} from './code.js';
import {outputView} from './output.js';
import type {PaneView} from './pane-view.js';
import {sideBySideView} from './side-by-side.js';
import {tableView} from './table.js';

export const WARNINGS_TITLE = 'Warnings';

function warningsPane({warnings}: Moment): Pane {
  function row(index: number): Row {
    const {span, message, step} = warnings[index]!;
    return {
      value: {text: span ? `line ${lineOf(span)}: ${message}` : message},
      step,
      line: span && lineOf(span),
      whole: () => message,
    };
  }
  return {title: WARNINGS_TITLE, place: 'code', nouns: ['warning'], ...oneSection({rowCount: warnings.length, row})};
}

/** A pane with a tab that is behind it as its last section. */
export function joined(front: Pane, behind: Pane): Pane {
  const last = front.sectionCount;
  function find(location: Location): RowPosition | undefined {
    const position = behind.find?.(location);
    return position ? {...position, section: last} : front.find?.(location);
  }
  function section(index: number): Section {
    if (index < last) return front.section(index);
    const own = behind.section(0);
    return {...own, title: behind.title, row: (row) => ({...own.row(row), indent: 2})};
  }
  return behind.sectionCount === 0 ? front : {...front, sectionCount: last + 1, section, find};
}

export interface Views {
  /** The panes in use: the code first, and the output and its tabs last. */
  readonly all: readonly PaneView[];
  /** As `front`, with any of the tabs `behind` it that join the pane in front. */
  withJoined(front: PaneView, behind: readonly PaneView[]): PaneView;
}

function makeViews(moment: Moment): Views {
  const {description, ahead, last, next, breakpoints, base} = moment;
  const breakpointAddresses = new Set(breakpoints.map(({address}) => address));
  const marks = {written: last?.writes ?? [], read: next?.reads ?? [], breakpointAddresses, base};
  const panes = [...description.panes, warningsPane(moment)];
  const viewOf = (pane: Pane): PaneView =>
    pane.isSideBySide
      ? sideBySideView(pane, marks, ahead?.extents)
      : tableView(pane, marks, ahead?.extents.get(pane.title));
  const paneOf = ({title}: PaneView): Pane => panes.find((pane) => pane.title === title)!;
  const mainStack = panes.find(({place}) => place === 'stack');
  const used = panes.map(viewOf).filter(({isUsed, title}) => isUsed || title === mainStack?.title);
  return {
    all: [
      codeView(moment),
      ...used.filter(({place}) => place !== 'output'),
      outputView(moment),
      ...used.filter(({place}) => place === 'output'),
    ],
    withJoined(front, behind) {
      const other = behind.find(({whenBehind}) => whenBehind === 'joins');
      if (!other) return front;
      const {rows, ...widths} = larger(front.largest, other.largest);
      return tableView(joined(paneOf(front), paneOf(other)), marks, {
        ...widths,
        rows: Math.max(rows, front.largest.rows + 2),
      });
    },
  };
}

const known = new WeakMap<Moment, Views>();

export function viewsOf(moment: Moment): Views {
  if (!known.has(moment)) known.set(moment, makeViews(moment));
  return known.get(moment)!;
}

/** The panes of compiled code, which a question about one instruction needs in view. */
export function listingTitles({description}: Moment): string[] {
  return description.panes.filter(({place}) => place === 'code').map(({title}) => title);
}
