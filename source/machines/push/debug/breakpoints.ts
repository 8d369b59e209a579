// Where a run stops: at breakpoints, and at the end of a line, an item or a list.
import {EVERY_STEP, type Move, type StopPoint, type StopTest} from '../../../core/parts.js';
import {lineOf, type Source} from '../../../core/text/source.js';
import {lineWithCode, unknownName} from '../../shared/places.js';
import {standardName} from '../language/spellings.js';
import {IMPLICIT_LIST, namesIn, pointsOf, type Code, type Site} from '../model/code/code.js';
import type {BoundInstruction} from '../model/instructions/instruction.js';
import type {Processor} from '../runtime/processor.js';

/** One piece of the source, or every occurrence of an instruction or name. */
export interface PushStopPoint extends StopPoint {
  readonly site?: Site;
  readonly instruction?: string;
  readonly name?: string;
  /** The run stops at every instruction that passes this test. */
  readonly test?: (bound: BoundInstruction) => boolean;
  /** The run stops at every literal of this type. */
  readonly literals?: string;
}

export function placeNames(program: Code | undefined, {definitions, instructions, dialect}: Processor): string[] {
  const written = dialect
    ? pointsOf(program).flatMap(({type, value}) => (type === 'instruction' ? [value as string] : []))
    : [...namesIn(program), ...definitions.keys()];
  return [...new Set([...written, ...instructions.map(({name}) => name)])];
}

export function findStopPoint(text: string, source: Source, program: Code | undefined, push: Processor): PushStopPoint {
  const {exec} = push.stacks;
  if (/^\d+$/.test(text)) {
    // The implicit list round a program is not written on any line.
    const sites = pointsOf(program).flatMap(({site}) => (site && site.listStart !== IMPLICIT_LIST ? [site] : []));
    const firstOnLine = new Map(sites.reverse().map((site) => [lineOf(site), site]));
    const line = lineWithCode(source, Number(text), (each) => firstOnLine.has(each));
    const site = firstOnLine.get(line)!;
    return {label: `line ${line}`, line, site, isNext: () => exec.peek()?.site === site};
  }
  const names = placeNames(program, push);
  const word = push.dialect
    ? (names.find((name) => name === `:${text}`) ?? text)
    : (standardName(text.toUpperCase()) ?? text.toUpperCase());
  if (!names.includes(word)) throw unknownName('place', text, 'a line, an instruction or a name', names);
  const isNext = (): boolean => exec.peek()?.value === word && exec.peek()!.type !== 'string';
  return {
    label: `every ${word} step`,
    isNext,
    ...(push.dialect || word.includes('.') ? {instruction: word} : {name: word}),
  };
}

/** The steps that may change a stack or a definition. Every step changes EXEC. */
export function writersOf(area: string, push: Processor): PushStopPoint {
  if (area === 'exec') return EVERY_STEP;
  const test = ({instruction, stackUses}: BoundInstruction): boolean =>
    instruction.changesMoreThanTops === true ||
    instruction.pushesOntoAnyStack === true ||
    stackUses.some(({name}) => name === area);
  /** By opcode, worked out when the instruction is first met. */
  const known: (boolean | undefined)[] = [];
  function isNext(): boolean {
    const item = push.stacks.exec.peek();
    const bound = push.boundOf(item);
    return bound ? (known[item!.opcode] ??= test(bound)) : item?.type === area || item?.type === 'vector';
  }
  return {label: `writes to ${area}`, test, literals: area, isNext};
}

/** The steps that may print. */
export function printers(push: Processor): PushStopPoint {
  const test = ({instruction, isAdded}: BoundInstruction): boolean => isAdded || /print/i.test(instruction.name);
  function isNext(): boolean {
    const bound = push.boundOf(push.stacks.exec.peek());
    return bound !== undefined && test(bound);
  }
  return {label: 'prints', test, isNext};
}

/** Marks the places' sites, and returns the test that the run loop applies to every item. */
export function breakpointTest(test: StopTest, push: Processor): (item: Code) => boolean {
  const places: readonly PushStopPoint[] = test.points;
  if (places.includes(EVERY_STEP)) return () => test.shouldStop();
  for (const {site} of places) if (site) site.isBreakpoint = true;
  const names = new Set(places.map(({name}) => name));
  const literals = places.flatMap((place) => (place.literals ? [place.literals, 'vector'] : []));
  /** Whether to stop at each opcode, worked out when its instruction is first met. */
  const known: (boolean | undefined)[] = [];
  const stopsAt = (item: Code): boolean =>
    places.some((place) => place.instruction === item.value || place.test?.(push.boundOf(item)!));
  const isMarked = (item: Code): boolean =>
    item.site?.isBreakpoint === true ||
    (item.opcode >= 0
      ? (known[item.opcode] ??= stopsAt(item))
      : literals.includes(item.type) || (item.type === 'name' && names.has(item.value as string)));
  return (item) => (test.isDue || isMarked(item)) && test.shouldStop();
}

/** Counts the next item of EXEC, and those after it that it takes as arguments. */
function itemsInNextStep(push: Processor): number {
  const bound = push.boundOf(push.stacks.exec.peek());
  if (!bound?.stackUses.every(({name, stack, takes}) => takes <= stack.length - (name === 'exec' ? 1 : 0))) return 1;
  return 1 + (bound.stackUses.find(({name}) => name === 'exec')?.takes ?? 0);
}

/** Counts the top items of EXEC that were written in one list. Items that were built in the run count as one list. */
function itemsLeftInList({stacks: {exec}}: Processor): number {
  let count = 1;
  for (; count < exec.length; count++) {
    const [above, below] = [exec.peek(count - 1)!.site, exec.peek(count)!.site];
    if (above?.listStart !== below?.listStart || (above && above.start >= below!.start)) break;
  }
  return count;
}

export function until(move: Exclude<Move, 'typed'>, push: Processor): () => boolean {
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
