import {type Code, EMPTY_LIST} from '../model/code/code.js';

/** Lines are filled to about this length, which fits the Code pane of an 80-column window. */
const WIDTH = 36;
const MAX_INDENT = 12;

/** A program on many lines: a list that does not fit on one gets lines of its own, indented. */
export function indented(code: Code, show: (code: Code, limit?: number) => string): string {
  const pad = show(EMPTY_LIST).slice(1, -1);
  const lines: string[] = [];
  let line = '';

  function write(each: Code, depth: number, isFirst: boolean): void {
    const margin = '  '.repeat(Math.min(depth, MAX_INDENT));
    const text = show(each, each.isList ? WIDTH : Infinity);
    const isBroken = each.isList && margin.length + text.length > WIDTH;
    if (!isFirst && (isBroken || line.length + 1 + text.length > WIDTH || line.endsWith('\n'))) {
      lines.push(line.trimEnd());
      line = margin;
    } else if (!isFirst) line += ' ';
    if (!isBroken) return void (line += text);
    line += `(${pad}`;
    each.items.forEach((item, at) => write(item, depth + 1, at === 0));
    line = `${line.trimEnd()}${pad})\n`;
  }

  write(code, 0, true);
  return [...lines, line.trimEnd()].join('\n');
}
