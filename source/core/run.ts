import {Input} from './io/input.js';
import {discard} from './io/output.js';
import type {Machine, MachineType, Streams} from './machine.js';
import type {Ending} from './report.js';
import type {Settings} from './settings.js';
import {checkSize, ProgramError} from './text/errors.js';
import type {Source} from './text/source.js';

/** Between two looks at the clock, the keyboard or the output. */
export const STEPS_PER_BURST = 1 << 15;

export interface RunPlan {
  readonly type: MachineType;
  readonly source: Source;
  readonly settings: Settings;
  readonly streams: Streams;
  /** Called before every burst of steps. It may throw a `ProgramError` to end the run. */
  readonly beforeBurst?: (machine: Machine) => void;
  readonly burst?: number;
}

/** Loaded to be looked at: it has no input, and its output goes nowhere. */
export function idleMachine(type: MachineType, source: Source | undefined, settings: Settings = {}): Machine {
  return type.load(source, settings, {input: Input.of(''), output: discard});
}

export function emptyMachine(type: MachineType, settings?: Settings): Machine {
  return idleMachine(type, undefined, settings);
}

/** Loads a program and runs it until it halts, faults or meets its step limit. It yields between bursts. */
export function* runInBursts(plan: RunPlan): Generator<undefined, Ending, void> {
  const {type, source, settings, streams, beforeBurst, burst = STEPS_PER_BURST} = plan;
  const {maxSteps = Infinity} = settings;
  let machine: Machine | undefined;
  try {
    machine = type.load(checkSize(source), settings, streams);
    while (!machine.outcome && machine.steps < maxSteps) {
      if (machine.steps > 0) yield;
      beforeBurst?.(machine);
      machine.run(Math.min(burst, maxSteps - machine.steps));
    }
    return {machine, status: machine.outcome ?? 'limit'};
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    return {machine: machine ?? emptyMachine(type), status: 'error', error};
  }
}

export function runToEnd(plan: RunPlan): Ending {
  const run = runInBursts(plan);
  let state = run.next();
  while (!state.done) state = run.next();
  return state.value;
}
