// Advice for those who write as they would in x86, MIPS, RISC-V, the JVM or Forth. In it, " / " stands for a new line.

import {adviceFrom, type Habits} from '../../shared/habits.js';
import {INSTRUCTIONS} from '../model/instructions.js';
import {isName} from './tokens.js';

const jumping = (test: string, jump: string): string =>
  `There are no flags. Push a and b, and then write \`${test} / ${jump} LABEL\`.`;

const declaring = (name: string): string => `\`.data / ${name}: .word 0 / .text\``;

const STRING_ADVICE =
  'Text is declared as in `.data / msg: .string "Hi" / .text`, and printed a character at a time: `load msg / printc`.';

// prettier-ignore
export const MNEMONICS: Habits = [
  ['gt sgt > igt', 'a > b is b < a: write `swap / lt`.'],
  ['ge gte sge >=', 'a >= b is "not a < b": write `lt / push 0 / eq`.'],
  ['le lte sle <=', 'a <= b is "not b < a": write `swap / lt / push 0 / eq`.'],
  ['ne neq sne <> !=', 'Write `eq / push 0 / eq`.'],
  ['< slt sltu slti', 'Push a and b, and then write `lt`.'],
  ['= == seq', 'Push a and b, and then write `eq`.'],
  ['0= seqz', 'Write `push 0 / eq`.'],
  ['cmp test lcmp icmp', 'There are no flags. `eq` and `lt` leave 1 or 0 on the stack, for `jz LABEL` or `jnz LABEL` to test.'],
  ['je jeq beq if_icmpeq', jumping('eq', 'jnz')],
  ['jne bne if_icmpne', jumping('eq', 'jz')],
  ['jl jlt jb blt bltu if_icmplt', jumping('lt', 'jnz')],
  ['jge jae jnl bge bgeu if_icmpge', jumping('lt', 'jz')],
  ['jg jgt ja bgt if_icmpgt', jumping('swap / lt', 'jnz')],
  ['jle jbe ble if_icmple', jumping('swap / lt', 'jz')],
  ['beqz ifeq bz brz', 'Write `jz LABEL`, which pops the word that it tests.'],
  ['bnez ifne bnz brnz', 'Write `jnz LABEL`, which pops the word that it tests.'],
  ['bltz iflt js 0<', 'Write `push 0 / lt / jnz LABEL`.'],
  ['bgtz ifgt', 'Write `push 0 / swap / lt / jnz LABEL`.'],
  ['blez ifle', 'Write `push 1 / lt / jnz LABEL`.'],
  ['bgez ifge jns', 'Write `push 0 / lt / jz LABEL`.'],
  ['j b br goto', 'Write `jmp LABEL`.'],
  ['if else then endif while do loop begin until repeat for break', 'There are only jumps. `jz LABEL` skips ahead when the top word is 0, and `jmp LABEL` goes back to make a loop.'],
  ['neg ineg negate', 'Write `push -1 / mul`.'],
  ['abs', 'Write `dup / push 0 / lt / jz LABEL / push -1 / mul`, with the label after it.'],
  ['inc incr iinc 1+', 'Write `push 1 / add`.'],
  ['dec decr 1-', 'Write `push 1 / sub`.'],
  ['+ addi addu addiu iadd ladd addl addq plus', 'Push both numbers, and then write `add`.'],
  ['- subi subu isub lsub subl subq minus', 'Push both numbers, and then write `sub`.'],
  ['* imul lmul mult multu times', 'Push both numbers, and then write `mul`.'],
  ['/ idiv ldiv', 'Push both numbers, and then write `div`.'],
  ['% rem irem remu', 'Push both numbers, and then write `mod`.'],
  ['andi iand', 'Push both numbers, and then write `and`.'],
  ['ori ior', 'Push both numbers, and then write `or`.'],
  ['xori ixor', 'Push both numbers, and then write `xor`.'],
  ['invert', 'Write `not`.'],
  ['sll slli sal ishl lshift', 'Push the number and the count, and then write `shl`.'],
  ['srl srli iushr rshift', 'Push the number and the count, and then write `shr`.'],
  ['sra srai ishr', 'Push the number and the count, and then write `sar`.'],
  ['mov movl movq move mv set let', 'There are no registers. `push 5` puts a number on the stack, `store x` moves it to a variable declared under .data, and `load x` copies it back.'],
  ['li la lea lui ldi ldc bipush sipush iconst const pushi', 'Write `push 5`, or `push arr` for the address of a label.'],
  ['lw ld lb ldr @ getstatic iaload fetch', 'Write `load x`, or `push x / loadi` for an address that is worked out.'],
  ['sw sd sb st str ! putstatic iastore', 'Write `store x`, or `push x / storei` for an address that is worked out.'],
  ['iload aload', 'Write `loadarg 0` for an argument, or `loadlocal 0` for a local.'],
  ['istore astore', 'Write `storarg 0` for an argument, or `storelocal 0` for a local.'],
  ['drop', 'Write `pop`.'],
  ['xchg flip exchange', 'Write `swap`.'],
  ['over rot pick nip tuck 2dup', 'Only the top two words can be reached, with `dup` and `swap`. Keep others in variables under .data: `store x`, then `load x`.'],
  ['jal jalr bl jsr invokestatic invokevirtual', 'Push the arguments, and then write `call LABEL 1`, with the number of arguments last.'],
  ['jr ireturn areturn retq leave', 'Leave the result on top, and write `ret`.'],
  ['hlt stop end quit bye', 'Write `halt`.'],
  ['nop', 'Just leave the line out.'],
  ['. out output write println printf puts', 'Write `print 1`, which pops one word and prints it.'],
  ['emit putc putchar cr', "Write `push 'A' / printc`."],
  ['in input scanf', 'Write `read`.'],
  ['key getc getchar', 'Write `readc`.'],
  ['syscall ecall int', 'There is no operating system. Use `read`, `print 1` and `halt`.'],
  ['variable var db dw dd dq word .byte .half .short .long .quad .int .dword', `Every value is one word. Declare a variable as in ${declaring('x')}.`],
  ['equ .equ .eqv .set', 'Give a number a name with `.const size 10`.'],
  ['resb resw resd resq space .zero .skip .fill .blkw .bss', 'Make room for words under .data: `.data / buf: .space 10 / .text`.'],
  ['string .ascii .stringz', STRING_ADVICE],
  ['section segment data text .section .rodata .code', 'Write just .data above the variables, and .text above the code.'],
  ['global extern proc endp .globl .global .align .method .limit .class', 'Nothing needs to be declared: the program starts at its first instruction. Leave this line out.'],
  ['def func function', 'A function is a label, or .func and its name. Enter it with `call LABEL 0`, and end it with `ret`.'],
  ['divu', 'Push both numbers, and then write `udiv`.'],
  ['malloc new', 'Push the number of words, and then write `alloc`.'],
];

export function adviceOnMnemonic(word: string): string | undefined {
  if (/^\w+\(/.test(word))
    return /^(print|write)/i.test(word)
      ? PRINT_ADVICE
      : 'An instruction has no parentheses: it takes its values from the stack, as in `push 2 / push 3 / add`.';
  // The JVM writes a small operand into the name: iconst_1, iload_0.
  return adviceFrom(MNEMONICS, word.toLowerCase().replace(/_m?\d$/, ''));
}

/** For a line that begins with no instruction. `next` is its second word. */
export function adviceOnAssignment(word: string, next = ''): string | undefined {
  return /^[a-z_]\w* ?[-+*/%]?=/i.test(`${word} ${next}`)
    ? `There is no assignment. Declare a variable, as in ${declaring('x')}. Work its value out on the stack, and write \`store x\`.`
    : undefined;
}

/** For a line that begins with no directive, but is under `.data` or goes on as if it were. `next` is its second word. */
export function adviceOnDataLine(word: string, next: string | undefined, isInData: boolean): string | undefined {
  if (!isInData && !/^(d[bwdq]|res[bwdq]|\.(word|string|space|ascii?z))$/i.test(next ?? '')) return undefined;
  if (word.startsWith('"')) return STRING_ADVICE;
  if (!isName(word) || adviceOnMnemonic(word) !== undefined) return undefined;
  const directive = /^\.(string|space|ascii?z)$/i.test(next ?? '') ? next : '.word';
  return `Under .data, write a label with its colon and then .word, .string or .space, as in ${word}: ${directive} …`;
}

/** Advice keeps to one line, and so writes " / " between instructions. */
export function withSlashesExplained(advice: string): string {
  return /`[^`]* \/ /.test(advice) ? `${advice} Each / stands for a new line.` : advice;
}

const REGISTER = /^([$%]\w+|[er]?[abcd]x|[abcd][lh]|[er]?(sp|bp|si|di)|[rxtsaw]\d{1,2}|fp|ra|zero)$/i;
const NO_REGISTERS = adviceFrom(MNEMONICS, 'mov')!;
const OWN_REGISTERS =
  'SP, FP and IP cannot be operands. `loadlocal 0` pushes the word at FP, and `addrlocal 0` pushes its address.';

/** For an operand that is neither a literal nor a known name. `mnemonic` is its instruction's, if it has one. */
export function adviceOnOperand(text: string, mnemonic: string | undefined): string | undefined {
  if (/^\$-?\d+$/.test(text)) return `Write a number with no $: \`push ${text.slice(1)}\`.`;
  if (/^(sp|fp|ip)$/i.test(text)) return OWN_REGISTERS;
  if (REGISTER.test(text)) return NO_REGISTERS;
  if (/^\w+:$/.test(text)) return 'A label has its colon only where it marks a line. Leave the colon out here.';
  if (mnemonic === 'call' && text.includes('(')) return CALL_ADVICE;
  if (/[[(]/.test(text))
    return 'There are no brackets. Write `load arr+2`, or `push arr / load i / add / loadi` for an address that is worked out.';
  if (text.startsWith('"')) return STRING_ADVICE;
  if (/^-?\d*\.\d+$/.test(text)) return 'A word is a whole number: there are no fractions.';
  if (mnemonic === undefined)
    return 'A line that begins with a number is raw data. To calculate, write one instruction a line: `push 2 / push 3 / add`.';
  if (/^[-+]/.test(text)) return SUM_ADVICE;
  if (!isName(text)) return undefined;
  if (mnemonic.startsWith('.')) return `To give a number a name, write \`.const ${text} 10\`.`;
  if (mnemonic === 'load' || mnemonic === 'store')
    return `Declare the variable: ${declaring(text)}. Or name an address of your own with .const.`;
  if (/(arg|local)$/.test(mnemonic))
    return `Arguments and locals are numbered from 0. To name one, write \`.const ${text} 0\`.`;
  if (mnemonic === 'push')
    return `To push a variable's value, declare it with ${declaring(text)}, and write \`load ${text}\`.`;
  return mnemonic === 'print' ? PRINT_ADVICE : `Mark the line that it means with "${text}:".`;
}

const SUM_ADVICE = 'In a sum, write a space on both sides of the sign or on neither: `arr + 2` or `arr+2`.';

const CALL_ADVICE =
  'A call has no parentheses. Push each argument, then give the label and their count: `push 2 / push 3 / call LABEL 2`.';

export const PRINT_ADVICE =
  "print's operand is a count of words, not the value to print. Push the value, and then write `print 1`.";

/** For an instruction with the wrong number of operands. `rest` is what follows them on the line. */
export function adviceOnOperandCount(
  mnemonic: string,
  given: readonly string[],
  wanted: number,
  rest: string,
): string | undefined {
  if (/^\s*,?\s*#-?\w/.test(rest) && given.length < wanted)
    return 'A # begins a comment here. Write a number without it: `push 0`.';
  if (given.some((text) => REGISTER.test(text))) return NO_REGISTERS;
  if (mnemonic === 'call' && given.some((text) => text.includes('('))) return CALL_ADVICE;
  if (mnemonic === 'call' && given.length === 1)
    return 'After the label, say how many arguments were pushed: `call LABEL 1`.';
  if (mnemonic === 'print') return given[0]?.startsWith('"') ? adviceOnOperand(given[0], mnemonic) : PRINT_ADVICE;
  if (wanted > 0 && /^[-+]/.test(given[wanted] ?? '')) return SUM_ADVICE;
  if (mnemonic === 'pop' && given.length > 0) return 'pop only drops a word. To keep it, write `store x`.';
  if (mnemonic === 'ret' && given.length > 0) return 'ret returns the word on top. Write `push 5 / ret`.';
  const takesFromStack = Object.values(INSTRUCTIONS).some((each) => each.mnemonic === mnemonic && each.pops !== 0);
  const isValue = (text: string): boolean =>
    !Object.values(INSTRUCTIONS).some((each) => each.mnemonic === text.toLowerCase());
  return takesFromStack && given.length > wanted && given.every(isValue)
    ? `${mnemonic} takes its values from the stack. Push each first, as in \`push 1\`.`
    : undefined;
}
