// Where a run stops: at breakpoints, and at the end of a line, an item or a list.
import {EVERY_STEP, type Move, type StopPoint} from '../../../core/parts.js';
import {lineOf, type Source} from '../../../core/text/source.js';
import {lineWithCode, unknownName} from '../../shared/places.js';
import {standardName} from '../language/spellings.js';
import {IMPLICIT_LIST, namesIn, pointsOf, type Code} from '../model/code/code.js';
import type {BoundInstruction} from '../model/instructions/instruction.js';
import type {Processor} from '../runtime/processor.js';

export function placeNames(program: Code | undefined, {definitions, instructions, dialect}: Processor): string[] {
  const written = dialect
    ? pointsOf(program).flatMap(({type, value}) => (type === 'instruction' ? [value as string] : []))
    : [...namesIn(program), ...definitions.keys()];
  return [...new Set([...written, ...instructions.map(({name}) => name)])];
}

export function findStopPoint(text: string, source: Source, program: Code | undefined, push: Processor): StopPoint {
  const {exec} = push.stacks;
  if (/^\d+$/.test(text)) {
    // The implicit list round a program is not written on any line.
    const sites = pointsOf(program).flatMap(({site}) => (site && site.listStart !== IMPLICIT_LIST ? [site] : []));
    const firstOnLine = new Map(sites.reverse().map((site) => [lineOf(site), site]));
    const line = lineWithCode(source, Number(text), (each) => firstOnLine.has(each));
    const site = firstOnLine.get(line)!;
    return {label: `line ${line}`, line, isNext: () => exec.peek()?.site === site};
  }
  const names = placeNames(program, push);
  const word = push.dialect
    ? (names.find((name) => name === `:${text}`) ?? text)
    : (standardName(text.toUpperCase()) ?? text.toUpperCase());
  if (!names.includes(word)) throw unknownName('place', text, 'a line, an instruction or a name', names);
  const isNext = (): boolean => exec.peek()?.value === word && exec.peek()!.type !== 'string';
  return {label: `every ${word} step`, isNext};
}

/** The steps that run an instruction which passes a test, or that push a literal of one of some types. */
function stepsThat(
  label: string,
  push: Processor,
  test: (bound: BoundInstruction) => boolean,
  literals: readonly string[],
): StopPoint {
  /** By opcode, worked out when the instruction is first met. */
  const known: (boolean | undefined)[] = [];
  function isNext(): boolean {
    const item = push.stacks.exec.peek();
    if (!item) return false;
    return item.opcode >= 0 ? (known[item.opcode] ??= test(push.boundOf(item)!)) : literals.includes(item.type);
  }
  return {label, isNext};
}

/** The steps that may change a stack or a definition. Every step changes EXEC. */
export function writersOf(area: string, push: Processor): StopPoint {
  const mayWrite = ({instruction, stackUses}: BoundInstruction): boolean =>
    instruction.changesMoreThanTops === true ||
    instruction.pushesOntoAnyStack === true ||
    stackUses.some(({name}) => name === area);
  return area === 'exec' ? EVERY_STEP : stepsThat(`writes to ${area}`, push, mayWrite, [area, 'vector']);
}

/** The steps that may print. */
export function printers(push: Processor): StopPoint {
  return stepsThat('prints', push, ({instruction, isAdded}) => isAdded || /print/i.test(instruction.name), []);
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
