import {grouped} from '../../core/text/words.js';
import type {Pane, Row} from '../../core/view.js';
import {NO_CALL, type Call, type CallTree} from './call-tree.js';
import type {Overview} from './overview.js';

export const CALLS_TITLE = 'Calls';
const MAX_INDENT = 16;

function callRow({name, start, depth, isRunning, result}: Call, indent = depth): Row {
  const margin = '  '.repeat(Math.min(indent, MAX_INDENT)) + (indent > MAX_INDENT ? `(${indent} deep) ` : '');
  return {
    isHeading: true,
    cells: [
      {text: `${margin}${isRunning ? '▸ ' : ''}${name}`, tone: isRunning ? 'name' : 'plain'},
      ...(result === undefined ? [] : [{text: `= ${result}`, tone: 'strong'} as const]),
    ],
    step: start,
  };
}

/** The running calls on one row, as many of the innermost as fit. */
function pathRow(tree: CallTree, innermost: number, step: number, width: number): Row {
  const {name, start} = tree.callAt(innermost, step);
  let text = name;
  for (let number = tree.parentOf(innermost); number !== NO_CALL; number = tree.parentOf(number)) {
    const longer = `${tree.callAt(number, step).name} › ${text}`;
    const isLast = longer.length + (tree.parentOf(number) === NO_CALL ? 4 : 8) > width;
    text = isLast ? `… › ${text}` : longer;
    if (isLast) break;
  }
  return {isHeading: true, cells: [{text: `▸ ${text}`, tone: 'name'}], step: start};
}

/** The whole tree so far. Folded, it is the running calls, and what the innermost has called. */
export function callsPane({calls: tree, covered}: Overview, step: number): Pane {
  const shown = Math.min(step, covered);
  const count = tree.countAt(shown);
  let order: Int32Array | undefined;
  let near: {innermost: number; children: number[]} | undefined;

  const folded: Pane['folded'] = (width) => {
    if (step > covered) return {rowCount: 0, row: () => ({cells: []})};
    const innermost = near?.innermost ?? tree.innermostAt(step);
    const {children} = (near ??= {innermost, children: tree.childrenAt(innermost, step)});
    if (innermost === NO_CALL) {
      return {
        rowCount: children.length,
        anchor: children.length - 1,
        row: (at) => callRow(tree.callAt(children[at]!, step), 0),
      };
    }
    // The newest comes first, so that it and the running calls are what a short pane keeps.
    const row = (at: number): Row =>
      at === 0 ? pathRow(tree, innermost, step, width) : callRow(tree.callAt(children.at(-at)!, step), 2);
    return {rowCount: children.length + 1, row};
  };

  return {
    title: CALLS_TITLE,
    note: step > covered ? `first ${grouped(covered)} steps only` : count > 0 ? `${grouped(count)} made` : undefined,
    role: 'detail',
    columns: [],
    rowCount: count,
    get anchor() {
      return (order ??= tree.inTreeOrder(shown)).indexOf(Math.max(0, tree.innermostAt(shown)));
    },
    row: (at) => callRow(tree.callAt((order ??= tree.inTreeOrder(shown))[at]!, shown)),
    folded,
    whenEmpty: step > covered ? `first ${grouped(covered)} steps only` : 'none yet',
    glossary: [
      [
        CALLS_TITLE,
        'The running calls (▸), outermost first, with their arguments as passed. Under them, newest first: what the innermost has called, and each result. c opens the whole tree.',
      ],
    ],
  };
}
