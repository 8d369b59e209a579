import {ProgramError} from '../core/text/errors.js';
import {descriptorReader} from './descriptor-reader.js';
import {Decoder} from './encodings.js';

/** `read` gives the next piece, and null or undefined at the end. */
interface Stream {
  read(): string | Uint8Array | null | undefined;
  readonly fd?: number;
}

/** Whether this is a Node stream that may yet be given more. Node has no public way to ask that before it emits the end. */
function isWaiting(stream: object): boolean {
  const {_readableState: state, writableEnded} = stream as {_readableState?: {ended: boolean}; writableEnded?: boolean};
  return state?.ended === false && !writableEnded;
}

/** Reads a program's input from a stream a piece at a time. Without a file descriptor, its text must be ready. */
export function streamReader(stream: Stream): () => string | undefined {
  if (typeof stream.fd === 'number') return descriptorReader(stream.fd);
  const decoder = new Decoder('utf-8');
  let hasGivenText = false;
  return () => {
    const piece = stream.read() ?? '';
    if (piece.length === 0 && !hasGivenText && isWaiting(stream)) {
      throw new ProgramError('input', 'stdin has no text ready, and a step cannot wait for a stream.', {
        hint: 'Read the stream first, and give its text as stdin.',
      });
    }
    if (piece.length === 0) return decoder.decode(new Uint8Array(), true) || undefined;
    hasGivenText = true;
    return typeof piece === 'string' ? piece : decoder.decode(piece, false);
  };
}
