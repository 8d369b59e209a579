// What the lines under the panes say.

import {printable} from '../../core/text/characters.js';
import type {ProgramError} from '../../core/text/errors.js';
import {plural, sentences} from '../../core/text/words.js';
import type {Narration} from '../../debugger/history/narration.js';
import type {Session} from '../../debugger/session.js';
import type {Note} from '../components/note-line.js';
import {widthOf} from '../text/line.js';
import type {View} from './panels/view.js';

export interface Message {
  readonly text: string;
  readonly isProblem?: boolean;
}

export function messageNote({text, isProblem}: Message): Note {
  return {label: isProblem ? '✗' : '•', tone: isProblem ? 'bad' : 'pointer', text, textTone: 'strong'};
}

/** `alongside` is the other instruction on screen, so that the two sentences line up. */
export function stepNotes(label: 'Last' | 'Next', {instruction, sentence, warning}: Narration, alongside = ''): Note[] {
  const isLast = label === 'Last';
  const headWidth =
    Math.min(26, Math.max(widthOf(printable(instruction)), Math.min(14, widthOf(printable(alongside))))) + 2;
  return [
    {
      label,
      tone: isLast ? 'good' : 'warning',
      head: instruction,
      headWidth,
      text: isLast ? sentence.past : sentence.present,
      isMinor: isLast,
    },
    ...(warning ? [{label: '', tone: 'bad', text: `Warning: ${warning}`, textTone: 'warning'} as const] : []),
  ];
}

function errorNotes(error: ProgramError, session: Session): Note[] {
  const placed = ({span, line, message}: ProgramError): string =>
    !span ? message : `${span.source === session.source ? '' : `${span.source.name}, `}line ${line}: ${message}`;
  const {others} = error;
  const remedy = session.program.source && session.typoRemedy;
  const hint = sentences(error.hint, remedy && `Press s to ${remedy}.`);
  const rest = [
    ...others.slice(0, 2).map(placed),
    ...(others.length > 2 ? [`… and ${plural(others.length - 2, 'more mistake')}`] : []),
  ];
  return [
    {label: 'Error', tone: 'bad', text: placed(error), textTone: 'strong'},
    ...(hint ? [{label: 'Hint', tone: 'pointer', text: hint} as const] : []),
    ...rest.map((text) => ({label: 'Also', tone: 'bad', text}) as const),
  ];
}

function withoutNextStep({status, program, machine}: Session): string {
  if (status === 'limit') return 'nothing: the step limit is reached';
  const {exitCode} = machine.summarise(0, 0);
  if (exitCode !== undefined) return `nothing: the program has ended with exit status ${exitCode}`;
  return program.source ? 'nothing: the program has halted' : 'whatever you type';
}

export function narrationOf({session, last, next, step, isRacing}: View): Note[] {
  const {error, loadError} = session;
  if (loadError) return errorNotes(loadError, session);
  if (isRacing) return [{label: '', tone: 'faint', text: 'running…', textTone: 'faint'}];
  const nothingYet = step === 0 ? 'nothing yet' : 'not known: the state is too large to replay quickly';
  const noLast: Note = {label: 'Last', tone: 'good', text: nothingYet, textTone: 'faint', isMinor: true};
  const noNext = (): Note => ({label: 'Next', tone: 'warning', text: withoutNextStep(session), textTone: 'faint'});
  return [
    ...(last ? stepNotes('Last', last, next?.instruction) : [noLast]),
    ...(error ? errorNotes(error, session) : next ? stepNotes('Next', next, last?.instruction) : [noNext()]),
  ];
}
