// What the screen needs to know of a program as it is written: its lists, and the stacks that it names.
import {pointsOf, type Code} from '../model/code/code.js';
import type {Processor} from '../runtime/processor.js';

export class Outline {
  /** The stacks that the program's instructions take from or give to. */
  readonly stacks = new Set<string>();
  readonly #byOffset = new Map<number, Code>();

  constructor(program: Code | undefined, push: Processor) {
    for (const point of pointsOf(program)) {
      if (point.site) this.#byOffset.set(point.site.start, point);
      for (const {name} of push.boundOf(point)?.stackUses ?? []) this.stacks.add(name);
    }
  }

  readonly listAround = (offset: number): number | undefined => this.#byOffset.get(offset)?.site!.listStart;

  readonly offsetsIn = (offset: number): number[] => {
    const list = this.#byOffset.get(offset);
    // A genome's lists have no parentheses in the source.
    const isWritten = list?.isList && list.site!.source.text[offset] === '(';
    return isWritten ? pointsOf(list).flatMap(({site}) => site?.start ?? []) : [];
  };
}
