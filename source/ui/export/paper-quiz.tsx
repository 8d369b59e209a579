// A quiz for paper: each question under the panes that the quiz's screen would show.
import type {Quiz} from '../../classroom/quiz.js';
import {momentOf, type Moment} from '../../debugger/moment.js';
import {Screen, SizeContext} from '../components/screen.js';
import {MachineView} from '../stepper/machine-view.js';
import {layOut} from '../stepper/panes/layout.js';
import {listingTitles} from '../stepper/panes/views.js';
import {OffscreenRenderer} from './offscreen-renderer.js';

export interface PaperQuiz {
  readonly title: string;
  readonly input: string | undefined;
  readonly questions: readonly PaperQuestion[];
}

export interface PaperQuestion {
  readonly heading: string;
  /** The panes, with the codes for their colours. */
  readonly picture: string;
  /** The instruction that is asked about, and where it is. */
  readonly next: string;
  readonly text: string;
  /** Only in the key: the answer, and what the step does. */
  readonly key?: {readonly answer: string; readonly told: string};
}

export const COLUMNS = 80;
/** Paper cannot be scrolled, so the panes are made higher until nothing is out of view, or they fill a page. */
const HEIGHTS = Array.from({length: 24}, (_, at) => 17 + 2 * at);
/** A stack of more frames than this folds its outer ones at half a page, so that two questions share a page. */
const FEW_FRAMES = 3;
const HALF_PAGE = 27;

function panesOf(moment: Moment, renderer: OffscreenRenderer): string {
  const picks = {opened: listingTitles(moment)};
  const isDeep = (moment.description.state?.frames.length ?? 0) > FEW_FRAMES;
  const isWhole = (rows: number): boolean =>
    layOut(moment, {columns: COLUMNS, rows}, picks).every((column) =>
      column.every(
        ({view, width, height}) =>
          view.rowsAt(width) <= height || (isDeep && view.place === 'stack' && rows >= HALF_PAGE),
      ),
    );
  const rows = HEIGHTS.find(isWhole) ?? HEIGHTS.at(-1)!;
  return renderer.draw(
    <SizeContext value={{columns: COLUMNS, rows}}>
      <Screen>
        <MachineView moment={moment} notes={[]} picks={picks} otherRows={0} isOnlyPicture isOnPaper />
      </Screen>
    </SizeContext>,
  );
}

/** It uses the quiz up. */
export function paperQuiz(quiz: Quiz, isKey: boolean, isAscii = false): PaperQuiz {
  const {session, items, seed, topics} = quiz;
  const {narrator, program} = session;
  const renderer = new OffscreenRenderer({columns: COLUMNS, rows: HEIGHTS.at(-1)!}, isAscii);
  const questions = items.map(({step, topic, text, answer, written: next}, index): PaperQuestion => {
    quiz.showCurrent();
    // What the stepper remembers of the run, such as results and no-ops, would answer the earlier questions.
    const picture = panesOf(momentOf(session, undefined, {showsFuture: false}), renderer);
    quiz.answer(answer);
    // A decision's sentence alone does not begin with what the step does.
    const told = (topic === 'decision' ? 'finds that ' : '') + narrator.last()!.sentence.present;
    const key = isKey ? {answer, told} : undefined;
    return {heading: `Question ${index + 1}, at step ${step}`, picture, next, text, key};
  });
  return {
    title: `Quiz${isKey ? ' key' : ''}: ${program.source!.name} (${[`seed ${seed}`, ...topics].join(', ')})`,
    input: program.input,
    questions,
  };
}
