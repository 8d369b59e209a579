// The lines under the panes that say what is happening.
import type {ProgramError} from '../../core/text/errors.js';
import {plural, sentences} from '../../core/text/words.js';
import type {Tone} from '../../core/view.js';
import type {Narration} from '../../debugger/narration.js';
import type {Session} from '../../debugger/session.js';
import {cut, fit, lineWidth, piece, widthOf, type Line} from '../draw/line.js';
import {hanging} from '../draw/wrap.js';

const LABEL_WIDTH = 7;

export function labelled(label: string, tone: Tone, text: string, width: number, textTone?: Tone): Line[] {
  return hanging(fit([piece(` ${label}`, tone)], LABEL_WIDTH), LABEL_WIDTH, text, width - 1, textTone);
}

/** `alongside` is the other instruction on screen, so that the two sentences line up. */
export function stepLines(label: 'Last' | 'Next', narration: Narration, width: number, alongside = ''): Line[] {
  const {instruction, sentence, warning} = narration;
  const room = Math.max(widthOf(piece(instruction).text), Math.min(14, widthOf(piece(alongside).text)));
  const head = [
    ...fit([piece(` ${label}`, label === 'Last' ? 'good' : 'warning')], LABEL_WIDTH),
    ...fit(cut([piece(instruction, 'strong')], 30), Math.min(30, room) + 3),
  ];
  return [
    ...hanging(head, lineWidth(head), label === 'Last' ? sentence.past : sentence.present, width - 1),
    ...(warning ? labelled('', 'bad', `Warning: ${warning}`, width, 'warning') : []),
  ];
}

function errorLines(error: ProgramError, session: Session, width: number): Line[] {
  const placeOf = ({span, line}: ProgramError): string => {
    if (!span) return '';
    return span.source === session.program.source ? `line ${line}: ` : `${span.source.name}, line ${line}: `;
  };
  const {others} = error;
  const remedy = session.program.source && session.typoRemedy;
  const hint = sentences(error.hint, remedy && `Press s to ${remedy}.`);
  const rest = others.slice(0, 2).map((other) => placeOf(other) + other.message);
  if (others.length > 2) rest.push(`… and ${plural(others.length - 2, 'more mistake')}`);
  return [
    ...labelled('Error', 'bad', placeOf(error) + error.message, width, 'strong'),
    ...(hint ? labelled('Hint', 'pointer', hint, width) : []),
    ...rest.flatMap((text) => labelled('Also', 'bad', text, width)),
  ];
}

function withoutNextStep({status, program, machine}: Session): string {
  if (status === 'limit') return 'nothing: the step limit is reached';
  const {exitCode} = machine.summarise(0, 0);
  if (exitCode !== undefined) return `nothing: the program has ended with exit status ${exitCode}`;
  return program.source ? 'nothing: the program has halted' : 'whatever you type';
}

export function storyLines(
  session: Session,
  last: Narration | undefined,
  next: Narration | undefined,
  width: number,
): Line[] {
  const {error, loadError, timeline} = session;
  if (loadError) return errorLines(loadError, session, width);
  const nothingYet = timeline.step === 0 ? 'nothing yet' : 'not known: the state is too large to replay quickly';
  return [
    ...(last
      ? stepLines('Last', last, width, next?.instruction)
      : labelled('Last', 'good', nothingYet, width, 'faint')),
    ...(error
      ? errorLines(error, session, width)
      : next
        ? stepLines('Next', next, width, last?.instruction)
        : labelled('Next', 'warning', withoutNextStep(session), width, 'faint')),
  ];
}

/** The rows kept for these lines, so that the panes do not change size with every sentence. */
export function storyHeight(lines: readonly Line[], columns: number, rows: number): number {
  return Math.min(Math.max(lines.length, columns < 110 ? 4 : 3), rows - 15);
}
