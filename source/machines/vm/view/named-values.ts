// The names that `print`, `watch` and `set` know on this machine.
import type {Edit, NamedValue} from '../../../core/parts.js';
import {UsageError} from '../../../core/text/errors.js';
import {Source} from '../../../core/text/source.js';
import {quoted} from '../../../core/text/words.js';
import {region} from '../../../core/view.js';
import type {Int} from '../../shared/int64.js';
import {assignment, asUsage, unknownName} from '../../shared/places.js';
import {literalValue} from '../language/tokens.js';
import {addressOf, MEMORY} from '../runtime/accesses.js';
import type {PortableVm} from '../runtime/vm.js';
import {GLOBAL_SCOPE, type Listing, type SlotKind} from './listing.js';
import {writersOf} from './places.js';

export function valueNames(listing: Listing): string[] {
  return ['ip', 'sp', 'fp', 'top', 'depth', 'mem[0]', 'arg[0]', 'local[0]', ...listing.variableNames];
}

function parseWord(text: string, listing: Listing): Int {
  const token = {...new Source(text).span(0, text.length), text};
  const value = asUsage(() => literalValue(token)) ?? listing.assembly.symbols.get(text.toLowerCase())?.value;
  if (value === undefined || typeof value === 'object') {
    throw new UsageError(`${quoted(text)} is not a word: give an integer, a character, a label or a constant.`);
  }
  return value;
}

function slotAddress(vm: PortableVm, kind: SlotKind, number: number): number | undefined {
  if (kind === 'mem') return number >= 0 && number < vm.processor.memory.size ? number : undefined;
  if (kind === 'local') return number >= 0 && vm.fp >= 0 && vm.fp + number < vm.sp ? vm.fp + number : undefined;
  const address = addressOf(vm.processor, 'arg', number);
  return address >= 0 ? address : undefined;
}

/** Returns a function that finds the address that a name means. It moves as the stack and the frames do. */
function locator(name: string, vm: PortableVm, listing: Listing): () => number | undefined {
  if (name === 'top') return () => (vm.sp > 0 ? vm.sp - 1 : undefined);
  const [, kind, index] = /^(mem|arg|local)\[(.+)\]$/.exec(name) ?? [];
  if (kind && index) {
    const number = Number(parseWord(index.trim(), listing));
    if (kind === 'mem') asUsage(() => vm.read(number));
    return () => slotAddress(vm, kind as SlotKind, number);
  }
  if (!listing.variableNames.some((each) => each.toLowerCase() === name)) {
    throw unknownName('value', name, 'ip, sp, fp, top, depth, mem[N], arg[N] or local[N]', valueNames(listing));
  }
  return () => {
    const variable = listing.variables(vm.ip).get(name) ?? listing.variables(GLOBAL_SCOPE).get(name);
    return variable && slotAddress(vm, variable.kind, variable.number);
  };
}

type Access = Pick<NamedValue, 'read' | 'location' | 'assign' | 'writers'>;

function registerAccess(name: 'ip' | 'sp' | 'fp' | 'depth', vm: PortableVm, listing: Listing): Access {
  const {registers} = vm.processor;
  function assign(text: string): Edit {
    if (name === 'depth') throw new UsageError('depth counts the running calls and cannot be set.');
    const value = parseWord(text, listing);
    return assignment(name.toUpperCase(), String(value), () => {
      asUsage(() => (vm[name] = value));
      if (name === 'ip') registers.isHalted = false;
      return [];
    });
  }
  return {read: () => registers[name], location: () => undefined, assign};
}

function wordAccess(name: string, vm: PortableVm, listing: Listing): Access {
  const {memory} = vm.processor;
  const locate = locator(name, vm, listing);
  return {
    read() {
      const address = locate();
      return address === undefined ? undefined : memory.peek(address);
    },
    writers() {
      const address = locate();
      const isFixed = name.startsWith('mem[') || listing.isOnlyInMemory(name);
      return isFixed && address !== undefined ? writersOf(address, vm.processor, listing) : undefined;
    },
    location() {
      const index = locate();
      return index === undefined ? undefined : {area: MEMORY, index};
    },
    assign(text) {
      const [address, value] = [locate(), parseWord(text, listing)];
      if (address === undefined) throw new UsageError(`There is no ${name} to set at this step.`);
      return assignment(name, String(value), () => {
        if (address < vm.sp) memory.words[address] = value;
        else memory.store(address, value);
        return [region(MEMORY, address)];
      });
    },
  };
}

export function namedValue(text: string, vm: PortableVm, listing: Listing): NamedValue {
  const name = text.toLowerCase();
  const isRegister = name === 'ip' || name === 'sp' || name === 'fp' || name === 'depth';
  const access = isRegister ? registerAccess(name, vm, listing) : wordAccess(name, vm, listing);
  return {...access, show: () => access.read()?.toString(), constant: (constant) => parseWord(constant, listing)};
}
