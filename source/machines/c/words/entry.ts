import type {ManualEntry} from '../../../core/parts.js';
import {headerDeclaring} from '../library/library.js';

/** What is said of one name. */
export interface Topic {
  readonly syntax: string;
  readonly description: string;
  /** The body of the example's main. */
  readonly body: string;
  /** What the example has above main. */
  readonly above?: string;
  readonly input?: string;
}

/** A whole program, which includes the headers that it needs. */
function programOf({body, above}: Topic): string {
  const words = `${above ?? ''} ${body}`.replace(/"(?:\\.|[^"\\])*"/g, '').match(/\w+/g) ?? [];
  const headers = new Set(words.flatMap((word) => headerDeclaring(word) ?? []));
  return [
    ...Array.from(headers, (header) => `#include <${header}>`).sort(),
    ...(above ? [above] : []),
    'int main(void) {',
    ...body.split('\n').map((line) => `  ${line}`),
    '}',
  ].join('\n');
}

export function entriesOf(group: string, topics: Readonly<Record<string, Topic>>): ManualEntry[] {
  return Object.entries(topics).map(([name, topic]) => {
    const {syntax, description, input} = topic;
    return {name, group, syntax, description, input, example: programOf(topic)};
  });
}

export function topic(syntax: string, description: string, body: string, more?: Partial<Topic>): Topic {
  return {syntax, description, body, ...more};
}

/** A statement that prints an expression. */
export const printing = (expression: string, conversion = '%d'): string => `printf("${conversion}", ${expression});`;
