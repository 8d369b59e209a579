// What each name means at the place that the parser has reached.
import {syntaxError, type ProgramError} from '../../../../core/text/errors.js';
import {lineOf, textOf, type Span} from '../../../../core/text/source.js';
import type {Entity} from '../model/tree.js';
import type {Type} from '../model/types.js';
import type {Token} from '../preprocessor/tokens.js';

/** Variables, functions, typedefs and enum constants share one set of names. */
export type Meaning =
  | Entity
  | {readonly kind: 'typedef'; readonly type: Type; readonly span: Span}
  | {readonly kind: 'constant'; readonly value: bigint; readonly type: Type; readonly span: Span};

export interface Scope {
  readonly names: Map<string, Meaning>;
  /** The tags of structs and enums are names apart. */
  readonly tags: Map<string, Type>;
}

export const newScope = (): Scope => ({names: new Map(), tags: new Map()});

export class Scopes {
  readonly #open: Scope[] = [newScope()];

  get innermost(): Scope {
    return this.#open.at(-1)!;
  }

  get isFileScope(): boolean {
    return this.#open.length === 1;
  }

  get visibleNames(): string[] {
    return this.#open.toReversed().flatMap(({names}) => [...names.keys()]);
  }

  within<T>(read: () => T, scope = newScope()): T {
    this.#open.push(scope);
    const result = read();
    this.#open.pop();
    return result;
  }

  find(name: string): Meaning | undefined {
    return this.#open.findLast(({names}) => names.has(name))?.names.get(name);
  }

  findTag(tag: string): Type | undefined {
    return this.#open.findLast(({tags}) => tags.has(tag))?.tags.get(tag);
  }

  declare(name: Token, meaning: Meaning): void {
    const earlier = this.innermost.names.get(name.text);
    if (earlier && earlier !== meaning) throw declaredTwice(name, earlier.span);
    this.innermost.names.set(name.text, meaning);
  }
}

/** "at line 3", or the header that an `#include` at this span brought in. */
export function whereDeclared(span: Span): string {
  const header = /^#\s*include\s*(.*)/.exec(textOf(span))?.[1];
  return header === undefined ? `at line ${lineOf(span)}` : `in ${header}`;
}

export function declaredTwice({text, span}: Token, earlier: Span): ProgramError {
  return syntaxError(span, `${text} is already declared, ${whereDeclared(earlier)}.`, 'Give one of them another name.');
}
