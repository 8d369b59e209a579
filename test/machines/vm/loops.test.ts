import {expect, test} from 'vitest';
import {lineOf} from '../../../source/core/text/source.js';
import {CallTree} from '../../../source/debugger/overview/call-tree.js';
import {LoopPasses} from '../../../source/debugger/overview/loop-passes.js';
import {load} from './load.js';

/** The passes under way each time that `print` is about to run, innermost first. */
function passesAtPrints(text, input) {
  const machine = load(text, input);
  const passes = new LoopPasses(new CallTree());
  const follow = machine.loops.follow((now) => passes.add(machine.steps, now));
  const prints = [];
  while (!machine.outcome) {
    if (machine.observe().name === 'print') prints.push(machine.steps);
    const afterwards = follow();
    machine.run(1);
    afterwards();
  }
  const told = prints.map((step) =>
    passes
      .at(step)
      .map(({number, total}) => `${number}/${total}`)
      .join(' '),
  );
  return {told, firstLine: passes.at(prints[0]).map(({span}) => lineOf(span))[0]};
}

const DOWN = 'push 1|sub';

test.each([
  ['a test at the top', `push 2|l: dup|jz end|print 0|${DOWN}|jmp l|end: print 0|halt`, ['1/2', '2/2', '']],
  ['a test at the bottom', `push 2|l: print 0|${DOWN}|dup|jnz l|print 0|halt`, ['1/2', '2/2', '']],
  ['a test at the bottom that jumps out', `push 2|l: print 0|${DOWN}|dup|jz end|jmp l|end: halt`, ['1/2', '2/2']],
  ['a jump to the test', `push 2|jmp t|l: print 0|${DOWN}|t: dup|jnz l|halt`, ['1/2', '2/2']],
  ['a test that jumps in', `push 2|l: dup|jnz in|halt|in: print 0|${DOWN}|jmp l`, ['1/2', '2/2']],
  ['a test of two conditions', `push 2|l: push 1|jz end|dup|jz end|print 0|${DOWN}|jmp l|end: halt`, ['1/2', '2/2']],
  ['a break', `push 2|l: push 1|jz end|dup|jz found|print 0|${DOWN}|jmp l|found: pop|end: halt`, ['1/3', '2/3']],
  ['a test that reads, at the first address', 'l: read|dup|store 100|jz end|print 0|jmp l|end: halt', ['1/2', '2/2']],
  ['two jumps back', `push 4|l: dup|jz end|${DOWN}|dup|push 2|mod|jz l|print 0|jmp l|end: halt`, ['1/4', '3/4']],
  [
    'a branch written after the loop',
    `push 2|l: jmp far|back: ${DOWN}|dup|jnz l|halt|far: print 0|jmp back`,
    ['1/2', '2/2'],
  ],
  ['a backward jump that is no loop', 'jmp main|end: print 0|halt|main: jmp end', ['']],
  [
    'nested loops',
    `push 2|o: dup|jz end|dup|i: dup|jz next|print 0|${DOWN}|jmp i|next: pop|${DOWN}|jmp o|end: halt`,
    ['1/2 1/2', '2/2 1/2', '1/1 2/2'],
  ],
  ['a call in a loop', `push 2|l: call f 0|${DOWN}|dup|jnz l|halt|f: print 0|retn 0`, ['1/2', '2/2']],
  [
    'a recursion',
    `push 2|call f 1|halt|f: loadarg 0|jz end|loadarg 0|${DOWN}|dup|storarg 0|call f 1|print 0|jmp f|end: retn 0`,
    ['1/1', '1/2', '2/2'],
  ],
])('passes are counted with %s', (_, program, expected) => {
  expect(passesAtPrints(program, '5 6 0').told).toEqual(expected);
});

test('a loop is placed at its head', () => {
  expect(passesAtPrints(`push 2|l: dup|print 1|${DOWN}|dup|jnz l|halt`).firstLine).toBe(2);
});
