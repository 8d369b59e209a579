// Tells what a library did between one piece of the program's own code and the next.
import {say, type Sentence} from '../../../core/text/sentence.js';
import {CallStack, outermostLibraryFrame} from '../debug/call-stack.js';
import type {Listing} from '../debug/listing.js';
import {callName} from '../debug/state.js';
import type {StepRun} from '../debug/step-run.js';
import {Opcode} from '../model/instructions.js';
import type {Type} from '../model/types.js';
import type {Processor} from '../runtime/processor.js';
import {blockPhrase, calling, inQuotes, setting, shown, targetIn, valuesOf} from './source-phrases.js';

/** The program's call of a library's function, as it stood when the step came into the library. */
export interface LibraryCall {
  readonly name: string;
  /** With its arguments. */
  readonly text: string;
  readonly fp: number;
  readonly result: Type | undefined;
  /** How many blocks had been allocated. */
  readonly blockCount: number;
}

/** Undefined in a library's code that nothing has called, such as start-up code. */
export function libraryCall(processor: Processor, listing: Listing): LibraryCall | undefined {
  const calls = new CallStack(processor, listing);
  const frame = outermostLibraryFrame(calls, listing, 0);
  const [fp, entry] = [calls.pointer(frame), calls.entry(frame)];
  if (fp === undefined || entry === undefined || !listing.lineAt(calls.position(frame + 1))) return undefined;
  return {
    name: listing.functionName(entry),
    text: callName(frame, calls, listing),
    fp,
    result: listing.functionAt(entry)?.result,
    blockCount: processor.memory.heap.count,
  };
}

function effects({texts, changes, freed}: StepRun, processor: Processor, listing: Listing): Sentence[] {
  const values = valuesOf(processor, listing);
  const settings = [...changes.values()].map(({block, from, to}) => {
    const {name, read} = targetIn(block, from, to, true);
    return setting(name, read(values));
  });
  return [
    ...(texts.read ? [say`^reads ${inQuotes(texts.read.trim() || texts.read)}`] : []),
    ...(texts.printed ? [say`^prints ${inQuotes(texts.printed)}`] : []),
    ...(texts.errors ? [say`^prints ${inQuotes(texts.errors)} as an error message`] : []),
    ...settings,
    ...Array.from(freed, (name) => say`^frees ${name}`),
  ];
}

export function ending({registers: {exitCode}}: Processor): Sentence {
  return say`^ends the program${exitCode === undefined ? '' : ` with status ${exitCode}`}`;
}

export function libraryDeeds(
  call: LibraryCall | undefined,
  run: StepRun,
  processor: Processor,
  listing: Listing,
): Sentence[] {
  const {registers, memory} = processor;
  const done = effects(run, processor, listing);
  const next = listing.code.at(registers.ip, undefined);
  if (registers.isHalted) return [...done, ending(processor)];
  if (next.notes.isLibrary)
    return [...done, say`^goes into ${call?.name ?? 'the library'}, which ^has not yet returned`];
  if (!call) return [...done, calling(processor, listing)];
  if (registers.fp > call.fp) return [...done, say`^has ${call.name} ${calledBack(processor, listing)}`];

  const tag = call.result && memory.tagAt(registers.sp - 1);
  if (tag?.kind === 'heap' && memory.heap.count > call.blockCount)
    return [say`^allocates ${blockPhrase(tag.whole ?? tag)}`, ...done];
  if (!call.result) return done.length > 0 ? done : [say`^finishes ${call.text}`];
  const result = shown(valuesOf(processor, listing).at(registers.sp - call.result.size, call.result));
  if (done.length === 0) return [say`^gets ${result} from ${call.text}`];
  // Few programs look at what printf returns.
  return next.opcode === Opcode.Pop ? done : [...done, say`^gets ${result} from ${call.name}`];
}

const calledBack = (processor: Processor, listing: Listing): string =>
  calling(processor, listing).present.replace(/^calls/, 'call');
