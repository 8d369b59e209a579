// In "x = 1; y = 2" the second statement is a comment. Real comments often look like code too, as in
// "write(x); x = 5", so one is taken for a statement only if the program would miss it.
import type {Warning} from '../../../core/machine.js';
import {ProgramError} from '../../../core/text/errors.js';
import {Source, textOf, type Span} from '../../../core/text/source.js';
import {Op} from '../model/bytecode.js';
import type {Instruction} from '../model/instruction.js';
import {compileSource} from './compiler.js';
import type {ProgramFacts} from './program-facts.js';

/** A line up to a semicolon that directly follows its code. */
const BEFORE_COMMENT = /^(?:"(?:\\.|[^"\\\n])*"|[^;"\n])*[^\s;"];/u;
const LONGEST_LINE = 500;

function compiled(text: string): readonly Instruction[] | undefined {
  try {
    return compileSource(new Source(text)).functions[0]!.body;
  } catch (error) {
    if (error instanceof ProgramError) return undefined;
    throw error;
  }
}

function isMissed(comment: Span, facts: ProgramFacts): boolean {
  const body = /[=(]/.test(textOf(comment)) ? compiled(textOf(comment)) : undefined;
  const last = body?.at(-2);
  if (!body || !last) return false;
  const isVariable = (name: string): boolean =>
    [Op.SetGlobal, Op.SetLocal, Op.Local, Op.Closure].some((op) => facts.all(op, name).length > 0);
  if (body.some(({op, name}) => op === Op.Global && !isVariable(name) && !facts.isBuiltIn(name))) return false;
  if (last.op !== Op.SetGlobal) return body.some(({op, name}) => op === Op.Call && facts.hasEffect(name));
  // The program misses an assignment that updates a variable, as "i = i + 1" does, or gives one its first value.
  if (body.some(({op, name}) => op === Op.Global && name === last.name)) return true;
  const isAssignedBefore = [Op.SetGlobal, Op.SetLocal].some((op) =>
    facts.all(op, last.name).some(({span}) => span.start < comment.start),
  );
  return !isAssignedBefore && facts.all(Op.Global, last.name).length > 0;
}

export function* hiddenStatements(source: Source, facts: ProgramFacts): Generator<Warning> {
  for (let line = 1; line <= source.lineCount; line++) {
    const span = source.lineSpan(line);
    const [before] = (span.end - span.start < LONGEST_LINE && BEFORE_COMMENT.exec(textOf(span))) || [];
    if (!before || !isMissed(source.span(span.start + before.length, span.end), facts)) continue;
    yield {
      span: source.span(span.start + before.length - 1, span.end),
      message:
        'A semicolon begins a comment, so the rest of this line never runs. Give each statement a line of its own.',
    };
  }
}
