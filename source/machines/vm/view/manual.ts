import type {ManualEntry} from '../../../core/parts.js';
import {builtInInstructions, referenceFor} from '../model/instruction-set.js';

/** In an example, " / " stands for a new line, and the program ends with `halt` unless it has one. */
type Examples = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** Turns each case such as "2 add 3" into an example of its instruction. */
const calculating = (...cases: string[]): Record<string, string> =>
  Object.fromEntries(
    cases.map((each) => each.split(' ')).map(([a, name, b]) => [name!, `push ${a} / push ${b} / ${name} / print 1`]),
  );

const EXAMPLES: Examples = {
  'The stack': {
    push: 'push 7 / print 1',
    pop: 'push 1 / push 2 / pop / print 1',
    dup: 'push 3 / dup / mul / print 1',
    swap: 'push 3 / push 10 / swap / sub / print 1',
  },
  Arithmetic: calculating('2 add 3', '10 sub 3', '6 mul 7', '7 div 2', '7 mod 2'),
  'Comparing and jumping': {
    ...calculating('4 eq 4', '2 lt 3'),
    jmp: 'jmp end / push 1 / print 1 / end: push 2 / print 1',
    jz: 'push 0 / jz end / push 1 / print 1 / end: push 2 / print 1',
    jnz: 'push 3 / loop: dup / print 1 / push 1 / sub / dup / jnz loop',
    halt: 'push 1 / print 1 / halt / push 2 / print 1',
  },
  Memory: {
    store: '.data / x: .word 0 / .text / push 5 / store x / load x / print 1',
    load: '.data / x: .word 5 / .text / load x / load x / add / print 1',
    storei: '.data / x: .word 0 / .text / push 5 / push x / storei / load x / print 1',
    loadi: '.data / arr: .word 5 2 9 / .text / push arr / push 2 / add / loadi / print 1',
  },
  Calls: {
    call: 'push 4 / call twice 1 / print 1 / halt / twice: loadarg 0 / dup / add / ret',
    ret: 'call seven 0 / print 1 / halt / seven: push 7 / ret',
    retn: 'call two 0 / print 2 / halt / two: push 1 / push 2 / retn 2',
    loadarg: 'push 8 / push 9 / call f 2 / print 1 / halt / f: loadarg 0 / ret',
    storarg: 'push 8 / call f 1 / print 1 / halt / f: push 1 / storarg 0 / loadarg 0 / ret',
    loadlocal: 'call f 0 / print 1 / halt / f: push 6 / loadlocal 0 / loadlocal 0 / mul / ret',
    storelocal: 'call f 0 / print 1 / halt / f: push 0 / push 6 / storelocal 0 / ret',
  },
  'Input and output': {
    read: 'read / push 1 / add / print 1',
    print: 'push 1 / push 2 / print 2',
    readc: 'readc / print 1',
    printc: "push 'A' / printc",
  },
  Bits: {
    ...calculating('12 and 10', '12 or 10', '12 xor 10', '1 shl 4', '16 shr 2', '-16 sar 2'),
    not: 'push 0 / not / print 1',
    sext: 'push 200 / sext 8 / print 1',
    zext: 'push -1 / zext 8 / print 1',
  },
  'Unsigned numbers': calculating('-2 udiv 2', '-1 umod 10', '1 ult -1'),
  'Pointers and the heap': {
    addrlocal: 'push 0 / push 5 / addrlocal 0 / storei / print 1',
    addrarg: 'push 8 / call f 1 / print 1 / halt / f: addrarg 0 / loadi / ret',
    calli: 'push 4 / push twice / calli 1 / print 1 / halt / twice: loadarg 0 / dup / add / ret',
    jmpi: 'push end / jmpi / halt / end: push 2 / print 1 / halt',
    alloc: 'push 2 / alloc / dup / print 1 / free',
    free: 'push 2 / alloc / free / push 1 / print 1',
    resize: 'push 2 / alloc / push 5 / resize / dup / print 1 / free',
    reserve: 'reserve 1 / push 6 / storelocal 0 / print 1',
    loadn: '.data / pair: .word 1 2 / .text / push pair / loadn 2 / print 2',
    storen: '.data / pair: .space 2 / .text / push 1 / push 2 / push pair / storen 2 / load pair / print 1',
  },
  'The process': {
    exit: 'push 1 / print 1 / push 0 / exit',
    eprintc: "push '!' / eprintc / push 1 / print 1",
  },
};

const WRITING: readonly (readonly [syntax: string, description: string, example: string])[] = [
  [
    'label:',
    'Names the address of the instruction after it, for a jump or a call. Under .data it names words of memory.',
    'jmp on / halt / on: push 1 / print 1 / halt',
  ],
  ['; comment', 'A ; or # or // begins a comment.', 'push 1 ; the answer / print 1'],
  [
    '.const NAME V',
    'Gives a number a name: a value, an address, or the number of an argument.',
    '.const size 10 / push size - 1 / print 1',
  ],
  [
    '.entry A',
    'Where the program starts; its first line if not given.',
    '.entry go / halt / go: push 1 / print 1 / halt',
  ],
  ['.memory N', 'How many words of memory there are; 65,536 if not given.', '.memory 8 / push 1 / print 1'],
  [
    '.data',
    'Begins the data: words of memory from address 0, named by labels. The stack begins above them.',
    '.data / total: .word 7 / .text / load total / print 1',
  ],
  ['.text', 'Ends the data: code comes next.', '.data / a: .word 1 / b: .word 2 / .text / push b / print 1'],
  [
    '.word V...',
    'Gives the values of words of data. Outside .data it puts raw words into the code.',
    '.data / arr: .word 5, 2, 9 / .text / load arr+2 / print 1',
  ],
  [
    '.string "TEXT"',
    'Gives a word of data for each character, and then 0. Also spelt .asciz and .asciiz.',
    '.data / msg: .string "Hi" / .text / load msg / printc / load msg+1 / printc',
  ],
  ['.space N', 'Gives N words of data, each 0.', '.data / buf: .space 10 / end: / .text / push end - buf / print 1'],
  [
    '.func NAME ARGUMENT...',
    'A label, with the names of its arguments. These names, and labels that begin with a dot, are its own.',
    'push 4 / call twice 1 / print 1 / halt / .func twice n / loadarg n / dup / add / ret',
  ],
  [
    '.local NAME...',
    'Names the words of a function from FP on, each perhaps with a type, as in path: int[8]. It reserves none.',
    'call f 0 / print 1 / halt / .func f / .local total / push 6 / loadlocal total / ret',
  ],
  [
    '.struct NAME FIELD...',
    'A type, with a constant for the offset of each field and one for its size.',
    '.struct node key, next: *node / push node.next / push node.size / print 2',
  ],
  [
    '.type LABEL TYPE',
    'The type of a label under .data: int, char, a struct, *TYPE or TYPE[N].',
    '.data / letter: .word 65 / .type letter char / .text / load letter / printc',
  ],
];

const programOf = (example: string): string =>
  (/halt|exit/.test(example) ? example : `${example} / halt`).replaceAll(' / ', '\n');

export function manual(): ManualEntry[] {
  const references = builtInInstructions.map(referenceFor);
  const instructions = Object.entries(EXAMPLES).flatMap(([group, examples]) =>
    Object.entries(examples).map(([name, example]) => ({
      ...references.find((each) => each.name === name)!,
      group,
      example: programOf(example),
      input: name.startsWith('read') ? '41' : undefined,
    })),
  );
  const writing = WRITING.map(([syntax, description, example]) => ({
    name: /\.?\w+/.exec(syntax)![0],
    syntax,
    description,
    group: 'Writing a program',
    example: programOf(example),
  }));
  return [...instructions, ...writing];
}
