import {Catalog} from '../core/catalog.js';
import {cType} from './c/machine.js';
import {calcType} from './calc/machine.js';
import {pushType} from './push/machine.js';
import {Vm} from './vm/index.js';
import {vmType} from './vm/machine.js';

const vm = vmType(Vm);

/** The one list of machines. */
export const machines = new Catalog([vm, calcType, pushType, cType(vm)]);
