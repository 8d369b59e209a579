// C is no machine of its own: it is compiled to vm's assembly, and vm runs that.
import {assemblyOf, load} from '#c-loader';
import type {MachineType} from '../../core/machine.js';
import {highlight} from './words/highlight.js';

export const cType = (vm: MachineType): MachineType => ({
  name: 'c',
  extensions: ['.c'],
  hasCommonExtension: true,
  byProducts: ['.o', '.obj', '.out', '.exe'],
  // A statement takes about ten steps, and a printf some hundreds.
  stepsPerCase: 20_000_000,
  makesCalls: true,
  load: (source, settings, streams) => load(vm, source, settings, streams),
  compile: (source) => assemblyOf(source),
  highlight,
});
