import {readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {createElement} from 'react';
import {describe, expect, onTestFinished, test} from 'vitest';
import {parse} from 'yaml';
import {Course} from '../../source/classroom/course/course.js';
import {lessonNumbers} from '../../source/classroom/course/lesson-numbers.js';
import {openCourse} from '../../source/classroom/course/open.js';
import {Progress} from '../../source/classroom/course/progress.js';
import {readExercise} from '../../source/classroom/exercises/exercise.js';
import {mark} from '../../source/classroom/marking/marks.js';
import {predictionQuiz} from '../../source/classroom/quiz.js';
import {Source} from '../../source/core/text/source.js';
import {machines} from '../../source/machines/index.js';
import {Screen} from '../../source/ui/components/screen.js';
import {CourseScreen} from '../../source/ui/course/course-screen.js';
import {MarksView} from '../../source/ui/course/marks.js';
import {folderWith} from '../support/files.js';
import {KEY, show} from '../support/screen.js';

const COURSE = 'programs/course';
const lessons = readdirSync(COURSE).map((name) => [name, readExercise(join(COURSE, name), machines)]);
const lessonNamed = (id) => readExercise(join(COURSE, `${id}.yaml`), machines);
const failuresOf = (lesson, text) => mark(new Source(text), machines.named(lesson.machine), lesson).failures;

describe('the bundled course', () => {
  test.each(lessons.filter(([, {predict}]) => !predict))(
    '%s: the solution passes and the starter does not',
    (_, lesson) => {
      const passes = (text) => failuresOf(lesson, text).length === 0;
      expect([passes(lesson.solution), passes(lesson.starter), lesson.hints.length > 0]).toEqual([true, false, true]);
      // No constant answer can pass cases that expect different things.
      expect(new Set(lesson.cases.map(({checks}) => JSON.stringify(checks))).size).toBeGreaterThan(1);
    },
  );

  test.each(lessons.filter(([, {predict}]) => predict))(
    '%s: has its questions, with different answers',
    (_, lesson) => {
      const {items} = predictionQuiz(lesson, machines);
      expect(items).toHaveLength(lesson.predict.questions);
      expect(new Set(items.map(({answer}) => answer)).size).toBeGreaterThan(2);
    },
  );

  test('the quiz on frames asks for x while its frame is live, and again once it is saved', () => {
    const {items} = predictionQuiz(lessonNamed('11-live-and-saved'), machines);
    const aboutFrames = items.filter(({topic}) => topic === 'closure');
    expect(aboutFrames.map(({answer}) => answer)).toEqual(['live', '20', 'saved', '300']);
  });

  test.each([
    ['( CODE.DUP CODE.DO* CODE.DO* )', 'integer stack: expected [18], got [6]'],
    ['( 2 CODE.DO*TIMES )', 'does not allow'],
    ['( TWICE CODE.DEFINE TWICE TWICE )', 'does not allow'],
  ])('code as data: %s builds no program, and fails', (text, reason) => {
    expect(failuresOf(lessonNamed('19-code-as-data'), text)[0].reason).toContain(reason);
  });

  test('arrays: the votes must be counted in the array, by address', () => {
    const lesson = lessonNamed('04a-arrays');
    const elsewhere = lesson.solution.replaceAll('counts', 'mine').replace('.text', 'counts: .space 5\n.text');
    expect(failuresOf(lesson, elsewhere)[0].reason).toContain('memory counts');

    const tests = [0, 1, 2, 3, 4].map((i) => `load counts+${i}\nload vote\npush ${i}\neq\nadd\nstore counts+${i}`);
    const oneByOne = lesson.starter.replace(/; Add 1.*/, tests.join('\n'));
    expect(failuresOf(lesson, oneByOne).map(({reason}) => reason)).toEqual([
      expect.stringContaining('never runs loadi or storei'),
    ]);
  });

  test("C's arrays: a longer array is no mend", () => {
    const lesson = lessonNamed('22-c-arrays');
    expect(failuresOf(lesson, lesson.starter.replace('scores[5]', 'scores[6]'))[0].reason).toContain(
      'scores: expected',
    );
  });

  test('strings: the string itself must change, for any character', () => {
    const lesson = lessonNamed('04b-strings');
    const inserting = (code) => lesson.starter.replace(/; Walk.*/, code);
    const star = "dup\nload wanted\neq\njz same\npop\npush '*'\nsame: printc";
    const onlyPrinted = inserting('push 0\npush at\nstorei').replace('printc', star);
    expect(failuresOf(lesson, onlyPrinted)[0].reason).toContain('memory text[2]');

    const starsAt = (places) => places.map((i) => `push '*'\npush text+${i}\nstorei`).join('\n');
    const onlyFor = (letter, places, next) => `load wanted\npush '${letter}'\neq\njz ${next}\n${starsAt(places)}`;
    const byRote = inserting(`${onlyFor('a', [2, 6, 9], 'other')}\nother: ${onlyFor('k', [4, 11], 'show')}`);
    expect(failuresOf(lesson, byRote).map(({hidden}) => hidden)).toEqual([true, true]);
  });

  test('a prediction lesson is ticked only when every answer is right', async () => {
    const course = new Course(COURSE, folderWith(), machines);
    const index = course.lessons.findIndex(({exercise}) => exercise.predict);
    const {id, exercise} = course.lessons[index];
    const answers = predictionQuiz(exercise, machines).items.map(({answer}) => answer);
    const {press} = show(createElement(CourseScreen, {course, catalog: machines}));
    const take = (given) => press('\r', ...given.map((answer) => `${answer}\r\r`), '\r');
    await press(`${KEY.down.repeat(index)}\r`);
    await take(answers.with(0, '-1'));
    expect(course.progress.isDone(id)).toBe(false);
    expect(await take(answers)).toContain('Lesson done');
    expect(new Progress(course.folder).isDone(id)).toBe(true);
  });

  test("a student's file is never overwritten", () => {
    const folder = folderWith({'01-operand-order.vm': 'mine'});
    new Course(COURSE, folder, machines);
    expect(readFileSync(join(folder, '01-operand-order.vm'), 'utf8')).toBe('mine');
    expect(readFileSync(join(folder, '02-memory.vm'), 'utf8')).toBe(lessons[1][1].starter);
  });
});

describe("a lesson's number", () => {
  test.each([
    [
      ['01-a.yaml', '04a-b.yaml', '05.yaml', '10-c.yaml'],
      ['1', '4a', '5', '10'],
    ],
    [
      ['03-a.yaml', 'b.yaml'],
      ['1', '2'],
    ],
    [
      ['7-a.yaml', '07-b.yaml'],
      ['1', '2'],
    ],
  ])('in %j', (files, numbers) => expect(lessonNumbers(files)).toEqual(numbers));

  test("is its file's in the list, the lesson and the closing words", async () => {
    const course = new Course(COURSE, folderWith(), machines);
    const {text, press} = show(createElement(CourseScreen, {course, catalog: machines}));
    expect(text()).toMatch(/ 4a An array[^]* 5 {2}Predict: a call[^]* 10 {2}A closure/);
    expect(await press(`${KEY.down.repeat(6)}\r`)).toMatch(/Predict: a call.* lesson 5/);
    expect(course.ending).toMatch(/4, 4a, 4b, 5, .* and 24\./);
  });

  test('opens it, unless a folder has that name', () => {
    const before = process.cwd();
    process.chdir(folderWith({'7/01-operand-order.vm': 'mine'}));
    onTestFinished(() => process.chdir(before));
    const opened = ['04A', '10', '7', '2026'].map((operand) => openCourse(machines, operand));
    expect(opened.map(({course, opensAt}) => [course.folder, course.lessons[opensAt]?.id])).toEqual([
      ['stackstep-course', '04a-arrays'],
      ['stackstep-course', '10-closure'],
      ['7', undefined],
      ['2026', undefined],
    ]);
  });
});

describe("a lesson's check", () => {
  function checkOf(id, text) {
    const exercise = lessonNamed(id);
    const marks = mark(new Source(text ?? exercise.starter), machines.named('vm'), exercise);
    const view = createElement(MarksView, {marks, exercise, type: machines.named('vm')});
    return show(createElement(Screen, {}, view), {columns: 100, rows: 60}).text();
  }

  test('does not name the line that smashes the return address', () => {
    const screen = checkOf('08-smashed-return');
    expect([screen.includes('gets a warning'), screen.includes('line 8')]).toEqual([true, false]);
  });

  test('cuts a flood of output short', () => {
    const screen = checkOf('01-operand-order', 'push 12345\nprint 1\n'.repeat(500) + 'halt');
    expect([screen.match(/≠ 12345/g).length, screen.match(/cut short/g).length]).toEqual([6, 2]);
  });
});

describe('work on a released course', () => {
  const released = parse(readFileSync('test/classroom/released-solutions.yaml', 'utf8'));

  test('every tick still has its lesson, in the same order', () => {
    const ids = new Course(COURSE, folderWith(), machines).lessons.map(({id}) => id);
    expect(ids.filter((id) => id in released)).toEqual(Object.keys(released));
  });

  test.each(Object.entries(released).filter(([, text]) => text))('%s: the solution still passes', (id, text) => {
    expect(failuresOf(lessonNamed(id), text)).toEqual([]);
  });

  test.each(['02-memory', '04-loops', '06-locals', '08-smashed-return'])(
    "%s passes with addresses of the student's own choosing",
    (id) => {
      const moved = released[id].replaceAll('100', '5000').replaceAll('101', '64');
      expect(moved).not.toBe(released[id]);
      expect(failuresOf(lessonNamed(id), moved)).toEqual([]);
    },
  );

  test.each(['( CODE.DUP CODE.LIST CODE.DO* )', '( CODE.DUP CODE.APPEND CODE.DO )'])(
    'code as data: %s builds the program another way, and passes',
    (text) => {
      expect(failuresOf(lessonNamed('19-code-as-data'), text)).toEqual([]);
    },
  );
});

describe('progress', () => {
  test('format version 1 opens, and keeps what it does not know', () => {
    const folder = folderWith({'progress.json': '{"version": 1, "done": ["a"], "note": "kept"}'});
    const progress = new Progress(folder);
    writeFileSync(progress.path, '{"version": 1, "done": ["a", "from another window"], "note": "kept"}');
    progress.tick('b');
    expect(JSON.parse(readFileSync(progress.path, 'utf8'))).toEqual({
      version: 1,
      done: ['a', 'b', 'from another window'],
      note: 'kept',
    });
    expect(readdirSync(folder)).toEqual(['progress.json']);
  });

  test.each([
    ['{"version": 1, "do', 'is damaged'],
    ['null', 'is damaged'],
    ['{"version": 2, "done": []}', 'is from a newer stackstep'],
  ])('%s is left as it is, and reported', (text, cause) => {
    const progress = new Progress(folderWith({'progress.json': text}));
    progress.tick('a');
    expect(progress.problem).toContain(cause);
    expect(readFileSync(progress.path, 'utf8')).toBe(text);
  });
});
