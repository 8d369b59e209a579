import type {Question} from '../../../core/step.js';
import type {Code} from '../model/code/code.js';
import type {BoundInstruction} from '../model/instructions/instruction.js';
import type {Processor} from '../runtime/processor.js';

/** A quiz question about a step. It is made just after the step, when the answer is known. */
export function question(push: Processor, item: Code, bound: BoundInstruction | undefined): Question | undefined {
  if (item.isList) {
    return {
      topic: 'list',
      text: 'How many items will EXEC hold after this step?',
      answer: String(push.stacks.exec.length),
      expects: 'number',
      isFiller: true,
    };
  }
  if (item.type === 'vector' || push.remark) return undefined;
  if (!bound) {
    const answer = item.type === 'name' && push.stacks.name.peek() !== item.value ? 'EXEC' : item.type.toUpperCase();
    return {
      topic: item.type === 'name' ? 'name' : 'literal',
      text: 'Which stack will this step push onto?',
      answer,
      expects: Object.keys(push.stacks).map((name) => name.toUpperCase()),
      isFiller: item.type !== 'name',
    };
  }
  const {name} = bound.instruction;
  const result = bound.stackUses.find((each) => each.gives > 0 && each.stack === bound.target)?.name;
  const answer = result && !push.noOp && bound.target.length > 0 ? push.show(result, bound.target.peek(), 20) : '';
  const isPredictable = answer !== '' && answer.length <= 12 && !/rand/i.test(name);
  // If only no-ops were asked "Is it a no-op?", the answer would always be yes. So every third step is asked that.
  if (isPredictable && push.steps % 3 !== 0) {
    return {
      topic: 'result',
      variant: result!,
      text: `What will be on top of ${result!.toUpperCase()} after this step?`,
      answer,
    };
  }
  const verdict = push.noOp ? 'yes' : 'no';
  return {
    topic: 'no-op',
    variant: verdict,
    text: `Is ${name} a no-op here: will it do nothing? (yes or no)`,
    answer: verdict,
    expects: ['yes', 'no'],
  };
}
