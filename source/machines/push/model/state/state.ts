import type {Sink} from '../../../../core/io/output.js';
import {Random} from '../../../../core/random.js';
import type {Int} from '../../../shared/int64.js';
import type {Code} from '../code/code.js';
import {Inputs} from './inputs.js';
import type {Options} from './options.js';
import type {Rules} from './rules.js';
import type {ItemStacks} from './types.js';

/** Where a definition is kept, as the area of a `Location`. Each stack is an area too, under its own name. */
export const definitionArea = (name: string): string => `definition ${name}`;

/** A number that was out of range, and what an instruction used in its place. */
export interface Adjustment {
  readonly given: Int;
  readonly used: number;
  /** Without one, the number was clamped. */
  readonly modulus?: number;
  readonly dropsSign?: boolean;
}

/**
 * All that an instruction can read or change. By convention a variable that holds it is called `push`.
 * The members that are published are part of the library's `Interpreter`.
 */
export class State {
  readonly stacks: ItemStacks;
  /** By upper-case name. */
  definitions = new Map<string, Code>();
  options: Options;
  readonly random: Random;
  /** What `write` has been given. */
  output = '';
  /** Steps taken in all. */
  steps = 0;
  /** @internal If there is one, `write` sends its text here and not to `output`. */
  sink: Sink | undefined = undefined;
  /** @internal The rules of the dialect. Undefined for Push 3.0. */
  readonly rules: Rules | undefined;
  /** @internal */
  inputs = new Inputs();
  /** @internal How many characters a dialect's program has printed. Clojush has a limit on that. */
  printedLength = 0;
  /** @internal Added to a step's sentence, to say that a result was clamped, say. The view clears it before a step. */
  remark: string | undefined = undefined;
  /** @internal A full stack did not take an item. The view clears this too. */
  hasDroppedPush = false;
  /** @internal By what the number was for: "index", "count". The view clears these too. */
  readonly adjustments = new Map<string, Adjustment>();
  /** @internal Set by NAME.QUOTE. */
  isNameQuoted = false;
  /** @internal The names N1, N2 and so on are in use up to this number. */
  namesMade = 0;
  /** @internal The names of the instructions of every stack, even those that the options turn off. */
  known = new Set<string>();
  /** @internal The instructions that programs and random code may use. */
  enabled: readonly Code[] = [];

  /** @internal */
  constructor(stacks: ItemStacks, options: Options, rules: Rules | undefined) {
    this.stacks = stacks;
    this.options = options;
    this.random = new Random(options.randomSeed);
    this.rules = rules;
  }

  /** @internal EXEC, NAME and added stacks are always on. */
  isTypeEnabled(type: string): boolean {
    const canBeOff = type === 'boolean' || type === 'code' || type === 'float' || type === 'integer';
    return !canBeOff || (this.options.allowedTypes?.has(type) ?? true);
  }

  write(text: string): void {
    if (this.sink) this.sink.write(String(text));
    else this.output += text;
  }
}
