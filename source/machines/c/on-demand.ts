// Stands in for loader.ts in the builds for Node, so that only a C program waits for the compiler and the library to
// load. package.json's `imports` chooses between the two. It uses `require` because running a program is synchronous.
import {createRequire} from 'node:module';
import type * as Loader from './loader.js';

/** The build makes this file from loader.ts, beside all the others. */
const loader = (): typeof Loader => createRequire(import.meta.url)('./c-loader.js') as typeof Loader;

export const load: typeof Loader.load = (...given) => loader().load(...given);
export const assemblyOf: typeof Loader.assemblyOf = (source) => loader().assemblyOf(source);
