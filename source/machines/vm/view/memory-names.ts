// The one lookup from an address to its name, for Memory, the stack and the sentences.
import {lastAtOrBelow} from '../../../core/text/search.js';
import type {Int} from '../../shared/int64.js';
import type {Data} from '../language/data.js';
import {isArray, sizeOf} from '../model/data.js';
import {Opcode} from '../model/instructions.js';
import type {AddressFlow} from './address-flow.js';
import type {ControlFlow} from './control-flow.js';
import type {LoopFinder} from './loop-code.js';
import {basesOf, type Provenance} from './provenance.js';

/** At most this many names are given for one word. */
export const MOST_NAMES = 3;
/** A `store` by number fills in an array if it skips no more words than this. One further off makes a variable. */
const LONGEST_GAP = 2;

/** A variable or an array: the words from `from` up to but not including `to`. */
export interface NamedWords {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly isArray: boolean;
}

/** What has been found out by reading the program. */
interface Analyses {
  readonly flow: ControlFlow;
  readonly loops: LoopFinder;
  readonly addressFlow: AddressFlow;
}

/** A constant or label that `load` or `store` is used on. */
interface DirectName {
  readonly name: string;
  readonly number: number;
}

export class MemoryNames {
  /** In order of address. No two overlap. */
  readonly #named: readonly NamedWords[];
  readonly #flow: AddressFlow;

  constructor(analyses: Analyses, variables: Iterable<DirectName>, data: Data) {
    this.#flow = analyses.addressFlow;
    const declared = data.labels.filter((label) => sizeOf(label) > 0);
    // A label with no words only marks an address, such as the end of the data.
    const marks = new Set(data.labels.map(({name}) => name));
    const inferred = findNamedWords(analyses, variables).filter(
      ({name, from}) => (from >= data.words.length || from < 0) && !marks.has(name),
    );
    this.#named = [...declared.map((label) => ({...label, isArray: isArray(label)})), ...inferred].sort(
      (a, b) => a.from - b.from,
    );
  }

  around(address: number): NamedWords | undefined {
    const named = this.#named[lastAtOrBelow(this.#named, address, ({from}) => from)];
    return named && address < named.to ? named : undefined;
  }

  /** Such as "total" or "arr[2]". */
  nameOf(address: number): string | undefined {
    const named = this.around(address);
    return named?.isArray ? `${named.name}[${address - named.from}]` : named?.name;
  }

  /** The name of the word that a value points to, if the value surely came from that name. */
  pointee(value: Int, provenance: Provenance | undefined): string | undefined {
    const named = this.around(Number(value));
    const bases = named && provenance && basesOf(provenance);
    const isFromName = bases?.some(
      ({base}) => base.value === named!.from && named!.name.split(', ').includes(base.symbol?.name ?? ''),
    );
    return isFromName && bases!.every(({base}) => this.#flow.isAddress(base)) ? this.nameOf(Number(value)) : undefined;
  }

  /** As `pointee`, for word `slot` of the `height` that a frame has above FP just before the instruction at `ip`. */
  pointeeInFrame(value: Int, ip: number, slot: number, height: number): string | undefined {
    const facts = this.#flow.factsAt(ip);
    // Typed code may have left the frame in a shape that the program never gives it.
    return facts?.isWhole && facts.words.length === height ? this.pointee(value, facts.words[slot]) : undefined;
  }
}

function findNamedWords(analyses: Analyses, variables: Iterable<DirectName>): NamedWords[] {
  const {addressFlow} = analyses;
  const uses = addressFlow.accesses.flatMap((access) => basesOf(addressFlow.addressAt(access)) ?? []);
  const names = new Map<number, Set<string>>();
  const arrays = new Map<number, string>();
  const addName = (address: number, name: string): void =>
    void names.set(address, (names.get(address) ?? new Set<string>()).add(name));
  for (const {name, number} of variables) addName(number, name);
  for (const {base, isIndexed} of uses) {
    if (!base.symbol) continue;
    addName(base.value, base.symbol.name);
    if (isIndexed) arrays.set(base.value, base.symbol.name);
  }
  const limits = [...names.keys(), ...uses.map(({base}) => base.value), ...doubtfulBases(analyses)];
  const stores = arrays.size > 0 ? directStores(analyses) : [];
  return Array.from(names, ([from, all]): NamedWords => {
    const array = arrays.get(from);
    if (array !== undefined) return {name: array, from, to: endOfArray(from, limits, stores), isArray: true};
    return {name: [...all].slice(0, MOST_NAMES).join(', '), from, to: from + 1, isArray: false};
  });
}

/** If some address cannot be traced, then any number that the program pushes may be where another array begins. */
function doubtfulBases({addressFlow, flow: {starts, code}}: Analyses): number[] {
  if (addressFlow.accesses.every((access) => !addressFlow.factsAt(access) || addressFlow.basesUsedAt(access)))
    return [];
  const pushes = starts.map((start) => code.decoded[start]!).filter(({opcode}) => opcode === Opcode.Push);
  return pushes.map(({operand}) => Number(operand));
}

interface DirectStore {
  readonly address: number;
  readonly isInLoop: boolean;
}

/** What each `store` writes, in order of address. */
function directStores({flow: {starts, code}, loops}: Analyses): DirectStore[] {
  const inLoops = new Set(starts.flatMap((start) => [...(loops.at(start)?.body ?? [])]));
  return starts
    .filter((start) => code.decoded[start]!.opcode === Opcode.Store)
    .map((start) => ({address: Number(code.decoded[start]!.operand), isInLoop: inLoops.has(start)}))
    .sort((a, b) => a.address - b.address);
}

/** Outside `.data` nothing declares an array's length, so it ends at the first word that is known to be something else. */
function endOfArray(from: number, limits: readonly number[], stores: readonly DirectStore[]): number {
  const end = limits.reduce((least, limit) => (limit > from ? Math.min(least, limit) : least), Infinity);
  let filled = from;
  for (const {address, isInLoop} of stores) {
    if (address <= from || address >= end) continue;
    if (isInLoop || address - filled - 1 > LONGEST_GAP) return address;
    filled = address;
  }
  return end;
}

/** A value with the word that it points to, if it is an address: "101 → arr[1]". */
export function withPointee(value: Int, pointee: string | undefined): string {
  return pointee === undefined ? String(value) : `${value} → ${pointee}`;
}
