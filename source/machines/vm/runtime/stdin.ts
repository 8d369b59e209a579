import {Input} from '../../../core/io/input.js';
import {ProgramError} from '../../../core/text/errors.js';
import {Decoder} from '../../../host/decoder.js';
import {descriptorReader} from '../../../host/descriptor-reader.js';

/** A text, or something to read one from: `read` gives the next piece, and null or undefined at the end. */
export type TextSource = string | {read(): string | Uint8Array | null | undefined; readonly fd?: number};

/** A Node stream that has not been told of its end. There is no public way to ask before that end has been emitted. */
function isWaiting(source: object): boolean {
  const {_readableState: state, writableEnded} = source as {_readableState?: {ended: boolean}; writableEnded?: boolean};
  return state?.ended === false && !writableEnded;
}

/** @internal */
export function inputFrom(source: TextSource | undefined): Input {
  if (typeof source === 'string') return Input.of(source);
  if (source === undefined || typeof source.fd === 'number') return new Input(descriptorReader(source?.fd ?? 0));
  const decoder = new Decoder('utf-8');
  let hasGivenText = false;
  return new Input(() => {
    const piece = source.read() ?? '';
    if (piece.length === 0 && !hasGivenText && isWaiting(source)) {
      throw new ProgramError('input', 'stdin has no text ready, and a step cannot wait for a stream.', {
        hint: 'Read the stream first, and give its text as stdin.',
      });
    }
    if (piece.length === 0) return decoder.decode(new Uint8Array(), true) || undefined;
    hasGivenText = true;
    return typeof piece === 'string' ? piece : decoder.decode(piece, false);
  });
}
