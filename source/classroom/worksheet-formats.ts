// A worksheet as Markdown, and as a page to print.
import {sum} from '../core/lists.js';
import {markdownBlock, markdownHeader, markdownRow, markdownText} from '../core/text/markdown.js';
import {markup, PAGE_END, pageStart, type Markup} from '../core/text/markup.js';
import type {Glossary} from '../core/view.js';
import {browserFile} from '../host/system.js';
import type {Column, Worksheet} from './worksheet.js';

export function worksheetMarkdown(sheet: Worksheet): string {
  const list = (terms: Glossary): string =>
    terms.map(([term, meaning]) => `- **${markdownText(term)}**: ${markdownText(meaning)}\n`).join('');
  const section = (title: string, text: string): string[] => (text ? [`## ${markdownText(title)}\n\n${text}`] : []);
  const table = markdownHeader(sheet.columns.map(({title}) => title)) + sheet.rows.map(markdownRow).join('');
  return [
    `# ${markdownText(sheet.title)}\n`,
    ...sheet.listings.flatMap(({title, text}) => section(title, markdownBlock(text))),
    ...section('Given', list(sheet.givens)),
    ...section('Legend', list(sheet.legend)),
    ...section('Instructions', list(sheet.instructions)),
    ...section(
      'Steps',
      `${markdownText(sheet.task)}\n\n${table}${sheet.ending ? `\n${markdownText(sheet.ending)}\n` : ''}`,
    ),
  ].join('\n');
}

/** In characters of print. Handwriting takes more room than print. */
const UPRIGHT_PAGE = 100;
const SIDEWAYS_PAGE = 135;
const HANDWRITING = 1.4;
const WIDEST = {given: 24, blank: 45};
/** A column of numbers keeps its width. The others stretch or shrink to fill the page. */
const NARROW = 9;
const MOST_LINES = 4;

/** Shares out the page's width, and gives every row the height that the longest answer needs. */
function tableLayout(columns: readonly Column[]): {shares: number[]; lines: number; isSideways: boolean} {
  const wanted = columns.map(({title, length, isGiven}) => {
    const room = isGiven ? Math.min(WIDEST.given, length) : Math.min(WIDEST.blank, length * HANDWRITING);
    return 2 + Math.max(3, title.length, room);
  });
  const isSideways = sum(wanted) > UPRIGHT_PAGE;
  const page = isSideways ? SIDEWAYS_PAGE : UPRIGHT_PAGE;
  const kept = sum(wanted.filter((width) => width <= NARROW));
  const widths = wanted.map((width) => (width <= NARROW ? width : (width * (page - kept)) / (sum(wanted) - kept)));
  const lines = columns.map(({length, isGiven}, at) => (isGiven ? 1 : (length * HANDWRITING) / widths[at]!));
  return {
    shares: widths.map((width) => width / sum(widths)),
    lines: Math.min(MOST_LINES, Math.ceil(Math.max(...lines))),
    isSideways,
  };
}

/** Each line is a block, so that one that wraps hangs clear of the numbers. */
const listingLines = (text: string): Markup[] => text.split('\n').map((line) => markup`<span>${line}\n</span>`);

export function worksheetHtml(sheet: Worksheet): string {
  const {shares, lines, isSideways} = tableLayout(sheet.columns);
  const list = (title: string, terms: Glossary): Markup | string =>
    terms.length === 0
      ? ''
      : markup`<section><h2>${title}</h2><dl>${terms.map(([term, meaning]) => markup`<div><dt>${term}</dt> <dd>${meaning}</dd></div>\n`)}</dl></section>`;
  const style = markup`${browserFile('worksheet.css')}@page{size:${isSideways ? 'landscape' : 'portrait'}}`;
  return markup`${pageStart(sheet.title, style)}<header><h1>${sheet.title}</h1><p>Name</p></header>
<div class="reference">
${sheet.listings.map(({title, text}) => markup`<section><h2>${title}</h2><pre>${listingLines(text)}</pre></section>\n`)}
${list('Given', sheet.givens)}
${list('Legend', sheet.legend)}
${list('Instructions', sheet.instructions)}
</div>
<h2>Steps</h2>
<p class="task">${sheet.task}</p>
<table style="--lines: ${lines}">
<colgroup>${shares.map((share) => markup`<col style="width: ${(100 * share).toFixed(1)}%">`)}</colgroup>
<thead><tr>${sheet.columns.map(({title}) => markup`<th scope="col">${title}</th>`)}</tr></thead>
<tbody>
${sheet.rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell.replaceAll('\n', '\\n')}</td>`)}</tr>\n`)}</tbody>
</table>
${sheet.ending ? markup`<p>${sheet.ending}</p>\n` : ''}${PAGE_END}`.text;
}
