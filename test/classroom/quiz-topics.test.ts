import {describe, expect, test} from 'vitest';
import {Quiz} from '../../source/classroom/quiz.js';
import {readProgram} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {programOf} from '../support/screen.js';

describe('--topic', () => {
  test.each([
    ['factorial.vm', ['return']],
    ['swap.c', ['store']],
    ['two-closures.calc', ['closure']],
    ['evolved.push', ['no-op']],
    ['factorial.vm', ['call', 'jump']],
  ])('%s asks only about %j, on screen and on paper', (file, topics) => {
    for (const medium of ['screen', 'paper']) {
      const {items} = new Quiz(readProgram(machines, file), 1, 8, medium, topics);
      expect(items.length).toBeGreaterThan(0);
      expect(items.filter(({topic}) => !topics.includes(topic))).toEqual([]);
    }
  });

  test('an unknown one lists those there are', () => {
    expect(() => new Quiz(readProgram(machines, 'factorial.vm'), 1, 8, 'screen', ['closure'])).toThrow(
      'must be arithmetic, call, jump, load, push or return, not "closure"',
    );
  });
});

describe('questions on closures', () => {
  const PAIRS = `pair = (k) -> [() -> k, (x) -> x + k]
    first = pair(10)
    second = pair(20)
    get = first[0]
    getter = second[0]
    add = first[1]
    write(getter() + add(1))`;
  const quizzes = Array.from(
    {length: 12},
    (_, at) => new Quiz(programOf('calc', PAIRS), at + 1, 99, 'screen', ['Closures']),
  );
  const askedAs = (variant) => {
    const items = quizzes.flatMap((quiz) => quiz.items.filter((item) => item.variant === variant));
    return [...new Set(items.sort((a, b) => a.step - b.step).map(({answer}) => answer))];
  };

  test.each([
    ['capture', ['pair(10)', 'pair(20)']],
    ['sharing', ['none', 'get']],
    ['frame in use', ['#2', '#1']],
    ['variable in use', ['20', '10']],
  ])('%s', (variant, answers) => expect(askedAs(variant)).toEqual(answers));

  test('a quiz with no seed asks them too, and its flags say so', () => {
    const quiz = new Quiz(programOf('calc', PAIRS), 0, 99);
    expect(quiz.items.map(({variant}) => variant)).toContain('sharing');
    expect(quiz.flags).toBe(`--seed ${quiz.seed} --topic all`);
    expect(new Quiz(programOf('calc', PAIRS), quiz.seed, 99, 'screen', ['all']).items).toEqual(quiz.items);
  });

  test('no step is asked about twice', () => {
    for (const {items} of quizzes) expect(new Set(items.map(({step}) => step)).size).toBe(items.length);
  });

  test('a frame may be named as the screen names it, and a choice may begin another', () => {
    const quiz = new Quiz(programOf('calc', PAIRS), 1, 99, 'screen', ['closure']);
    const spelled = {'pair(10)': 'pair(k = 10)', 'pair(20)': '#2', '#1': '1', '#2': 'pair(k=20)'};
    for (; quiz.current; quiz.showCurrent()) quiz.answer(spelled[quiz.current.answer] ?? quiz.current.answer);
    expect(quiz.items.map(({answer}) => answer)).toEqual(expect.arrayContaining(['get', 'pair(10)']));
    expect(quiz.score).toBe(quiz.items.length);
  });

  test('a frame stays live when an inner call returns', () => {
    const {items} = new Quiz(readProgram(machines, 'live-frame.calc'), 1, 99, 'screen', ['closure']);
    expect(items.filter(({instruction}) => instruction === 'ret').map(({answer}) => answer)).toEqual(['live', 'saved']);
  });
});
