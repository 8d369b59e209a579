import {useMemo, type ReactElement} from 'react';
import type {Catalog} from '../../core/catalog.js';
import {usageProblem} from '../../core/text/errors.js';
import {Source} from '../../core/text/source.js';
import type {Tone} from '../../core/view.js';
import {COURSE_FOLDER} from '../../host/programs.js';
import {readTextFile} from '../../host/read-text.js';
import {Frame} from '../components/frame.js';
import {TextLine} from '../components/text-line.js';
import {SourceRows} from '../stepper/panes/source-rows.js';
import {cut, piece, spaces, type Line} from '../text/line.js';
import {wrapText} from '../text/wrap.js';
import type {Entry} from './entries.js';

interface Props {
  readonly entry: Entry | undefined;
  readonly catalog: Catalog;
  /** Inside the borders. */
  readonly width: number;
  readonly height: number;
}

const ABOUT_COURSE = `New here? Short lessons take you from a first push to closures, Push and C. Each save is checked.

Enter puts their files in ${COURSE_FOLDER}, or goes on with those that are there.

"stackstep learn" opens it too.`;

const prose = (text: string, width: number, tone?: Tone): Line[] =>
  wrapText(text, width).map((row) => [piece(row, tone)]);

/** A program's first rows, coloured as in the stepper: one more than `height`, if it has them. */
function firstRows(path: string, catalog: Catalog, width: number, height: number): Line[] {
  let text = '';
  const problem = usageProblem(() => (text = readTextFile(path)));
  if (problem !== undefined) return prose(problem, width, 'bad');
  const lines = text.trimEnd().split('\n', height + 1);
  const start = lines.map((line) => line.slice(0, width * (height + 1))).join('\n');
  const {highlight = () => []} = catalog.forFile(path);
  const rows = new SourceRows(new Source(start, path), width, highlight, 'comments too');
  return Array.from({length: Math.min(rows.count, height + 1)}, (_, row) => rows.line(row, undefined));
}

/** What the cursor is on: the start of a program, or what the course is. */
export function Preview({entry, catalog, width, height}: Props): ReactElement {
  const room = width - 2;
  const rows = useMemo(() => {
    if (!entry) return [];
    return entry.path === undefined ? prose(ABOUT_COURSE, room) : firstRows(entry.path, catalog, room, height);
  }, [entry, catalog, room, height]);
  return (
    <Frame
      title={[piece(entry?.name ?? 'nothing matches', 'strong')]}
      footer={rows.length > height ? [piece('…', 'faint')] : []}
      width={width}
      height={height}
    >
      {rows.slice(0, height).map((row, at) => (
        <TextLine key={at} line={[spaces(1), ...cut(row, room)]} />
      ))}
    </Frame>
  );
}
