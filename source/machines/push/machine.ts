// Fits the Push interpreter to the contract that the debugger and the screen use.
import type * as contract from '../../core/machine.js';
import {lineWithCode, unknownName} from '../../core/places.js';
import {Cutter} from '../../core/report.js';
import {say} from '../../core/sentence.js';
import {Source, lineOf, type Span} from '../../core/source.js';
import {region} from '../../core/view.js';
import {clip} from '../../core/words.js';
import {opcodeOf, printCode, visitPoints, type Code, type Site} from './code.js';
import {pshNotice, standardName} from './dialects.js';
import {BUILT} from './instructions/loops.js';
import type {Interpreter} from './interpreter.js';
import {load} from './loader.js';
import {observe} from './observe.js';
import {panesOf} from './panes.js';
import {highlight, parseCode, parseSource} from './parser.js';
import {snapshotOf} from './snapshot.js';
import type {Stack} from './stack.js';
import {showItem} from './types.js';
import {namedValue, valueNames} from './values.js';

/** One piece of the source, or every occurrence of an instruction or name. */
interface PushPlace extends contract.Place {
  readonly site?: Site;
  readonly instruction?: string;
  readonly name?: string;
}

/** What the machine keeps beside the interpreter. It is replaced, never changed, so a snapshot need not copy it. */
interface Progress {
  readonly hasEnded: boolean;
  readonly typed: readonly {readonly source: Source}[];
  /** How deep EXEC was under the typed code that is running. */
  readonly typedFloor: number;
}

class PushMachine implements contract.Machine {
  readonly notices: readonly string[];
  readonly #push: Interpreter;
  readonly #source: Source;
  readonly #program: Code | undefined;
  readonly #writtenSetup: Code | undefined;
  readonly #hasSetupOverrun: boolean;
  #progress: Progress;
  #places: readonly PushPlace[] = [];
  #isBreakpoint: ((item: Code) => boolean) | undefined;

  constructor(source: Source | undefined, settings: contract.Settings, streams: contract.Streams) {
    const {push, program, writtenSetup, hasSetupOverrun} = load(source, settings, streams);
    this.#push = push;
    this.#source = source ?? new Source('');
    this.#program = program;
    this.#writtenSetup = writtenSetup;
    this.#hasSetupOverrun = hasSetupOverrun;
    this.#progress = {hasEnded: !program, typed: [], typedFloor: Infinity};
    this.notices = [pshNotice(this.#source.text) ?? []].flat();
  }

  get #exec(): Stack<Code> {
    return this.#push.stacks.exec;
  }

  get steps(): number {
    return this.#push.steps;
  }

  get outcome(): 'halted' | 'limit' | undefined {
    if (this.#exec.length === 0) return 'halted';
    return this.#hasSetupOverrun || this.steps >= this.#push.options.evalPushLimit ? 'limit' : undefined;
  }

  get span(): Span | undefined {
    return this.#exec.peek()?.site;
  }

  get note(): string {
    return `seed ${this.#push.random.seed}`;
  }

  get isRunningTypedCode(): boolean {
    return this.#exec.length > this.#progress.typedFloor;
  }

  run(count: number, heedBreakpoints = false): void {
    const push = this.#push;
    const {typedFloor} = this.#progress;
    // Typed code goes a step at a time, so that its end is noticed.
    const allowed = Math.min(typedFloor === Infinity ? count : 1, push.options.evalPushLimit - push.steps);
    push.advance(allowed, heedBreakpoints ? this.#isBreakpoint : undefined);
    if (typedFloor !== Infinity && !this.isRunningTypedCode) this.#progress = {...this.#progress, typedFloor: Infinity};
    if (this.#exec.length > 0 || this.#progress.hasEnded) return;
    this.#progress = {...this.#progress, hasEnded: true};
    push.finish();
  }

  snapshot(maxBytes: number): contract.Snapshot | undefined {
    const inner = snapshotOf(this.#push, maxBytes);
    const progress = this.#progress;
    const restore = (): void => {
      inner!.restore();
      this.#progress = progress;
    };
    return inner && {bytes: inner.bytes, restore};
  }

  summarise(maxItems: number, maxLength: number): contract.Summary {
    const cutter = new Cutter(maxItems, maxLength);
    const stacks = Object.entries<Stack>(this.#push.stacks).map(([name, {items}]) => {
      return [name, cutter.stack(items.length, (index, length) => showItem(name, items[index], length))] as const;
    });
    const globals = Array.from(
      this.#push.definitions,
      ([name, code]) => [name, cutter.value((length) => printCode(code, length))] as const,
    );
    return {
      registers: {},
      stacks: Object.fromEntries(stacks),
      globals: Object.fromEntries(globals),
      isTruncated: cutter.isTruncated,
      stacksAreResult: true,
    };
  }

  describe(): contract.Description {
    return {panes: panesOf(this.#push), typed: this.#progress.typed};
  }

  observe(): contract.Observation {
    return observe(this.#push);
  }

  #writtenNames(): Set<string> {
    return new Set(pointsOf(this.#program).flatMap(({type, value}) => (type === 'name' ? [value as string] : [])));
  }

  place(text: string): PushPlace {
    if (/^\d+$/.test(text)) {
      // The list that a file of several items forms is not written on any line.
      const sites = pointsOf(this.#program).flatMap(({site}) => (site && site.listStart >= -1 ? [site] : []));
      const firstOnLine = new Map(sites.reverse().map((site) => [lineOf(site), site]));
      const line = lineWithCode(this.#source, Number(text), (each) => firstOnLine.has(each));
      const site = firstOnLine.get(line)!;
      return {label: `line ${line}`, line, site, isNext: () => this.span === site};
    }
    const word = standardName(text.toUpperCase()) ?? text.toUpperCase();
    const {places} = this.names();
    if (!places.includes(word)) throw unknownName('place', text, 'a line, an instruction or a name', places);
    const isNext = (): boolean => this.#exec.peek()?.value === word;
    return {label: `every ${word} step`, isNext, ...(word.includes('.') ? {instruction: word} : {name: word})};
  }

  setBreakpoints(places: readonly PushPlace[]): void {
    for (const {site} of this.#places) if (site) site.isBreakpoint = false;
    for (const {site} of places) if (site) site.isBreakpoint = true;
    const names = new Set(places.map(({name}) => name));
    const opcodes = new Uint8Array(this.#push.bound.length);
    for (const {instruction} of places) if (instruction) opcodes[opcodeOf(instruction)] = 1;
    const isBreakpoint = ({site, type, opcode, value}: Code): boolean =>
      site?.isBreakpoint === true ||
      (opcode >= 0 ? opcodes[opcode] === 1 : type === 'name' && names.has(value as string));
    this.#places = places;
    this.#isBreakpoint = places.length > 0 ? isBreakpoint : undefined;
  }

  until(move: contract.Move): () => boolean {
    const exec = this.#exec;
    const start = this.span;
    if (move === 'typed') return () => !this.isRunningTypedCode;
    if (move === 'line') {
      return () => {
        const {span} = this;
        return span !== undefined && (span.source !== start?.source || lineOf(span) !== lineOf(start));
      };
    }
    const floor = exec.length - (move === 'over' ? this.#itemsInNextStep() : this.#itemsLeftInList());
    return () => exec.length <= floor;
  }

  /** The next item, and those after it that it takes as arguments. */
  #itemsInNextStep(): number {
    const bound = this.#push.bound[this.#exec.peek()?.opcode ?? -1];
    if (!bound?.demands.every(({name, stack, takes}) => takes <= stack.length - (name === 'exec' ? 1 : 0))) return 1;
    return 1 + (bound.demands.find(({name}) => name === 'exec')?.takes ?? 0);
  }

  /** Items that were written one after another in one list. Code that was built has no places, and counts as one. */
  #itemsLeftInList(): number {
    let count = 1;
    for (; count < this.#exec.length; count++) {
      const [above, below] = [this.#exec.peek(count - 1)!.site, this.#exec.peek(count)!.site];
      if (above?.listStart !== below?.listStart || (above && above.start >= below!.start)) break;
    }
    return count;
  }

  value(name: string): contract.NamedValue {
    return namedValue(name, this.#push, this.#writtenNames());
  }

  typeCode(text: string): contract.Edit {
    const source = new Source(text, 'typed code');
    const code = parseSource(source);
    this.#push.check(code);
    return {
      apply: () => {
        const {typed, typedFloor, hasEnded} = this.#progress;
        const depth = this.#exec.length;
        this.#push.queue(code);
        this.#progress = {hasEnded, typed: [...typed, {source}], typedFloor: Math.min(typedFloor, depth)};
        return {
          writes: [region('exec', depth)],
          explain: () => ({sentence: say`^puts ${clip(printCode(code, 40))} on EXEC`}),
        };
      },
    };
  }

  references(): contract.Reference[] {
    return this.#push.bound.flatMap((bound) => {
      if (!bound) return [];
      const {name, signature, description} = bound.instruction;
      return [{name, syntax: signature === '→' ? name : `${name}  (${signature})`, description}];
    });
  }

  canonicalName(name: string): string | undefined {
    return standardName(name.toUpperCase());
  }

  names(): {places: string[]; values: string[]} {
    const written = this.#writtenNames();
    const places = [
      ...new Set([...written, ...this.#push.definitions.keys()]),
      ...this.references().map(({name}) => name),
    ];
    return {places, values: valueNames(this.#push, written)};
  }

  uses(): contract.Use[] {
    return [...pointsOf(this.#writtenSetup), ...pointsOf(this.#program)].flatMap(({type, value, site}) =>
      type === 'instruction' ? [{name: value as string, span: site}] : [],
    );
  }

  hiddenUse(): contract.Use | undefined {
    const item = this.#exec.peek();
    const isMadeUp = item?.type === 'instruction' && !item.site && !Object.values(BUILT).includes(item);
    return isMadeUp ? {name: item.value as string} : undefined;
  }
}

function pointsOf(code: Code | undefined): Code[] {
  const points: Code[] = [];
  if (code) visitPoints(code, (point) => points.push(point));
  return points;
}

function canonicalValue(text: string): string {
  try {
    return parseCode(text).toString();
  } catch {
    // What is not code can match nothing, which the marks will show.
    return text;
  }
}

export const pushType: contract.MachineType = {
  name: 'push',
  extensions: ['.push'],
  settings: ['setup', 'config', 'seed', 'plugins'],
  load: (source, settings, streams) => new PushMachine(source, settings, streams),
  highlight,
  canonicalValue,
};
