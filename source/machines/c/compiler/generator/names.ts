// The assembly's names for C's structs, fields and types. The assembler ignores letter case, and has no inner scopes.
import {sizeOf, type Field, type IntegerType, type Struct, type Type} from '../model/types.js';

/** Gives out names that differ even when case is ignored: `i`, then `i$2`. The debugger shows both as `i`. */
export class Namer {
  readonly #taken = new Set<string>();
  /** By name: the last number that was tried for it. */
  readonly #counts = new Map<string, number>();

  has(name: string): boolean {
    return this.#taken.has(name.toLowerCase());
  }

  add(name: string): void {
    this.#taken.add(name.toLowerCase());
  }

  /** The name also differs from all of those in `other`. */
  fresh(wanted: string, other?: Namer): string {
    const key = wanted.toLowerCase();
    let count = this.#counts.get(key) ?? 1;
    let name = wanted;
    while (this.has(name) || other?.has(name)) name = `${wanted}$${++count}`;
    this.#counts.set(key, count);
    this.add(name);
    return name;
  }
}

const INTEGER_NAMES: Readonly<Record<number, string>> = {8: 'char', 16: 'short', 32: 'int', 64: 'long'};
const RESERVED = 'bool char uchar short ushort int uint long ulong void func const'.split(' ');

function integerName({bits, isSigned}: IntegerType): string {
  return bits === 1 ? 'bool' : `${isSigned ? '' : 'u'}${INTEGER_NAMES[bits]}`;
}

export class TypeNames {
  readonly #namer = new Namer();
  readonly #structs = new Map<Struct, {name: string; fields: Map<Field, string>}>();
  readonly #written = new Set<Struct>();

  constructor() {
    for (const name of RESERVED) this.#namer.add(name);
  }

  /** As a directive writes it: `*node`, `int[2][3]`. */
  of(type: Type): string {
    switch (type.kind) {
      case 'void':
        return 'void';
      case 'function':
        return 'func';
      case 'integer':
        return integerName(type);
      case 'struct':
        return type.struct.layout ? this.#named(type.struct).name : 'void';
      case 'pointer':
        if (type.target.kind !== 'array') return `*${this.of(type.target)}`;
        return sizeOf(type.target) > 0 ? `*(${this.of(type.target)})` : '*void';
      case 'array': {
        let lengths = '';
        let item: Type = type;
        for (; item.kind === 'array'; item = item.item) lengths += `[${item.length ?? 0}]`;
        return this.of(item) + lengths;
      }
    }
  }

  /** `name: TYPE`, or only the name for an int. */
  declaration(name: string, type: Type): string {
    const text = this.of(type);
    return text === 'int' ? name : `${name}: ${text}`;
  }

  /** The constant that `.struct` defines for the offset of a field. */
  offsetOf(struct: Struct, field: Field): string {
    const {name, fields} = this.#named(struct);
    return `${name}.${fields.get(field)}`;
  }

  /** A `.struct` for each struct that has been named since the last time, each after those that it holds. */
  newDirectives(): string[] {
    const lines: {order: number; text: string}[] = [];
    // Naming a field's type may add a struct to the map, which this loop then reaches too.
    for (const [struct, {name, fields}] of this.#structs) {
      if (this.#written.has(struct)) continue;
      this.#written.add(struct);
      const declarations = Array.from(fields, ([field, fieldName]) => this.declaration(fieldName, field.type));
      lines.push({order: struct.layout!.order, text: `.struct ${name} ${declarations.join(', ')}`});
    }
    return lines.sort((a, b) => a.order - b.order).map(({text}) => text);
  }

  #named(struct: Struct): {name: string; fields: Map<Field, string>} {
    if (!this.#structs.has(struct)) {
      const fieldNamer = new Namer();
      const fields = new Map(struct.layout!.fields.map((field) => [field, fieldNamer.fresh(field.name)]));
      this.#structs.set(struct, {name: this.#namer.fresh(struct.tag ?? struct.alias ?? 'struct'), fields});
    }
    return this.#structs.get(struct)!;
  }
}
