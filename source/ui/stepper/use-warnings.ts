import {useState} from 'react';
import {lineOf} from '../../core/text/source.js';
import {plural} from '../../core/text/words.js';
import type {Note} from '../components/note-line.js';
import {useKeys} from '../terminal/use-keys.js';
import type {View} from './panels/view.js';

const MOST_SHOWN = 2;

/** Each of the machine's warnings is shown once, from when it is found until the key after that. */
export function useWarnings({session: {machine}, last, next}: View): Note[] {
  const [seen, setSeen] = useState({machine, count: 0});
  const {warnings = []} = machine;
  const fresh = warnings.slice(seen.machine === machine ? seen.count : 0);
  useKeys(() => setSeen({machine, count: warnings.length}), {isActive: fresh.length > 0});

  // The Last and Next lines carry their own step's warning.
  const untold = fresh.filter(({message}) => ![last, next].some((step) => step?.warning?.startsWith(message)));
  const texts = untold
    .slice(0, MOST_SHOWN)
    .map(({span, message}) => `Warning: ${span ? `line ${lineOf(span)}: ` : ''}${message}`);
  if (untold.length > MOST_SHOWN)
    texts.push(`… and ${plural(untold.length - MOST_SHOWN, 'more warning')}: ? lists them.`);
  return texts.map((text) => ({label: '!', tone: 'bad', text, textTone: 'warning'}));
}
