// Finds the loops in the code. A loop runs from the target of a backward jump, its head, to the jumps back to it.
import {lineOf, type Span} from '../../../core/text/source.js';
import type {Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import {reachable, type ControlFlow} from './control-flow.js';
import type {SourceMap} from './source-map.js';
import {isDecision, isJumpStatement} from './source-steps.js';

export interface LoopCode {
  readonly head: number;
  /** Every instruction from which the loop can still go round again. */
  readonly body: ReadonlySet<number>;
  /** The address just past the test at its top, or `head` if it has none. To get that far is to make a pass. */
  readonly afterTest: number;
}

export class LoopFinder {
  readonly #flow: ControlFlow;
  readonly #sourceMap: SourceMap | undefined;
  readonly #predecessors = new Map<number, number[]>();
  readonly #loops = new Map<number, LoopCode | undefined>();

  constructor(flow: ControlFlow, sourceMap: SourceMap | undefined) {
    this.#sourceMap = sourceMap;
    this.#flow = flow;
    for (const from of flow.starts) {
      for (const to of flow.successors(from)) {
        if (!this.#predecessors.has(to)) this.#predecessors.set(to, []);
        this.#predecessors.get(to)!.push(from);
      }
    }
  }

  /** The loop whose head is at an address. */
  at(head: number): LoopCode | undefined {
    if (!this.#loops.has(head)) this.#loops.set(head, this.#find(head));
    return this.#loops.get(head);
  }

  #find(head: number): LoopCode | undefined {
    const fromHeadOn = (addresses: readonly number[] = []): number[] => addresses.filter((each) => each >= head);
    const before = (address: number): number[] => fromHeadOn(this.#predecessors.get(address));
    const body = reachable(before(head), before);
    // A backward jump to code that never comes to that jump again, such as a shared exit, makes no loop.
    if (!body.has(head)) return undefined;
    if (!this.#sourceMap) return {head, body, afterTest: this.#afterTest(head, body)};
    return this.#flow.code.decoded[head]!.notes.isLibrary
      ? undefined
      : this.#compiled(head, this.#lastJumpBack(before(head)));
  }

  /** Two loops may share a head, and then only the inner one is counted. A `continue` is the end of neither. */
  #lastJumpBack(jumps: readonly number[]): number {
    const spanAt = (address: number): Span | undefined => this.#sourceMap!.spanAt(address);
    const own = jumps.filter((jump) => !isJumpStatement(spanAt(jump)));
    if (own.length === 0) return Math.max(...jumps);
    const first = Math.min(...own);
    const lineAt = (address: number): number | undefined => spanAt(address) && lineOf(spanAt(address)!);
    // The condition `a || b` at the foot of a loop jumps back twice.
    const isSameTest = (jump: number): boolean =>
      lineAt(jump) === lineAt(first) && [jump, first].every((each) => isDecision(this.#flow.code.decoded[each]!));
    return Math.max(first, ...own.filter(isSameTest));
  }

  /**
   * A compiled loop is all the code down to its last jump back, with any branch that breaks out of it. If that jump
   * always goes back, the test is at the top, and ends with the last decision that leaves for just past the loop.
   */
  #compiled(head: number, last: number): LoopCode {
    const {code} = this.#flow;
    const back = code.decoded[last]!;
    const body = new Set<number>();
    let afterTest = head;
    for (let at = code.decoded[head]!; at.address <= last; at = at.next) {
      body.add(at.address);
      const isTest = back.opcode === Opcode.Jump && isDecision(at) && at.target.address === back.next.address;
      if (isTest) afterTest = at.address + 1;
    }
    return {head, body, afterTest};
  }

  /** The test is the conditions that come before any work and leave for the same place, as in `while (a && b)`. */
  #afterTest(head: number, body: ReadonlySet<number>): number {
    const {code} = this.#flow;
    const goesRound = (address: number): boolean => {
      const {opcode, target} = code.decoded[address]!;
      return address === head || (opcode === Opcode.Jump && target.address === head);
    };
    let afterTest = head;
    let exit: number | undefined;
    let hasRead = false;
    for (const address of [...body].sort((a, b) => a - b)) {
      const instruction = code.decoded[address]!;
      hasRead ||= instruction.opcode === Opcode.Read || instruction.opcode === Opcode.ReadChar;
      if (isWork(instruction, hasRead)) break;
      const successors = this.#flow.successors(address);
      const leavesFor = successors.find((each) => !body.has(each));
      if (leavesFor === undefined) continue;
      exit ??= leavesFor;
      if (leavesFor !== exit || successors.some(goesRound)) break;
      afterTest = address + 1;
    }
    return afterTest;
  }
}

/** Whether an instruction does more than work out a condition. To keep what has just been read is part of a test. */
function isWork({opcode, definition, next, isCall}: Decoded, hasRead: boolean): boolean {
  if (isCall) return next.opcode === Opcode.Pop;
  if (definition?.stores) return !hasRead;
  return opcode === Opcode.Print || opcode === Opcode.PrintChar;
}
