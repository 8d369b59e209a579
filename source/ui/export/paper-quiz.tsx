// A quiz in Markdown: each question under the panes that the quiz's screen would show.
import {stripVTControlCharacters} from 'node:util';
import type {Quiz} from '../../classroom/quiz.js';
import {lineOf} from '../../core/text/source.js';
import {markdownBlock, markdownText} from '../../core/text/tables.js';
import {momentOf, type Moment} from '../../debugger/moment.js';
import {Screen} from '../components/screen.js';
import {SizeContext} from '../components/use-size.js';
import {MachineView} from '../stepper/machine-view.js';
import {layOut} from '../stepper/panes/layout.js';
import {listingTitles} from '../stepper/panes/views.js';
import {OffscreenRenderer} from './offscreen-renderer.js';

const COLUMNS = 80;
/** Paper cannot be scrolled, so the panes are made higher until nothing is out of view, or they fill a page. */
const HEIGHTS = Array.from({length: 24}, (_, at) => 17 + 2 * at);

function panesOf(moment: Moment, renderer: OffscreenRenderer): string {
  const picks = {opened: listingTitles(moment)};
  const isWhole = (rows: number): boolean =>
    layOut(moment, {columns: COLUMNS, rows}, picks).every((column) =>
      column.every(({contents, height}) => contents.wants.at(-1)! < height + 1),
    );
  const rows = HEIGHTS.find(isWhole) ?? HEIGHTS.at(-1)!;
  const frame = renderer.draw(
    <SizeContext value={{columns: COLUMNS, rows}}>
      <Screen>
        <MachineView moment={moment} notes={[]} picks={picks} otherRows={0} />
      </Screen>
    </SizeContext>,
  );
  return stripVTControlCharacters(frame).trimEnd();
}

/** The key has the answers, each with what the step did. It uses the quiz up. */
export function paperQuiz(quiz: Quiz, isKey: boolean): string {
  const {session, items, seed} = quiz;
  const {machine, narrator, program} = session;
  const renderer = new OffscreenRenderer({columns: COLUMNS, rows: HEIGHTS.at(-1)!});
  const questions = items.map(({step, text, answer}, index) => {
    quiz.showCurrent();
    // What the stepper remembers of the run, such as results and no-ops, would answer the earlier questions.
    const panes = panesOf(momentOf(session, undefined, {showsFuture: false}), renderer);
    const next = markdownText(machine.observe().text(true)) + (machine.span ? `, on line ${lineOf(machine.span)}` : '');
    quiz.answer(answer);
    const told = markdownText(narrator.last()!.sentence.present);
    return [
      `## Question ${index + 1}, at step ${step}\n`,
      markdownBlock(panes),
      `Next: ${next}. **${markdownText(text)}**\n`,
      isKey ? `Answer: **${markdownText(answer)}**. The step ${told}.\n` : `Answer: ${'\\_'.repeat(20)}\n`,
    ].join('\n');
  });
  const input = program.input ? `Input: ${markdownText(program.input)}\n` : [];
  const title = `# Quiz${isKey ? ' key' : ''}: ${markdownText(program.source!.name)} (seed ${seed})\n`;
  return [title, input, questions].flat().join('\n');
}
