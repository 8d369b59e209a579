// The assembly of the running function, for a program that is shown by its source.
import {oneSection, type Pane, type Row} from '../../../core/view.js';
import type {Listing} from '../debug/listing.js';
import {isWithin} from '../debug/source-steps.js';
import type {Registers} from '../runtime/processor.js';

const TITLE = 'Assembly';
const MARK = '│ ';

/** A row is an instruction, or a label that stands before one. */
interface Line {
  readonly address: number;
  readonly label?: string;
}

export function assemblyPane({ip, isHalted}: Registers, listing: Listing): Pane {
  const {code, steps, flow, arrivals} = listing;
  const here = listing.starts[listing.rowOf(isHalted ? ip - 1 : ip)] ?? listing.starts[0];
  const owner = here === undefined ? undefined : listing.functionAt(here);
  const entry = here === undefined ? undefined : (flow.ownerOf(here) ?? here);
  const addresses = owner
    ? listing.starts.slice(listing.rowOf(owner.entry), listing.rowOf(owner.end - 1) + 1)
    : flow.bodyOf(entry ?? -1);
  const lines = addresses.flatMap((address): Line[] => [
    ...listing.labelsAt(address).map((label) => ({address, label})),
    {address},
  ]);
  const next = code.at(ip, undefined);
  const running = isHalted ? undefined : (steps.after(next) ?? steps.around(next))?.span;

  function row(index: number): Row {
    const {address, label} = lines[index]!;
    if (label !== undefined) return {value: {text: `${label}:`, tone: 'name'}};
    const isMarked = running !== undefined && isWithin(listing.spanAt(address), running);
    const line = arrivals.get(code.decoded[address]!);
    return {
      pointers: address === ip && !isHalted ? ['IP'] : [],
      address,
      value: {text: (isMarked ? MARK : '  ') + listing.textAt(address), tone: isMarked ? 'pointer' : 'plain'},
      note: line === undefined ? undefined : `line ${line}`,
      instruction: code.instructionAt(address)?.text ?? '.word',
    };
  }

  const current = lines.findLastIndex(({address}) => address === here);
  return {
    title: TITLE,
    place: 'code',
    whenBehind: 'adjoins',
    note: owner?.name,
    nouns: ['line'],
    ...oneSection({rowCount: lines.length, row}),
    pinned: lines.length > 0 ? [{section: 0, row: Math.max(0, current)}] : [],
    glossary: [
      [
        TITLE,
        `The instructions that the running function was compiled to. ${MARK}marks those of the source that runs next. Step numbers count instructions. With this tab in front, s, b, n, o and l go by them.`,
      ],
    ],
  };
}
