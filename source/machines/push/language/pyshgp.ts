// pyshgp is another Push system. Its programs would load as Push 3.0 names, and then do nothing.
import type {Form} from '../../../core/text/clojure.js';
import {syntaxError} from '../../../core/text/errors.js';
import type {Source} from '../../../core/text/source.js';

const INPUT = /^input_\d+$/;
const INSTRUCTION = /^(int|str|bool|vector_(int|str|bool))_\w+$|^[a-z]+_from_(int|str|bool)$/;
/** It saves a program as JSON, in which "a" gives each atom's kind. */
const SAVED_ATOM = /^\s*[[{][^]{0,1000}?"a"\s*:\s*"(input|lit|instr|close)"/;
/** Python prints a program, or any part of one, as calls of its classes. */
const PRINTED_ATOM =
  /^[^#;"\n]*?\b(ProgramSignature\(\w+=|CodeBlock\(\[|Input\(input_index=|InstructionMeta\(name=|Literal\(\w+=)/m;

/** A bracket, a literal, or an instruction as pyshgp would spell it. */
const IN_ITS_STYLE = /^([()[\]"'\\]|-?\d|([Tt]rue|[Ff]alse|[a-z]+_[a-z\d_]+)$)/;

/** A program with words in another style, or one that defines names, may well mean these words as names. */
function ownWords(words: readonly string[]): string[] {
  const mayBeNames = words.some((word) => !IN_ITS_STYLE.test(word) || word.endsWith('_define'));
  const own = words.filter((word) => INPUT.test(word) || INSTRUCTION.test(word));
  // One such word alone is as likely to be a name, or a slip in another dialect.
  return !mayBeNames && (own.length > 1 || own.some((word) => INPUT.test(word))) ? own : [];
}

/** `setup` may define a name that the program uses. */
export function refusePyshgp(source: Source, tokens: readonly Form[], setup: string): void {
  if (SAVED_ATOM.test(source.text.slice(0, 2000)))
    throw syntaxError(undefined, "This is a program in pyshgp's JSON, which stackstep does not run.");
  if (PRINTED_ATOM.test(source.text.slice(0, 2000)))
    throw syntaxError(undefined, 'This is a program as pyshgp prints it, which stackstep does not run.');
  const [word] = /[._]define\b/i.test(setup) ? [] : ownWords(tokens.map(({text}) => text));
  if (word === undefined) return;
  throw syntaxError(
    tokens.find(({text}) => text === word),
    `${word} is pyshgp's, and stackstep does not run pyshgp's programs.`,
    'It runs those of Push 3.0, Clojush and Propeller. If this is a name in Push 3.0, add --dialect push3.',
  );
}
