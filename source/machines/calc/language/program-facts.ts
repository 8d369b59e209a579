// What can be known of a compiled program without running it. Warnings use it, so it says only what is certain.
import {Op} from '../model/bytecode.js';
import type {FunctionCode, Instruction} from '../model/instruction.js';
import {BUILT_IN_NAMES} from './vocabulary.js';

const VARIABLE_OPS: readonly Op[] = [Op.Local, Op.SetLocal, Op.Closure, Op.Global, Op.SetGlobal];
const NEVER_YIELD = ['write', 'read', 'toa', 'aton', 'exit'];
const MOST_FUNCTIONS_FOLLOWED = 100;

export class ProgramFacts {
  readonly code: readonly Instruction[];
  readonly #byName = new Map<string, Instruction[]>();

  constructor(code: readonly Instruction[]) {
    this.code = code;
    for (const instruction of code) {
      if (!VARIABLE_OPS.includes(instruction.op)) continue;
      const key = `${instruction.op} ${instruction.name}`;
      const known = this.#byName.get(key);
      if (known) known.push(instruction);
      else this.#byName.set(key, [instruction]);
    }
  }

  /** The loads or stores of one kind that concern a name. */
  all(op: Op, name: string): readonly Instruction[] {
    return this.#byName.get(`${op} ${name}`) ?? [];
  }

  /** The instruction that made the value which this one takes from the top of the stack. */
  makerOf({address}: Instruction): Instruction {
    const before = this.code[address - 1]!;
    return before.op === Op.Dup ? this.makerOf(before) : before;
  }

  /** What makes a global's value, if the program assigns it just once and it is not built in. */
  valueOfGlobal(name: string): Instruction | undefined {
    const stores = this.all(Op.SetGlobal, name);
    return stores.length === 1 && !BUILT_IN_NAMES.includes(name) ? this.makerOf(stores[0]!) : undefined;
  }

  functionNamed(name: string): FunctionCode | undefined {
    const maker = this.valueOfGlobal(name);
    return maker?.op === Op.Function ? maker.target.owner : undefined;
  }

  /** The name of the global that a `call` calls, if it calls one. */
  globalCalledBy(call: Instruction): string | undefined {
    return call.op === Op.Call && call.name !== '' && this.makerOf(call).op === Op.Global ? call.name : undefined;
  }

  isBuiltIn(name: string): boolean {
    return BUILT_IN_NAMES.includes(name) && this.all(Op.SetGlobal, name).length === 0;
  }

  /** True unless it is certain that running these instructions yields nothing. */
  mayYield(body: readonly Instruction[], seen = new Set<FunctionCode>()): boolean {
    return body.some((instruction) => {
      if (instruction.op !== Op.Call) return instruction.op === Op.Yield;
      const name = this.globalCalledBy(instruction);
      if (name === undefined) return true;
      if (this.isBuiltIn(name)) return !NEVER_YIELD.includes(name);
      const callee = this.functionNamed(name);
      if (!callee || seen.size > MOST_FUNCTIONS_FOLLOWED) return true;
      return !seen.has(callee) && this.mayYield(callee.body, seen.add(callee));
    });
  }

  /** Whether calling a global is seen to write or to exit. */
  hasEffect(name: string, seen = new Set<string>()): boolean {
    if (this.isBuiltIn(name)) return name === 'write' || name === 'exit';
    if (seen.has(name) || seen.add(name).size > MOST_FUNCTIONS_FOLLOWED) return false;
    const called = this.functionNamed(name)?.body.flatMap((each) => this.globalCalledBy(each) ?? []) ?? [];
    return called.some((each) => this.hasEffect(each, seen));
  }

  /** Whether a function is called, and only ever in statements that drop its result. */
  isResultDropped(code: FunctionCode): boolean {
    if (code.name === undefined || this.functionNamed(code.name) !== code) return false;
    const loads = this.all(Op.Global, code.name);
    return loads.length > 0 && loads.every(({next}) => next.op === Op.Call && next.next.op === Op.Pop);
  }
}
