import {clojush} from './clojush.js';
import {propeller} from './propeller.js';

export const DIALECTS = {clojush, propeller} as const;
