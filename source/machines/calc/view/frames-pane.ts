import {lastAtOrBelow} from '../../../core/text/search.js';
import {listed} from '../../../core/text/words.js';
import type {Cell, Pane, Row} from '../../../core/view.js';
import {Closure, isArray, type Frame, type Value} from '../model/values.js';
import type {CallLookup} from '../runtime/call-chain.js';
import {Census} from '../runtime/census.js';
import type {Processor} from '../runtime/processor.js';
import {frameName, valueCell, wholeValue} from './cells.js';
import {savedArea, variableLocation} from './locations.js';

/** Limits on the search for frames and their holders, so that drawing stays quick however much a program holds. */
const SEARCHED = {lists: 5000, calls: 1000};
const MAX_ITEMS = 100;

function* namedValues(processor: Processor, callAt: CallLookup, frames: readonly Frame[]): Generator<[string, Value]> {
  const {stack, sp} = processor.memory;
  yield* processor.ownGlobals();
  for (let position = 0; position < MAX_ITEMS && callAt(position); position++) {
    const {code, record} = callAt(position)!;
    for (const [index, name] of code.locals.entries()) yield [name, stack[record.fp + index]!];
  }
  for (const frame of frames.slice(-MAX_ITEMS)) {
    for (const [index, value] of frame.locals.entries()) yield [frame.origin!.code.locals[index]!, value];
  }
  const firstScratch = Math.max((callAt(0)?.record.le ?? -1) + 1, sp - MAX_ITEMS);
  for (const value of stack.slice(firstScratch, sp)) yield ['the stack', value];
}

function findHolders(values: Iterable<[string, Value]>): Map<Frame, Set<string>> {
  const holders = new Map<Frame, Set<string>>();
  function note(name: string, value: Value): void {
    if (value instanceof Closure && value.frame)
      holders.set(value.frame, (holders.get(value.frame) ?? new Set()).add(name));
  }
  for (const [name, value] of values) {
    note(name, value);
    if (isArray(value) && !name.includes(' '))
      value.slice(0, MAX_ITEMS).forEach((item, index) => note(`${name}[${index}]`, item));
  }
  return holders;
}

/** More rows than this are not folded, as that means reading every one. */
const MAX_FOLDED = 200;

/**
 * Each frame is a heading, a row for each variable, and a row that says who holds it; or one row, if they fit on
 * it.
 */
export function framesPane(processor: Processor, callAt: CallLookup): Pane {
  const inUse = processor.memory.closures?.frame;
  const census = processor.state.framesCaptured > 0 ? new Census(processor, SEARCHED) : undefined;
  const frames = [...(census?.frames ?? [])].sort((a, b) => a.origin!.id - b.origin!.id);
  const holders = findHolders(frames.length > 0 ? namedValues(processor, callAt, frames) : []);
  const starts = [0];
  for (const frame of frames) starts.push(starts.at(-1)! + frame.length + 2);

  function row(index: number): Row {
    const position = lastAtOrBelow(starts, index, (start) => start);
    const frame = frames[position]!;
    const variable = index - starts[position]! - 1;
    if (variable < 0) {
      const isInUse = frame === inUse;
      return {
        isHeading: true,
        cells: [
          {text: isInUse ? '▸' : ' ', tone: 'pointer'},
          {text: `#${frame.origin!.id} ${frameName(frame)}`, tone: 'name'},
        ],
        tag: {
          text: `${frame.isLive ? 'live' : 'saved'}${isInUse ? ', in use' : ''}`,
          tone: frame.isLive ? 'good' : 'warning',
        },
      };
    }
    if (variable === frame.length) {
      const names = [...(holders.get(frame) ?? [frame === inUse ? 'the running function' : 'no named function'])];
      return {isHeading: true, cells: [{text: `    held by ${listed(names)}`, tone: 'faint'}]};
    }
    const value = frame.values[frame.base + variable]!;
    return {
      cells: [{text: `    ${frame.origin!.code.locals[variable]} =`}, valueCell(value)],
      location: variableLocation(frame, variable),
      whole: wholeValue(value),
    };
  }

  const followed = inUse ? frames.indexOf(inUse) : frames.length - 1;

  /** As much of a frame as fits goes on its heading's row. `isTight` leaves out the holders rather than add a row. */
  function packed(frame: Frame, position: number, width: number, isTight: boolean): Row[] {
    const [heading, ...rest] = Array.from({length: frame.length + 2}, (_, index) => row(starts[position]! + index));
    const held = rest.at(-1)!;
    const inline = (rows: Row[]): Cell[] =>
      rows.flatMap(({cells}) => cells.map((cell) => ({...cell, text: cell.text.trim()})));
    const withRows = (rows: Row[]): Row => ({
      ...heading!,
      cells: [...heading!.cells, ...inline(rows)],
      location: frame.length === 1 ? rest[0]!.location : undefined,
    });
    const fits = ({cells, tag}: Row): boolean =>
      [...cells, tag!].reduce((sum, {text}) => sum + text.length + 1, 1) <= width;
    const [all, variables] = [withRows(rest), withRows(rest.slice(0, -1))];
    if (fits(all)) return [all];
    return [...(fits(variables) ? [variables] : [heading!, ...rest.slice(0, -1)]), ...(isTight ? [] : [held])];
  }

  const folded: Pane['folded'] = (width, height) => {
    const pack = (isTight: boolean): Row[][] =>
      frames.map((frame, position) => packed(frame, position, width, isTight));
    const roomy = pack(false);
    const groups = roomy.flat().length <= height ? roomy : pack(true);
    const rows = groups.flat();
    const firstRow = (position: number): number => rows.indexOf(groups[position]?.[0] as Row);
    return {
      rowCount: rows.length,
      row: (index) => rows[index]!,
      anchor: firstRow(followed),
      rowOf: ({area}) => firstRow(positionOf(area)),
    };
  };

  function onPaper({origin, isLive, locals}: Frame): string {
    const variables = locals.map((value, index) => `${origin!.code.locals[index]} = ${wholeValue(value)()}`);
    return `#${origin!.id} ${isLive ? 'live' : 'saved'}: ${variables.join(', ')}`;
  }

  const positionOf = (area: string): number => frames.findIndex((frame) => savedArea(frame) === area);
  return {
    title: 'Closure frames',
    note: frames.length > 0 ? `${frames.length}${census!.isWhole ? '' : '+'}` : undefined,
    glossary: [
      [
        'Closure frames',
        'The frames that functions have captured, numbered #1, #2 and so on, with their variables and the functions that hold them.',
      ],
      ['live, saved', 'A frame is live while its call runs, and saved once that call has returned.'],
      ['in use', 'The running function reads its closure variables from this frame.'],
    ],
    role: 'detail',
    weight: 3,
    folded: starts.at(-1)! <= MAX_FOLDED ? folded : undefined,
    columns: [
      {shrinkPriority: 1, minWidth: 8},
      {isValue: true, shrinkPriority: 2},
    ],
    rowCount: starts.at(-1)!,
    row,
    anchor: starts[followed],
    rowOf: ({area}) => starts[positionOf(area)] ?? -1,
    onPaper: {
      how: 'Each frame that a function has captured, numbered in order, as "#1 live: name = value". It is live while its call runs, and saved once that call has returned.',
      items: () => frames.map(onPaper),
    },
    whenEmpty: 'none',
  };
}
