// A genome is a flat list of genes, which is translated into a nested program. In a Plush genome each gene is a map.
// In a Plushy genome each is an instruction, a literal, or a marker that closes a block.

import type {Form} from '../../../core/text/clojure.js';
import {syntaxError} from '../../../core/text/errors.js';
import {Code} from '../model/code/code.js';
import {MAX_LEVELS, tooManyLevels} from '../model/code/limits.js';
import type {Dialect} from '../model/dialects/dialect.js';
import {codeOf} from './dialect-parser.js';

interface Gene {
  readonly atom?: Code;
  /** How many blocks end after it. */
  readonly closes: number;
}

/** `:close` in Clojush's Plushy, and `close` in Propeller's. */
export const isClose = ({text}: Form): boolean => text === ':close' || text === 'close';

function plushGene(gene: Form): Gene[] {
  const {items = [], text} = gene;
  const field = (name: string): Form | undefined => items.find((_, at) => at % 2 === 1 && items[at - 1]!.text === name);
  const [instruction, closes = '0', silent = 'false'] = [
    field(':instruction'),
    field(':close')?.text,
    field(':silent')?.text,
  ];
  if (text !== '{' || !instruction)
    throw syntaxError(gene, 'Each gene of a Plush genome is a map with an :instruction.');
  if (!/^\d{1,9}$/.test(closes)) throw syntaxError(field(':close'), ':close must be a whole number.');
  if (silent === ':no-op') return [{atom: Code.atom('instruction', 'exec_noop'), closes: Number(closes)}];
  return silent === 'false' || silent === 'nil' ? [{atom: codeOf(instruction), closes: Number(closes)}] : [];
}

function plushyGenes(forms: readonly Form[]): Gene[] {
  const genes: Gene[] = [];
  for (let at = 0; at < forms.length; at++) {
    const form = forms[at]!;
    if (form.text === ':skip') at++;
    else if (form.text !== ':gap') genes.push(isClose(form) ? {closes: 1} : {atom: codeOf(form), closes: 0});
  }
  return genes;
}

/** Takes the parentheses from round the last block that has been closed. */
function unwrapLastBlock(open: readonly {items: Code[]}[]): void {
  const items = open.findLast((block) => block.items.some(({isList}) => isList))?.items ?? [];
  const at = items.findLastIndex(({isList}) => isList);
  if (at >= 0) items.splice(at, 1, ...items[at]!.items);
}

export function translateGenome(forms: readonly Form[], dialect: Dialect): Code {
  const genes = forms.some(({text}) => text === '{') ? forms.flatMap(plushGene) : plushyGenes(forms);
  /** The blocks being filled, innermost last, each with how many more blocks its instruction will open after it. */
  const open = [{items: [] as Code[], blocksLeft: 0}];

  function close(): void {
    const {items, blocksLeft} = open.pop()!;
    open.at(-1)!.items.push(Code.list(items));
    if (blocksLeft > 0) open.push({items: [], blocksLeft: blocksLeft - 1});
  }

  for (const {atom, closes} of genes) {
    const name = atom?.type === 'instruction' ? (atom.value as string) : '';
    if (name === 'noop_delete_prev_paren_pair') unwrapLastBlock(open);
    else if (atom && name !== 'noop_open_paren') open.at(-1)!.items.push(atom);
    const blocks = dialect.blocksOf(name);
    if (blocks > 0 && open.push({items: [], blocksLeft: blocks - 1}) > MAX_LEVELS) throw tooManyLevels(atom!.site);
    for (let left = closes; left > 0 && open.length > 1; left--) close();
  }
  while (open.length > 1) close();
  const {items} = open[0]!;
  return items.length === 1 && items[0]!.isList ? items[0]! : Code.list(items);
}
