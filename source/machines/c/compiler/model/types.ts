// C's types. Integers have the ranges that gcc gives them on x86-64, but every scalar takes one word.

interface Qualified {
  readonly isConst?: boolean;
}

export interface IntegerType extends Qualified {
  readonly kind: 'integer';
  readonly name: string;
  readonly bits: number;
  readonly isSigned: boolean;
}

export interface PointerType extends Qualified {
  readonly kind: 'pointer';
  readonly target: Type;
}

export interface ArrayType extends Qualified {
  readonly kind: 'array';
  readonly item: Type;
  /** Undefined for `int a[]`. */
  readonly length: number | undefined;
}

export interface FunctionType extends Qualified {
  readonly kind: 'function';
  readonly result: Type;
  /** Undefined for `int f()`, which says nothing about them. */
  readonly parameters: readonly Type[] | undefined;
  readonly isVariadic: boolean;
}

export interface StructType extends Qualified {
  readonly kind: 'struct';
  readonly struct: Struct;
}

export type Type =
  (Qualified & {readonly kind: 'void'}) | IntegerType | PointerType | ArrayType | FunctionType | StructType;

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
}

/** Shared by every mention of one struct, so that all of them learn its layout when it is defined. */
export interface Struct {
  readonly tag: string | undefined;
  /** The first typedef of a struct that has no tag. */
  alias?: string;
  layout?: Layout;
}

export interface Layout {
  readonly fields: readonly Field[];
  readonly fieldsByName: ReadonlyMap<string, Field>;
  readonly size: number;
  readonly hasConstField: boolean;
  /** How deeply structs and arrays are nested in it. */
  readonly levels: number;
  /** How many structs were defined before it. */
  readonly order: number;
}

function integer(name: string, bits: number, isSigned: boolean): IntegerType {
  return {kind: 'integer', name, bits, isSigned};
}

export const VOID: Type = {kind: 'void'};
export const BOOL = integer('bool', 1, false);
export const CHAR = integer('char', 8, true);
export const SIGNED_CHAR = integer('signed char', 8, true);
export const UNSIGNED_CHAR = integer('unsigned char', 8, false);
export const SHORT = integer('short', 16, true);
export const UNSIGNED_SHORT = integer('unsigned short', 16, false);
export const INT = integer('int', 32, true);
export const UNSIGNED_INT = integer('unsigned int', 32, false);
export const LONG = integer('long', 64, true);
export const UNSIGNED_LONG = integer('unsigned long', 64, false);
export const LONG_LONG = integer('long long', 64, true);
export const UNSIGNED_LONG_LONG = integer('unsigned long long', 64, false);

export function pointerTo(target: Type): PointerType {
  return {kind: 'pointer', target};
}

export function arrayOf(item: Type, length: number | undefined): ArrayType {
  return {kind: 'array', item, length};
}

/** To make an array const is to make its items const. */
export function constOf(type: Type): Type {
  return type.kind === 'array' ? arrayOf(constOf(type.item), type.length) : {...type, isConst: true};
}

export function unqualified<T extends Type>(type: T): T {
  return type.isConst ? {...type, isConst: false} : type;
}

/** `int` for `int[2][3]`. Any other type is its own element. */
export function elementOf(type: Type): Type {
  return type.kind === 'array' ? elementOf(type.item) : type;
}

export function isScalar(type: Type): type is IntegerType | PointerType {
  return type.kind === 'integer' || type.kind === 'pointer';
}

export function isCharacter(type: Type): boolean {
  return type.kind === 'integer' && type.bits === 8;
}

export function isVoidPointer(type: Type): boolean {
  return type.kind === 'pointer' && type.target.kind === 'void';
}

/** Whether its size is known. */
export function isComplete(type: Type): boolean {
  if (type.kind === 'array') return type.length !== undefined;
  return type.kind === 'struct' ? type.struct.layout !== undefined : isScalar(type);
}

/** In words. It is 0 for a type that is not complete. */
export function sizeOf(type: Type): number {
  if (type.kind === 'array') return (type.length ?? 0) * sizeOf(type.item);
  if (type.kind === 'struct') return type.struct.layout?.size ?? 0;
  return isScalar(type) ? 1 : 0;
}

/** The type of each of its first `most` words. */
export function scalarsOf(type: Type, most: number, found: Type[] = []): Type[] {
  if (isScalar(type)) found.push(type);
  const fields = type.kind === 'struct' ? (type.struct.layout?.fields ?? []) : [];
  const count = type.kind === 'array' ? (type.length ?? 1) : fields.length;
  for (let index = 0; index < count && found.length < most; index++)
    scalarsOf(type.kind === 'array' ? type.item : fields[index]!.type, most, found);
  return found;
}

/** Whether it, or any part of it, is const. */
export function hasConst(type: Type): boolean {
  const element = elementOf(type);
  return Boolean(element.isConst || (element.kind === 'struct' && element.struct.layout?.hasConstField));
}

/** The value that a number has once it is converted to a type. */
export function wrapTo(type: IntegerType, value: bigint): bigint {
  if (type.bits === 1) return BigInt(value !== 0n);
  return type.isSigned ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

/** Whether two types are the same, apart from `const` and from what one of them leaves unsaid. */
export function areCompatible(a: Type, b: Type): boolean {
  if (a.kind === 'integer' && b.kind === 'integer') return a.name === b.name;
  if (a.kind === 'pointer' && b.kind === 'pointer') return areCompatible(a.target, b.target);
  if (a.kind === 'struct' && b.kind === 'struct') return a.struct === b.struct;
  if (a.kind === 'array' && b.kind === 'array')
    return (a.length ?? b.length) === (b.length ?? a.length) && areCompatible(a.item, b.item);
  if (a.kind === 'function' && b.kind === 'function') return areCompatible(a.result, b.result) && takeTheSame(a, b);
  return a.kind === 'void' && b.kind === 'void';
}

function takeTheSame(a: FunctionType, b: FunctionType): boolean {
  const [ofA, ofB] = [a.parameters, b.parameters];
  if (!ofA || !ofB) return true;
  if (ofA.length !== ofB.length || a.isVariadic !== b.isVariadic) return false;
  return ofA.every((type, index) => areCompatible(type, ofB[index]!));
}

/** As C writes it: `int (*)[3]`. `inner` is the part of the declarator that has been written so far. */
export function typeText(type: Type, inner = ''): string {
  const tight = inner.startsWith('*') ? `(${inner})` : inner;
  switch (type.kind) {
    case 'pointer':
      return typeText(type.target, `*${type.isConst ? 'const ' : ''}${inner}`.trimEnd());
    case 'array':
      return typeText(type.item, `${tight}[${type.length ?? ''}]`);
    case 'function': {
      const parameters = type.parameters?.map((each) => typeText(each)) ?? [''];
      if (type.isVariadic) parameters.push('...');
      return typeText(type.result, `${tight}(${parameters.length > 0 ? parameters.join(', ') : 'void'})`);
    }
    default: {
      const name = type.kind === 'struct' ? structText(type.struct) : type.kind === 'void' ? 'void' : type.name;
      return `${type.isConst ? 'const ' : ''}${name}${/^(\[|$)/.test(inner) ? '' : ' '}${inner}`;
    }
  }
}

function structText({tag, alias}: Struct): string {
  return tag === undefined ? (alias ?? 'struct {…}') : `struct ${tag}`;
}
