// One page that holds every screen of a run, and the controls to move through them.
import {stripVTControlCharacters} from 'node:util';
import type {Recording} from '../../browser/recording.js';
import {markup, Markup, PAGE_END, pageStart} from '../../core/text/markup.js';
import {browserFile} from '../../host/system.js';
import {runsOf, themed, type Run} from './picture.js';

type Piece = Recording['pieces'][number];

/** Gives each distinct value a number, in the order that they are met. */
class Numbering<Value> {
  readonly values: Value[] = [];
  readonly #numbers = new Map<string, number>();

  numberOf(value: Value): number {
    const key = JSON.stringify(value);
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.values.push(value) - 1);
    return this.#numbers.get(key)!;
  }
}

const classOf = ({colour, isBold, isInverse}: Run): string =>
  [colour, ...(isInverse ? ['inverse'] : []), ...(isBold ? ['bold'] : [])].join(' ');

/** Where one pane meets the next. One may scroll while its neighbour stands still, so a row is stored in pieces. */
const PANE_EDGES = '│╮┤┬';
const AFTER_EDGE = new RegExp(`(?<=[${PANE_EDGES}])`, 'u');

/** Steps a second. */
const PACES = [1, 2, 4, 8, 30];
const FIRST_PACE = 2;

export class ReplayPage {
  readonly #styles = new Numbering<string>();
  readonly #pieces = new Numbering<Piece>();
  readonly #frames: number[][] = [];
  readonly #stoppingPoints: number[] = [];
  /** The pieces of the latest frame's rows, most of which the next frame has too. */
  #known = new Map<string, number[]>();
  #firstFrame: string | undefined;

  /** Adds the screen of the next step. */
  add(frame: string, caption: string, isStoppingPoint: boolean): void {
    if (isStoppingPoint) this.#stoppingPoints.push(this.#frames.length);
    const rows = frame.split('\n');
    this.#known = new Map(rows.map((row) => [row, this.#known.get(row) ?? this.#piecesOf(row)]));
    this.#frames.push([this.#pieces.numberOf([caption]), ...rows.flatMap((row) => this.#known.get(row)!)]);
    this.#firstFrame ??= stripVTControlCharacters(frame);
  }

  #piecesOf(row: string): number[] {
    const pieces: Piece[number][][] = [[]];
    for (const run of runsOf(row)) {
      const style = this.#styles.numberOf(classOf(run));
      for (const text of run.text.split(AFTER_EDGE)) {
        pieces.at(-1)!.push(style, run.isWide ? [text] : text);
        if (PANE_EDGES.includes(text.at(-1)!)) pieces.push([]);
      }
    }
    pieces.at(-1)!.push(this.#styles.numberOf('plain'), '\n');
    return pieces.map((piece) => this.#pieces.numberOf(piece));
  }

  /** `notice` stands under the controls. */
  html(title: string, notice: string | undefined): string {
    const recording: Recording = {
      styles: this.#styles.values,
      pieces: this.#pieces.values,
      frames: this.#frames,
      stoppingPoints: this.#stoppingPoints,
    };
    // With no "<" in it, nothing in the data can end its script element.
    const data = new Markup(JSON.stringify(recording).replaceAll('<', '\\u003c'));
    const colours = themed(
      (colour, value) => `:root{--${colour}:${value}}.${colour}{color:${value}}.inverse.${colour}{background:${value}}`,
    );
    const paces = PACES.map(
      (pace) => markup`<option value="${pace}"${pace === FIRST_PACE ? ' selected' : ''}>${pace}/s</option>`,
    );
    return markup`${pageStart(title, markup`${colours}${browserFile('replay.css')}`)}<main><pre id="screen">${this.#firstFrame!}</pre></main>
<p id="caption" aria-live="polite"></p>
<nav aria-label="Steps">
<button id="first" title="Home">First</button>
<button id="back" title="Left arrow">Back</button>
<button id="play" title="Space">Play</button>
<button id="next" title="Right arrow">Next</button>
<button id="last" title="End">Last</button>
<select id="pace" aria-label="Steps a second">${paces}</select>
<input id="slider" type="range" min="0" value="0" aria-label="Step">
<output id="position" aria-live="off"></output>
</nav>
${notice ? markup`<p id="notice">${notice}</p>\n` : ''}<noscript><p>This is step 0. The other steps need JavaScript.</p></noscript>
<script id="recording" type="application/json">${data}</script>
<script>${browserFile('replay.js')}</script>
${PAGE_END}`.text;
  }
}
