// Values as they stand in a sentence, which has only a row or two.
import {clip} from '../../../core/text/words.js';
import {Code} from '../model/code/code.js';
import type {Processor} from '../runtime/processor.js';

/** A list or a vector is cut to about this length. Anything else is cut only past the second. */
const LIST_LENGTH = 24;
const ATOM_LENGTH = 36;

/** A string, a character, a bracket or a word. */
const CLOJURE_TOKEN = /"(?:\\.|[^"\\])*"?|\\.\w*|[()[\]]|[^\s()[\]]+/gsu;
const PUSH3_TOKEN = /\S+/g;

/** A long list is cut after a whole token. It keeps its closing bracket, unless the cut is in a list inside it. */
export function brief(push: Processor, stack: string, item: unknown): string {
  const text = push.show(stack, item, 2 * ATOM_LENGTH);
  const isList = item instanceof Code ? item.isList || Array.isArray(item.item) : push.dialect && Array.isArray(item);
  if (!isList) return clip(text, ATOM_LENGTH);
  const closing = text.startsWith('[') ? ']' : ')';
  const ending = push.dialect ? `…${closing}` : `… ${closing}`;
  if (text.length <= LIST_LENGTH + ending.length) return text;
  let kept = {length: 1, depth: 1};
  let depth = 0;
  for (const {0: token, index} of text.matchAll(push.dialect ? CLOJURE_TOKEN : PUSH3_TOKEN)) {
    const length = index + token.length;
    // The first word says most about a list, so it is given more room.
    if (length > (kept.length === 1 ? ATOM_LENGTH : LIST_LENGTH - ending.length)) break;
    if (token === ')' || token === ']') depth--;
    if (token === '(' || token === '[') depth++;
    else kept = {length, depth};
  }
  const gap = push.dialect && kept.length === 1 ? '' : ' ';
  const cut = text.slice(0, kept.length) + gap + (kept.depth === 1 ? ending : '…');
  return cut.length < text.length ? cut : text;
}
