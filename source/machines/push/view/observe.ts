// Watches one step being taken, and tells from the stacks before and after what it took and left.
import {region, type Region} from '../../../core/location.js';
import type {Effect, Observation} from '../../../core/step.js';
import {say, type Sentence} from '../../../core/text/sentence.js';
import {clip, grouped, listed, plural} from '../../../core/text/words.js';
import {brief} from '../debug/brief.js';
import {IMPLICIT_LIST, type Code} from '../model/code/code.js';
import {VECTOR_TYPES} from '../model/dialects/dialect.js';
import {stackOfName} from '../model/instructions/instruction-set.js';
import type {BoundInstruction, Change} from '../model/instructions/instruction.js';
import {clamp, type ItemStack} from '../model/state/item-stack.js';
import {definitionArea, type Adjustment} from '../model/state/state.js';
import {LACKS_ARGUMENTS} from '../runtime/binding.js';
import type {Processor} from '../runtime/processor.js';
import {TOP_ITEMS} from '../runtime/snapshot.js';
import {question} from './questions.js';

/** More items than this are counted, not listed. */
const MOST_LISTED = 4;

/** One stack as it was before the step, without the item that the step runs. */
class StackBefore {
  readonly name: string;
  readonly depth: number;
  readonly takes: number;
  readonly #stack: ItemStack;
  /** The items that the step may disturb, and the position of the first. */
  readonly #top: readonly unknown[];
  readonly #floor: number;

  readonly #brief: (item: unknown) => string;

  constructor(push: Processor, name: string, takes: number, indexed: number) {
    const stack = push.stacks[name]!;
    this.#brief = (item) => brief(push, name, item);
    this.name = name;
    this.depth = stack.length - (name === 'exec' ? 1 : 0);
    this.takes = takes;
    this.#stack = stack;
    this.#floor = Math.max(0, this.depth - Math.max(takes, indexed));
    this.#top = this.#floor === this.depth ? [] : stack.items.slice(this.#floor, this.depth);
  }

  /** The lowest position that the step wrote or took. If it keeps its arguments, that is found by comparing. */
  firstChanged(keepsArguments: boolean): number {
    const {items} = this.#stack;
    let at = Math.min(this.#floor, items.length);
    if (keepsArguments)
      while (at < Math.min(this.depth, items.length) && items[at] === this.#top[at - this.#floor]) at++;
    return at;
  }

  had(from = this.depth - this.takes): string[] {
    return this.#top.slice(Math.max(0, from - this.#floor)).map(this.#brief);
  }

  has(from = this.depth - this.takes): string[] {
    return this.#stack.items.slice(from, from + TOP_ITEMS).map(this.#brief);
  }

  /** Like `has`, but many items are summed up, so that a sentence stays short. */
  gained(from: number): string[] {
    const count = this.#stack.length - from;
    return count > MOST_LISTED
      ? [`${grouped(count)} items (${this.#brief(this.#stack.peek())} on top)`]
      : this.has(from);
  }

  written(keepsArguments: boolean): Region {
    return {area: this.name, from: this.firstChanged(keepsArguments), to: this.#stack.length};
  }
}

function stacksBefore(push: Processor, item: Code, bound: BoundInstruction | undefined): StackBefore[] {
  const watch = (name: string, takes = 0, indexed = 0): StackBefore => new StackBefore(push, name, takes, indexed);
  if (!bound)
    return ['exec', ...(item.isList ? [] : item.type === 'vector' ? VECTOR_TYPES : [item.type])].map((name) =>
      watch(name),
    );
  if (bound.instruction.pushesOntoAnyStack) return Object.keys(push.stacks).map((name) => watch(name));
  if (bound.isAdded) return Object.keys(push.stacks).map((name) => watch(name, 0, TOP_ITEMS));
  const own = stackOfName(bound.instruction.name);
  const indexed = bound.instruction.isIndexed ? clamp(push.stacks.integer.peek() ?? 0, bound.source.length) + 2 : 0;
  const named = bound.stackUses.map(({name, takes}) => watch(name, takes, name === own ? indexed : 0));
  return named.some(({name}) => name === own) || !push.stacks[own] ? named : [...named, watch(own)];
}

const NOUNS: Readonly<Record<string, string>> = {code: 'CODE item', exec: 'more EXEC item'};

function shortfall(stacks: readonly StackBefore[]): string {
  const short = stacks.filter(({takes, depth}) => takes > depth);
  return short.map(({name, takes, depth}) => `${plural(takes, NOUNS[name] ?? name)}, found ${depth}`).join('; and ');
}

/** "takes 5 and 5, pushes 10", naming any stack but the instruction's own. */
function exchange(own: string, stacks: readonly StackBefore[], keepsArguments: boolean): Sentence {
  function side(items: (stack: StackBefore) => string[], preposition: string): string {
    const used = stacks.filter((stack) => items(stack).length > 0);
    // Before another stack's items, its own would seem to belong to that stack.
    const isNamed = ({name}: StackBefore, at: number): boolean => name !== own || at < used.length - 1;
    return listed(
      used.map(
        (stack, at) => listed(items(stack)) + (isNamed(stack, at) ? ` ${preposition} ${stack.name.toUpperCase()}` : ''),
      ),
    );
  }
  const taken = side((stack) => stack.had(stack.firstChanged(keepsArguments)), 'from');
  const given = side((stack) => stack.gained(stack.firstChanged(keepsArguments)), 'onto');
  if (taken && given) return say`^takes ${taken}, ^pushes ${given}`;
  if (taken) return say`^takes ${taken}`;
  return given ? say`^pushes ${given}` : say`^changes no stack`;
}

function calculation(sign: string, stack: StackBefore): Sentence {
  const [a, b] = stack.had() as [string, string];
  return say`^takes ${a} and ${b}, ^pushes ${a} ${sign} ${b} = ${stack.has()[0]!}`;
}

function noOpReason({noOp}: Processor, stacks: readonly StackBefore[]): string | undefined {
  return noOp === LACKS_ARGUMENTS ? `needs ${shortfall(stacks)}` : noOp?.reason;
}

function instructionSentence(
  push: Processor,
  {instruction, isAdded}: BoundInstruction,
  stacks: readonly StackBefore[],
): Sentence {
  const noOp = noOpReason(push, stacks);
  if (noOp) return say`^does nothing: ${noOp}`;
  const find = (name: string): StackBefore => stacks.find((stack) => stack.name === name)!;
  const change: Change = {
    had: (name) => find(name).had(),
    has: (name) => find(name).has(),
    depthBefore: (name) => find(name).depth,
    depthNow: (name) => push.stacks[name]!.length,
  };
  // An instruction's own sentence assumes that everything was pushed, which a full stack makes untrue.
  const explain = push.hasDroppedPush && !instruction.keepsArguments ? undefined : instruction.explain;
  const own = isAdded ? '' : stackOfName(instruction.name);
  // A remark means that what was pushed is not the true answer to the sum.
  const sum = instruction.sign && !push.remark ? calculation(instruction.sign, find(own)) : undefined;
  return explain?.(change) ?? sum ?? exchange(own, stacks, isAdded);
}

function adjustmentText([noun, {given, used, modulus, dropsSign}]: [string, Adjustment]): string {
  if (modulus === undefined) return `${noun} ${given} is clamped to ${used}`;
  return `${noun} ${given} wraps round to ${dropsSign ? `|${given}|` : given} mod ${modulus} = ${used}`;
}

function atomSentence(push: Processor, item: Code, definition: Code | undefined, wasQuoted: boolean): Sentence {
  const text = brief(push, 'code', item);
  if (item.type === 'vector') return say`^puts [] on all four vector stacks`;
  if (item.isList) {
    return item.items.length === 0
      ? say`^drops the empty list`
      : say`^unpacks ${plural(item.items.length, 'item')} onto EXEC, the first on top`;
  }
  if (push.hasDroppedPush) return say`^drops ${text}`;
  if (item.type !== 'name') return say`^puts ${text} on ${item.type.toUpperCase()}`;
  if (definition) return say`^puts its definition, ${brief(push, 'code', definition)}, on EXEC to run`;
  return say`^puts ${text} on NAME, because it ${wasQuoted ? say`^is quoted` : say`^has no definition`}`;
}

export function observe(push: Processor): Observation {
  const item = push.stacks.exec.peek()!;
  const bound = push.boundOf(item);
  push.remark = undefined;
  push.hasDroppedPush = false;
  push.adjustments.clear();
  const stacks = stacksBefore(push, item, bound);
  const wasQuoted = push.isNameQuoted;
  const definition = item.type === 'name' && !wasQuoted ? push.definitions.get(item.value as string) : undefined;
  const defined = bound?.instruction.defines?.(push);
  const isReady = stacks.every(({takes, depth}) => takes <= depth);
  const reads = isReady ? stacks.map(({name, depth, takes}) => region(name, depth - takes, takes)) : [];
  if (definition) reads.push(region(definitionArea(item.value as string)));

  function finish(): Effect {
    const writes =
      bound && push.noOp ? [] : stacks.map((stack) => stack.written(bound?.instruction.keepsArguments ?? false));
    if (defined !== undefined && !push.noOp) writes.push(region(definitionArea(defined)));
    return {
      writes,
      noOp: bound && noOpReason(push, stacks),
      isRandom: bound && !push.noOp && bound.instruction.isRandom,
      explain() {
        const sentence = bound
          ? instructionSentence(push, bound, stacks)
          : atomSentence(push, item, definition, wasQuoted);
        const remarks = [...Array.from(push.adjustments, adjustmentText), ...(push.remark ? [push.remark] : [])];
        return {sentence: remarks.length > 0 ? say`${sentence} (${remarks.join('; ')})` : sentence};
      },
      question: () => question(push, item, bound),
    };
  }

  // The implicit list round a program starts where its first item does, so the two steps count as one place.
  const isContinuation = item.site?.listStart === IMPLICIT_LIST;
  return {
    // Traces store this text, so where it is cut stays the same from version to version.
    text: (isWhole) => (isWhole ? push.show('exec', item) : clip(push.show('exec', item, 40), item.isList ? 28 : 40)),
    name: bound?.instruction.name,
    reads,
    isContinuation,
    finish,
  };
}
