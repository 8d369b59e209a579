// Clojush's instructions on CODE. Where a list is wanted, an atom counts as a list of itself.

import {say} from '../../../../core/text/sentence.js';
import type {Int} from '../../../shared/int64.js';
import {builtInstruction, builtList} from '../code/built-code.js';
import {Code, EMPTY_LIST} from '../code/code.js';
import {asItems, countOccurrences, pointAt, replacePoint} from '../code/operations.js';
import {INSTRUCTIONS} from '../instructions/instruction-set.js';
import type {Instruction} from '../instructions/instruction.js';
import {wrapAbsolute} from '../state/indexes.js';
import {NoOp} from '../state/no-op.js';
import type {Rules} from '../state/rules.js';
import type {State} from '../state/state.js';
import {countingLoops, likePush3} from './control.js';
import {putAll} from './dialect.js';
import {doesNothing, operation} from './operation.js';
import {EMPTY_SEQUENCE, unlessTooLarge} from './sequences.js';

/** Clojush's search returns the item that it finds, and so cannot tell finding `false` from finding nothing. */
const positionIn = (list: Code, item: Code): number =>
  item.value === false ? -1 : asItems(list).findIndex((each) => each.equals(item));

/** A list is searched before the lists inside it. */
function containerOf(code: Code, part: Code): Code | undefined {
  if (code.isList && positionIn(code, part) >= 0) return code;
  for (const item of code.items) {
    const found = containerOf(item, part);
    if (found) return found;
  }
  return undefined;
}

/** Replaces from the inside out, so that a list can come to match once its items have been replaced. */
function substituted(code: Code, part: Code, replacement: Code): Code {
  const inner = code.isList ? Code.list(code.items.map((item) => substituted(item, part, replacement))) : code;
  return inner.equals(part) ? replacement : inner;
}

const TOO_MANY = new NoOp('the result would pass MAX-POINTS-IN-PROGRAM');

function dataInstructions(): Instruction[] {
  const itemsFrom = (push: State, code: Code, index: Int): readonly Code[] =>
    asItems(code).slice(wrapAbsolute(push, index, asItems(code).length));
  const isEmpty = (code: Code): boolean => asItems(code).length === 0;
  return [
    operation('code_atom', 'code → boolean', 'Whether it is not a list.', (_, a) => !a.isList),
    operation('code_null', 'code → boolean', 'Whether it is the empty list.', (_, a) => isEmpty(a)),
    operation(
      'code_car',
      'code → code',
      'Its first item. A no-op if it has none.',
      (_, a) => asItems(a)[0] ?? EMPTY_SEQUENCE,
    ),
    operation('code_cdr', 'code → code', 'All but its first item.', (_, a) => Code.list(asItems(a).slice(1))),
    operation('code_cons', 'code code → code', 'a in front of the items of b.', (push, a, b) =>
      unlessTooLarge(push, Code.list([a, ...asItems(b)])),
    ),
    operation('code_list', 'code code → code', 'The list (a b).', (push, a, b) =>
      unlessTooLarge(push, Code.list([a, b])),
    ),
    operation('code_wrap', 'code → code', 'The list (a).', (push, a) => unlessTooLarge(push, Code.list([a]))),
    operation('code_length', 'code → integer', 'How many items it has.', (_, a) => asItems(a).length),
    operation('code_size', 'code → integer', 'How many points it has.', (_, a) => a.points),
    operation('code_nth', 'code integer → code', 'Item n, modulo the length. A no-op if it has none.', (push, a, n) =>
      isEmpty(a) ? EMPTY_SEQUENCE : itemsFrom(push, a, n)[0],
    ),
    operation(
      'code_nthcdr',
      'code integer → code',
      'Its items from item n on. A no-op if it has none.',
      (push, a, n) => (isEmpty(a) ? EMPTY_SEQUENCE : Code.list(itemsFrom(push, a, n))),
    ),
    operation('code_extract', 'code integer → code', 'Point n, depth first with the whole as 0.', (push, a, n) =>
      pointAt(a, wrapAbsolute(push, n, a.points)),
    ),
    operation('code_insert', 'code code integer → code', 'b with its point n replaced by a.', (push, a, b, n) =>
      unlessTooLarge(push, replacePoint(b, wrapAbsolute(push, n, b.points), a)),
    ),
    operation(
      'code_member',
      'code code → boolean',
      'Whether a is an item of b. It never finds false.',
      (_, a, b) => positionIn(b, a) >= 0,
    ),
    operation(
      'code_position',
      'code code → integer',
      'The index of a among the items of b, or −1. It never finds false.',
      (_, a, b) => positionIn(b, a),
    ),
    operation('code_contains', 'code code → boolean', 'Whether b is equal to a or anywhere inside it.', (_, a, b) =>
      a.contains(b),
    ),
    operation(
      'code_container',
      'code code → code',
      'The list in b that directly holds a; () if there is none.',
      (_, a, b) => containerOf(b, a) ?? EMPTY_LIST,
    ),
    operation('code_subst', 'code code code → code', 'c with every b replaced by a.', (push, a, b, c) =>
      c.points + countOccurrences(c, b) * (a.points - b.points) > push.options.maxPointsInProgram
        ? TOO_MANY
        : unlessTooLarge(push, substituted(c, b, a)),
    ),
    ...(['boolean', 'float', 'integer'] as const).map((type) =>
      operation(`code_from${type}`, `${type} → code`, 'Moves the item to CODE.', (_, a) => Code.atom(type, a)),
    ),
  ];
}

function controlInstructions(rules: Rules): Instruction[] {
  const asInPush3 = (model: string, name: string): Instruction => likePush3(model, name, INSTRUCTIONS.get(model)!.act);
  return [
    ...countingLoops('code', rules),
    asInPush3('CODE.QUOTE', 'code_quote'),
    asInPush3('CODE.DO*', 'code_do*'),
    {
      ...operation(
        'code_if',
        'code code boolean → exec',
        'Runs a if the boolean is true, else b.',
        (_, a, b, isTrue) => (isTrue ? a : b),
      ),
      explain: ({had, has}) => say`^takes ${had('boolean')[0]!}, so ^queues ${has('exec')[0]!}`,
    },
    {
      ...likePush3('CODE.DO', 'code_do', (push, code, _target, _bound, running) =>
        putAll(push, 'exec', [code.peek(), builtInstruction(running, 'code_pop')]),
      ),
      explain: ({had}) => say`^copies ${had('code')[0]!} to EXEC to run, with code_pop behind it`,
    },
    {
      name: 'code_map',
      signature: 'code exec → exec',
      description: 'Runs the next item on each item of the top of CODE, and collects the results there.',
      act({stacks: {code, exec}}, _source, _target, _bound, running) {
        const items = asItems(code.peek()!);
        const quote = builtInstruction(running, 'code_quote');
        const cons = builtInstruction(running, 'code_cons');
        const mapping = builtList(running, [
          ...items.map((item) => builtList(running, [quote, item, exec.peek()!])),
          builtInstruction(running, 'code_wrap'),
          ...items.slice(1).map(() => cons),
        ]);
        code.pop();
        exec.pop();
        exec.push(mapping);
      },
    },
  ];
}

export function clojushCodeInstructions(rules: Rules): Instruction[] {
  const zips = ['code', 'exec'].flatMap((type) =>
    ['children', 'lefts', 'node', 'rights', 'root'].map((part) => `${type}_fromzip${part}`),
  );
  return [
    ...dataInstructions(),
    ...controlInstructions(rules),
    ...['code_noop', 'exec_noop'].map((name) => doesNothing(name, 'that is what it is for')),
    ...['noop_open_paren', 'noop_delete_prev_paren_pair'].map((name) =>
      doesNothing(name, 'it acts only while a genome is translated'),
    ),
    ...zips.map((name) => doesNothing(name, 'the zip stack is always empty here')),
    ...['k', 's', 'y'].map((letter) =>
      doesNothing(`exec_${letter}_when_autoconstructing`, 'it acts only while a child is being built'),
    ),
  ];
}
