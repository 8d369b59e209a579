// The Stack pane: a section for each frame, top first.
import type {Location} from '../core/location.js';
import {firstOf, type Argument, type Frame, type State, type Variable} from '../core/state.js';
import {plural} from '../core/text/words.js';
import type {Glossary, Pane, Row, RowPosition, Section} from '../core/view.js';
import {frameTitles, isUnset, slotOf, valueRow} from './rows.js';

/** How many of a frame's variables are named while it is folded. */
const MOST_VARIABLES = 200;

const GLOSSARY: Glossary = [
  [
    'Stack',
    'Top first: each slot has an address, a value, and its name, or else what it is for or where it came from.',
  ],
  [
    'frame',
    'The slots of one call, under a title with its arguments as passed. ▸ is the call that runs, and ↳ one that waits, at the line on its right. A folded frame shows only its other variables.',
  ],
  ['@36  return to line N', 'A return address: where the program goes on when the call ends.'],
];

/** Says where the value at a location came from: "result of fact(2)". */
export type OriginOf = (location: Location) => string | undefined;

export function stackPane({frames, frameOf = () => 0, registers, current = 0}: State, originOf?: OriginOf): Pane {
  const running = frames.at(0)!;
  const {area} = running.start;
  const pointersAt = (location: Location): string[] =>
    Object.keys(registers ?? {}).filter((name) => location.area === area && registers![name] === location.index);

  function slotRow({start, slots}: Frame, slot: number): Row {
    const held = slots.at(slot)!;
    const location = {area: start.area, index: start.index + slot};
    const row = valueRow({...held, location});
    const value = held.isCodeAddress ? {...row.value!, text: `@${row.value!.text}`} : row.value!;
    // A frame that has been popped into still shows, up to its FP.
    const isPopped = start.area === area && location.index >= (registers?.SP ?? Infinity);
    return {
      ...row,
      routine: held.isOneOfMany ? 'slot' : row.routine,
      pointers: pointersAt(location),
      address: registers && location.index,
      value: isPopped ? {...value, tone: 'faint'} : value,
      note: row.note ?? held.purpose ?? (held.name ? undefined : originOf?.(location)),
    };
  }

  /** The variables that say more than the frame's title does, each by the row of its first slot. */
  function variablesByRow(frame: Frame): Map<number, Variable> {
    const {slots, arguments: passed = []} = frame;
    const found = new Map<number, Variable>();
    for (const variable of firstOf(frame.variables ?? [], MOST_VARIABLES)) {
      const slot = slotOf(frame, variable.location);
      if (slot === undefined || (isUnset(variable.value) && !variable.isDeclared)) continue;
      const isAsPassed = ({name, value}: Argument): boolean =>
        name === variable.name && value.text === variable.value.text;
      // A declared argument may take many slots, so it is known by its name.
      const isInTitle = variable.isDeclared ? passed.some(isAsPassed) : slot < passed.length && !slots.at(slot)!.passed;
      if (!isInTitle) found.set(slots.length - 1 - slot, variable);
    }
    return found;
  }

  function frameSection(index: number): Section {
    const frame = frames.at(index)!;
    const {slots, role} = frame;
    const standing = index > 0 ? frame.position : frame.arguments && 'running';
    let known: Map<number, Variable> | undefined;
    const variables = (): Map<number, Variable> => (known ??= variablesByRow(frame));
    function row(at: number): Row {
      const own = slotRow(frame, slots.length - 1 - at);
      const whole = own.name === undefined ? undefined : variables().get(at);
      // Folded, an array or a record is named once, by its first slot, with all that it holds.
      return whole?.size === undefined
        ? own
        : {...own, brief: `${whole.name} = ${whole.value.text}`, briefRows: whole.size};
    }
    return {
      ...frameTitles(frame),
      state: index === 0 ? 'current' : 'waiting',
      tag: standing === undefined ? undefined : {text: standing, detail: role, tone: 'faint'},
      rowCount: slots.length,
      row,
      get variables() {
        // One long array must not crowd out the others.
        return [...variables()]
          .sort(([, a], [, b]) => Number(a.size !== undefined) - Number(b.size !== undefined))
          .map(([at]) => at);
      },
    };
  }

  /** The slot above the top of the stack belongs to no frame. */
  const free = {area, index: running.start.index + running.slots.length};
  const freeSection: Section = {
    rowCount: registers ? 1 : 0,
    row: () => ({pointers: pointersAt(free), address: free.index, note: 'free'}),
  };

  function find(location: Location): RowPosition | undefined {
    const index = frameOf(location) ?? -1;
    const frame = index < 0 ? undefined : frames.at(index);
    const slot = frame && slotOf(frame, location);
    return slot === undefined ? undefined : {section: index + 1, row: frame!.slots.length - 1 - slot};
  }

  const rowsAt = (names: readonly string[]): RowPosition[] =>
    names.flatMap((name) => find({area, index: registers?.[name] ?? -1}) ?? []);
  const noted = ['SP', 'FP'].filter((name) => registers?.[name] !== undefined);
  return {
    title: 'Stack',
    place: 'stack',
    note: noted.map((name) => `${name} ${registers![name]}`).join('  ') || undefined,
    count: frames.length > 1 ? plural(frames.length - 1, 'call') : undefined,
    glossary: GLOSSARY,
    legend: {LE: 'end of locals'},
    nouns: ['slot', 'call'],
    sectionCount: frames.length + 1,
    section: (index) => (index === 0 ? freeSection : frameSection(index - 1)),
    current: current + 1,
    pinned: registers && [{section: 0, row: 0}, ...rowsAt(['FP'])],
    // The outermost call says what the whole stack is working on.
    preferred: [...rowsAt(Object.keys(registers ?? {})), {section: Math.max(1, frames.length - 1), row: -1}],
    find,
    growsUpwards: true,
  };
}
