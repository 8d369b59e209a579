// Finds code that is legal but almost surely wrong. It reads the compiled program, and so does not slow a run.

import type {Warning} from '../../../core/machine.js';
import {textOf, type Source, type Span} from '../../../core/text/source.js';
import {clip, sentences} from '../../../core/text/words.js';
import {MAX_WARNINGS} from '../../shared/habits.js';
import {Op} from '../model/bytecode.js';
import type {Compiled, FunctionCode, Instruction} from '../model/instruction.js';
import {adviceOnName} from './habits.js';

const within = (inner: Span, outer: Span): boolean => inner.start >= outer.start && inner.end <= outer.end;

class Linter {
  readonly #code: readonly Instruction[];
  /** Each global that is assigned. If its only assignment is a function literal, it maps to that function. */
  readonly #globals = new Map<string, FunctionCode | undefined>();

  constructor(code: readonly Instruction[]) {
    this.#code = code;
    for (const {op, name, address} of code) {
      const before = code[address - 1];
      if (op === Op.SetGlobal)
        this.#globals.set(
          name,
          !this.#globals.has(name) && before?.op === Op.Function ? before.target.owner : undefined,
        );
    }
  }

  /** True unless it is certain that running these instructions yields nothing. */
  #mayYield(body: readonly Instruction[], seen = new Set<FunctionCode>()): boolean {
    return body.some(({op, name, address}) => {
      if (op !== Op.Call) return op === Op.Yield;
      if (this.#code[address - 1]!.op !== Op.Global || name === '') return true;
      if (!this.#globals.has(name)) return !['write', 'read', 'toa', 'aton', 'exit'].includes(name);
      const callee = this.#globals.get(name);
      return !callee || seen.size > 100 || (!seen.has(callee) && this.#mayYield(callee.body, seen.add(callee)));
    });
  }

  #loopOverNothing({address, target, span}: Instruction): string | undefined {
    const body = this.#code.slice(address + 1, target.address);
    if (this.#mayYield(body)) return undefined;
    const text = clip(textOf(span), 30);
    const cure = `For the items of an array or string, loop over \`elems(${text.includes('…') ? 'a' : text})\`.`;
    const generator =
      body[0]!.op === Op.Const || body.at(-2)!.op === Op.Array
        ? undefined
        : 'A generator must be called in the for line itself, and must yield.';
    return sentences(`${text} never yields, so this loop never runs.`, cure, generator);
  }

  #assignedCapture({address, name, span, owner}: Instruction): string | undefined {
    // "x = x" copies a variable in on purpose.
    if (/^\S+\s*=\s*[\p{L}\d_]+$/u.test(textOf(span))) return undefined;
    for (let at = address - 1; this.#code[at]?.owner === owner && within(this.#code[at]!.span, span); at--) {
      if (this.#code[at]!.op !== Op.Closure || this.#code[at]!.name !== name) continue;
      return `This makes a new local ${name}, and the captured ${name} stays as it was for the next call. Return the new value and let the caller keep it, or keep it in a generator and yield it.`;
    }
    return undefined;
  }

  warningAt(instruction: Instruction): string | undefined {
    const {op, name} = instruction;
    if (op === Op.Iterator) return this.#loopOverNothing(instruction);
    if (op === Op.SetLocal) return this.#assignedCapture(instruction);
    const isForeignStatement = op === Op.Global && ['break', 'continue'].includes(name) && !this.#globals.has(name);
    return isForeignStatement
      ? `${name} is only an unassigned name here, and does nothing. ${adviceOnName(name)}`
      : undefined;
  }
}

/** "x = 1; y = 2": the second statement is a comment. */
const HIDDEN_STATEMENT =
  /^(?:"(?:\\.|[^"\\\n])*"|[^;"\n])*[^\s;"];(?= ?[\p{L}_]\w*(?: ?= ?[^\s=]+(?: [-+*/] \S+)*|\(.*\));?$)/gmu;

export function warningsIn({code}: Compiled, source: Source): Warning[] {
  const linter = new Linter(code);
  const warnings: Warning[] = [];
  for (const instruction of code) {
    const message = warnings.length < MAX_WARNINGS && linter.warningAt(instruction);
    if (message) warnings.push({span: instruction.span, message});
  }
  for (let line = 1; line <= source.lineCount && warnings.length < MAX_WARNINGS; line++) {
    const span = source.lineSpan(line);
    const [before] = (span.end - span.start < 500 && textOf(span).match(HIDDEN_STATEMENT)) || [];
    if (before)
      warnings.push({
        span: source.span(span.start + before.length - 1, span.end),
        message:
          'A semicolon begins a comment, so the rest of this line never runs. Give each statement a line of its own.',
      });
  }
  return warnings.sort((a, b) => a.span!.start - b.span!.start);
}
