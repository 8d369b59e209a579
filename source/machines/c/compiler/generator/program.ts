// The last stage: lays out the whole assembly, with its data, its start-up code, and every function that is reached.
import {type Span, Source, wholeOf} from '../../../../core/text/source.js';
import {syntaxError} from '../../../../core/text/errors.js';
import {checkLimit} from '../model/limits.js';
import {node, stringVariable, type Entity, type FunctionSymbol, type Variable} from '../model/tree.js';
import {areCompatible, arrayOf, CHAR, INT, pointerTo, sizeOf, type Type} from '../model/types.js';
import type {Program} from '../parser/unit.js';
import {decayed} from '../semantics/conversions.js';
import {dataLines, stringOperand, typeDirective} from './data.js';
import type {Output} from './frame.js';
import {FunctionGenerator} from './functions.js';
import {Linker} from './linker.js';
import {INDENT, Listing} from './listing.js';
import {TypeNames} from './names.js';
import {WORDS_AT_ONCE} from './places.js';

const STACK_WORDS = 1_000_000;
const STRING = pointerTo(CHAR);
/** The place of what the compiler adds, which counts as the library's. */
const NOWHERE = wholeOf(new Source(''));

function hiddenVariable(name: string, type: Type): Variable {
  return {kind: 'variable', name, span: NOWHERE, storage: 'static', type, isDefined: true};
}

export function generate(program: Program, mixedWidths: ReadonlySet<number>): string {
  const {source, call} = program;
  const [listing, linker, types] = [new Listing(source), new Linker(program), new TypeNames()];
  const output: Output = {
    listing,
    linker,
    types,
    mixedWidths,
    zeros: hiddenVariable('zeros', arrayOf(INT, WORDS_AT_ONCE)),
  };
  const fileName = source.name.replace(/^.*[/\\]/s, '');

  const end = call && linker.freshLabel('call.end');
  if (call) listing.emit(`call ${linker.labelOf(call, call.span)} 0`, `jmp ${end}`);
  else emitStartUp(output, program, fileName);
  const own = emitSection(output, (entity) => !linker.isLibrary(entity));
  const library = emitSection(output, (entity) => linker.isLibrary(entity));
  if (end) library.code.push(`${INDENT}.loc 0`, `${end}: halt`);
  const words = own.words + library.words;

  return [
    `.file ${stringOperand(fileName)}`,
    `.memory ${(Math.ceil(words / STACK_WORDS) + 1) * STACK_WORDS}`,
    ...own.structs,
    // The code has the numbers themselves. These names are for the debugger's expressions.
    ...program.constants.map(({name, value}) => `.const ${linker.freshLabel(name)} ${value}`),
    '',
    '.data',
    `${'.null:'.padEnd(INDENT.length)}.word 0 ; never used, so that no variable has the address NULL`,
    ...own.data,
    '',
    '.text',
    ...own.code,
    ...(library.code.length + library.data.length > 0
      ? ['', '; The rest comes from the library and the compiler.']
      : []),
    ...library.structs,
    ...library.code,
    ...(library.data.length > 0 ? ['', '.data', ...library.data] : []),
    '',
  ].join('\n');
}

/** The program's own part of the assembly, or the library's. */
interface Section {
  readonly structs: string[];
  readonly data: string[];
  readonly code: string[];
  /** The size of the data. */
  readonly words: number;
}

function emitSection(output: Output, belongs: (entity: Entity) => boolean): Section {
  const {linker, listing, types} = output;
  const statics = new Map<FunctionSymbol, string[]>();
  const hasOwner = (variable: Variable): boolean => variable.owner !== undefined && !linker.isLibrary(variable);
  for (const [entity, label] of linker.labels) {
    if (entity.kind !== 'variable' || !hasOwner(entity)) continue;
    if (!statics.has(entity.owner!)) statics.set(entity.owner!, []);
    statics.get(entity.owner!)!.push(typeDirective(output, entity, label));
  }

  const data: string[][] = [];
  let words = 0;
  let lastOwnSpan: Span | undefined;
  // Whatever one of these uses is added to the linker's map, so the loop goes on until nothing more is needed.
  for (const [entity, label] of linker.labels) {
    if (!linker.isLibrary(entity)) lastOwnSpan = entity.span ?? lastOwnSpan;
    if (!belongs(entity)) continue;
    if (entity.kind === 'function') {
      new FunctionGenerator(output, entity).generate(label, statics.get(entity) ?? []);
    } else {
      words += sizeOf(entity.type);
      checkLimit('words', words, lastOwnSpan);
      data.push(dataLines(output, entity, label), hasOwner(entity) ? [] : [typeDirective(output, entity, label)]);
    }
  }
  return {structs: types.newDirectives(), data: data.flat(), code: listing.takeLines(), words};
}

/** Calls main, and exits with its result. */
function emitStartUp({listing, linker}: Output, {source, entities}: Program, fileName: string): void {
  const main = entities.find(({name}) => name === 'main');
  if (main?.kind !== 'function' || !main.definition) {
    const hint = 'A C program starts at int main(void) { … }.';
    throw syntaxError(main?.span ?? source.span(0, 0), 'This program has no function called main.', hint);
  }
  const {name, closingBrace, parameters} = main.definition;
  const {result} = main.type;
  const expected = [INT, pointerTo(STRING)];
  const fits = parameters.every(({type}, index) => index < 2 && areCompatible(type, expected[index]!));
  if (!fits || (result.kind !== 'void' && result.kind !== 'integer'))
    throw syntaxError(name, 'main must be int main(void) or int main(int argc, char *argv[]).');

  listing.ahead(name, () => {
    if (parameters.length > 0) listing.emit('push 1');
    if (parameters.length > 1) listing.emit(`push ${linker.labelOf(argumentVector(fileName), name)}`);
    listing.emit(`call ${linker.labelOf(main, name)} ${parameters.length}`);
  });
  listing.ahead(closingBrace, () => listing.emit(...(result.kind === 'void' ? ['push 0'] : []), 'exit'));
}

/** argv: the name of the program, and then a null pointer. */
function argumentVector(fileName: string): Variable {
  const text = [...new Int8Array(new TextEncoder().encode(fileName))];
  const name = stringVariable(text, NOWHERE);
  const value = decayed(node({kind: 'name', entity: name}, name.type, NOWHERE));
  return {...hiddenVariable('argv', arrayOf(STRING, 2)), initialiser: [{offset: 0, value}]};
}
