import type {Reference} from './machine.js';

/** By its name or an alias, in any letter case. */
export function answersTo({name, aliases = []}: Reference, spelling: string): boolean {
  return [name, ...aliases].some((each) => each.toLowerCase() === spelling.toLowerCase());
}
