import {expect, test} from 'vitest';
import {Memory, compile, nil} from '../../../source/machines/calc/index.js';

function inCall(...args) {
  const memory = new Memory();
  for (const value of args) memory.push(value);
  memory.pushFrame(args.length, args.length + 1);
  memory.push(7);
  return memory;
}

test('a frame is its arguments, nil locals and a return address', () => {
  const memory = inCall(1, 2);
  expect([[...memory.top()], memory.ip(), memory.callDepth(), memory.fp, memory.le, memory.sp]).toEqual([
    [1, 2, nil],
    7,
    1,
    0,
    3,
    4,
  ]);
  memory.popFrame();
  expect([memory.sp, memory.callDepth(), memory.top(), memory.ip()]).toEqual([0, 0, undefined, undefined]);
});

test('a captured frame is live until its call returns, and saved after', () => {
  const memory = inCall(1);
  const frame = memory.top();
  memory.pushClosure(frame);
  memory.set(0, 2);
  expect([memory.lookUpClosure(0), frame.isLive]).toEqual([2, true]);
  memory.popFrame();
  memory.push(99);
  expect([memory.lookUpClosure(0), frame.isLive]).toEqual([2, false]);
  memory.popClosure();
  expect(() => memory.lookUpClosure(0)).toThrow(expect.objectContaining({kind: 'no-frame'}));
});

test('a clone shares globals and captured frames, and copies the top frame', () => {
  const memory = inCall(1);
  memory.pushClosure(memory.top());
  const spare = inCall(5, 5, 5);
  const clone = memory.clone(spare);
  memory.set(0, 2);
  clone.setGlobal('g', 3);
  expect(clone).toBe(spare);
  expect([clone.lookUpLocal(0), clone.lookUpClosure(0), clone.ip(), memory.lookUpGlobal('g')]).toEqual([1, 2, 7, 3]);
  clone.popClosure();
  expect(memory.lookUpClosure(0)).toBe(2);
});

test('reset keeps only the globals, and resetSP only moves SP', () => {
  const memory = inCall(1);
  memory.setGlobal('g', 'kept');
  memory.resetSP();
  expect([memory.sp, memory.callDepth()]).toEqual([0, 1]);
  memory.reset();
  expect([memory.callDepth(), memory.lookUpGlobal('g'), memory.lookUpGlobal('other')]).toEqual([0, 'kept', nil]);
});

test('the compiler ties each instruction to its source, and names calls for dumpStack', () => {
  const source = 'f = (n) -> (x) -> x + n\nx = f(10)';
  const {instructions, debugInfo} = compile(source);
  const inner = instructions.slice(-4).map(({text, start, end}) => `${text}: ${source.slice(start, end)}`);
  expect(inner).toEqual(['local 0: x', 'closure 0: n', 'add: x + n', 'ret: x + n']);
  const memory = inCall(10);
  memory.pop();
  memory.push([...debugInfo.keys()][0]);
  expect(memory.dumpStack(debugInfo)).toBe('IP 5: f(10)\n');
});
