import fc from 'fast-check';
import {PassThrough} from 'node:stream';
import {describe, expect, test} from 'vitest';
import {
  assemble,
  defaultInstructions,
  disassemble,
  discard,
  Opcode,
  ProgramError,
  Vm,
} from '../../../source/machines/vm/index.js';
import {seeded} from '../../support/programs.js';

function sink() {
  return {
    text: '',
    write(text) {
      this.text += text;
    },
  };
}

const square = {text: 'square', args: 0, action: (vm) => vm.push(vm.pop() ** 2n)};

function errorsIn(source) {
  try {
    return assemble(source);
  } catch (error) {
    return [error, ...error.others].map(({line, column, message, hint}) =>
      `${line}:${column} ${message} ${hint ?? ''}`.trim(),
    );
  }
}

describe('the assembler', () => {
  test('reads every kind of operand, in any case, with commas', () => {
    const source =
      ".const A b\n.const b 0xFFFFFFFFFFFFFFFF\nx: y:PUSH, a // c\nJumpIfNotZero, Y, # c\n.word ';' '\\n' 0b11 -0x10\n1, 2";
    expect(assemble(source)).toEqual([16n, -1n, 19n, 0n, 59n, 10n, 3n, -16n, 1n, 2n]);
  });

  test('reports every mistake at once', () => {
    expect(errorsIn('loop: psuh 1\npush\njmp lop\nloop: halt 1\n.const c c\npush 99999999999999999999')).toEqual([
      '1:7 There is no instruction "psuh". Did you mean push?',
      '2:1 push takes 1 operand, but has 0. Write it as: push V',
      '3:5 There is no label or constant "lop". Did you mean loop?',
      '4:1 "loop" is defined twice. Letter case does not matter.',
      expect.stringMatching(/^4:12 halt takes 0 operands/),
      expect.stringMatching(/^5:10 "c" is defined in terms of itself/),
      '6:6 99999999999999999999 does not fit in a 64-bit word.',
    ]);
  });

  test('reads back whatever the disassembler writes', () => {
    const words = fc.array(fc.oneof(fc.bigInt(-2n, 40n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)));
    fc.assert(
      fc.property(words, (program) => void expect(assemble(disassemble(program))).toEqual(program)),
      seeded(200),
    );
  });
});

describe('Vm', () => {
  test('runs words, and keeps memory and SP for the next run', () => {
    const vm = new Vm({stdout: sink()});
    expect(vm.run([Opcode.Push, 5, Opcode.Push, 6n, Opcode.Store, 100, Opcode.Halt])).toBe('halted');
    vm.run([Opcode.Halt, Opcode.Load, 100, Opcode.Print, 2, Opcode.Halt], 1);
    expect([vm.stdout.text, vm.read(100), vm.sp]).toEqual(['6 5\n', 6n, 0]);
  });

  test('meets a step limit, and throws a typed fault', () => {
    const vm = new Vm({stdout: discard});
    expect(vm.run(assemble('l: jmp l'), 0, 10)).toBe('limit');
    expect(() => vm.run([Opcode.Add])).toThrow(ProgramError);
    expect(() => vm.pop()).toThrow(expect.objectContaining({kind: 'stack-underflow'}));
  });

  test('takes new streams and instructions between steps', () => {
    const [first, second, trace] = [sink(), sink(), sink()];
    const vm = new Vm({stdin: '1', stdout: first});
    vm.load(assemble('read\nprint 1\nread\nnot\nprint 1\nhalt'));
    vm.step();
    vm.step();
    Object.assign(vm, {stdin: '7', stdout: second, stderr: trace});
    vm.instructions[Opcode.Not] = square;
    while (vm.step());
    expect([first.text, second.text]).toEqual(['1\n', '49\n']);
    expect(trace.text).toMatch(/^ +3 +read +\[7\]\n +4 +square +\[49\]\n/);
  });

  test('default instructions work through their actions, as a wrapper calls them', () => {
    const wrapped = defaultInstructions.map((each) => ({...each, action: (vm, args) => each.action(vm, args)}));
    const vm = new Vm({instructions: [...wrapped, square], stdout: sink()});
    vm.run(assemble('push 3\ncall f 1\nprint 1\nhalt\nf: loadarg 0\nsquare\njmp r\nr: ret', vm.instructions));
    expect(vm.stdout.text).toBe('9\n');
  });

  test('an added instruction that throws is undone, and named', () => {
    const broken = {
      text: 'broken',
      args: 0,
      action(vm) {
        vm.push(vm.pop() + 1n);
        throw new Error('oops');
      },
    };
    const vm = new Vm({instructions: [...defaultInstructions, broken]});
    expect(() => vm.run([Opcode.Push, 5, 37])).toThrow('The added instruction broken failed: oops');
    expect([vm.ip, vm.sp, vm.read(0)]).toEqual([2, 1, 5n]);
  });
});

test('a stream serves as stdin if its text is ready, and is refused by name if not', () => {
  const program = BigInt64Array.from(assemble('read\nhalt'));
  const vm = new Vm({stdin: new PassThrough().end('42')});
  expect([vm.run(program), vm.pop()]).toEqual(['halted', 42n]);
  expect(() => new Vm({stdin: new PassThrough()}).run(program)).toThrow('cannot wait for a stream');
});

test.each([2.5, 0.5, -1, NaN])('a step limit of %s ends the run', (limit) => {
  expect(new Vm({stdin: ''}).run(assemble('l: jmp l'), 0, limit)).toBe('limit');
});

test('what a failing added instruction stored and read is put back', () => {
  function action(vm) {
    vm.write(900, 1);
    defaultInstructions[Opcode.Read].action(vm, []);
    defaultInstructions[Opcode.Store].action(vm, [901n]);
    throw new Error('oops');
  }
  const vm = new Vm({stdin: '7', instructions: [...defaultInstructions, {text: 'broken', args: 0, action}]});
  expect(() => vm.run([defaultInstructions.length])).toThrow('oops');
  vm.run(assemble('read\nhalt'));
  expect([vm.read(900), vm.read(901), vm.pop(), vm.sp]).toEqual([0n, 0n, 7n, 0]);
});

test('a sink sees the registers as they are at the print', () => {
  const seen = [];
  const vm = new Vm({stdout: {write: () => seen.push([vm.ip, vm.sp])}});
  vm.run(assemble('push 65\npush 2\nprint 1\nprintc\nhalt'));
  expect(seen).toEqual([
    [4, 2],
    [6, 1],
  ]);
});
