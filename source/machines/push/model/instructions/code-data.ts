// The CODE instructions that treat code as data. Where a list is wanted, an atom counts as a list of itself.
import type {Int} from '../../../shared/int64.js';
import {Code, EMPTY_LIST} from '../code/code.js';
import {asItems, countOccurrences, discrepancy, pointAt, replacePoint, substitute} from '../code/operations.js';
import {wrapAbsolute} from '../state/indexes.js';
import {NoOp} from '../state/no-op.js';
import type {State} from '../state/state.js';
import type {Instruction} from './instruction.js';
import {randomCodeOfSize} from './random-code.js';
import {binary, unary} from './shorthands.js';

const TOO_MANY_POINTS = new NoOp('the result would pass MAX-POINTS-IN-PROGRAM');
const NO_SIZE = new NoOp('the size limit comes to 0');

/** Builds the result only if it is within MAX-POINTS-IN-PROGRAM. */
function buildIfSmallEnough(push: State, points: number, build: () => Code): Code | NoOp {
  return points > push.options.maxPointsInProgram ? TOO_MANY_POINTS : build();
}

function listIfSmallEnough(push: State, items: Code[]): Code | NoOp {
  const points = items.reduce((sum, item) => sum + item.points, 1);
  return buildIfSmallEnough(push, points, () => Code.list(items));
}

/** An instruction that makes new code from `count` items of CODE, and from an INTEGER too if `isIndexed`. */
function codeBuilder(
  name: string,
  [count, isIndexed]: [number, boolean],
  description: string,
  compute: (operands: [Code, Code, Code], index: Int, push: State) => Code | NoOp,
): Instruction {
  function act(push: State): NoOp | void {
    const {code, integer} = push.stacks;
    const result = compute(code.items.slice(-count) as [Code, Code, Code], integer.peek() ?? 0, push);
    if (result instanceof NoOp) return result;
    if (isIndexed) integer.pop();
    code.items.splice(-count, count, result);
  }
  return {
    name,
    signature: `${'code '.repeat(count)}${isIndexed ? 'integer ' : ''}→ code`,
    description,
    act,
    isSlow: true,
  };
}

function itemsFrom(push: State, code: Code, index: Int): readonly Code[] {
  const items = asItems(code);
  return items.length === 0 ? items : items.slice(wrapAbsolute(push, index, items.length));
}

function positionIn(list: Code, item: Code): number {
  return asItems(list).findIndex((each) => each.equals(item));
}

function randomCode(limit: Int, push: State): Code | NoOp {
  const {maxPointsInRandomExpressions} = push.options;
  const maxSize =
    maxPointsInRandomExpressions > 0 ? wrapAbsolute(push, limit, maxPointsInRandomExpressions, 'size') : 0;
  if (maxSize === 0) return NO_SIZE;
  const undoDraws = push.random.save();
  const size = push.random.integer(1, maxSize);
  let result: Code | NoOp = TOO_MANY_POINTS;
  try {
    return (result = buildIfSmallEnough(push, size, () => randomCodeOfSize(push, size)));
  } finally {
    if (result instanceof NoOp) undoDraws();
  }
}

const CODES: ['code', 'code'] = ['code', 'code'];

export const codeDataInstructions: readonly Instruction[] = [
  unary('CODE.ATOM', ['code', 'boolean'], 'Whether it is not a list.', (code) => !code.isList),
  unary('CODE.NULL', ['code', 'boolean'], 'Whether it is the empty list.', (code) => code.equals(EMPTY_LIST)),
  unary('CODE.CAR', CODES, 'Its first item; ( ) if it has none.', (code) => asItems(code)[0] ?? EMPTY_LIST),
  unary('CODE.CDR', CODES, 'All but its first item.', (code) => Code.list(asItems(code).slice(1))),
  binary('CODE.CONS', CODES, 'a in front of the items of b.', (a, b, push) =>
    listIfSmallEnough(push, [a, ...asItems(b)]),
  ),
  binary('CODE.APPEND', CODES, 'The items of a, then those of b.', (a, b, push) =>
    listIfSmallEnough(push, [...asItems(a), ...asItems(b)]),
  ),
  binary('CODE.LIST', CODES, 'The list ( a b ).', (a, b, push) => listIfSmallEnough(push, [a, b])),
  unary('CODE.LENGTH', ['code', 'integer'], 'How many items it has.', (code) => asItems(code).length),
  unary('CODE.SIZE', ['code', 'integer'], 'How many points it has.', (code) => code.points),
  codeBuilder(
    'CODE.NTH',
    [1, true],
    'Item n, where n is the absolute INTEGER modulo the length.',
    ([code], n, push) => itemsFrom(push, code, n)[0] ?? EMPTY_LIST,
  ),
  codeBuilder('CODE.NTHCDR', [1, true], 'All its items from item n on.', ([code], n, push) =>
    Code.list(itemsFrom(push, code, n)),
  ),
  codeBuilder(
    'CODE.EXTRACT',
    [1, true],
    'Point n, depth first with the whole as 0, where n is the absolute INTEGER modulo the size.',
    ([code], n, push) => pointAt(code, wrapAbsolute(push, n, code.points)),
  ),
  codeBuilder('CODE.INSERT', [2, true], 'b with its point n replaced by a.', ([a, b], n, push) => {
    const index = wrapAbsolute(push, n, b.points);
    return buildIfSmallEnough(push, b.points - pointAt(b, index).points + a.points, () => replacePoint(b, index, a));
  }),
  binary('CODE.MEMBER', ['code', 'boolean'], 'Whether a is an item of b.', (a, b) => positionIn(b, a) >= 0),
  binary('CODE.POSITION', ['code', 'integer'], 'The index of a among the items of b, or −1.', (a, b) =>
    positionIn(b, a),
  ),
  binary('CODE.CONTAINS', ['code', 'boolean'], 'Whether b is equal to a or anywhere inside it.', (a, b) =>
    a.contains(b),
  ),
  binary('CODE.CONTAINER', CODES, 'The list in b that directly holds the first a; ( ) if there is none.', (a, b) =>
    b.container(a),
  ),
  codeBuilder('CODE.SUBST', [3, false], 'c with every b replaced by a.', ([a, b, c], _, push) =>
    buildIfSmallEnough(push, c.points + countOccurrences(c, b) * (a.points - b.points), () => substitute(c, b, a)),
  ),
  binary(
    'CODE.DISCREPANCY',
    ['code', 'integer'],
    'How unlike a and b are: the summed differences in how often each point occurs.',
    discrepancy,
  ),
  {
    ...unary(
      'CODE.RAND',
      ['integer', 'code'],
      'Random code of at most n points, n being the absolute INTEGER modulo MAX-POINTS-IN-RANDOM-EXPRESSIONS.',
      randomCode,
    ),
    isRandom: true,
    isSlow: true,
  },
];
