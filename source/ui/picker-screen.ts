import {basename} from 'node:path';
import {readTextFile} from '../core/io/read-text.js';
import {bundledPrograms, programsIn, readProgram} from '../core/program.js';
import {Source} from '../core/text/source.js';
import {Session} from '../debugger/session.js';
import {hints} from './draw/hints.js';
import {fit, piece, spread, type Line} from './draw/line.js';
import {Menu} from './menu.js';
import {usageProblem, type Navigator} from './navigator.js';
import type {Screen, Size} from './screen.js';
import {StepperScreen} from './stepper/stepper-screen.js';

interface Entry {
  readonly path: string;
  readonly group: string;
  description?: string;
}

/** A program's first line of comment, or else its first line. */
function descriptionOf(path: string): string {
  let lines: string[] = [];
  const problem = usageProblem(() => (lines = readTextFile(path).trimStart().slice(0, 2000).split('\n')));
  const comments = lines.map((line) => /^\s*(?:[;#]+|\/\/)\s*([^@\s].*)/.exec(line)?.[1]);
  return problem ?? comments.find(Boolean) ?? lines[0]!;
}

/** The programs in the current folder, then the bundled ones. */
export class PickerScreen implements Screen {
  readonly #navigator: Navigator;
  readonly #menu: Menu<Entry>;
  #problem: string | undefined;

  constructor(navigator: Navigator) {
    const {catalog} = navigator;
    const own = programsIn(catalog, '.').map((path) => ({path, group: 'This folder'}));
    const bundled = bundledPrograms(catalog).map((path) => ({path, group: `Bundled: ${catalog.forFile(path).name}`}));
    this.#navigator = navigator;
    this.#menu = new Menu<Entry>([...own, ...bundled], ({group}) => group);
  }

  press(key: string): void {
    this.#problem = undefined;
    if (key === 'q' || key === 'escape') this.#navigator.back();
    else if (key === 'enter') this.#problem = usageProblem(() => this.#open(this.#menu.selected.path));
    else this.#menu.press(key);
  }

  #open(path: string): void {
    const program = readProgram(this.#navigator.catalog, path);
    const session = new Session({...program, source: new Source(program.source!.text, basename(path))});
    this.#navigator.open(new StepperScreen(this.#navigator, session, {isFromPicker: true}));
  }

  draw({columns, rows}: Size): Line[] {
    const describe = (entry: Entry): Line => [
      ...fit([piece(basename(entry.path), 'strong')], 21),
      piece(` ${(entry.description ??= descriptionOf(entry.path))}`),
    ];
    return [
      spread(
        [piece(' stackstep', 'strong'), piece(' · see how stack machines work')],
        [piece('new here? stackstep learn ', 'faint')],
        columns,
      ),
      ...this.#menu.draw('Pick a program', {columns, rows: rows - 2}, describe),
      this.#problem
        ? fit([piece(` ${this.#problem}`, 'bad')], columns)
        : hints(
            [
              ['↑↓', 'choose'],
              ['Enter', 'open'],
            ],
            [['q', 'quit']],
            columns,
          ),
    ];
  }
}
