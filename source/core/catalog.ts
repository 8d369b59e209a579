import type {MachineType} from './machine.js';
import type {Option} from './settings.js';
import {UsageError} from './text/errors.js';
import {didYouMean, listed, quoted, sentences} from './text/words.js';

/** ".vm" for "lab/Sum.VM". A name that only begins with a dot has none. */
export const extensionOf = (path: string): string => /(?<=[^/\\])\.[^./\\]*$/.exec(path)?.[0].toLowerCase() ?? '';

/** The machines there are. Code outside `machines/` is handed one, so that it never imports a machine. */
export class Catalog {
  readonly types: readonly MachineType[];

  constructor(types: readonly MachineType[]) {
    this.types = types;
  }

  get names(): string[] {
    return this.types.map((type) => type.name);
  }

  /** The options of every machine. */
  get options(): (Option & {readonly name: string; readonly machine: string})[] {
    return this.types.flatMap(({name: machine, options = {}}) =>
      Object.entries(options).map(([name, option]) => ({...option, name, machine})),
    );
  }

  named(name: string): MachineType {
    const type = this.types.find((each) => each.name === name.toLowerCase());
    if (type) return type;
    const accepted = `There is no machine ${quoted(name)}: choose ${listed(this.names, 'or')}.`;
    throw new UsageError(sentences(accepted, didYouMean(name, this.names)));
  }

  /** The machines whose files count as programs in work that is handed in for these. */
  forMarking(names: readonly string[]): Catalog {
    return new Catalog(this.types.filter(({name, hasCommonExtension}) => !hasCommonExtension || names.includes(name)));
  }

  findForFile(path: string): MachineType | undefined {
    return this.types.find((type) => type.extensions.includes(extensionOf(path)));
  }

  forFile(path: string): MachineType {
    const type = this.findForFile(path);
    if (type) return type;
    const extensions = listed(
      this.types.flatMap((each) => each.extensions),
      'or',
    );
    throw new UsageError(`Cannot tell which machine ${path} is for: end its name in ${extensions}, or give --machine.`);
  }
}
