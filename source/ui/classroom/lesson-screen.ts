import {writeStarter, type Course, type Lesson} from '../../classroom/course.js';
import {LessonCheck} from '../../classroom/lesson-check.js';
import type {Marker} from '../../classroom/marker.js';
import {predictionQuiz} from '../../classroom/quiz.js';
import {readTextFile} from '../../core/io/read-text.js';
import {ProgramError, UsageError} from '../../core/text/errors.js';
import {Source} from '../../core/text/source.js';
import {Session} from '../../debugger/session.js';
import {stacked, textBox} from '../draw/boxes.js';
import {hints, type Hint} from '../draw/hints.js';
import {piece, spread, type Line} from '../draw/line.js';
import {moveCursor} from '../draw/scroll.js';
import {paragraph} from '../draw/wrap.js';
import {watchFile} from '../file-watcher.js';
import {usageProblem, type Navigator} from '../navigator.js';
import {PagerScreen, definitions} from '../pager-screen.js';
import type {Screen, Size} from '../screen.js';
import {StepperScreen} from '../stepper/stepper-screen.js';
import {caseGivens, marksLines} from './marks-view.js';
import {QuizScreen} from './quiz-screen.js';
import {taskLines} from './task-view.js';

export interface Classroom {
  readonly navigator: Navigator;
  readonly course: Course;
  readonly marker: Marker;
  /** Undefined after the last lesson. */
  readonly openNext: (() => void) | undefined;
}

const HELP = [
  ['e', 'Edit your file in $EDITOR. Any editor in another window will do too: each save is checked.'],
  ['s Enter', 'Open the failing case in the stepper, or start the quiz of a prediction lesson'],
  ['h', 'Show the next hint'],
  ['c', 'Check again now'],
  ['n', 'Go on to the next lesson'],
  ['↑ ↓', 'Scroll'],
  ['Esc', 'Back to the list of lessons'],
  ['q', 'Quit. Your files and ticks are kept.'],
] as const;

/** One lesson: its task, its hints, and the marks of the student's file, checked on every save. */
export class LessonScreen implements Screen {
  readonly #room: Classroom;
  readonly #lesson: Lesson;
  readonly #stopWatching: (() => void) | undefined;
  readonly #check: LessonCheck;
  #hintsShown = 0;
  #problem: string | undefined;
  /** One scroll position runs through the task and then through the marks. */
  #scroll = 0;
  #maxScroll = 0;

  constructor(room: Classroom, lesson: Lesson) {
    this.#room = room;
    this.#lesson = lesson;
    this.#check = new LessonCheck(room.course, lesson, room.marker, () => room.navigator.changed());
    if (lesson.exercise.predict) return;
    this.#problem = usageProblem(() => writeStarter(lesson));
    this.#stopWatching = watchFile(lesson.path, () => this.#check.request());
    this.#check.request();
  }

  close(): void {
    this.#stopWatching?.();
    this.#check.close();
  }

  press(key: string): void {
    const {navigator, openNext} = this.#room;
    const {exercise} = this.#lesson;
    this.#scroll = moveCursor(key, Math.min(this.#scroll, this.#maxScroll), this.#maxScroll + 1, 8) ?? this.#scroll;
    this.#problem = usageProblem(() => {
      if (key === 'q') navigator.quit();
      else if (key === 'escape') navigator.back();
      else if (key === '?') navigator.open(new PagerScreen(navigator, 'Help', (width) => definitions(HELP, width)));
      else if (key === 'n') openNext?.();
      else if (key === 'h') this.#hintsShown = Math.min(exercise.hints.length, this.#hintsShown + 1);
      else if (key === 's' || key === 'enter') (exercise.predict ? this.#startQuiz : this.#openStepper)();
      else if (key === 'e' && !exercise.predict) this.#edit();
      else if (key === 'c' && !exercise.predict) this.#check.request();
    });
    if (key === 'h') this.#scroll = -1;
  }

  #edit(): void {
    this.#room.navigator.host.edit(this.#lesson.path, 1);
    this.#check.request();
  }

  readonly #startQuiz = (): void => {
    const {navigator, course} = this.#room;
    try {
      const quiz = predictionQuiz(this.#lesson.exercise, navigator.catalog);
      navigator.open(
        new QuizScreen(
          navigator,
          quiz,
          () => quiz.score === quiz.items.length && course.progress.tick(this.#lesson.id),
        ),
      );
    } catch (error) {
      throw error instanceof ProgramError
        ? new UsageError(`The lesson's program has a mistake: ${error.message}`)
        : error;
    }
  };

  /** The first failing case that may be seen, or else any that may. */
  get #caseToOpen(): {index: number; isFailing: boolean} {
    const failing = this.#check.marks?.failures.find((failure) => failure.case !== undefined && !failure.hidden)?.case;
    return {
      index: failing ? failing - 1 : this.#lesson.exercise.cases.findIndex(({isHidden}) => !isHidden),
      isFailing: failing !== undefined,
    };
  }

  readonly #openStepper = (): void => {
    const {navigator} = this.#room;
    const {exercise, path} = this.#lesson;
    const {index} = this.#caseToOpen;
    const chosen = exercise.cases[index];
    const source = new Source(readTextFile(path), path);
    const session = new Session({
      type: navigator.catalog.named(exercise.machine),
      source,
      path,
      settings: chosen?.settings ?? {},
      input: chosen?.input,
    });
    navigator.open(
      new StepperScreen(navigator, session, {
        returnsTo: 'lesson',
        message: chosen && `Case ${index + 1}${caseGivens(chosen)}.`,
      }),
    );
  };

  #resultLines(width: number): Line[] {
    const {exercise, path, id} = this.#lesson;
    const {progress} = this.#room.course;
    const problems = [this.#problem, progress.problem].flatMap((text) => (text ? paragraph(text, width, 'bad') : []));
    const onward = this.#room.openNext ? paragraph('Press n for the next lesson.', width) : [];
    if (exercise.predict) {
      const text = progress.isDone(id)
        ? '✓ Every answer was right. Lesson done.'
        : 'Press Enter for the quiz. Get every answer right to finish the lesson.';
      return [
        ...problems,
        ...paragraph(text, width, progress.isDone(id) ? 'good' : 'plain'),
        ...(progress.isDone(id) ? onward : []),
      ];
    }
    const marks = this.#check.marks ? marksLines(this.#check.marks, exercise, width) : [];
    if (this.#check.marks?.failures.length === 0) return [...problems, ...marks, ...onward];
    return [...problems, ...paragraph(`Edit ${path} and save it.`, width, 'faint'), ...marks];
  }

  #hints(): Hint[] {
    const {exercise} = this.#lesson;
    const left = exercise.hints.length - this.#hintsShown;
    const own: Hint[] = exercise.predict
      ? [['Enter', 'quiz']]
      : [
          ['e', 'edit'],
          ['s', this.#caseToOpen.isFailing ? 'step the failing case' : 'step'],
        ];
    if (left > 0) own.push(['h', `hint (${left})`]);
    if (this.#room.openNext) own.push(['n', 'next']);
    if (this.#maxScroll > 0) own.push(['↑↓', 'scroll']);
    return exercise.predict ? own : [...own, ['c', 'check']];
  }

  draw({columns, rows}: Size): Line[] {
    const {exercise, id} = this.#lesson;
    const {course} = this.#room;
    const [task, result] = [taskLines(exercise, this.#hintsShown, columns - 4), this.#resultLines(columns - 4)];
    const room = rows - 5;
    const taskHeight = Math.min(task.length + 1, room - Math.min(result.length, Math.floor(room / 3)));
    const [taskHidden, resultHidden] = [
      Math.max(0, task.length - taskHeight),
      Math.max(0, result.length - (room - taskHeight)),
    ];
    this.#maxScroll = taskHidden + resultHidden;
    // A new hint is at the end of the task, and must be seen.
    this.#scroll = this.#scroll < 0 ? taskHidden : Math.min(this.#scroll, this.#maxScroll);
    const tally = this.#check.isRunning
      ? 'checking…'
      : this.#check.marks
        ? `${this.#check.marks.passed} of ${this.#check.marks.total} cases pass`
        : '';
    const boxes = [
      textBox(
        'Task',
        task.slice(Math.min(this.#scroll, taskHidden)),
        taskHeight,
        this.#scroll < taskHidden ? '↓ more' : '',
      ),
      textBox(
        exercise.predict ? 'Quiz' : 'Check',
        result.slice(Math.max(0, this.#scroll - taskHidden)),
        room - taskHeight,
        tally,
      ),
    ];
    const place = `lesson ${course.lessons.indexOf(this.#lesson) + 1} of ${course.lessons.length} `;
    return [
      spread(
        [piece(` ${exercise.title}`, 'strong'), piece(` · ${exercise.machine}`, 'faint')],
        [piece(course.progress.isDone(id) ? '✓ done · ' : '', 'good'), piece(place)],
        columns,
      ),
      ...stacked(boxes, columns),
      hints(
        this.#hints(),
        [
          ['Esc', 'lessons'],
          ['q', 'quit'],
        ],
        columns,
      ),
    ];
  }
}
