// `stackstep compile`: the assembly that a program is run as.
import type {Catalog} from '../core/catalog.js';
import type {Program} from '../core/program.js';
import {idleMachine} from '../core/run.js';
import {UsageError} from '../core/text/errors.js';
import {listed} from '../core/text/words.js';
import {hostFiles} from '../host/files.js';
import {writeFile} from '../host/write-file.js';
import type {Arguments} from './arguments.js';
import {standardOutput} from './streams.js';

export function compileCommand({type, source, path}: Program, args: Arguments, catalog: Catalog): number {
  if (!type.compile) {
    const compiled = catalog.types.flatMap(({name, compile}) => (compile ? name : []));
    throw new UsageError(`compile is for ${listed(compiled)}, and ${source!.name} is a ${type.name} program.`);
  }
  const output = args.text('output');
  if (output !== undefined && path !== undefined && hostFiles(catalog).isSame(output, path))
    throw new UsageError(`--output would replace the program itself, ${source!.name}. Choose another name.`);
  // Loading finds what only the assembler can, such as data that does not fit.
  idleMachine(type, source);
  const assembly = type.compile(source!);
  if (output === undefined) standardOutput.write(assembly);
  else writeFile(output, assembly, {canBeRemade: true});
  return 0;
}
