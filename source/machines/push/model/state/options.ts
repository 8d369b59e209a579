import type {Int} from '../../../shared/int64.js';

/** The parameters of Push 3.0, each named as in a configuration file but in camel case. */
export interface Options {
  topLevelPushCode: boolean;
  topLevelPopCode: boolean;
  /** Steps in one call of `run`. */
  evalPushLimit: number;
  maxPointsInProgram: number;
  maxPointsInRandomExpressions: number;
  minRandomInteger: Int;
  maxRandomInteger: Int;
  minRandomFloat: number;
  maxRandomFloat: number;
  newErcNameProbability: number;
  /** 0 picks a seed. */
  randomSeed: number;
  /** Writes the stacks to standard error after every step. */
  tracing: boolean;
  /** Lower-case type names; undefined allows every type. */
  allowedTypes: ReadonlySet<string> | undefined;
  /** Upper-case instruction names; undefined allows every instruction. */
  allowedInstructions: ReadonlySet<string> | undefined;
}

export const defaultOptions: Readonly<Options> = Object.freeze({
  topLevelPushCode: true,
  topLevelPopCode: false,
  evalPushLimit: 1000,
  maxPointsInProgram: 100,
  maxPointsInRandomExpressions: 25,
  minRandomInteger: -10,
  maxRandomInteger: 10,
  minRandomFloat: -1,
  maxRandomFloat: 1,
  newErcNameProbability: 0.001,
  randomSeed: 0,
  tracing: false,
  allowedTypes: undefined,
  allowedInstructions: undefined,
});
