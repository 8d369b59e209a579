// Finds the blocks on the heap that the diagram's variables do not lead to.
import {firstOf, isCompound, type Block, type State, type Value} from '../../core/state.js';
import {MOST_THINGS, type Search} from './search.js';
import {isPool, keyAt, type Thing} from './things.js';

/** No more values than this are looked at. With more, nothing is said to be lost. */
const MOST_VALUES = 6000;

/** By location: the blocks that the globals or any word of the stack lead to. Undefined if there is too much to search. */
function reachableBlocks({frames, memory = []}: State): Map<string, Block> | undefined {
  const reached = new Map<string, Block>();
  let left = MOST_VALUES;
  function visit(value: Value): void {
    if (left-- <= 0) return;
    if (isCompound(value) && value.kind !== 'characters')
      for (const part of firstOf(value.parts, left + 1)) visit(part.value);
    if (value.kind === 'reference' && value.target.kind === 'block' && !value.target.fate)
      reached.set(keyAt(value.target.location), value.target);
  }
  for (const {value} of memory) visit(value);
  for (let frame = 0; frame < frames.length && left > 0; frame++)
    for (const {value} of firstOf(frames.at(frame)!.slots, left + 1)) visit(value);
  // A loop over a map also visits what is added on the way.
  for (const {value} of reached.values()) visit(value);
  return left > 0 ? reached : undefined;
}

/** The live blocks that a finished search has not come to. Those that nothing at all leads to are marked as lost. */
export function otherBlocks(state: State, search: Search): Thing[] {
  const {heap = []} = state;
  if (!search.isDone || heap.length > MOST_THINGS) return [];
  const others = firstOf(heap, Infinity).filter(({fate, location}) => !fate && !search.things.has(keyAt(location)));
  const reached = others.length > 0 ? reachableBlocks(state) : undefined;
  const isLost = ({location}: Block): boolean => reached !== undefined && !reached.has(keyAt(location));
  // The nodes of a pool are drawn one by one.
  const drawn = others.filter((block) => isLost(block) || !isPool(block.value));
  return drawn.map((block) => Object.assign(search.ofPart(block), isLost(block) && {condition: 'lost'}));
}
