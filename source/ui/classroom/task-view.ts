import type {Exercise} from '../../classroom/exercise.js';
import {listed} from '../../core/text/words.js';
import {piece, type Line} from '../draw/line.js';
import {hanging, paragraph} from '../draw/wrap.js';

/** The task, its rules, and the hints given so far. */
export function taskLines({task, hints, forbid, allow}: Exercise, hintsShown: number, width: number): Line[] {
  const rule = forbid ? `Do not use ${listed(forbid, 'or')}.` : allow && `Use only ${listed(allow)}.`;
  // Lines that a teacher wrapped by hand are joined; indented ones and list items stay as they are.
  const flowed = task.replace(/^(\S.{39,})\n(?=[^\s\-*\d])/gm, '$1 ');
  return [
    ...paragraph(flowed, width),
    ...(rule ? [[], ...paragraph(rule, width, 'warning')] : []),
    ...hints
      .slice(0, hintsShown)
      .flatMap((hint, index) => [
        ...(index === 0 ? [[]] : []),
        ...hanging([piece(`Hint ${index + 1}  `, 'pointer')], 8, hint, width),
      ]),
  ];
}
