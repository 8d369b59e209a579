import type {Int} from '../../shared/int64.js';
import type {Decoded} from '../model/code.js';

/** What is noted before a step, so that it can be explained afterwards. */
export interface StepRecord {
  readonly instruction: Decoded;
  /** What a plugin says of an instruction that it added. */
  readonly description: string | undefined;
  readonly isTyped: boolean;
  /** For a return: the call that it ends. */
  readonly call: string | undefined;
  /** The address that it loads or stores, and the word that was there. */
  readonly address: number;
  readonly replaced: Int;
  readonly ip: number;
  readonly sp: number;
  readonly fp: number;
  /** The top two words, b on top. */
  readonly a: Int;
  readonly b: Int;
}
