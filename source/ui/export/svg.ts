import {markup, type Markup} from '../../core/text/markup.js';
import type {Size} from '../terminal/context.js';
import {widthOf} from '../text/line.js';
import {PALETTE, runsOf, themed, type Colour, type Run} from './picture.js';

/** A cell is as high as the font's box-drawing characters, so that borders join up. */
const CELL = {width: 9, height: 17, baseline: 13.5};
const FONT_SIZE = 15;
const FONTS = "Menlo, 'DejaVu Sans Mono', 'Cascadia Mono', Consolas, monospace";
const MARGIN = 10;
/** A sign such as ↳ or λ may come from another font, so it is placed by itself, or with its repeats as in a border. */
const STRETCHES = /([^ -~]\p{M}*|.\p{M}+)\1*| +|(?:[!-~](?!\p{M})| (?=[!-~]))+/gu;

/** The attribute serves programs that ignore style sheets, and the class lets the others follow the theme. */
const painted = (colour: Colour): Markup => markup`class="${colour}" fill="${PALETTE[colour][0]}"`;

/** Each stretch is placed and sized by its cells, so the columns line up in whichever font the viewer has. */
function runMarkup({text, cells, isWide, colour, isBold, isInverse}: Run, column: number, row: number): Markup {
  const y = MARGIN + row * CELL.height;
  let x = MARGIN + column * CELL.width;
  const behind = isInverse
    ? markup`<rect x="${x}" y="${y}" width="${cells * CELL.width}" height="${CELL.height}" ${painted(colour)}/>`
    : '';
  const style = markup`${painted(isInverse ? 'background' : colour)}${isBold ? markup` font-weight="bold"` : ''}`;
  const stretches = (isWide ? [text] : text.match(STRETCHES)!).map((stretch) => {
    const [left, width] = [x, widthOf(stretch) * CELL.width];
    x += width;
    if (stretch.trim() === '') return stretch;
    return markup`<text x="${left}" y="${y + CELL.baseline}" textLength="${width}" lengthAdjust="spacingAndGlyphs" ${style}>${stretch}</text>`;
  });
  return markup`${behind}${stretches}`;
}

function rowMarkup(row: string, index: number): Markup {
  let column = 0;
  return markup`<g>${runsOf(row).map((run) => runMarkup(run, (column += run.cells) - run.cells, index))}</g>\n`;
}

/** With `isThemed` it follows the reader's light or dark theme, and otherwise it is light. */
export function svgOf(frame: string, {columns, rows}: Size, title: string, isThemed = true): Markup {
  const [width, height] = [columns * CELL.width + 2 * MARGIN, rows * CELL.height + 2 * MARGIN];
  const colours = isThemed ? themed((colour, value) => `.${colour}{fill:${value}}`) : '';
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${FONTS}" font-size="${FONT_SIZE}" xml:space="preserve">
<title>${title}</title>
<style>text{white-space:pre}${colours}</style>
<rect width="${width}" height="${height}" rx="6" ${painted('background')}/>
${frame.split('\n').map(rowMarkup)}</svg>
`;
}
