import fc from 'fast-check';
import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {finish} from '../../source/debugger/history/job.js';
import {openForStepping} from '../../source/ui/stepper/open.js';
import {calcPrograms, seeded} from '../support/programs.js';
import {programOf, stepper} from '../support/screen.js';

const COMPOSE = readFileSync('programs/calc/compose.calc', 'utf8');

/** The Last line after each press of s, to the end. */
function told(text) {
  const {session} = openForStepping(programOf('calc', text));
  const lines = [];
  while (session.timeline.hasNextStep) {
    finish(session.moves.step());
    const {instruction, sentence} = session.narrator.last();
    lines.push(`${instruction}: ${sentence.past}`);
  }
  return lines;
}

test('compose.calc takes under 70 presses, and Last quotes the source', () => {
  const lines = told(COMPOSE);
  expect(lines.length).toBeLessThan(70);
  expect(lines).toEqual(
    expect.arrayContaining([
      'g(x): called (x) -> x * k with x = 2; its k is in saved frame #2',
      'x * k: worked out 2 * 10 = 20',
      'return: returned 21 from ((x) -> f(g(x)))(2) to line 6',
      'item <- elems(items): set item to 3, which the generator gave',
    ]),
  );
});

test("a built-in generator is one move, and a written one's yields show", () => {
  expect(told('for i <- fromto(5, 7) if i > 5 write(i)')).toEqual([
    'i <- fromto(5, 7): set i to 5, which the generator gave',
    'i > 5: found that 5 > 5 was false, so skipped the if',
    'i <- fromto(5, 7): set i to 6, which the generator gave',
    'i > 5: found that 6 > 5 was true, so entered the if',
    'write(i): printed "6"',
    'for: ended the loop: its generator had no more values',
    'end: stopped the program',
  ]);
  expect(told('g = () -> yield 1\nfor v <- g() v').slice(1, 5)).toEqual([
    'g(): called g',
    'yield 1: handed 1 to the loop on line 2, and paused',
    'v <- g(): set v to 1, which the generator gave',
    'g(): resumed the generator on line 1, for the next value of v',
  ]);
});

test('b undoes s, and Next says what Last will', () => {
  let undone = 0;
  const property = fc.property(calcPrograms, (text) => {
    const {session} = openForStepping({...programOf('calc', text, {maxSteps: 150}), input: '12\n7\n'});
    const {timeline, narrator, moves} = session;
    const steps = [];
    while (timeline.hasNextStep && !session.error) {
      const [{step}, next] = [timeline, narrator.next()];
      finish(moves.step());
      if (session.error || !timeline.hasNextStep) break;
      expect(narrator.last().sentence).toEqual(next.sentence);
      steps.push(step);
    }
    finish(moves.goto(steps.pop() ?? 0));
    for (const step of steps.reverse()) {
      finish(moves.back());
      expect(timeline.step).toBe(step);
      undone++;
    }
  });
  fc.assert(property, seeded(25));
  expect(undone).toBeGreaterThan(0);
});

test('a function is known by its own name, or else by its text, whatever holds it', async () => {
  const text = 'mk = (k) -> (x) -> x + k\nrun = (f) -> f(1)\na = mk(5)\nb = run\nb(a)';
  const {press} = stepper(programOf('calc', text));
  expect(await press('ssssss')).toContain('set a to (x) -> x + k');
  const calls = await press('G', 'c');
  expect(calls).toContain('run((x) -> x + k) = 6');
  expect(calls).toContain('((x) -> x + k)(1) = 6');
});

test('an argument that is assigned to says what it was, on the stack and in its saved frame', async () => {
  const {press} = stepper(programOf('calc', 'f = (n) -> {\n  n = n + 1\n  () -> n\n}\ng = f(41)'));
  expect(await press(':break 3\r', 'r')).toMatch(/n = 42.*was 41/);
  expect(await press('G')).toMatch(/saved[^]*n = 42.*was 41/);
});

test.each(['a', 'mem[0]'])('a call keeps its title when its argument is changed with set %s', async (place) => {
  const {press} = stepper(programOf('calc', 'add = (a) -> (b) -> a + b\nadd(9)(6)'));
  expect(await press(':break add\r', 'r', `:set ${place} 100\r`)).toMatch(/▸ add\(a=9\)[^]*a = 100/);
  expect(await press('G', 'c')).toMatch(/add\(9\) = \(b\) -> a \+ b[^]*\(6\) = 106/);
});

test('inside a generator the stack goes back to the top level, and each waiting line is marked', async () => {
  const text = 'g = (n) -> {\n  yield n\n}\nf = (k) -> {\n  for v <- g(k + 1) write(v)\n}\nf(1)';
  const screen = await stepper(programOf('calc', text)).press(':break 2\r', 'r');
  expect(screen).toMatch(/▸ g\(n=2\).*generator[^]*↳ f\(k=1\) .*line 5[^]*↳ top level .*line 7/);
  expect(screen).toMatch(/↳ 5 [^]*↳ 7 /);
});

test('a loop shows its pass, in each call its own', async () => {
  const text = 'f = (n) -> {\n  i = 0\n  while i < n {\n    i = i + 1\n    f(n - 2)\n  }\n}\nf(3)';
  const {press} = stepper(programOf('calc', text));
  await press(':break 5\r');
  const passes = [];
  for (let count = 0; count < 5; count++) passes.push(/pass (\d of \d in f\(\d\))/.exec(await press('r'))[1]);
  expect(passes).toEqual(['1 of 3 in f(3)', '1 of 1 in f(1)', '2 of 3 in f(3)', '1 of 1 in f(1)', '3 of 3 in f(3)']);
});

test.each(['own, a, b <- g(), fromto(0, 5), fromto(0, 5)', 'a, own, b <- fromto(0, 5), g(), fromto(0, 5)'])(
  'in "for %s", only the generator that the program wrote is told as resumed',
  (header) => {
    const lines = told(`g = () -> {\n  yield 1\n  yield 2\n}\nfor ${header} x = 1`);
    expect(lines.flatMap((line) => /resumed .* of (\w+)/.exec(line)?.[1] ?? [])).toEqual(['own', 'own']);
  },
);

test("a paused generator keeps its variables on screen while its loop's body is in a call", async () => {
  const text = 'g = (top) -> {\n  yield top\n}\nf = (x) -> {\n  x + 1\n}\nfor v <- g(8) f(v)';
  const screen = await stepper(programOf('calc', text)).press(':break 5\r', 'r', '22');
  expect(screen).toMatch(/\[Generators\][^]*g\(8\).*paused[^]*top = 8/);
});
