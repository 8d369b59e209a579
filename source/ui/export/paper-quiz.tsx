// A quiz in Markdown: each question under the panes that the quiz's screen would show.
import {stripVTControlCharacters} from 'node:util';
import type {Quiz} from '../../classroom/quiz.js';
import {lineOf} from '../../core/text/source.js';
import {markdownBlock, markdownText} from '../../core/text/tables.js';
import {Screen} from '../components/screen.js';
import {SizeContext} from '../components/use-size.js';
import {MachineView} from '../stepper/machine-view.js';
import type {Layout} from '../stepper/panels/layout.js';
import {viewOf, type View} from '../stepper/panels/view.js';
import {OffscreenRenderer} from './offscreen-renderer.js';

const COLUMNS = 80;
/** Paper cannot be scrolled, so the panes are made higher until nothing is out of view, or they fill a page. */
const HEIGHTS = Array.from({length: 24}, (_, at) => 17 + 2 * at);

function panesOf(view: View, renderer: OffscreenRenderer): string {
  let frame = '';
  for (const rows of HEIGHTS) {
    let layout: Layout | undefined;
    frame = renderer.draw(
      <SizeContext key={`${view.step} ${rows}`} value={{columns: COLUMNS, rows}}>
        <Screen>
          <MachineView view={view} notes={[]} otherRows={0} onLayout={(used) => (layout = used)} />
        </Screen>
      </SizeContext>,
    );
    if (!layout!.isCrowded && layout!.hidden.length === 0) break;
  }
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
    const panes = panesOf(viewOf(session, undefined, {showsFuture: false, concealed: quiz.concealed}), renderer);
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
