// The terms of C's operators. They load their operands, and c-arithmetic.ts works on those.
import {EVERY_STEP} from '../../../core/parts.js';
import {computedTerm, Missing} from '../../shared/expression-terms.js';
import type {Type} from '../model/types.js';
import {binary, BOOL, cast, commonType, isComparison, truthOf, ULONG, unary} from './c-arithmetic.js';
import {scalarOf, type Operand, type OperandTerm, type Scalar} from './operands.js';
import {followingTerm} from './paths.js';
import type {TypedMemory} from './typed-memory.js';

export const constantOperand = (operand: Operand): OperandTerm => ({read: () => operand, writers: []});

export class COperators {
  readonly #memory: TypedMemory;

  constructor(memory: TypedMemory) {
    this.#memory = memory;
  }

  unary(symbol: string, operand: OperandTerm): OperandTerm {
    return {...this.#onScalars([operand], ([value]) => unary(symbol, value!)), isCondition: symbol === '!'};
  }

  binary(symbol: string, left: OperandTerm, right: OperandTerm): OperandTerm {
    if (symbol === '&&' || symbol === '||') return this.#connective(symbol, left, right);
    if (symbol === ',') return computedTerm([left, right], ([, last]) => last!);
    const isText = left.type === 'text' || right.type === 'text';
    if (isText && (symbol === '==' || symbol === '!=')) return this.#textComparison(symbol, left, right);
    return {...this.#onScalars([left, right], ([a, b]) => binary(symbol, a!, b!)), isCondition: isComparison(symbol)};
  }

  truth(operand: OperandTerm): OperandTerm {
    return {...this.#onScalars([operand], ([value]) => truthOf(value!)), isCondition: true};
  }

  cast(type: Type, operand: OperandTerm): OperandTerm {
    return this.#onScalars([operand], ([value]) => cast(value!, type));
  }

  /** In words. */
  sizeOf(operand: OperandTerm): OperandTerm {
    return computedTerm<Operand>([operand], ([value]) =>
      scalarOf(typeof value === 'string' ? new TextEncoder().encode(value).length + 1 : value!.type.size, ULONG),
    );
  }

  /** `test ? first : second`. If both are integers, the one that is not chosen still has a say in the type. */
  choice(test: OperandTerm, first: OperandTerm, second: OperandTerm): OperandTerm {
    const read = (): Operand | Missing => {
      const isTrue = this.#holds(test);
      if (isTrue instanceof Missing) return isTrue;
      const [chosen, other] = isTrue ? [first.read(), second.read()] : [second.read(), first.read()];
      if (!isInteger(chosen) || !isInteger(other) || chosen.type === other.type) return chosen;
      return cast(this.#memory.scalar(chosen) as Scalar, commonType(chosen.type, other.type));
    };
    return {read, writers: [EVERY_STEP]};
  }

  /** As in C, the right side is looked at only if the left does not settle it. */
  #connective(symbol: string, left: OperandTerm, right: OperandTerm): OperandTerm {
    const read = (): Operand | Missing => {
      const first = this.#holds(left);
      const result = first === (symbol === '&&') ? this.#holds(right) : first;
      return result instanceof Missing ? result : scalarOf(Number(result), BOOL);
    };
    return {...computedTerm([left, right], () => ''), read, isCondition: true};
  }

  #textComparison(symbol: string, left: OperandTerm, right: OperandTerm): OperandTerm {
    const term = followingTerm([left, right], (operands) => {
      const [a, b] = operands.map((operand) => this.#memory.text(operand));
      if (a instanceof Missing) return a;
      return b instanceof Missing ? b : scalarOf(Number((a === b) === (symbol === '==')), BOOL);
    });
    const remark = `Here ${symbol} compares the text. In a program it would compare addresses, so use strcmp there.`;
    return {...term, isCondition: true, remarks: () => (left.type === right.type ? [] : [remark])};
  }

  #holds(term: OperandTerm): boolean | Missing {
    const operand = term.read();
    const scalar = operand instanceof Missing ? operand : this.#memory.scalar(operand);
    return scalar instanceof Missing ? scalar : (scalar.problem ?? scalar.word !== 0);
  }

  #onScalars(terms: readonly OperandTerm[], compute: (values: readonly Scalar[]) => Scalar | Missing): OperandTerm {
    return computedTerm<Operand>(terms, (operands) => {
      const values = operands.map((operand) => this.#memory.scalar(operand));
      return values.find((value) => value instanceof Missing) ?? compute(values as Scalar[]);
    });
  }
}

function isInteger(operand: Operand | Missing): operand is Exclude<Operand, string> {
  return !(operand instanceof Missing) && typeof operand !== 'string' && operand.type.kind === 'integer';
}
