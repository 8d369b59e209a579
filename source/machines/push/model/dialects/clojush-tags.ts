// Tags are Clojush's names: numbers that an item is stored under, and that are looked up by the nearest match.

import {say} from '../../../../core/text/sentence.js';
import {Code} from '../code/code.js';
import type {Instruction} from '../instructions/instruction.js';
import {wrapAbsolute} from '../state/indexes.js';
import {NoOp} from '../state/no-op.js';
import type {State} from '../state/state.js';
import {toCode, type TypeName} from '../state/types.js';
import {DIALECT_STACKS, put} from './dialect.js';
import {doesNothing, operation} from './operation.js';

const TAG_LIMIT = 10_000;
const NO_TAGS = new NoOp('nothing has been tagged');
const TAGGABLE = ['boolean', 'char', 'code', 'exec', 'float', 'integer', 'string'];

/** The lowest tag from `wanted` up, or failing that the lowest of all. */
export function nearestTag({definitions}: State, wanted: number): string | undefined {
  let [above, lowest] = [Infinity, Infinity];
  for (const name of definitions.keys()) {
    lowest = Math.min(lowest, Number(name));
    if (Number(name) >= wanted) above = Math.min(above, Number(name));
  }
  return definitions.size === 0 ? undefined : String(above < Infinity ? above : lowest);
}

function storeInstruction(name: string, type: string, tag: number): Instruction {
  if (!TAGGABLE.includes(type)) return doesNothing(name, 'Clojush cannot tag from this stack');
  return {
    name,
    signature: `${type} →`,
    description: `Pops the top item and stores it under tag ${tag}.`,
    changesMoreThanTops: true,
    defines: () => String(tag),
    act: ({definitions}, stack) => void definitions.set(String(tag), toCode(type as TypeName, stack.pop())),
    explain: ({had}) => say`^stores ${had(type)[0]!} under tag ${tag}`,
  };
}

function lookUpInstruction(name: string, kind: string, tag: number): Instruction {
  const nearest = `the nearest tag from ${tag} up`;
  const onNearest =
    (act: (push: State, found: string) => void): Instruction['act'] =>
    (push) => {
      const found = nearestTag(push, tag);
      if (found === undefined) return NO_TAGS;
      if (found !== String(tag)) push.remark = `the nearest tag is ${found}`;
      return act(push, found);
    };
  if (kind === 'untag') {
    const act = onNearest((push, found) => void push.definitions.delete(found));
    return {
      name,
      signature: '→',
      description: `Forgets ${nearest}.`,
      changesMoreThanTops: true,
      act,
      explain: () => say`^removes a tag`,
    };
  }
  const type = kind === 'tagged_code' ? 'code' : 'exec';
  const isConditional = kind === 'tagged_when';
  return {
    name,
    signature: `${isConditional ? 'boolean ' : ''}→ ${type}`,
    description: `${isConditional ? 'If the boolean is true, puts' : 'Puts'} what is under ${nearest} on ${type.toUpperCase()}.`,
    isCall: type === 'exec',
    act: onNearest((push, found) =>
      !isConditional || push.stacks.boolean.pop() ? put(push, type, push.definitions.get(found)) : undefined,
    ),
  };
}

export function tagInstruction(name: string): Instruction | undefined {
  const [, kind, type, tag] = /^(tag_([a-z_]+)|untag|tagged|tagged_code|tagged_when)_(\d{1,9})$/.exec(name) ?? [];
  if (!kind || (type && ![...DIALECT_STACKS, 'zip'].includes(type))) return undefined;
  return type ? storeInstruction(name, type, Number(tag)) : lookUpInstruction(name, kind, Number(tag));
}

/** These make a tag instruction from an integer, to run next. */
export function tagMakers(): Instruction[] {
  return ['tagged', 'untag', ...TAGGABLE.map((type) => `tag_${type}`)].map((kind) =>
    operation(
      `integer_${kind}_instruction`,
      'integer → exec',
      `Runs ${kind}_N, where N is the absolute integer modulo 10,000.`,
      (push, number) => Code.atom('instruction', `${kind}_${wrapAbsolute(push, number, TAG_LIMIT, 'tag')}`),
    ),
  );
}
