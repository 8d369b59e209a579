import {Catalog} from '../core/catalog.js';
import {calcType} from './calc/machine.js';
import {pushType} from './push/machine.js';
import {Vm} from './vm/index.js';
import {vmType} from './vm/machine.js';

/** The one list of machines. */
export const machines = new Catalog([vmType(Vm), calcType, pushType]);
