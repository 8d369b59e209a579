import {Source} from '../../../core/text/source.js';
import type {Compiled} from '../model/instruction.js';
import {compileSource} from './compiler.js';

/** The generators are ordinary calc, so that they can be stepped through like any other. */
const GENERATORS = new Source(
  `fromto = (a, b) -> if a < b {
  while a < b {
    yield a
    a = a + 1
  }
  a
}
elems = (x) -> {
  i = 0
  while i < #x {
    yield x[i]
    i = i + 1
  }
}
indices = (x) -> {
  i = 0
  while i < #x {
    yield i
    i = i + 1
  }
}`,
  'built-in',
);

/** Their addresses begin at `origin`. */
export function compileGenerators(origin: number): Compiled {
  return compileSource(GENERATORS, 'built-in', origin);
}
