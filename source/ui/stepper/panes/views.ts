// Every pane that a moment has.
import type {Location} from '../../../core/location.js';
import {lineOf} from '../../../core/text/source.js';
import {hasStructure} from '../../../core/state.js';
import {plural} from '../../../core/text/words.js';
import {oneSection, type Pane, type Row, type RowPosition, type Section} from '../../../core/view.js';
import type {Moment} from '../../../debugger/moment.js';
import {DIAGRAM_TITLE, larger, paneExtent, type Extent} from '../../../debugger/overview/extents.js';
import {codeView} from './code.js';
import {diagramView} from './diagram.js';
import {outputView} from './output.js';
import type {PaneView} from './pane-view.js';
import {sectionView} from './section-view.js';
import {sideBySideView} from './side-by-side.js';

export const WARNINGS_TITLE = 'Warnings';

function warningsPane({warnings}: Moment): Pane {
  function row(index: number): Row {
    const {span, message, step, cause} = warnings[index]!;
    return {
      value: {text: span ? `line ${lineOf(span)}: ${message}` : message},
      step,
      cause,
      line: span && lineOf(span),
      whole: () => message,
    };
  }
  return {title: WARNINGS_TITLE, place: 'code', nouns: ['warning'], ...oneSection({rowCount: warnings.length, row})};
}

/** A pane with a tab that is behind it as its last section. */
function joined(front: Pane, behind: Pane): Pane {
  const last = front.sectionCount;
  function find(location: Location): RowPosition | undefined {
    const position = behind.find?.(location);
    return position ? {...position, section: last} : front.find?.(location);
  }
  function section(index: number): Section {
    if (index < last) return front.section(index);
    const own = behind.section(0);
    // With no variable to name, the title counts the routine rows under it.
    const routine = own.variables?.length === 0 ? own.row(0).routine : undefined;
    const tag = routine === undefined ? undefined : ({text: plural(own.rowCount, routine), tone: 'faint'} as const);
    return {...own, title: behind.title, tag, row: (row) => ({...own.row(row), indent: 2})};
  }
  const preferred = [...(front.preferred ?? []), {section: last, row: -1}];
  return behind.sectionCount === 0 ? front : {...front, sectionCount: last + 1, section, find, preferred};
}

export interface Views {
  /** The panes in use: the code first, and the output and its tabs last. */
  readonly all: readonly PaneView[];
  /** Given on a machine that has its state as data, even if the diagram is not among the panes in use. */
  readonly diagram?: {readonly filled: PaneView; readonly blank: PaneView};
  /** As `front`, with any of the tabs `behind` it that join the pane in front. */
  withJoined(front: PaneView, behind: readonly PaneView[]): PaneView;
}

function makeViews(moment: Moment): Views {
  const {description, ahead, last, next, breakpoints, base} = moment;
  const breakpointAddresses = new Set(breakpoints.map(({address}) => address));
  const marks = {written: last?.writes ?? [], read: next?.reads ?? [], breakpointAddresses, base};
  const panes = [...description.panes, warningsPane(moment)];
  const extents = ahead?.extents ?? new Map<string, Extent>();
  // A pane that the run ahead did not see in use is measured as it is now.
  const extentOf = (pane: Pane): Extent =>
    extents.get(pane.title)?.rows ? extents.get(pane.title)! : paneExtent(pane);
  const paneOf = ({title}: PaneView): Pane => panes.find((pane) => pane.title === title)!;
  const mainStack = panes.find(({place}) => place === 'stack');
  const used = panes
    .filter((pane) => pane === mainStack || pane.sectionCount > 0 || extentOf(pane).rows > 0)
    .map((pane) =>
      pane.isSideBySide ? sideBySideView(pane, marks, extents) : sectionView(pane, marks, extentOf(pane)),
    );
  const {state} = description;
  // A question may conceal a value, which a picture would give away.
  // With no names to be behind, it is behind the stack, which needs a small window's rows more.
  const place = used.some((view) => view.place === 'names') ? 'names' : 'stack';
  const diagram =
    state && !moment.asking?.concealed.length
      ? {filled: diagramView(moment, state, place, false), blank: diagramView(moment, state, place, true)}
      : undefined;
  if (diagram && (extents.has(DIAGRAM_TITLE) || hasStructure(state!))) used.push(diagram.filled);
  return {
    diagram,
    all: [
      codeView(moment),
      ...used.filter(({place}) => place !== 'output'),
      outputView(moment),
      ...used.filter(({place}) => place === 'output'),
    ],
    withJoined(front, behind) {
      const other = behind.find(({whenBehind}) => whenBehind === 'joins');
      if (!other) return front;
      const [first, second] = [extentOf(paneOf(front)), extentOf(paneOf(other))];
      const extent = {...larger(first, second), rows: first.rows + 1 + second.rows};
      return sectionView(joined(paneOf(front), paneOf(other)), marks, extent);
    },
  };
}

const known = new WeakMap<Moment, Views>();

export function viewsOf(moment: Moment): Views {
  if (!known.has(moment)) known.set(moment, makeViews(moment));
  return known.get(moment)!;
}

/** The panes of compiled code, which a question about one instruction needs in view. */
export function listingTitles({description, isBySource}: Moment): string[] {
  if (isBySource) return [];
  return description.panes.filter(({place}) => place === 'code').map(({title}) => title);
}
