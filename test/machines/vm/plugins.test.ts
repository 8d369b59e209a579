import {PassThrough} from 'node:stream';
import {expect, test} from 'vitest';
import {Input} from '../../../source/core/io/input.js';
import {Source} from '../../../source/core/text/source.js';
import {Vm, discard} from '../../../source/machines/vm/index.js';
import {vmType} from '../../../source/machines/vm/machine.js';

test("a plugin's instruction gets a whole Vm, which can be given a stream", () => {
  function action(vm) {
    vm.push(vm instanceof Vm ? 1 : 0);
    vm.stdin = new PassThrough().end('42');
  }
  const plugins = [{name: 'feed', exported: {instructions: [{text: 'feed', args: 0, action}]}}];
  const machine = vmType(Vm).load(new Source('feed\nread\nhalt'), {plugins}, {input: Input.of(''), output: discard});
  while (!machine.outcome) machine.run(1);
  expect(machine.summarise(10, 10).stacks.stack).toEqual(['1', '42']);
});
