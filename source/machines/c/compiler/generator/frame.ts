// The names inside one function: its arguments, its locals, the compiler's temporaries and its labels.
import type {Variable} from '../model/tree.js';
import {LONG, sizeOf, type Type} from '../model/types.js';
import type {Linker} from './linker.js';
import type {Listing} from './listing.js';
import {Namer, type TypeNames} from './names.js';

/** What the generators of all the functions share. */
export interface Output {
  readonly listing: Listing;
  readonly linker: Linker;
  readonly types: TypeNames;
  /** The widths at which one word may be reached as both signed and unsigned. See semantics/signs.ts. */
  readonly mixedWidths: ReadonlySet<number>;
  /** A static array of zeros, from which the rest of a partly initialised local is copied. */
  readonly zeros: Variable;
}

export class Frame {
  /** The words of the arguments that have names. */
  argumentWords = 0;
  /** The words that the prologue reserves. */
  localWords = 0;
  /** The declarations of the temporaries, which come after those of the locals. */
  readonly temporaries: string[] = [];
  readonly #output: Output;
  readonly #namer = new Namer();
  readonly #names = new Map<Variable, string>();
  #constructs = 0;
  #scratch: string | undefined;

  constructor(output: Output) {
    this.#output = output;
  }

  /** Gives a variable words of its own, and returns its declaration for `.func` or `.local`. */
  declare(variable: Variable): string {
    const name = this.fresh(variable.name);
    this.#names.set(variable, name);
    if (variable.storage === 'argument') this.argumentWords += sizeOf(variable.type);
    else this.localWords += sizeOf(variable.type);
    return this.#output.types.declaration(name, variable.type);
  }

  nameOf(variable: Variable): string {
    return this.#names.get(variable)!;
  }

  /** A local for a value that the source gives no name. No name of C's can begin as these do. */
  temporary(type: Type): string {
    const name = `tmp$t${this.temporaries.length + 1}`;
    this.temporaries.push(this.#output.types.declaration(name, type));
    this.localWords += sizeOf(type);
    return name;
  }

  /** One word for a value that is wanted again before anything else is worked out. */
  scratch(): string {
    return (this.#scratch ??= this.temporary(LONG));
  }

  /** Labels for one if, loop or the like. They share a number: `.while3` and `.done3`. */
  labels<Names extends string[]>(...names: Names): {[Index in keyof Names]: string} {
    const number = ++this.#constructs;
    return names.map((name) => this.fresh(`.${name}${number}`)) as {[Index in keyof Names]: string};
  }

  fresh(wanted: string): string {
    const {globalNames, localNames} = this.#output.linker;
    const name = this.#namer.fresh(wanted, globalNames);
    localNames.add(name);
    return name;
  }
}
