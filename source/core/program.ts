import type {MachineType} from './machine.js';
import type {Settings} from './settings.js';
import type {Source} from './text/source.js';

/** Everything needed to start a run, and to start it again. */
export interface Program {
  readonly type: MachineType;
  /** Undefined for an empty machine. */
  readonly source: Source | undefined;
  readonly settings: Settings;
  /** Undefined if it is to be asked for. */
  readonly input?: string;
  /** Where the source came from, if from a file. */
  readonly path?: string;
}

export function onScreen(program: Program): Program {
  return {...program, settings: {...program.settings, isOnScreen: true}};
}
