// Where a run stops: at breakpoints, and at the end of a line, an item or a list.
import type {Move, Place} from '../../../core/parts.js';
import {lineOf, type Source} from '../../../core/text/source.js';
import {lineWithCode, unknownName} from '../../shared/places.js';
import {namesIn, opcodeOf, pointsOf, type Code, type Site} from '../language/code.js';
import {standardName} from '../language/spellings.js';
import {type Bound} from '../runtime/binding.js';
import type {Interpreter} from '../runtime/interpreter.js';

/** One piece of the source, or every occurrence of an instruction or name. */
export interface PushPlace extends Place {
  readonly site?: Site;
  readonly instruction?: string;
  readonly name?: string;
  /** Every instruction that passes this, and every literal of this type. */
  readonly test?: (bound: Bound) => boolean;
  readonly literals?: string;
}

export function placeNames(program: Code | undefined, {definitions, bound}: Interpreter): string[] {
  const instructions = bound.flatMap((each) => each?.instruction.name ?? []);
  return [...new Set([...namesIn(program), ...definitions.keys()]), ...instructions];
}

export function findPlace(text: string, source: Source, program: Code | undefined, push: Interpreter): PushPlace {
  const {exec} = push.stacks;
  if (/^\d+$/.test(text)) {
    // The list that a file of several items forms is not written on any line.
    const sites = pointsOf(program).flatMap(({site}) => (site && site.listStart >= -1 ? [site] : []));
    const firstOnLine = new Map(sites.reverse().map((site) => [lineOf(site), site]));
    const line = lineWithCode(source, Number(text), (each) => firstOnLine.has(each));
    const site = firstOnLine.get(line)!;
    return {label: `line ${line}`, line, site, isNext: () => exec.peek()?.site === site};
  }
  const word = standardName(text.toUpperCase()) ?? text.toUpperCase();
  const names = placeNames(program, push);
  if (!names.includes(word)) throw unknownName('place', text, 'a line, an instruction or a name', names);
  const isNext = (): boolean => exec.peek()?.value === word;
  return {label: `every ${word} step`, isNext, ...(word.includes('.') ? {instruction: word} : {name: word})};
}

/** The steps that may change a stack or a definition. Every step changes EXEC. */
export function writersOf(area: string, push: Interpreter): PushPlace | undefined {
  if (area === 'exec') return undefined;
  const test = ({instruction, demands}: Bound): boolean =>
    instruction.changesMore === true || demands.some(({name}) => name === area);
  function isNext(): boolean {
    const item = push.stacks.exec.peek();
    const bound = push.bound[item?.opcode ?? -1];
    return bound ? test(bound) : item?.type === area;
  }
  return {label: `writes to ${area}`, test, literals: area, isNext};
}

/** Marks the places' sites, and gives the test that the run loop puts to every item. */
export function breakpointTest(places: readonly PushPlace[], {bound}: Interpreter): (item: Code) => boolean {
  for (const {site} of places) if (site) site.isBreakpoint = true;
  const names = new Set(places.map(({name}) => name));
  const opcodes = new Uint8Array(bound.length);
  for (const {instruction} of places) if (instruction) opcodes[opcodeOf(instruction)] = 1;
  bound.forEach((each, opcode) => places.some(({test}) => each && test?.(each)) && (opcodes[opcode] = 1));
  const literals = places.flatMap((place) => place.literals ?? []);
  return ({site, type, opcode, value}) =>
    site?.isBreakpoint === true ||
    (opcode >= 0 ? opcodes[opcode] === 1 : literals.includes(type) || (type === 'name' && names.has(value as string)));
}

/** The next item, and those after it that it takes as arguments. */
function itemsInNextStep(push: Interpreter): number {
  const bound = push.bound[push.stacks.exec.peek()?.opcode ?? -1];
  if (!bound?.demands.every(({name, stack, takes}) => takes <= stack.length - (name === 'exec' ? 1 : 0))) return 1;
  return 1 + (bound.demands.find(({name}) => name === 'exec')?.takes ?? 0);
}

/** Items that were written one after another in one list. Code that was built has no places, and counts as one. */
function itemsLeftInList({stacks: {exec}}: Interpreter): number {
  let count = 1;
  for (; count < exec.length; count++) {
    const [above, below] = [exec.peek(count - 1)!.site, exec.peek(count)!.site];
    if (above?.listStart !== below?.listStart || (above && above.start >= below!.start)) break;
  }
  return count;
}

export function until(move: Exclude<Move, 'typed'>, push: Interpreter): () => boolean {
  const {exec} = push.stacks;
  if (move !== 'line') {
    const floor = exec.length - (move === 'over' ? itemsInNextStep(push) : itemsLeftInList(push));
    return () => exec.length <= floor;
  }
  const start = exec.peek()?.site;
  return () => {
    const site = exec.peek()?.site;
    return site !== undefined && (site.source !== start?.source || lineOf(site) !== lineOf(start));
  };
}
