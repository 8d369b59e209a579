import {grouped} from '../../core/text/words.js';
import {oneSection, type Pane, type Row, type RowPosition} from '../../core/view.js';
import {NO_CALL, YIELDS_KEPT, type Call, type CallTree} from './call-tree.js';
import type {Overview} from './overview.js';

export const CALLS_TITLE = 'Calls';
/** Deeper calls are indented no further, and say how deep they are. */
const MAX_INDENT = 8;
/** How many of the running calls are kept in view when the tree is folded. */
const RUNNING_IN_VIEW = 12;

function outcomeOf({result, yielded}: Call): string {
  if (yielded.length === 0) return result === undefined ? '' : ` = ${result}`;
  // The last value that is kept only shows that there are more.
  return ` yielded ${(yielded.length < YIELDS_KEPT ? yielded : yielded.with(-1, '…')).join(', ')}`;
}

/** A call that has not ended and is not on the stack is a paused generator's. */
function callRow(call: Call, isOnStack: boolean): Row {
  const {name, start, depth, hasEnded} = call;
  const paused = hasEnded || isOnStack ? undefined : 'paused';
  return {
    value: {
      // Every row keeps room for the sign, so that only depth indents a name.
      text: `${isOnStack ? '▸' : ' '} ${name}${outcomeOf(call)}`,
      tone: isOnStack ? 'pointer' : 'plain',
    },
    note: depth > MAX_INDENT ? `${grouped(depth + 1)} deep` : paused,
    indent: Math.min(depth, MAX_INDENT),
    step: start,
  };
}

/** The whole tree of calls so far. Past the steps that the overview has covered it is empty, rather than out of date. */
export function callsPane({calls: tree, covered}: Overview, step: number): Pane {
  const count = step > covered ? 0 : tree.countAt(step);
  // Ordering a large tree takes a while, and most of the time this pane is behind another.
  let known: ReturnType<CallTree['inTreeOrder']> | undefined;
  const ordered = (): NonNullable<typeof known> => (known ??= tree.inTreeOrder(step));

  let onStack: Set<number> | undefined;

  /** Innermost first. */
  function running(): Set<number> {
    if (onStack) return onStack;
    onStack = new Set();
    for (let call = count > 0 ? tree.innermostAt(step) : NO_CALL; call !== NO_CALL; call = tree.parentOf(call))
      onStack.add(call);
    return onStack;
  }

  function runningRows(most: number): RowPosition[] {
    const positions: RowPosition[] = [];
    for (const call of running()) if (positions.push({section: 0, row: ordered().rows[call]!}) === most) break;
    return positions;
  }

  function row(index: number): Row {
    const call = ordered().order[index]!;
    return callRow(tree.callAt(call, step), running().has(call));
  }

  return {
    title: CALLS_TITLE,
    place: 'stack',
    note: step > covered ? `known up to step ${grouped(covered)}` : count > 0 ? `${grouped(count)} made` : undefined,
    nouns: ['call'],
    ...oneSection({rowCount: count, row}),
    get pinned() {
      return count > 0 ? [runningRows(1)[0] ?? {section: 0, row: count - 1}] : [];
    },
    get preferred() {
      return runningRows(RUNNING_IN_VIEW);
    },
    glossary: [
      [
        CALLS_TITLE,
        'Every call so far, each under the call that made it, with its arguments as passed and its result, or what it has yielded. ▸ marks those that are on the stack.',
      ],
    ],
  };
}
