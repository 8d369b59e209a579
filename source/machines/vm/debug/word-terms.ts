// In assembly, an expression works on plain words. These turn its terms into typed ones and back, around `*`, `&`, `->`
// and the names that are declared.
import {UsageError} from '../../../core/text/errors.js';
import {isInt, type Datum} from '../../shared/expression-operators.js';
import {computedTerm, Missing} from '../../shared/expression-terms.js';
import {LONG} from '../model/types.js';
import type {Tag} from '../runtime/shadow.js';
import {Contents, isPlace, scalarOf, type Operand, type OperandTerm} from './operands.js';
import type {VmTerm, Words} from './stored-values.js';
import {locationOf, type TypedMemory} from './typed-memory.js';

const NOT_A_WORD = new Missing('An address or an index must be one word.');

export function typedTerm(term: VmTerm): OperandTerm {
  const scalarFrom = (value: Datum<Words>): Operand | Missing => {
    if (!isInt(value)) return NOT_A_WORD;
    const tag = term.tag?.(false);
    return scalarOf(
      value,
      LONG,
      tag,
      tag?.kind === 'unset' ? new Missing('It uses a word that was never set.') : undefined,
    );
  };
  return term.typed ?? computedTerm([term], ([value]) => scalarFrom(value!));
}

/** An array gives its items if it `isAlone`, and otherwise its address. */
export function untypedTerm(typed: OperandTerm, text: string, isAlone: boolean, memory: TypedMemory): VmTerm {
  function read(): Datum<Words> | Missing {
    const operand = typed.read();
    if (operand instanceof Missing || typeof operand === 'string') return operand;
    const {kind} = operand.type;
    if (isPlace(operand) && kind === 'array' && !isAlone) return operand.problem ?? operand.address;
    const contents = memory.contents(operand);
    return contents instanceof Missing || kind === 'array' || kind === 'struct' ? contents : contents.words[0]!;
  }
  function tag(): Tag {
    const operand = typed.read();
    const scalar = operand instanceof Missing ? operand : memory.scalar(operand);
    return scalar instanceof Missing ? undefined : scalar.tag;
  }
  return {
    type: 'number',
    typed,
    writers: typed.writers,
    read,
    tag,
    location: () => locationOf(typed.read()),
    remarks: () => [memory.remarkOn(typed.read())],
    assign: (value, source: VmTerm) =>
      memory.assign(text, typed.read(), (type) => {
        if (isInt(value) && type.size === 1) return new Contents(LONG, [value], [source.tag?.(false)]);
        throw new UsageError(`Set the words of ${text} one at a time, each to an integer.`);
      }),
  };
}
