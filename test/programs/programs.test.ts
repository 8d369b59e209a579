// Runs every program in these folders. Its last comments say what it is given and what to expect:
//
//   given OPTION: VALUE          an option of `run`
//   expect output: "JSON text"
//   expect stacks: NAME: A, B    every stack that is not empty, bottom first, with "; " between stacks
//   expect step N: TEXT          part of that step's sentence, or in quotes all of it
//   expect error: KIND at LINE   or LINE:COLUMN. Without it, the program must halt
//   expect message: TEXT         part of the error's message; "expect hint" likewise
import {readFileSync, readdirSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {Debugger, run} from '../../source/index.js';
import {machines} from '../../source/machines/index.js';
import {defaultInstructions} from '../../source/machines/vm/index.js';

const NOTE = /^[;#] (given|expect) (\w+) ?(\d*): ?(.*)$/gm;

function read(machine, name) {
  const text = readFileSync(`test/programs/${machine}/${name}`, 'utf8').replaceAll('\r\n', '\n');
  const notes = Array.from(text.matchAll(NOTE), ([, verb, key, step, value]) => ({verb, key, step: +step, value}));
  const given = notes.filter(({verb}) => verb === 'given');
  const options = Object.fromEntries(given.map(({key, value}) => [key, key === 'seed' ? Number(value) : value]));
  return {
    source: text.slice(0, text.search(NOTE)).trimEnd(),
    options: {machine, input: '', ...options},
    expectations: notes.filter(({verb}) => verb === 'expect'),
  };
}

function debuggerAt(step, {source, options}) {
  const debug = new Debugger(source, options);
  debug.goto(step);
  return debug;
}

const CHECKS = {
  output: ({value}, {output}) => expect(output).toBe(JSON.parse(value)),
  stacks({value}, {stacks}) {
    const filled = Object.entries(stacks).filter(([, items]) => items.length > 0);
    expect(filled.map(([name, items]) => `${name}: ${items.join(', ')}`).join('; ')).toBe(value);
  },
  step({step, value}, _, program) {
    const {next} = debuggerAt(step - 1, program).explain();
    if (value.startsWith('"')) expect(next).toBe(JSON.parse(value));
    else expect(next).toContain(value);
  },
  error({value}, {error, steps, output, registers, stacks, globals}, {source, options}) {
    expect(`${error.kind} at ${error.line}${value.includes(':') ? `:${error.column}` : ''}`).toBe(value);
    expect(run(source, {...options, maxSteps: steps})).toMatchObject({steps, output, registers, stacks, globals});
  },
  message: ({value}, {error}) => expect(error.message).toContain(value),
  hint: ({value}, _, program) => expect(debuggerAt('end', program).error.hint).toContain(value),
};

// C's programs are with its other tests, where gcc's output is kept beside them.
describe.each(machines.names.filter((name) => name !== 'c'))('%s', (machine) => {
  test.each(readdirSync(`test/programs/${machine}`))('%s', (name) => {
    const program = read(machine, name);
    const report = run(program.source, program.options);
    const keys = program.expectations.map(({key}) => key);
    expect(keys).not.toEqual([]);
    expect(report.status).toBe(keys.includes('error') || keys.includes('hint') ? 'error' : 'halted');
    for (const each of program.expectations) CHECKS[each.key](each, report, program);
  });
});

test('the vm programs that halt use every instruction', () => {
  const names = readdirSync('test/programs/vm').filter((name) => !name.startsWith('fault'));
  const words = new Set(names.flatMap((name) => read('vm', name).source.split(/\s/)));
  expect(defaultInstructions.map(({text}) => text).filter((text) => !words.has(text))).toEqual([]);
});
