// A program in a dialect's spelling runs as Push 3.0 if it uses nothing that Push 3.0 lacks. A few instructions differ
// between the two, so this file finds out whether the user should be told.

import {textOf} from '../../core/text/source.js';
import {Interpreter} from './interpreter.js';
import {standardName} from './language/spellings.js';
import {Code, pointsOf} from './model/code/code.js';
import {DIALECTS} from './model/dialects/by-name.js';
import type {Dialect} from './model/dialects/dialect.js';
import {LACKS_ARGUMENTS} from './runtime/binding.js';

const STEPS_COMPARED = 2000;
const COMPARED = ['boolean', 'code', 'exec', 'float', 'integer'] as const;

/** The same program, with each instruction as it was written. Undefined unless the dialect has them all. */
function asWritten(code: Code, dialect: Dialect): Code | undefined {
  if (code.type === 'name') return undefined;
  if (code.type === 'instruction')
    return dialect.instructionFor(textOf(code.site!)) && Code.atom('instruction', textOf(code.site!));
  if (!code.isList) return code;
  const items = code.items.map((item) => asWritten(item, dialect));
  return items.includes(undefined) ? undefined : Code.list(items as Code[]);
}

function areAlike(a: unknown, b: unknown): boolean {
  if (!(a instanceof Code && b instanceof Code)) return a === b;
  if (a.type === 'instruction') return a.value === standardName(String(b.value).toUpperCase());
  return (
    a.type === b.type &&
    a.value === b.value &&
    a.points === b.points &&
    a.items.every((item, at) => areAlike(item, b.items[at]))
  );
}

/** Runs the program both ways, side by side, and names the first instruction after which they differ. */
export function differenceNotice(program: Code, setup: Code | undefined): string | undefined {
  const first = pointsOf(program).find(({type}) => type === 'instruction');
  const dialect =
    first && textOf(first.site!).includes('_')
      ? DIALECTS[textOf(first.site!).startsWith(':') ? 'propeller' : 'clojush']
      : undefined;
  const whole = setup ? Code.list([setup, program]) : program;
  const theirs = dialect && asWritten(whole, dialect);
  if (!theirs) return undefined;
  const [ours, other] = [
    new Interpreter({randomSeed: 1}),
    new Interpreter({maxPointsInProgram: 2000, randomSeed: 1}, dialect),
  ];
  ours.bindInstructions();
  ours.queue(whole);
  other.queue(theirs);
  while (other.stacks.exec.length > 0 && other.steps < STEPS_COMPARED) {
    const name = other.show('exec', other.stacks.exec.peek(), 40);
    if (name.endsWith('_rand')) return undefined;
    for (const each of [ours, other]) each.advance(1);
    const isSame = COMPARED.every(
      (type) =>
        ours.stacks[type].length === other.stacks[type].length &&
        [0, 1, 2].every((depth) => areAlike(ours.stacks[type].peek(depth), other.stacks[type].peek(depth))),
    );
    // A real Push 3.0 run begins with the program on CODE, so there this instruction would have had its argument.
    const lacksCode = other.noOp === LACKS_ARGUMENTS && name.includes('code_');
    if (!isSame || lacksCode)
      return `This runs as Push 3.0, where ${name} does not do what it does in ${dialect.title}. To run it as ${dialect.title} would, add --dialect ${dialect.name}.`;
  }
  return undefined;
}
