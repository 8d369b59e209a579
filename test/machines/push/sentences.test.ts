// What the last step of a short Push program says of itself.
import {expect, test} from 'vitest';
import {Debugger} from '../../../source/index.js';

function lastSentence(dialect, program) {
  const debug = new Debugger(`(${program})`, {machine: 'push', dialect, seed: 1});
  debug.run();
  return debug.explain().last;
}

test.each([
  ['push3', '7 8 9 500 INTEGER.YANK', 'index 500 is clamped to 2'],
  ['push3', '7 8 9 -1 INTEGER.YANKDUP', 'index -1 is clamped to 0'],
  ['push3', 'TRUE FALSE 9223372036854775807 BOOLEAN.SHOVE', 'index 9223372036854775807 is clamped to 1'],
  ['push3', 'CODE.QUOTE ( 1 2 3 ) 7 CODE.NTH', 'index 7 wraps round to 7 mod 3 = 1'],
  ['push3', 'CODE.QUOTE ( 1 2 3 ) -1 CODE.NTHCDR', 'index -1 wraps round to |-1| mod 3 = 1'],
  ['push3', 'CODE.QUOTE ( 1 2 3 ) 4 CODE.EXTRACT', 'index 4 wraps round to 4 mod 4 = 0'],
  ['push3', 'CODE.QUOTE 0 CODE.QUOTE ( 1 2 3 ) 5 CODE.INSERT', 'index 5 wraps round to 5 mod 4 = 1'],
  ['push3', '26 CODE.RAND', 'size 26 wraps round to 26 mod 25 = 1'],
  ['clojush', '7 8 9 500 integer_yankdup', 'index 500 is clamped to 2'],
  ['clojush', '7 8 9 3 integer_shove', 'index 3 is clamped to 2'],
  ['clojush', '7 8 9 3 integer_deepdup', 'index 3 is clamped to 2'],
  ['clojush', '7 8 9 4 integer_dup_items', 'count 4 is clamped to 3'],
  ['clojush', '[1 2 3] -1 vector_integer_nth', 'index -1 wraps round to -1 mod 3 = 2'],
  ['clojush', '"abc" \\x 3 string_setchar', 'index 3 wraps round to 3 mod 3 = 0'],
  ['clojush', '"abc" 9 string_take', 'count 9 is clamped to 3'],
  ['clojush', '"abc" -1 9 string_substring', 'start index -1 is clamped to 0; end index 9 is clamped to 3'],
  ['clojush', '"abc" 2 1 string_substring', 'end index 1 is clamped to 2'],
  ['clojush', 'code_quote (1 2 3) 7 code_nth', 'index 7 wraps round to 7 mod 3 = 1'],
  ['clojush', '193 char_frominteger', 'code 193 wraps round to 193 mod 128 = 65'],
  ['propeller', '7 8 9 2 :integer_shove', 'index 2 is clamped to 1'],
  ['propeller', '7 8 9 3 :integer_yank', 'index 3 is clamped to 2'],
  ['propeller', '"abc" -2 :string_drop', 'count -2 is clamped to 0'],
])('%s: %s says "%s"', (dialect, program, remark) => {
  expect(lastSentence(dialect, program)).toContain(`(${remark})`);
});

test.each([
  ['push3', '7 8 9 5 INTEGER.YANK 2 INTEGER.YANK', 'took the index 2, moved 8 to the top of INTEGER'],
  ['clojush', '44 char_frominteger', 'took 44 from INTEGER, pushed \\,'],
  ['clojush', '",abcd" char_allfromstring', 'took ",abcd" from STRING, pushed 5 items (\\, on top)'],
  ['push3', '6 96 INTEGER.%', 'took 6 and 96, pushed 6 mod 96 = 6'],
  ['push3', '1.0 4.0 FLOAT./', 'took 1.0 and 4.0, pushed 1.0 ÷ 4.0 = 0.25'],
  ['clojush', '6 96 integer_mod', 'took 6 and 96, pushed 6 mod 96 = 6'],
  ['propeller', '7.0 2.0 :float_quot', 'took 7.0 and 2.0, pushed 7.0 quot 2.0 = 3.0'],
  // A result that is not the true one is never given as the answer to the sum.
  ['propeller', '7 0 :integer_mod', 'took 7 and 0, pushed 1 (dividing by zero gives 1)'],
  ['propeller', '2000 1000 :integer_mult', 'took 2000 and 1000, pushed 1000000 (2000000 is clamped to 1000000)'],
  [
    'push3',
    '4294967296 4294967296 INTEGER.*',
    'took 4294967296 and 4294967296, pushed 0 (4294967296 × 4294967296 = 18446744073709551616 wraps round at 64 bits)',
  ],
])('%s: %s', (dialect, program, sentence) => expect(lastSentence(dialect, program)).toBe(sentence));

test.each([
  "Program(signature=ProgramSignature(arity=1), code=CodeBlock([InstructionMeta(name='int_inc', code_blocks=0)]))",
  '[Input(input_index=0), Literal(value=5, push_type=PushIntType())]',
])("pyshgp's printed form is named: %s", (program) => {
  expect(() => new Debugger(program, {machine: 'push'})).toThrow(/pyshgp/);
  expect(new Debugger(`; ${program}\n1`, {machine: 'push'}).error).toBeUndefined();
});
