// Push has no calls. We show a definition, or a pass of a loop, as a call for as long as some of it is on EXEC.

import type {CallLog, Follower} from '../../../core/parts.js';
import {builderOf} from '../model/code/built-code.js';
import type {Code} from '../model/code/code.js';
import type {Processor} from '../runtime/processor.js';
import {floorOfNextStep, RunningLoops} from './loops.js';

interface InProgress {
  /** It is over when EXEC is no deeper than this. */
  readonly floor: number;
  /** A loop that has been set up has no pass yet, and is not shown. */
  readonly kind: 'definition' | 'pass' | 'set-up';
}

export function followCalls(log: CallLog, push: Processor): Follower {
  const {exec} = push.stacks;
  const loops = new RunningLoops(push);
  const open: InProgress[] = [];

  function end(): void {
    if (open.pop()!.kind !== 'set-up') log.leave(undefined);
  }

  function endFinished(): void {
    while (open.length > 0 && open.at(-1)!.floor >= exec.length) end();
  }

  function beginPass(item: Code, floor: number): void {
    // The instruction that goes round again is one that the loop built, and so has no place in the source.
    const innermost = open.at(-1);
    if (!item.site && innermost?.floor === floor && innermost.kind !== 'definition') end();
    open.push({floor, kind: 'pass'});
    log.enter(`pass ${loops.passNumber}: ${builderOf(item).value}`);
  }

  /** Call before a step. What it returns opens the call that the step began, if it began one. */
  function prepareCall(): () => void {
    const item = exec.peek()!;
    const {loop, isCall} = push.boundOf(item)?.instruction ?? {};
    const floor = floorOfNextStep(push);
    const isDefined = item.type === 'name' && !push.isNameQuoted && push.definitions.has(item.value as string);
    return () => {
      if (exec.length <= floor) return;
      if ((isDefined || isCall) && exec.peek()!.isList) {
        open.push({floor, kind: 'definition'});
        // The list that has just been put on EXEC stands for the function.
        log.enter(String(item.value), 0, exec.peek());
      } else if (loop && !push.noOp) {
        if (loop.isSetUp) open.push({floor, kind: 'set-up'});
        else beginPass(item, floor);
      }
    };
  }

  return (isEdit) => {
    const countPass = loops.follow(isEdit);
    const beginCall = isEdit ? undefined : prepareCall();
    return () => {
      countPass();
      beginCall?.();
      endFinished();
    };
  };
}
