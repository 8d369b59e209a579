import {readFileSync} from 'node:fs';
import {Markup} from '../core/text/markup.js';
import {packagePath} from './system.js';

/** A script or style sheet from `source/browser`, as built. */
export const browserFile = (name: string): Markup =>
  new Markup(readFileSync(packagePath('dist', 'browser', name), 'utf8').trim());
