import type {Course, Lesson} from '../../classroom/course.js';
import {Marker} from '../../classroom/marker.js';
import {hints} from '../draw/hints.js';
import {piece, spread, type Line} from '../draw/line.js';
import {paragraph} from '../draw/wrap.js';
import {Menu} from '../menu.js';
import type {Navigator} from '../navigator.js';
import type {Screen, Size} from '../screen.js';
import {LessonScreen} from './lesson-screen.js';

/** The list of lessons, with a tick on each that is done. */
export class CourseScreen implements Screen {
  readonly #navigator: Navigator;
  readonly #course: Course;
  readonly #menu: Menu<Lesson>;
  readonly #marker = new Marker();

  constructor(navigator: Navigator, course: Course) {
    this.#navigator = navigator;
    this.#course = course;
    this.#menu = new Menu(course.lessons, ({exercise}) => exercise.machine);
    this.#menu.cursor = Math.max(
      0,
      course.lessons.findIndex(({id}) => !course.progress.isDone(id)),
    );
  }

  close(): void {
    this.#marker.close();
  }

  press(key: string): void {
    if (key === 'q') this.#navigator.back();
    else if (key === 'enter') this.#open();
    else this.#menu.press(key);
  }

  #open(): void {
    const navigator = this.#navigator;
    const goOn = (): void => {
      navigator.back();
      this.#menu.press('down');
      this.#open();
    };
    const openNext = this.#menu.cursor + 1 < this.#menu.items.length ? goOn : undefined;
    navigator.open(
      new LessonScreen({navigator, course: this.#course, marker: this.#marker, openNext}, this.#menu.selected),
    );
  }

  draw({columns, rows}: Size): Line[] {
    const {lessons, progress, folder} = this.#course;
    const done = lessons.filter(({id}) => progress.isDone(id)).length;
    const problem = progress.problem ? paragraph(progress.problem, columns, 'bad').slice(0, 4) : [];
    const describe = (lesson: Lesson): Line => [
      piece(progress.isDone(lesson.id) ? '✓' : ' ', 'good'),
      piece(`${String(lessons.indexOf(lesson) + 1).padStart(3)}  `, 'faint'),
      piece(lesson.exercise.title),
    ];
    return [
      spread(
        [piece(' stackstep learn', 'strong'), piece(` · your files are in ${folder}`, 'faint')],
        [piece(`${done} of ${lessons.length} done `)],
        columns,
      ),
      ...this.#menu.draw('Lessons', {columns, rows: rows - 2 - problem.length}, describe),
      ...problem,
      hints(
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
