import fc from 'fast-check';
import {stripVTControlCharacters} from 'node:util';
import {createElement} from 'react';
import {describe, expect, test} from 'vitest';
import {Quiz} from '../../source/classroom/quiz.js';
import {readProgram} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {paperQuiz} from '../../source/ui/export/paper-quiz.js';
import {QuizScreen} from '../../source/ui/quiz/quiz-screen.js';
import {layOut} from '../../source/ui/stepper/panes/layout.js';
import {listingTitles} from '../../source/ui/stepper/panes/views.js';
import {KEY, programOf, show} from '../support/screen.js';

const quizOn = (file, seed) => new Quiz(readProgram(machines, file), seed);

describe.each([
  ['factorial.vm', ['arithmetic', 'call', 'jump', 'return']],
  ['live-frame.calc', ['call', 'closure']],
  ['evolved.push', ['no-op']],
])('%s', (file, topics) => {
  test('a seed gives the same questions, on the ideas of the machine', () => {
    expect(quizOn(file, 5).items).toEqual(quizOn(file, 5).items);
    expect(quizOn(file, 5).items).not.toEqual(quizOn(file, 6).items);
    expect(quizOn(file, 5).items.map(({topic}) => topic)).toEqual(expect.arrayContaining(topics));
  });

  test('the right answers get full marks', async () => {
    const quiz = quizOn(file, 5);
    const {press} = show(createElement(QuizScreen, {quiz: quiz}));
    expect(await press(...quiz.items.map(({answer}) => `${answer.toLowerCase()}\r\r`))).toContain('Score: 8 of 8');
  });
});

test('the screen keeps the answer back, and a wrong one shows the step', async () => {
  const quiz = new Quiz(programOf('vm', 'push 1000\npush 234\nadd\nhalt'), 1, 1);
  const {press, text} = show(createElement(QuizScreen, {quiz: quiz}));
  expect([text().includes('on top of the stack'), text().includes('1234')]).toEqual([true, false]);
  expect(await press('lots\r')).toContain('Answer with a whole number.');
  expect(await press('7\r')).toMatch(/you said 7, and the answer is 1234[^]*took 1000 and 234/);
});

test('a closure variable is hidden while it is asked for', async () => {
  const quiz = new Quiz(programOf('calc', 'f = () -> {\nk = 600 + 54\n() -> k\n}\ng = f()\ng()'), 1, 20);
  while (!quiz.current.conceal) {
    quiz.answer(quiz.current.answer);
    quiz.showCurrent();
  }
  quiz.live.publish();
  const {text} = show(createElement(QuizScreen, {quiz: quiz}));
  expect([quiz.current.answer, text().includes('654'), /k = +\?/.test(text())]).toEqual(['654', false, true]);
});

test.each([
  [60, 16],
  [80, 24],
  [200, 50],
])('at %i by %i it does not show as an argument or a copy either, in any tab', async (columns, rows) => {
  const quiz = new Quiz(programOf('calc', 'make = (k) -> () -> k + k\nf = [make(600 + 54)]\nf[0]()'), 1, 20);
  const second = quiz.items.filter(({conceal}) => conceal)[1];
  while (quiz.current !== second) {
    quiz.answer(quiz.current.answer);
    quiz.showCurrent();
  }
  quiz.live.publish();
  const {press} = show(createElement(QuizScreen, {quiz}), {columns, rows});
  for (let tabs = 0; tabs < 7; tabs++) expect(await press('\t')).not.toContain('654');
  expect(await press('654\r')).toContain('Right: 654');
});

test('nor as what an argument was, or as the result of an earlier call', async () => {
  const text = 'make = (n) -> {\nk = n\nn = 0\n() -> k\n}\nid = (v) -> v\nf = make(id(600 + 54))\nf()';
  const quiz = new Quiz(programOf('calc', text), 1, 30);
  while (!quiz.current.conceal) {
    quiz.answer(quiz.current.answer);
    quiz.showCurrent();
  }
  const rows = quiz.live
    .publish()
    .description.panes.flatMap((pane) => Array.from({length: pane.sectionCount}, (_, at) => pane.section(at)))
    .flatMap(({title, rowCount, row}) => [title, ...Array.from({length: rowCount}, (_, at) => row(at))]);
  expect([quiz.current.answer, JSON.stringify(rows).includes('"text":"?"')]).toEqual(['654', true]);
  expect(JSON.stringify(rows)).not.toMatch(/"[^"]*654[^"]*"/);
});

test('Tab and the arrows look around without touching the answer, and Escape leaves', async () => {
  const {press, exited} = show(createElement(QuizScreen, {quiz: quizOn('factorial.vm', 5)}));
  const before = await press('12');
  expect(await press(KEY.down)).toMatch(/›[^]*answer» 12/);
  expect(await press('\t', '\t')).not.toBe(before);
  expect(await press('\r')).toContain('you said 12');
  expect(await press('z', ' ')).toMatch(/question 2 of 8[^]*Code[^]*Stack/);
  await press(KEY.escape);
  expect(exited).toHaveBeenCalled();
});

// These are the steps that the released version asks about.
test.each([
  ['factorial.vm', [3, 21, 25, 32, 35, 36, 42, 44]],
  ['adder.calc', [4, 5, 6, 10, 11, 12, 13, 14]],
  ['live-frame.calc', [6, 9, 10, 11, 19, 27, 30, 32]],
  ['recursion.calc', [8, 12, 24, 44, 58, 60, 61, 62]],
  ['evolved.push', [4, 5, 6, 11, 12, 13, 14, 15]],
  ['clojush-vowels.push', [6, 9, 18, 51, 57, 63, 70, 84]],
])('%s with seed 7 asks on screen what it always has', (file, steps) => {
  expect(quizOn(file, 7).items.map(({step}) => step)).toEqual(steps);
});

test.each(['factorial.vm', 'buggy.vm', 'adder.calc', 'live-frame.calc', 'evolved.push'])(
  'at 80 by 24, each question on %s has its instruction in view, and all that it reads',
  (file) => {
    const quiz = new Quiz(readProgram(machines, file), 1, 100);
    let valuesSeen = 0;
    for (; quiz.current; quiz.answer(quiz.current.answer), quiz.showCurrent()) {
      const moment = quiz.live.publish();
      const placed = layOut(moment, {columns: 80, rows: 18}, {opened: listingTitles(moment)}).flat();
      const rows = placed.flatMap(({drawing}) => drawing.rows.map(({line}) => line.map(({text}) => text).join('')));
      const listings = placed.filter(({view}) => view.place === 'code');
      expect(listings).toHaveLength(file.endsWith('.calc') ? 2 : 1);
      if (moment.description.ip !== undefined)
        expect(rows.filter((row) => row.includes('IP→'))).toHaveLength(listings.length);
      for (const {area, from, to} of quiz.current.reads) {
        for (let index = from; index < to; index++) {
          const pane = moment.description.panes.find(({find}) => find?.({area, index}));
          const {section, row} = pane.find({area, index});
          expect(rows.join('\n')).toContain(pane.section(section).row(row).value.text.slice(0, 6));
          valuesSeen++;
        }
      }
    }
    expect(valuesSeen).toBeGreaterThan(0);
  },
);

describe('on paper', () => {
  const number = fc.integer({min: 101, max: 999});
  const programs = fc
    .tuple(number, number, number, fc.integer({min: 2, max: 4}))
    .chain(([a, b, c, n]) =>
      fc.constantFrom(
        ['vm', `push ${a}\npush ${b}\nadd\ndup\npush ${c}\nmul\nswap\n${`push ${a}\nadd\n`.repeat(n)}print 2\nhalt`],
        [
          'calc',
          `make = (k) -> (x) -> x * k + ${c}\nf = make(${a} + ${b})\nfor i <- fromto(1, ${n}) write([f(i)])\nf(${c})`,
        ],
        ['push', `( ${a} ${b} INTEGER.+ INTEGER.DUP ${c} INTEGER.* FLOAT.+ ${`${a} INTEGER.+ `.repeat(n)})`],
      ),
    );

  /** Reads the pictures as they are printed, and gives each pair of questions of which one answers the other. */
  function giveAways(quiz) {
    const pictures = paperQuiz(quiz, false).questions.map(({picture}) => stripVTControlCharacters(picture));
    return quiz.items.flatMap(({step, text, answer}, own) => {
      const [, register] = /\b([ISF]P)\b/.exec(text) ?? [];
      const isValue = /on top|value of/.test(text);
      const sign = new RegExp(register ? `${register} ${answer}\\b` : `\\b${answer}\\b`);
      const isHidden = (register || (isValue && /^\d{3,}$/.test(answer))) && !sign.test(pictures[own]);
      const answers = (other, at) => other.step === step + 1 || (isHidden && sign.test(pictures[at]));
      return quiz.items.filter(answers).map((other) => [step, other.step]);
    });
  }

  test('no picture answers another question', () => {
    const property = fc.property(programs, fc.integer({min: 1, max: 1000}), ([machine, text], seed) => {
      const quiz = new Quiz(programOf(machine, text), seed, 8, 'paper');
      expect(quiz.items.length).toBeGreaterThan(2);
      expect(giveAways(quiz)).toEqual([]);
    });
    fc.assert(property, {seed: 1, numRuns: 15});
  });

  test('as the questions for the screen would', () => {
    const quiz = new Quiz(programOf('vm', 'push 1000\npush 234\nadd\npush 2\nmul\nhalt'), 1);
    expect(giveAways(quiz)).toContainEqual([2, 4]);
  });
});

test.each(['0x10', '+16', ' 16 ', '@16'])('%j is 16', (given) => {
  expect(new Quiz(programOf('vm', 'push 8\npush 8\nadd\nhalt'), 1, 1).answer(given).isRight).toBe(true);
});
