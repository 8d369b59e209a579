// stackstep/push. All that needs Node is joined to the interpreter here.
import {Buffer} from 'node:buffer';
import process from 'node:process';
import {MAX_SOURCE_BYTES, Source} from '../../core/text/source.js';
import {decodeText, readTextFile} from '../../host/read-text.js';
import {Interpreter} from './interpreter.js';
import {optionsIn, parseOptions} from './language/configuration.js';
import {defaultOptions, type Options} from './model/state/options.js';

export {ProgramError, type ErrorKind} from '../../core/text/errors.js';
export {parseCode} from './language/parser.js';
export {Code} from './model/code/code.js';
export {Stack, type StackFunctions} from './stack.js';
export {defaultOptions, Interpreter, parseOptions, type Options};

Interpreter.defaultTraceSink = {write: (text) => process.stderr.write(text)};

export async function readOptions(stream: AsyncIterable<string | Uint8Array>): Promise<Options> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of stream) {
    pieces.push(typeof piece === 'string' ? Buffer.from(piece) : piece);
    if ((size += piece.length) > MAX_SOURCE_BYTES) break;
  }
  return parseOptions(decodeText(Buffer.concat(pieces), 'The configuration'));
}

export function readOptionsFromFile(path: string): Options {
  return optionsIn(new Source(readTextFile(path), path));
}
