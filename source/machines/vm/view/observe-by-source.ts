// Watches one step of the source being taken: an action of the program, and all that a library then does.
import {region, type Region} from '../../../core/location.js';
import type {Effect, Observation} from '../../../core/step.js';
import {say, type Sentence} from '../../../core/text/sentence.js';
import type {Listing} from '../debug/listing.js';
import {StepRun} from '../debug/step-run.js';
import {causeOf} from '../debug/warnings.js';
import {MEMORY} from '../runtime/accesses.js';
import type {PortableVm} from '../runtime/vm.js';
import {tellerFor, type Telling} from './explain-by-source.js';
import {libraryCall, libraryDeeds, type LibraryCall} from './explain-library.js';
import {allOf, excerpt} from './source-phrases.js';

const QUOTE_LENGTH = 26;

/** `first` observes the step's first instruction. */
export function observeBySource(first: Observation, vm: PortableVm, listing: Listing): Observation {
  const {processor} = vm;
  const {code, steps} = listing;
  const instruction = code.at(vm.ip, undefined);
  const step = steps.at(instruction) ?? steps.around(instruction);
  const span = listing.spanAt(processor.ownCode(instruction, vm.fp));
  const run = new StepRun(vm, listing);
  const tell = step && tellerFor(step)?.(step, processor, listing, run);
  /** Given once the step has come into a library. */
  let library: {readonly call: LibraryCall | undefined; readonly wayIn: Telling | undefined} | undefined;

  function noteLibrary(): void {
    if (library || !listing.isLibraryAt(vm.ip) || processor.registers.isHalted) return;
    library = {call: libraryCall(processor, listing), wayIn: step?.action.isReturn ? tell!() : undefined};
  }

  function sentenceOf(effect: Effect): Sentence {
    if (!library) return (tell?.() ?? effect.explain()).sentence;
    const deeds = libraryDeeds(library.call, run, processor, listing);
    return library.wayIn ? say`${library.wayIn.sentence}; then ${allOf(deeds)}` : allOf(deeds);
  }

  function warningText(): string | undefined {
    const {warning} = run;
    const isHere = warning && listing.spanAt(warning.ip) === span;
    return warning && (isHere ? warning.message : `${listing.positionOf(warning.ip)}: ${warning.message}`);
  }

  function finish(): Effect {
    const effect = first.finish();
    const changed = (): Region[] => Array.from(run.changes.values(), ({from, to}) => region(MEMORY, from, to - from));
    return {
      writes: library ? changed() : step?.first === step?.action && !step?.isSwitch ? effect.writes : [],
      explain: () => ({
        sentence: sentenceOf(effect),
        warning: warningText(),
        warningCause: causeOf(run.warning?.warning),
      }),
      question: () => (library ? library.wayIn : tell?.())?.question,
    };
  }

  function text(isWhole?: boolean): string {
    if (!step && !instruction.notes.isLibrary) return first.text(isWhole);
    return span ? excerpt(step?.span ?? span, isWhole ? Infinity : QUOTE_LENGTH) : 'start';
  }

  noteLibrary();
  return {
    text,
    reads: first.reads,
    advance(count) {
      run.advance(count);
      noteLibrary();
    },
    finish,
  };
}
