// What the lines under the panes say.
import type {Cause} from '../../core/location.js';
import type {ProgramError} from '../../core/text/errors.js';
import {lineOf} from '../../core/text/source.js';
import {plural, sentences} from '../../core/text/words.js';
import type {Narration} from '../../debugger/history/narration.js';
import type {Message} from '../../debugger/live-session.js';
import type {Moment} from '../../debugger/moment.js';
import type {Note} from './notes.js';

export function messageNote({text, isProblem}: Message): Note {
  return {label: isProblem ? '✗' : '•', tone: isProblem ? 'bad' : 'pointer', text, textTone: 'strong'};
}

const warningNote = (text: string): Note => ({label: '!', tone: 'bad', text, textTone: 'warning'});

export function stepNote(label: 'Last' | 'Next', {instruction, sentence}: Narration): Note {
  const isLast = label === 'Last';
  const text = isLast ? sentence.past : sentence.present;
  return {
    label,
    tone: isLast ? 'good' : 'next',
    head: instruction,
    // A decision's sentence begins with its condition, which the head has just quoted.
    text: text.startsWith(`${instruction} ${isLast ? 'was' : 'is'} `) ? text.slice(instruction.length + 1) : text,
    isMinor: isLast,
  };
}

function errorNotes(error: ProgramError, {source, program, typoRemedy}: Moment): Note[] {
  const withLine = ({span, line, message}: ProgramError): string =>
    !span ? message : `${span.source === source ? '' : `${span.source.name}, `}line ${line}: ${message}`;
  const {others} = error;
  const hint = sentences(error.hint, program.source && typoRemedy && `Press s to ${typoRemedy}.`);
  const rest = [
    ...others.slice(0, 2).map(withLine),
    ...(others.length > 2 ? [`… and ${plural(others.length - 2, 'more mistake')}`] : []),
  ];
  return [
    {label: 'Error', tone: 'bad', text: withLine(error), textTone: 'strong'},
    ...(hint ? [{label: 'Hint', tone: 'pointer', text: hint} as const] : []),
    ...rest.map((text) => ({label: 'Also', tone: 'bad', text}) as const),
  ];
}

function withoutNextStep({status, program, exitCode}: Moment): string {
  if (status === 'limit') return 'nothing: the step limit is reached';
  if (exitCode !== undefined) return `nothing: the program has ended with exit status ${exitCode}`;
  return program.source ? 'nothing: the program has halted' : 'whatever you type';
}

/** A warning is spelt out at the step that gave cause for it, and the first one also where a run begins and ends. */
export function warningShown({warnings, last, next, step, canStep}: Moment): {text: string; cause?: Cause} | undefined {
  if (last?.warning) return {text: `Warning: ${last.warning}`, cause: last.warningCause};
  if (next?.warning) return {text: `Warning, of the next step: ${next.warning}`, cause: next.warningCause};
  const shown = warnings.find((each) => each.step === step) ?? (step === 0 || !canStep ? warnings[0] : undefined);
  const place = shown?.span ? `line ${lineOf(shown.span)}: ` : '';
  return shown && {text: `Warning: ${place}${shown.message}`, cause: shown.cause};
}

export function narrationOf(moment: Moment): Note[] {
  const {error, isLoaded, last, next, step, isRunning} = moment;
  if (!isLoaded) return errorNotes(error!, moment);
  if (isRunning) return [{label: '', tone: 'faint', text: 'running…', textTone: 'faint'}];
  const warning = warningShown(moment);
  const nothingYet = step === 0 ? 'nothing yet' : 'not known: the state is too large to replay quickly';
  const noLast: Note = {label: 'Last', tone: 'good', text: nothingYet, textTone: 'faint', isMinor: true};
  const noNext: Note = {label: 'Next', tone: 'next', text: withoutNextStep(moment), textTone: 'faint'};
  return [
    last ? stepNote('Last', last) : noLast,
    ...(error ? errorNotes(error, moment) : [next ? stepNote('Next', next) : noNext]),
    ...(warning ? [warningNote(warning.text)] : []),
  ];
}
