// What is worked out from a program's text before a machine runs it.
import {ProgramError} from '../../core/text/errors.js';
import type {Source} from '../../core/text/source.js';
import {grouped, quoted} from '../../core/text/words.js';
import type {Listing} from './debug/listing.js';
import {SourceMap} from './debug/source-map.js';
import {assembleSource, type Assembly} from './language/assembler.js';
import type {InstructionSet} from './model/api.js';
import {defaultInstructions} from './model/instruction-set.js';

/** Marking loads the same program for each test case, so a program is assembled only once. */
const assemblies = new WeakMap<Source, Assembly>();

export function assemblyOf(source: Source, instructions: InstructionSet): Assembly {
  if (instructions.length > defaultInstructions.length) return assembleSource(source, instructions);
  if (!assemblies.has(source)) assemblies.set(source, assembleSource(source, instructions));
  return assemblies.get(source)!;
}

/** Every copy of a machine has its spans in the same source. */
const sourceMaps = new WeakMap<Source, SourceMap | undefined>();

export function sourceMapOf(source: Source, {declarations: {file, lines}}: Assembly): SourceMap | undefined {
  if (file !== undefined && !sourceMaps.has(source)) {
    const original = source.beside?.(file);
    sourceMaps.set(source, original && new SourceMap(original, lines));
  }
  return sourceMaps.get(source);
}

export function noticesOn({assembly, sourceMap}: Listing): string[] {
  const {file} = assembly.declarations;
  const isMissing = file !== undefined && !sourceMap;
  return isMissing ? [`${quoted(file)} is not beside the assembly, so the assembly itself is stepped.`] : [];
}

/** The stepper keeps two copies of the code, decoded, with its functions and loops. */
const MOST_WORDS_ON_SCREEN = 1_000_000;

export function checkFitsScreen({words, table}: Assembly): void {
  if (words.length <= MOST_WORDS_ON_SCREEN) return;
  const message = `The code has ${grouped(words.length)} words, and the stepper takes at most ${grouped(MOST_WORDS_ON_SCREEN)}.`;
  throw new ProgramError('too-large', message, {
    hint: '"stackstep run" can run it.',
    span: table.span(MOST_WORDS_ON_SCREEN),
  });
}
