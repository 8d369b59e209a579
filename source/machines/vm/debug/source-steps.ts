// Which instructions do something that the source says. The others only fetch and work out the values for those.
import {textOf, type Span} from '../../../core/text/source.js';
import type {Code, Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import {isJump} from './control-flow.js';

/** Any other jump is a compiler's own, such as the one past an else. */
export const isJumpStatement = (span: Span | undefined): boolean =>
  span !== undefined && /^(break|continue|goto)\b/.test(textOf(span));

const CASE_TEST = [Opcode.LoadLocal, Opcode.Push, Opcode.Equal, Opcode.JumpIfNotZero];

export const isDecision = ({opcode}: Decoded): boolean =>
  opcode === Opcode.JumpIfZero || opcode === Opcode.JumpIfNotZero;

export const isComparison = ({opcode}: Decoded): boolean =>
  opcode === Opcode.Equal || opcode === Opcode.LessThan || opcode === Opcode.LessThanUnsigned;

export const isWithin = (inner: Span | undefined, outer: Span): boolean =>
  inner !== undefined && outer.start <= inner.start && inner.end <= outer.end;

/** A step that takes a value from a comparison begins there, while the two operands are still on the stack. */
export interface SourceStep {
  readonly first: Decoded;
  /** The store, call, jump or return itself. */
  readonly action: Decoded;
  readonly span: Span;
  /** Its action keeps a value in a temporary, and it goes on to compare that with one case after another. */
  readonly isSwitch: boolean;
  /** No other step before it in the code begins at the same place in the source, so it is the one to count runs by. */
  readonly isCounted: boolean;
}

/** The instructions, and where each comes from. */
export interface PlacedCode {
  readonly code: Code;
  readonly starts: readonly number[];
  spanAt(address: number): Span | undefined;
  lineAt(address: number): number | undefined;
}

export class StepFinder {
  /** The instructions that have a place in the source, in order. */
  readonly own: readonly Decoded[];
  readonly #listing: PlacedCode;
  readonly #placed: ReadonlySet<Decoded>;
  readonly #targets: ReadonlySet<Decoded>;
  readonly #steps = new Map<Decoded, SourceStep>();
  /** The same steps, by their instructions after the first. */
  readonly #later = new Map<Decoded, SourceStep>();

  constructor(listing: PlacedCode) {
    this.#listing = listing;
    this.own = listing.starts.filter((start) => listing.spanAt(start)).map((start) => listing.code.decoded[start]!);
    this.#targets = new Set(this.own.filter(isJump).map(({target}) => target));
    const counted = new Set<number>();
    for (const [index, action] of this.own.entries()) {
      const span = listing.spanAt(action.address)!;
      const lastIndex = this.#endOfCases(index) ?? index;
      const isSwitch = lastIndex > index;
      if (this.#later.has(action) || !(isSwitch || this.#isAction(action, this.own[index - 1], span))) continue;
      const firstIndex = isDecision(action) ? this.#comparisonBefore(index, span) : index;
      const first = this.own[firstIndex]!;
      const step = {first, action, span, isSwitch, isCounted: !counted.has(span.start)};
      this.#steps.set(first, step);
      counted.add(span.start);
      for (const each of this.own.slice(firstIndex + 1, lastIndex + 1)) this.#later.set(each, step);
    }
    // A loop that only works out values, as `for (;;);` does, would have no step at all but for its jump back.
    for (const jump of this.own) {
      const isIdle = jump.opcode === Opcode.Jump && jump.target.address <= jump.address && !this.after(jump);
      const span = listing.spanAt(jump.address)!;
      if (isIdle) this.#steps.set(jump, {first: jump, action: jump, span, isSwitch: false, isCounted: false});
    }
    this.#placed = new Set(this.own);
  }

  /** The step that begins at an instruction, if one does. */
  at(instruction: Decoded): SourceStep | undefined {
    return this.#steps.get(instruction);
  }

  /** The step that an instruction is a later part of. */
  around(instruction: Decoded): SourceStep | undefined {
    return this.#later.get(instruction);
  }

  /** Whether an instruction belongs to a step that began earlier, as all those of a library do. */
  goesOnAt(instruction: Decoded): boolean {
    return instruction.notes.isLibrary || this.#later.has(instruction);
  }

  /** Whether a reader stops before an instruction. Code that has no source, as after a wild jump, goes one at a time. */
  stopsAt(instruction: Decoded): boolean {
    return this.#steps.has(instruction) || !(this.#placed.has(instruction) || instruction.notes.isLibrary);
  }

  /** The step that an instruction works towards. */
  after(instruction: Decoded): SourceStep | undefined {
    const passed = new Set<Decoded>();
    let at = instruction;
    for (; !this.#steps.has(at) && !this.goesOnAt(at) && !passed.has(at); at = following(at)) passed.add(at);
    return this.at(at);
  }

  #isAction(instruction: Decoded, previous: Decoded | undefined, span: Span): boolean {
    const {opcode, definition, isCall, isReturn, isAdded} = instruction;
    if (opcode === Opcode.Jump) return isJumpStatement(span);
    if (definition?.stores) {
      const named = definition.stores === 'indirect' && previous?.definition?.pointsTo ? previous : instruction;
      const {owner, variable} = named.notes;
      const isTemporary = named.slot && owner && (!variable || variable.isTemporary);
      // To store what `reserve` has just pushed only makes a variable unset again.
      return !isTemporary && previous?.opcode !== Opcode.Reserve;
    }
    const isEnd = opcode === Opcode.Exit || opcode === Opcode.Halt;
    const usesWorld = Boolean(definition?.usesHeap ?? definition?.usesStream);
    return isCall || isReturn || isDecision(instruction) || usesWorld || isEnd || isAdded;
  }

  /** If an instruction begins a switch: the position in `own` of the last jump that chooses a case. */
  #endOfCases(store: number): number | undefined {
    const {opcode, operand, notes} = this.own[store]!;
    if (opcode !== Opcode.StoreLocal || !notes.variable?.isTemporary) return undefined;
    const testsCase = (first: number): boolean =>
      this.own[first]?.operand === operand && CASE_TEST.every((each, at) => this.own[first + at]?.opcode === each);
    let next = store + 1;
    while (testsCase(next)) next += CASE_TEST.length;
    return next > store + 1 && this.own[next]?.opcode === Opcode.Jump ? next : undefined;
  }

  /** The position in `own` of the comparison that a jump decides by, or else of the jump. Its truth may be negated. */
  #comparisonBefore(jump: number, condition: Span): number {
    const leadsToJump = (index: number): boolean =>
      index >= 0 &&
      isComparison(this.own[index]!) &&
      isWithin(this.#listing.spanAt(this.own[index]!.address), condition) &&
      this.own.slice(index + 1, jump + 1).every((each) => !this.#targets.has(each));
    let found = leadsToJump(jump - 1) ? jump - 1 : jump;
    for (let at = jump - 1; isNegation(this.own[at - 1], this.own[at]) && leadsToJump(at - 2); at -= 2) found = at - 2;
    return found;
  }
}

const following = (instruction: Decoded): Decoded =>
  instruction.opcode === Opcode.Jump ? instruction.target : instruction.next;

function isNegation(push: Decoded | undefined, operation: Decoded | undefined): boolean {
  return push?.opcode === Opcode.Push && operation?.opcode === (push.operand === 0 ? Opcode.Equal : Opcode.Xor);
}
