import type {GlobalCell} from '../model/instruction.js';
import {nil} from '../model/values.js';

/** A map from name to value, because later code can add names. */
export class Globals {
  readonly cells = new Map<string, GlobalCell>();

  cell(name: string): GlobalCell {
    if (!this.cells.has(name)) this.cells.set(name, {value: nil});
    return this.cells.get(name)!;
  }

  /** Returns a function that puts every global back as it is now. */
  save(): () => void {
    const values = Array.from(this.cells.values(), ({value}) => value);
    return () => [...this.cells.values()].forEach((cell, index) => (cell.value = values[index] ?? nil));
  }
}
