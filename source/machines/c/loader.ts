// Compiles a C program and loads its assembly into vm.
import type {Machine, MachineType, Streams} from '../../core/machine.js';
import type {Use} from '../../core/parts.js';
import type {Settings} from '../../core/settings.js';
import {Source} from '../../core/text/source.js';
import {compile} from './compiler/compile.js';
import {vocabularyOf} from './words/vocabulary.js';

interface Translation {
  readonly call: string | undefined;
  readonly assembly: Source;
  readonly uses: readonly Use[];
}

/** Marking loads a program once for each case. A call is part of the assembly, so only a new call compiles it again. */
const translations = {ofMain: new WeakMap<Source, Translation>(), ofLastCall: new WeakMap<Source, Translation>()};

function translationOf(source: Source, call: string | undefined): Translation {
  const known = call === undefined ? translations.ofMain : translations.ofLastCall;
  if (!known.has(source) || known.get(source)!.call !== call) {
    const {assembly, uses} = compile(source, {call});
    // The assembly's `.file` finds the source beside it, as it would in a folder.
    known.set(source, {call, uses, assembly: new Source(assembly, `${source.name} (assembly)`, () => source)});
  }
  return known.get(source)!;
}

export function assemblyOf(source: Source): string {
  return translationOf(source, undefined).assembly.text;
}

/** The machine is vm's own. Only its words are C's, for `help` and for what an exercise forbids or requires. */
export function load(vm: MachineType, source: Source | undefined, settings: Settings, streams: Streams): Machine {
  const {call, ...others} = settings;
  const translation = source && translationOf(source, call);
  const machine = vm.load(translation?.assembly, {...others, hasCompiledCall: call !== undefined}, streams);
  return Object.assign(machine, {vocabulary: vocabularyOf(machine, machine.vocabulary!, translation?.uses ?? [])});
}
