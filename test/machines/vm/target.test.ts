// vm as a compiler's target: the instructions from 128, the directives and the checks.
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {Input} from '../../../source/core/io/input.js';
import {lineOf, Source, textOf} from '../../../source/core/text/source.js';
import {run} from '../../../source/index.js';
import {assemble, defaultInstructions, discard, Opcode, Vm} from '../../../source/machines/vm/index.js';
import {Heap} from '../../../source/machines/vm/runtime/heap.js';
import {conforms} from '../../support/conformance.js';
import {seeded} from '../../support/programs.js';
import {editOf, faultOf, frameTitles, load, rowsOf, runTo, sectionsOf, vm} from './load.js';

const lines = (text) => text.replaceAll('|', '\n');
const outputOf = (text) => run(lines(text), {machine: 'vm'}).output.trim();
const messagesOf = (text) => runTo(load(text)).warnings.map(({message}) => message);
const NODE = '.struct node key, next: *node|';
const NEW_NODE = 'push node.size|.allocates node|alloc';

describe('instructions', () => {
  test.each([
    ['push 0|push 5|addrlocal 0|storei|print 1|halt', '5'],
    ['push 1|push 2|call f 2|print 1|halt|f: push 9|addrarg 1|storei|loadarg 1|ret', '9'],
    ['push 4|push f|calli 1|print 1|halt|f: loadarg 0|dup|mul|ret', '16'],
    ['push e|jmpi|halt|e: push 2|print 1|halt', '2'],
    ['push 5000000|alloc|push -1|alloc|print 2|halt', '0 0'],
    ['push 1|alloc|push 7|loadlocal 0|storei|push 3|resize|dup|loadi|print 1|free|halt', '7'],
    ['.data|a: .word 1 2|b: .space 2|.text|push a|loadn 2|push b|storen 2|load b+1|load b|print 2|halt', '1 2'],
    [
      'push 200|sext 8|push -1|zext 32|push 0x180000000|sext 32|push -1|zext 40|print 4|halt',
      '1099511627775 -2147483648 4294967295 -56',
    ],
    [
      'push -2|push 2|udiv|push -1|push 10|umod|push 1|push -1|ult|push -1|push 1|ult|print 4|halt',
      '0 1 5 9223372036854775807',
    ],
    ['.bits 8|push 127|push 1|add|print 1|.bits 0|push 127|push 1|add|print 1|halt', '-128\n128'],
    ['push 1|call exit 1|print 1|halt|exit: push free|ret|.const free 3', '3'],
  ])('%s prints %s', (program, output) => expect(outputOf(program)).toBe(output));

  test('exit gives its low 8 bits as the status, and halt gives none', () => {
    const statuses = ['push 259|exit', 'push -1|exit', 'halt'].map(
      (text) => run(lines(text), {machine: 'vm'}).exitCode,
    );
    expect(statuses).toEqual([3, 255, undefined]);
  });

  test('an added instruction is still number 37, and wins a clash of name or number', () => {
    const added = (text, value) => ({text, args: 0, action: (machine) => machine.push(value)});
    const instructions = [...defaultInstructions, added('alloc', 1)];
    instructions[Opcode.Free] = added('other', 2);
    const program = assemble('alloc\nother\npush 9\nexit', instructions);
    const machine = new Vm({instructions, stdout: discard});
    machine.run(program);
    expect(program.map(Number)).toEqual([37, Opcode.Free, Opcode.Push, 9, Opcode.Exit]);
    expect([machine.pop(), machine.pop()]).toEqual([2n, 1n]);
  });
});

describe('names', () => {
  test('two functions each have their own n and .done', () => {
    const f = '.func f m, n|loadarg n|jmp .done|.done: ret';
    const g = '.func g n|.local a: int[2], b|reserve 3|loadarg n|storelocal b|jmp .done|.done: loadlocal b|ret';
    expect(outputOf(`push 1|push 2|call f 2|push 3|call g 1|print 2|halt|${f}|${g}`)).toBe('3 2');
  });

  test.each([
    ['.local x', 'belongs to a function'],
    ['.func f a: nod|ret|.struct node key', 'size of nod is not known'],
    ['.func f a: *nod|ret|.struct node key', 'Did you mean node?'],
    ['.struct s a: s', 'size of s is not known'],
    ['.func f a: int[|ret', 'Expected a length'],
    ['.func f|.block|ret', 'no .endblock'],
    ['.func f|jmp .out|.func g|.out: ret', 'no label or constant ".out"'],
    ['.data|p: .word 1 2 3|.type p int[2]', 'has 3 words'],
    [`.func f a: ${'*'.repeat(5000)}int`, 'at most 200 levels'],
  ])('%s is refused', (program, words) => {
    let said = '';
    try {
      load(program);
    } catch (error) {
      said = `${error.message} ${error.hint}`;
    }
    expect(said).toContain(words);
  });

  test('the panes show words by their types', () => {
    const data = '.data|.null: .space 1|.s1: .string "hi"|.type .s1 const char[3]|.text|';
    const f = `.func f$1 c: char, text: *char|.local a: int[2], p: *int, n: *node, z: *node|reserve 2|addrlocal a+1|${NEW_NODE}|push 0|halt`;
    const machine = runTo(load(`${NODE}${data}push 'a'|push .s1|call f$1 2|${f}`));
    const shown = (rows) => rows.flatMap(({name, value}) => (name ? `${name} = ${value.text}` : []));
    expect(frameTitles(machine)).toEqual([`f('a', "hi")`]);
    expect(shown(rowsOf(machine, 'Stack')).slice(0, 5)).toEqual([
      'z = NULL',
      'n = → node#1',
      'p = → a[1]',
      'a[1] = ?',
      'a[0] = ?',
    ]);
    expect(sectionsOf(machine, 'Memory').map(({title, rows}) => [title, shown(rows)])).toEqual([
      ['node#1', ['node#1.key = ?', 'node#1.next = ?']],
    ]);
  });

  test('a local of a block is a variable only inside it', () => {
    const machine = load('call f 0|.func f|.local a|reserve 2|.block|.local b|push 1|.endblock|push 2|halt');
    const namesAt = (step) =>
      runTo(machine, step)
        .describe()
        .state.frames.at(0)
        .variables.map(({name}) => name);
    expect([2, 3].map(namesAt)).toEqual([['a', 'b'], ['a']]);
  });

  test("typed code has the running function's names", () => {
    const machine = runTo(load('push 7|call f 1|.func f n|halt'), 2);
    editOf(machine, 'addrarg n').apply();
    expect(rowsOf(machine, 'Stack')[1].note).toBe('address of n');
  });
});

describe('checks', () => {
  const MAIN = 'call main 0|halt|.func main|';

  test.each([
    [
      `${MAIN}.local scores: int[5], total|reserve 6|push 1|addrlocal scores|push 5|add|storei|push 0|ret`,
      'scores[5] is past the end of scores, which has 5 items. That word is total.',
    ],
    [
      `${MAIN}.local a: int[2]|reserve 2|addrlocal a|push 1|sub|loadi|ret`,
      'a[-1] is before the start of a, which has 2 items. That word is the return address of main.',
    ],
    [
      'push 2|alloc|dup|push 2|add|loadi|pop|free|halt',
      'block#1[2] is past the end of block#1, which has 2 words. block#1 was allocated on line 2.',
    ],
    [
      `.struct s a: int[2], b|${MAIN}.local v: s|reserve 3|addrlocal v|push s.a|.bounds 2|add|push 2|add|loadi|ret`,
      'v.a[2] is past the end of v.a, which has 2 items. That word is v.b.',
    ],
    [
      `${NODE}${NEW_NODE}|dup|free|loadi|halt`,
      'node#1.key is in a block that was freed on line 6 (step 4). node#1 was allocated on line 4.',
    ],
    ['push 1|alloc|dup|push 2|resize|free|loadi|halt', 'was freed on line 5'],
    [
      'call f 0|loadi|halt|.func f|.local x|push 1|addrlocal x|ret',
      'x was a local of the call of f on line 1, which has returned.',
    ],
    [
      'call f 0|call g 1|halt|.func f|.local x|push 1|addrlocal x|ret|.func g p|.local y|push 2|addrlocal y|loadarg p|loadi|ret',
      'x was a local of the call of f',
    ],
    [
      `${MAIN}.local x, y|reserve 2|loadlocal x|push 1|add|storelocal y|loadlocal y|jz .a|.a: push 0|ret`,
      'This decision depends on y, whose value came from x, which was never set.',
    ],
    ['push 2|alloc|dup|push 1|add|loadi|print 1|free|halt', 'This output depends on block#1[1], which was never set.'],
    [
      `${MAIN}.local p: *int|reserve 1|loadlocal p|loadi|pop|push 0|ret`,
      'This address depends on p, which was never set.',
    ],
    [
      '.bits 32|push 2147483647|push 1|add|halt',
      '2147483647 + 1 = 2147483648 does not fit in an int, whose range is -2,147,483,648 to 2,147,483,647.',
    ],
    ['.bits 64|push 4294967296|dup|mul|halt', '= 18446744073709551616 does not fit in a long'],
    ['.data|.s: .string "a"|.type .s const char[2]|.text|push 1|push .s|storei|halt', 'changes a string literal'],
    ['push 3|l: push 1|alloc|pop|push 1|sub|dup|jnz l|halt', 'Leak: 3 blocks'],
  ])('%s is warned of', (program, message) => expect(messagesOf(program)).toEqual([expect.stringContaining(message)]));

  test.each([
    [
      'an address one past the end',
      `${MAIN}.local a: int[2]|push 1|push 2|addrlocal a|push 2|add|push 1|sub|loadi|ret`,
    ],
    ['copying what was never set', `${MAIN}.local a, b|reserve 2|loadlocal a|storelocal b|push 0|ret`],
    [
      "a caller's local",
      `${MAIN}.local a|reserve 1|addrlocal a|call f 1|loadlocal a|print 1|ret|.func f p|push 1|loadarg p|storei|push 0|ret`,
    ],
    ['blocks that the data leads to', '.data|p: .word 0|.text|push 1|alloc|push 1|alloc|dup|store p|storei|halt'],
    ['the least int', '.bits 32|push -2147483647|push 1|sub|halt'],
    ['no further arguments', 'push 1|call f 1|halt|.func f a, ...|addrarg 1|ret'],
  ])('%s is not', (_, program) => expect(messagesOf(program)).toEqual([]));

  test('a leak is told at each line that allocated one, and only at the end', () => {
    const machine = load('push 1|alloc|push 1|alloc|storei|halt');
    expect(runTo(machine, 5).warnings).toEqual([]);
    expect(runTo(machine).warnings.map(({span, step}) => [lineOf(span), step])).toEqual([
      [2, 6],
      [4, 6],
    ]);
  });

  test.each([
    ['push 1|alloc|free|push 0|push 1|add|loadi', 'follows a null pointer'],
    ['push 1|alloc|free|push 0|calli 0', 'follows a null pointer'],
    ['push 1|alloc|dup|free|free', 'Cannot free block#1 again: it was freed on line 4 (step 4).'],
    ['push 2|alloc|push 1|add|free', 'that is not the start of block#1'],
    [`${MAIN}.local x|push 0|addrlocal x|free`, 'Cannot free x: it is on the stack'],
    ['push 70000|free', 'no block was allocated there'],
  ])('%s is a fault', (program, message) => expect(faultOf(load(program))?.message).toContain(message));

  test('no two live blocks overlap, and freed room is used again', () => {
    const property = fc.property(
      fc.array(fc.tuple(fc.nat(30_000), fc.nat(3)), {minLength: 20, maxLength: 60}),
      (plan) => {
        const heap = new Heap(100);
        const live = [];
        for (const [size, victim] of plan) {
          live.push(heap.allocate(size % 7 === 0 ? 0 : size, 'block'));
          if (live.length > 3) heap.free(live.splice(victim, 1)[0]);
          const sorted = live.toSorted((a, b) => a.from - b.from);
          expect(sorted.every((block, at) => heap.isLive(block) && (at === 0 || sorted[at - 1].to < block.from))).toBe(
            true,
          );
        }
        expect(heap.words.length).toBeLessThan(400_000);
      },
    );
    fc.assert(property, seeded(10));
  });
});

describe('source lines', () => {
  const ASSEMBLY = lines(
    '.file "a.x"|.loc 1|push 0|alloc|.loc 2 5 9|call peek 1|halt|.loc 0|.func peek p|loadarg p|loadi|ret',
  );
  const loadBeside = (beside) =>
    vm.load(new Source(ASSEMBLY, 'a.vm', beside), {}, {input: Input.of(''), output: discard});

  test("spans are in the source, and a library's mistake is told at the call", () => {
    const machine = loadBeside((name) => new Source('  new(0)\nx = peek', name));
    expect([0, 2, 4].map((step) => textOf(runTo(machine, step).span))).toEqual(['new(0)', 'peek', 'peek']);
    const [{span, message}] = runTo(machine).warnings;
    expect([span.source.name, textOf(span), message]).toEqual([
      'a.x',
      'peek',
      expect.stringMatching(/^In peek: .*past the end/),
    ]);
  });

  test('without the file, the assembly is stepped', () => {
    const machine = loadBeside(() => undefined);
    expect([textOf(machine.span), machine.reading.notices]).toEqual(['push 0', [expect.stringContaining('a.x')]]);
  });
});

describe('going back', () => {
  const statement = fc.constantFrom(
    `${NEW_NODE}|storelocal p`,
    'addrlocal a|loadn 2|loadlocal p|storen 2',
    'loadlocal p|push 4|resize|storelocal p',
    'loadlocal p|free',
    'loadlocal p|push 3|add|loadi|print 1',
    'push 1|push f|calli 1|storelocal p',
    'loadlocal p|addrlocal a|storei',
    'loadlocal p|loadlocal p|storei',
  );
  const start = `${NODE}call main 0|exit|.func f n|addrarg n|ret|.func main|.local a: node, p: *node|reserve 3|${NEW_NODE}|storelocal p`;
  conforms(
    vm,
    fc.array(statement, {minLength: 3, maxLength: 8}).map((body) => lines(`${start}|${body.join('|')}|push 0|ret`)),
  );
});
