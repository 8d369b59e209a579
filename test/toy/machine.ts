// A whole machine in one file: a calculator in reverse Polish notation, where "2 3 + ." prints 5.
// It has the required core of the contract and none of the optional parts.
import {region} from '../../source/core/location.js';
import type {Description, Machine, MachineType, Snapshot, Streams, Summary} from '../../source/core/machine.js';
import {scalar} from '../../source/core/state.js';
import type {Observation} from '../../source/core/step.js';
import {ProgramError, syntaxError} from '../../source/core/text/errors.js';
import {say, type Sentence} from '../../source/core/text/sentence.js';
import {textOf, type Source, type Span} from '../../source/core/text/source.js';
import {Truncation} from '../../source/machines/shared/truncation.js';

interface Word {
  readonly pops: number;
  /** Gives what to push. It is called before the stack changes, so it may throw a fault. */
  act(taken: number[], streams: Streams): number[];
  tell(taken: number[], given: number[]): Sentence;
}

function arithmetic(sign: string, compute: (a: number, b: number) => number): Word {
  return {
    pops: 2,
    act: ([a, b]) => [compute(a, b)],
    tell: ([a, b], [result]) => say`^takes ${a} and ${b}, ^pushes ${a} ${sign} ${b} = ${result}`,
  };
}

function divide(a: number, b: number): number {
  if (b === 0) throw new ProgramError('division-by-zero', `Cannot divide ${a} by 0.`);
  return a / b;
}

function print([a]: number[], {output}: Streams): number[] {
  output.write(`${a}\n`);
  return [];
}

const WORDS = new Map<string, Word>([
  ['+', arithmetic('+', (a, b) => a + b)],
  ['*', arithmetic('×', (a, b) => a * b)],
  ['/', arithmetic('÷', divide)],
  ['dup', {pops: 1, act: ([a]) => [a, a], tell: ([a]) => say`^copies ${a}`}],
  ['.', {pops: 1, act: print, tell: ([a]) => say`^prints ${a}`}],
]);

function wordAt(span: Span): Word {
  const text = textOf(span);
  if (/^-?\d+$/.test(text)) return {pops: 0, act: () => [Number(text)], tell: () => say`^pushes ${text}`};
  const word = WORDS.get(text);
  if (!word) throw syntaxError(span, `There is no word ${text}.`);
  return word;
}

class Calculator implements Machine {
  /** There are no jumps, so this is also the instruction pointer. */
  steps = 0;
  #stack: number[];
  readonly #program: {word: Word; span: Span}[];
  readonly #streams: Streams;

  constructor(source: Source | undefined, first: number | undefined, streams: Streams) {
    this.#program = Array.from(source?.text.matchAll(/\S+/g) ?? [], ({0: text, index}) => {
      const span = source.span(index, index + text.length);
      return {word: wordAt(span), span};
    });
    this.#stack = first === undefined ? [] : [first];
    this.#streams = streams;
  }

  get outcome(): 'halted' | undefined {
    return this.steps === this.#program.length ? 'halted' : undefined;
  }

  get span(): Span | undefined {
    return this.#program[this.steps]?.span;
  }

  run(count: number): void {
    for (let left = count; left > 0 && !this.outcome; left--) {
      const {word, span} = this.#program[this.steps];
      const floor = this.#stack.length - word.pops;
      try {
        if (floor < 0) throw new ProgramError('stack-underflow', `${textOf(span)} needs ${word.pops} on the stack.`);
        this.#stack.splice(floor, word.pops, ...word.act(this.#stack.slice(floor), this.#streams));
      } catch (error) {
        throw Object.assign(error, {span});
      }
      this.steps++;
    }
  }

  snapshot(): Snapshot {
    const [steps, stack] = [this.steps, [...this.#stack]];
    return {bytes: 8 * stack.length, restore: () => void ([this.steps, this.#stack] = [steps, [...stack]])};
  }

  summarise(maxItems: number, maxLength: number): Summary {
    const truncation = new Truncation(maxItems, maxLength);
    const stack = truncation.stack(this.#stack.length, (index) => String(this.#stack[index]));
    return {registers: {}, stacks: {stack}, globals: {}, isTruncated: truncation.isTruncated};
  }

  describe(): Description {
    const slots = this.#stack.map((number) => ({value: scalar(String(number))}));
    return {state: {frames: [{name: 'top level', start: {area: 'stack', index: 0}, slots}]}};
  }

  observe(): Observation {
    const {word, span} = this.#program[this.steps];
    const floor = this.#stack.length - word.pops;
    const taken = this.#stack.slice(floor);
    return {
      text: () => textOf(span),
      reads: [region('stack', floor, word.pops)],
      finish: () => ({
        writes: [region('stack', floor, this.#stack.length - floor)],
        explain: () => ({sentence: word.tell(taken, this.#stack.slice(floor))}),
      }),
    };
  }
}

export const rpn: MachineType = {
  name: 'rpn',
  extensions: ['.rpn'],
  options: {first: {kind: 'integer', placeholder: 'N', description: 'a number to start the stack with'}},
  load: (source, {first}, streams) => new Calculator(source, first as number | undefined, streams),
};
