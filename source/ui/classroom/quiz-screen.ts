import type {Quiz, QuizItem, Result} from '../../classroom/quiz.js';
import {lineOf} from '../../core/text/source.js';
import {clip} from '../../core/text/words.js';
import {stacked, textBox} from '../draw/boxes.js';
import {hints} from '../draw/hints.js';
import {padRows, piece, spread, type Line} from '../draw/line.js';
import {hanging, paragraph} from '../draw/wrap.js';
import {usageProblem, type Navigator} from '../navigator.js';
import {Prompt} from '../prompt.js';
import type {Screen, Size} from '../screen.js';
import {Board} from '../stepper/board.js';
import {labelled, stepLines, storyHeight} from '../stepper/story.js';

/** Asks each question on the state before its step, then shows the step; and ends with the score. */
export class QuizScreen implements Screen {
  prompt: Prompt | undefined;
  readonly #navigator: Navigator;
  readonly #quiz: Quiz;
  readonly #board: Board;
  readonly #onScore: (() => void) | undefined;
  /** The question just answered, while its step is on show. */
  #answered: Result | undefined;
  /** Why the last answer was not taken. */
  #problem: string | undefined;

  constructor(navigator: Navigator, quiz: Quiz, onScore?: () => void) {
    this.#navigator = navigator;
    this.#quiz = quiz;
    this.#board = new Board(quiz.session);
    this.#onScore = onScore;
    this.#ask();
  }

  #ask(): void {
    this.#answered = undefined;
    this.#quiz.showCurrent();
    this.#board.dropFocus();
    this.prompt =
      this.#quiz.current &&
      new Prompt({
        label: 'answer» ',
        cancel: () => this.#navigator.back(),
        submit: (text) => this.#answer(text.trim()),
      });
  }

  #answer(given: string): void {
    if (given === '') return;
    // No answer is ever "q", and it is the key that leaves every other screen.
    if (given === 'q') return this.#navigator.back();
    this.#problem = usageProblem(() => (this.#answered = this.#quiz.answer(given)));
    if (this.#problem) return this.prompt!.replace('');
    this.prompt = undefined;
    if (!this.#quiz.current) this.#onScore?.();
  }

  press(key: string): void {
    if (this.#board.press(key) || this.prompt) return;
    const isOnward = key === 'enter' || key === ' ';
    if (isOnward && this.#answered) this.#ask();
    else if (isOnward || key === 'q' || key === 'escape') this.#navigator.back();
  }

  #question(item: QuizItem, columns: number): Line[] {
    const {machine} = this.#quiz.session;
    const where = machine.span ? `, on line ${lineOf(machine.span)}` : '';
    return [
      ...labelled('Next', 'warning', `${machine.observe().text()}${where}`, columns, 'strong'),
      ...labelled('?', 'pointer', item.text, columns),
      ...(this.#problem ? labelled('', 'bad', this.#problem, columns, 'warning') : []),
      hints(
        [
          ['Enter', 'answer'],
          ['Tab ↑↓', 'look around'],
        ],
        [['Esc', 'leave']],
        columns,
      ),
    ];
  }

  #verdict(columns: number): Line[] {
    const {item, given, isRight} = this.#answered!;
    const last = this.#quiz.session.narrator.last();
    const text = isRight ? `Right: ${item.answer}.` : `Not quite: you said ${given}, and the answer is ${item.answer}.`;
    return [
      ...labelled(isRight ? '✓' : '✗', isRight ? 'good' : 'bad', text, columns, 'strong'),
      ...(last ? stepLines('Last', last, columns) : []),
    ];
  }

  #scorePage({columns, rows}: Size): Line[] {
    const {items, results, score, seed} = this.#quiz;
    const review = results.flatMap(({item, given, isRight}) => {
      const mark = isRight ? piece('✓ ', 'good') : piece('✗ ', 'bad');
      const said = isRight ? '' : `, not ${clip(given, 20)}`;
      return hanging([mark], 2, `At step ${item.step}: ${item.text} ${item.answer}${said}`, columns - 4);
    });
    const lines = [
      [piece(`Score: ${score} of ${items.length}`, score === items.length ? 'good' : 'strong')],
      [],
      ...review,
      [],
    ];
    const again = paragraph(
      this.#onScore ? 'The lesson is ticked when every answer is right.' : `--seed ${seed} asks these questions again.`,
      columns - 4,
      'faint',
    );
    return [
      ...stacked([textBox('Quiz', [...lines, ...again], rows - 3)], columns),
      hints([], [['Enter', 'finish']], columns),
    ];
  }

  draw({columns, rows}: Size): Line[] {
    const {session, current, items, results, score} = this.#quiz;
    if (!current && !this.#answered) return this.#scorePage({columns, rows});
    const story = this.#answered ? this.#verdict(columns) : this.#question(current!, columns);
    const height = storyHeight(story, columns, rows);
    const number = results.length + (this.#answered ? 0 : 1);
    const highlights = this.#answered ? {written: session.narrator.last()?.writes} : {concealed: current!.conceal};
    return [
      spread(
        [piece(` ${session.program.source!.name}`, 'strong'), piece(' · quiz', 'faint')],
        [piece(`question ${number} of ${items.length} · ${score} right · step ${session.timeline.step} `)],
        columns,
      ),
      ...this.#board.draw({columns, rows: rows - height - 2}, highlights),
      ...padRows(story, height),
      hints([['Enter', current ? 'next question' : 'see the score']], [['q', 'leave']], columns),
    ];
  }
}
