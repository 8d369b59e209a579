import {createElement} from 'react';
import {describe, expect, test} from 'vitest';
import {Quiz} from '../../source/classroom/quiz.js';
import {readProgram} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {QuizScreen} from '../../source/ui/quiz/quiz-screen.js';
import {programOf, show} from '../support/screen.js';

const quizOn = (file, seed) => new Quiz(readProgram(machines, file), seed);

describe.each([
  ['factorial.vm', ['arithmetic', 'call', 'jump', 'return']],
  ['live-frame.calc', ['call', 'closure', 'live', 'saved']],
  ['evolved.push', ['no-op: yes']],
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
  while (quiz.current.topic !== 'closure') {
    quiz.answer(quiz.current.answer);
    quiz.showCurrent();
  }
  const {text} = show(createElement(QuizScreen, {quiz: quiz}));
  expect([quiz.current.answer, text().includes('654'), /k = +\?/.test(text())]).toEqual(['654', false, true]);
});

test.each(['0x10', '+16', ' 16 '])('%j is 16', (given) => {
  expect(new Quiz(programOf('vm', 'push 8\npush 8\nadd\nhalt'), 1, 1).answer(given).isRight).toBe(true);
});
