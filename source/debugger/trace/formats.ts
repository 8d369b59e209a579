import type {Summary} from '../../core/machine.js';
import {printable, printableJson} from '../../core/text/characters.js';
import {csvRow} from '../../core/text/csv.js';
import {markdownHeader, markdownRow} from '../../core/text/markdown.js';
import {clip} from '../../core/text/words.js';
import {TRACE_ITEMS, type TraceRow} from './rows.js';

export type TraceFormat = 'text' | 'jsonl' | 'csv' | 'markdown';

export interface TraceWriter {
  readonly header: string;
  row(row: TraceRow): string;
}

/** For a person to read, a stack is cut to fewer and shorter items. */
const READABLE_ITEMS = 16;

function stackText(items: readonly string[], most: number, length = Infinity): string {
  const shown = items.slice(-most).map((item) => clip(item, length));
  return (items.length > most || items.length === TRACE_ITEMS ? ['…', ...shown] : shown).join(' ');
}

function textWriter({registers, stacks}: Summary): TraceWriter {
  const hasOneStack = Object.keys(stacks).length === 1;
  function line(
    step: string,
    at: string,
    instruction: string,
    numbers: readonly string[],
    state: string,
    rest: string,
  ): string {
    const cells = [
      step.padStart(5),
      at.padStart(4),
      instruction.padEnd(18),
      ...numbers.map((each) => each.padStart(3)),
      state.padEnd(24),
      rest,
    ];
    return `${printable(cells.join('  ')).trimEnd()}\n`;
  }
  function stateOf(row: TraceRow): string {
    const filled = Object.entries(row.stacks).filter(([, items]) => hasOneStack || items.length > 0);
    return filled
      .map(([name, items]) => `${hasOneStack ? '' : name.toUpperCase()}[${stackText(items, READABLE_ITEMS, 40)}]`)
      .join(' ');
  }
  return {
    header: line(
      'step',
      'line',
      'instruction',
      Object.keys(registers),
      hasOneStack ? 'stack' : 'stacks',
      'explanation',
    ),
    row(row) {
      const output = row.output ? `; output ${JSON.stringify(clip(row.output, 200))}` : '';
      return line(
        String(row.step),
        String(row.line ?? ''),
        row.instruction,
        Object.values(row.registers).map(String),
        stateOf(row),
        row.explanation + output,
      );
    },
  };
}

function tableCells(row: TraceRow, stack: (items: readonly string[]) => string): (string | number)[] {
  return [
    row.step,
    row.line ?? '',
    row.instruction,
    ...Object.values(row.registers),
    ...Object.values(row.stacks).map(stack),
    row.output,
    row.explanation,
  ];
}

/** `start` gives the columns. */
export function traceWriter(format: TraceFormat, start: Summary): TraceWriter {
  const titles = [
    'step',
    'line',
    'instruction',
    ...Object.keys(start.registers),
    ...Object.keys(start.stacks),
    'output',
    'explanation',
  ];
  switch (format) {
    case 'text':
      return textWriter(start);
    case 'jsonl':
      return {header: '', row: (row) => `${printableJson(row)}\n`};
    case 'csv':
      return {
        header: csvRow(titles),
        row: (row) => csvRow(tableCells(row, (items) => stackText(items, TRACE_ITEMS))),
      };
    case 'markdown':
      return {
        header: markdownHeader(titles),
        row: (row) => markdownRow(tableCells(row, (items) => stackText(items, 2 * READABLE_ITEMS, 200))),
      };
  }
}
