import {writeHandout} from '../classroom/exercises/handout.js';
import type {Catalog} from '../core/catalog.js';
import {printable} from '../core/text/characters.js';
import {UsageError} from '../core/text/errors.js';
import {plural} from '../core/text/words.js';
import type {Arguments} from './arguments.js';
import {standardOutput} from './streams.js';

export function handoutCommand({operands}: Arguments, catalog: Catalog): number {
  const [exercises, folder, extra] = operands;
  if (exercises === undefined || folder === undefined || extra !== undefined)
    throw new UsageError('Write it as: stackstep handout EXERCISES FOLDER');
  const written = writeHandout(exercises, folder, catalog);
  standardOutput.write(
    `${printable(`Wrote ${plural(written.length, 'exercise')} without solutions or hidden cases. Students run: stackstep learn --course ${folder}`)}\n`,
  );
  return 0;
}
