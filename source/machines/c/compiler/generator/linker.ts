// Finds the definition of each global name, in the program or else in the library, and gives it a label.
import {syntaxError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';
import {didYouMean} from '../../../../core/text/words.js';
import {unitDefining} from '../../library/library.js';
import type {Entity, Unit} from '../model/tree.js';
import {unsupportedName} from '../model/unsupported.js';
import {parseLibraryUnit, type Program} from '../parser/unit.js';
import {Namer} from './names.js';

/** The library never changes, so each of its units is parsed once. */
const libraryUnits = new Map<object, Unit>();

function libraryEntity(name: string): Entity | undefined {
  const unit = unitDefining(name);
  if (!unit) return undefined;
  if (!libraryUnits.has(unit)) libraryUnits.set(unit, parseLibraryUnit(unit.name, unit.text));
  return libraryUnits.get(unit)!.externals.get(name);
}

export function isDefined(entity: Entity): boolean {
  return entity.kind === 'function' ? entity.definition !== undefined : entity.isDefined;
}

export class Linker {
  /** Everything that belongs in the assembly, with its label. It grows as the generator meets the library's names. */
  readonly labels = new Map<Entity, string>();
  readonly globalNames = new Namer();
  /** The names inside functions, which would hide a global that had the same. */
  readonly localNames = new Namer();
  readonly #program: Program;
  #literals = 0;

  constructor(program: Program) {
    this.#program = program;
    this.globalNames.add('.null');
    for (const entity of program.entities) if (isDefined(entity)) this.labelOf(entity, entity.span);
  }

  isLibrary({span}: Entity): boolean {
    return span.source !== this.#program.source && span.source !== this.#program.call?.span.source;
  }

  /** The library's calls stay within the library, so a program's own strlen never changes printf. */
  definitionOf(entity: Entity, use: Span): Entity {
    if (isDefined(entity)) return entity;
    const {name, kind} = entity;
    const own = this.isLibrary(entity) ? undefined : this.#program.externals.get(name);
    const found = own && isDefined(own) ? own : entity.isExternal ? libraryEntity(name) : undefined;
    if (found?.kind === kind) return found;
    const others = this.#program.entities.filter(isDefined).map((each) => each.name);
    const hint =
      didYouMean(name, others) ??
      `A program is one file, so ${kind === 'function' ? 'write its body' : 'define it'} in this one.`;
    throw unsupportedName(name, use) ?? syntaxError(use, `${name} is declared, but never defined.`, hint);
  }

  labelOf(entity: Entity, use: Span): string {
    const definition = this.definitionOf(entity, use);
    if (!this.labels.has(definition)) this.labels.set(definition, this.freshLabel(this.#wantedLabel(definition)));
    return this.labels.get(definition)!;
  }

  freshLabel(wanted: string): string {
    return this.globalNames.fresh(wanted, this.localNames);
  }

  /** The debugger leaves out data whose label begins with a dot. */
  #wantedLabel(entity: Entity): string {
    if (entity.kind === 'function') return entity.name;
    if (entity.name === '') return `.${entity.text ? 's' : 'literal'}${++this.#literals}`;
    return this.isLibrary(entity) ? `.${entity.name}` : entity.name;
  }
}
