// Tells each load and store which data labels its address comes from, so that the run loop can warn when it strays.
import type {Distance} from '../language/symbols.js';
import type {Decoded} from '../model/code.js';
import {sizeOf, type DataLabel} from '../model/data.js';
import type {Listing} from './listing.js';

/** Whether a distance is only a label's length: `end - arr`, where `end` has no words and marks where `arr` ends. */
function isLength([a, b]: Distance): boolean {
  const marksEnd = (mark: DataLabel, label: DataLabel): boolean => sizeOf(mark) === 0 && mark.from === label.to;
  return a === b || marksEnd(a, b) || marksEnd(b, a);
}

/** Where there is any doubt about an address, its instruction gets no bounds. */
export function setBounds(listing: Listing): void {
  const {assembly, code} = listing;
  if (assembly.data.labels.length === 0) return;
  // A program that knows how far one label is from another may rightly step from one to the other.
  const distances = [...assembly.distances, ...listing.addressFlow.distances];
  const measured = new Set(distances.filter((distance) => !isLength(distance)).flat());
  const isBounded = (label: DataLabel | undefined): label is DataLabel =>
    label !== undefined && sizeOf(label) > 0 && !measured.has(label);

  function labelsUsedBy({address, definition}: Decoded): (DataLabel | undefined)[] {
    const addressing = definition?.loads ?? definition?.stores;
    if (addressing === 'mem') return [listing.baseAt(address)?.data];
    const bases = addressing === 'indirect' ? listing.addressFlow.basesUsedAt(address) : undefined;
    return bases?.map(({symbol}) => symbol?.data) ?? [];
  }

  for (const start of listing.starts) {
    const instruction = code.decoded[start]!;
    const labels = [...new Set(labelsUsedBy(instruction))];
    if (labels.length > 0 && labels.every(isBounded)) instruction.bounds = labels.sort((a, b) => a.from - b.from);
  }
}
