import {printable} from '../core/text/characters.js';
import type {ProgramError} from '../core/text/errors.js';
import {lineOf, type Span} from '../core/text/source.js';
import {plural} from '../core/text/words.js';

const CONTEXT = 70;
const MAX_SHOWN = 100;

/** The source line with a caret under the span. A long line is cut to the part around it. */
function excerpt(span: Span, widthOf: (text: string) => number): string[] {
  const {source, start} = span;
  const line = source.lineSpan(lineOf(span));
  const from = Math.max(line.start, start - CONTEXT);
  const end = Math.max(start, Math.min(span.end, line.end, start + CONTEXT));
  const to = Math.min(line.end, end + CONTEXT);
  const shown = (first: number, last: number): string =>
    printable(source.text.slice(first, last).replaceAll('\t', '    '));
  const before = (from > line.start ? '…' : '') + shown(from, start);
  return [
    `  ${before}${shown(start, to)}${to < line.end ? '…' : ''}`,
    `  ${' '.repeat(widthOf(before))}${'^'.repeat(Math.max(1, widthOf(shown(start, end))))}`,
  ];
}

/** `file:line:column: message`, the source line, a caret, a hint and the call stack, for each mistake. */
export async function errorText(first: ProgramError, fileName: string): Promise<string> {
  // Loading it takes a while, and most runs have no error to show.
  const {default: widthOf} = await import('string-width');
  const errors = [first, ...first.others];
  const lines = errors
    .slice(0, MAX_SHOWN)
    .flatMap(({span, line, column, message, hint, callStack}) => [
      printable(span ? `${span.source.name}:${line}:${column}: ${message}` : `${fileName}: ${message}`),
      ...(span ? excerpt(span, widthOf) : []),
      ...(hint ? [`  hint: ${printable(hint)}`] : []),
      ...callStack.map((call) => `  ${call.startsWith('…') ? '' : 'in '}${printable(call)}`),
    ]);
  if (errors.length > MAX_SHOWN) lines.push(`… and at least ${plural(errors.length - MAX_SHOWN, 'more mistake')}.`);
  return lines.join('\n');
}
