// A run as a table for a student to fill in, with everything that it takes to do so.
import type {Machine, Summary} from '../core/machine.js';
import type {Program} from '../core/program.js';
import type {Effect} from '../core/step.js';
import {lineOf, textOf} from '../core/text/source.js';
import {clip, plural, sentences} from '../core/text/words.js';
import type {Glossary, Pane} from '../core/view.js';
import type {Timeline} from '../debugger/history/timeline.js';
import {isToldBySource, takeToldStep} from '../debugger/history/told-steps.js';
import {viewOf} from '../panes/builder.js';

export interface Worksheet {
  readonly title: string;
  readonly task: string;
  readonly listings: readonly Listing[];
  /** The input, the setup and the state before the first step. */
  readonly givens: Glossary;
  readonly columns: readonly Column[];
  /** A cell for each column, empty where the student is to fill it in. */
  readonly rows: readonly (readonly string[])[];
  /** What comes after the last row, unless the program simply ends. */
  readonly ending: string | undefined;
  readonly legend: Glossary;
  readonly instructions: Glossary;
}

export interface Listing {
  readonly title: string;
  readonly text: string;
}

export interface Column {
  readonly title: string;
  /** The length of its longest cell, once it is filled in. */
  readonly length: number;
  /** It is filled in on every row. */
  readonly isGiven?: boolean;
}

export interface Plan {
  /** The last step to take. */
  readonly last: number;
  /** Every row is filled in. */
  readonly isKey: boolean;
  /** Asked once the steps have been taken. */
  inputRead(): string;
  onStep?(): void;
}

/** By column. */
type State = ReadonlyMap<string, string>;

interface Step {
  readonly given: readonly string[];
  readonly name: string | undefined;
  /** Kept only for a row that is filled in. */
  readonly worked?: {readonly state: State; readonly sentence: string};
}

const OUTPUT = 'output';
const RESULT = 'result';
const NOTHING = '–';
const WHOLE_STACK = 'The whole stack, bottom first, so that the top is on the right.';
const ON_CHANGE = 'Write it only when it changes.';
/** Far more than anyone would write out by hand. */
const MOST = {items: 1000, length: 10_000};

function sourceListing(machine: Machine, program: Program): Listing {
  const source = machine.reading?.source ?? program.source!;
  const {addressOfLine} = machine.describe();
  const row = (line: string | number, address: string | number, code: string): string =>
    `${String(line).padStart(4)}${addressOfLine ? String(address).padStart(6) : ''}  ${code}`.trimEnd();
  const lines = Array.from({length: source.lineCount}, (_, at) =>
    row(at + 1, addressOfLine?.(at + 1) ?? '', textOf(source.lineSpan(at + 1)).replaceAll('\t', '    ')),
  );
  return {title: 'Program', text: [row('line', 'addr', ''), ...lines].join('\n')};
}

/** A pane of compiled code. */
function paneListing({title, note, section, preface}: Pane): Listing {
  const {rowCount, row} = section(0);
  const lines = Array.from({length: rowCount}, (_, index) => {
    const {address, value, whole, note: remark} = row(index);
    return `${String(address).padStart(4)}  ${whole?.() ?? value?.text}${remark ? `  ; ${remark}` : ''}`;
  });
  return {
    title: [title, note].filter(Boolean).join(': '),
    text: [...(preface ? [`      ; ${preface}`] : []), ...lines].join('\n'),
  };
}

/** Watches a run, and learns which columns and listings it needs. */
class Survey {
  readonly start: State;
  readonly listings = new Map<string, Listing>();
  readonly lengths = new Map<string, number>();
  /** The columns whose contents change. The others would only be copied from row to row. */
  readonly changing = new Set<string>();
  readonly meanings = new Map<string, string>();
  readonly summary: Pick<Summary, 'registers' | 'stacks'>;
  readonly #machine: Machine;
  readonly #isBySource: boolean;

  /** By source, the state is the variables, and not the registers and the stack. */
  constructor(machine: Machine, isBySource: boolean) {
    this.#machine = machine;
    this.#isBySource = isBySource;
    this.summary = this.#summarise(0, 0);
    this.start = this.#state('');
  }

  /** The state after a step that wrote `output`. */
  look(output: string, effect: Effect): State {
    const state = this.#state(output);
    if (this.#isBySource) {
      const {topic = '', answer = ''} = effect.question?.() ?? {};
      state.set(RESULT, ['decision', 'return'].includes(topic) ? answer : '');
      this.meanings.set(
        RESULT,
        'Whether a condition is true or false, or the number or character that a call returns.',
      );
    }
    for (const [title, text] of state) {
      this.lengths.set(title, Math.max(text.length, this.lengths.get(title) ?? 0));
      if (text !== (this.start.get(title) ?? '')) this.changing.add(title);
    }
    return state;
  }

  #summarise(maxItems: number, maxLength: number): Pick<Summary, 'registers' | 'stacks'> {
    return this.#isBySource ? {registers: {}, stacks: {}} : this.#machine.summarise(maxItems, maxLength);
  }

  #state(output: string): Map<string, string> {
    const {registers, stacks} = this.#summarise(MOST.items, MOST.length);
    const state = new Map([
      ...Object.entries(registers).map(([name, value]) => [name, String(value)] as const),
      ...Object.entries(stacks).map(([name, items]) => [name, items.join(' ')] as const),
    ]);
    for (const pane of viewOf(this.#machine.describe({isForPaper: true})).panes) {
      const {title, place, onPaper, glossary = []} = pane;
      for (const [term, meaning] of glossary) if (term.toLowerCase() in registers) this.meanings.set(term, meaning);
      if (place === 'code' && pane.sectionCount > 0 && !this.#isBySource) this.#noteListing(pane);
      if (!onPaper) continue;
      state.set(title.toLowerCase(), clip(onPaper.items().join('; '), MOST.length));
      this.meanings.set(title.toLowerCase(), onPaper.how);
    }
    return state.set(OUTPUT, output);
  }

  #noteListing(pane: Pane): void {
    const key = [pane.title, pane.section(0).row(0).address].join();
    if (!this.listings.has(key)) this.listings.set(key, paneListing(pane));
  }
}

function takeSteps(timeline: Timeline, {last, isKey, onStep}: Plan, survey: Survey): Step[] {
  const steps: Step[] = [];
  for (;;) {
    const written = timeline.output.length;
    const step = takeToldStep(timeline, last, (observation, effect, span): Step => {
      const state = survey.look(timeline.output.since(written), effect);
      const isWorked = isKey || steps.length === 0 || effect.isRandom;
      return {
        given: [String(steps.length + 1), span ? String(lineOf(span)) : '', observation.text(true)],
        name: observation.name,
        worked: isWorked ? {state, sentence: effect.explain().sentence.present} : undefined,
      };
    });
    if (!step) break;
    steps.push(step);
    onStep?.();
  }
  return steps;
}

function optionsGiven({type, settings}: Program): Glossary {
  return Object.keys(type.options ?? {}).flatMap((name) =>
    settings[name] === undefined ? [] : [[`--${name}`, String(settings[name])] as const],
  );
}

function instructionsOf(steps: readonly Step[], {vocabulary}: Machine): Glossary {
  const references = new Map(vocabulary?.references().map((each) => [each.name, each]));
  const written = Array.from(vocabulary?.uses() ?? [], ({name}) => name);
  return [...new Set([...steps.map(({name}) => name), ...written])].flatMap((name) => {
    const found = references.get(name!);
    return found ? [[found.syntax, found.description] as const] : [];
  });
}

function taskOf([first, ...others]: readonly Step[]): string {
  return sentences(
    'Fill in each row with the state after its step.',
    first && `Step 1 is done for you: it ${first.worked!.sentence}.`,
    others.some(({worked}) => worked) ? 'So is each step that draws at random.' : undefined,
  );
}

function endingOf({obstacle, machine}: Timeline, rowCount: number, isKey: boolean): string | undefined {
  if (typeof obstacle === 'object' && isKey) return `The step after the last row fails: ${obstacle.message}`;
  if (obstacle) return 'The step after the last row fails. Which instruction is it, and why does it fail?';
  return machine.outcome === 'halted'
    ? undefined
    : `The table stops after ${plural(rowCount, 'step')}. The program goes on.`;
}

/** Steps a new timeline of the program. */
export function worksheetOf(program: Program, timeline: Timeline, plan: Plan): Worksheet {
  const {machine} = timeline;
  const isBySource = isToldBySource(timeline);
  const listing = sourceListing(machine, program);
  const survey = new Survey(machine, isBySource);
  const steps = takeSteps(timeline, plan, survey);
  const {start, changing, lengths, meanings, summary} = survey;

  const allStacks = Object.keys(summary.stacks);
  const stacks = allStacks.filter((name) => changing.has(name) || allStacks.length === 1);
  const panes = [...changing].filter((title) => meanings.has(title) && !stacks.includes(title));
  const blanks = [...Object.keys(summary.registers), ...stacks, ...panes, OUTPUT];
  const atStart = blanks
    .filter((title) => title !== OUTPUT && title !== RESULT)
    .map((title) => `${title} = ${start.get(title) || NOTHING}`);
  const input = plan.inputRead().replace(/\n$/, '') || machine.inputs?.text();
  return {
    title: `${plan.isKey ? 'Key' : 'Worksheet'}: ${program.source!.name}`,
    task: plan.isKey ? 'Each row has the state after its step.' : taskOf(steps),
    listings: [listing, ...survey.listings.values()],
    givens: [
      ...(input ? [['Input', input] as const] : []),
      ...optionsGiven(program),
      ['Before step 1', atStart.join('; ')],
    ],
    columns: [
      ...['step', 'line', isBySource ? 'source' : 'instruction'].map((title, at) => ({
        title,
        isGiven: true,
        length: steps.reduce((most, {given}) => Math.max(most, given[at]!.length), 0),
      })),
      ...blanks.map((title) => ({title, length: lengths.get(title) ?? 0})),
    ],
    rows: steps.map(({given, worked}) => [
      ...given,
      ...blanks.map((title) => (worked ? worked.state.get(title) || NOTHING : '')),
    ]),
    ending: endingOf(timeline, steps.length, plan.isKey),
    legend: [
      ...Object.keys(summary.registers).map((name) => [name, meanings.get(name.toUpperCase()) ?? ''] as const),
      ...(isBySource
        ? []
        : [[stacks.join(', '), sentences(WHOLE_STACK, ...stacks.map((name) => meanings.get(name)))] as const]),
      ...panes.map(
        (title) => [title, sentences(meanings.get(title), title === RESULT ? undefined : ON_CHANGE)] as const,
      ),
      [OUTPUT, 'What this step prints.'],
      ...(isBySource ? [] : [['a b', 'In what an instruction does: the top two values, with b on top.'] as const]),
      [NOTHING, 'Nothing, or empty.'],
    ],
    instructions: isBySource ? [] : instructionsOf(steps, machine),
  };
}
