// Push has no calls. We show a definition, or a pass of a loop, as a call for as long as some of it is on EXEC.

import type {CallLog, Follower} from '../../../core/parts.js';
import type {Code} from '../model/code/code.js';
import type {Processor} from '../runtime/processor.js';

interface InProgress {
  /** It is over when EXEC is no deeper than this. */
  readonly floor: number;
  readonly name: string;
  /** Undefined for a definition; 0 for a loop that has not begun its first pass. */
  readonly pass?: number;
  readonly passes?: number;
}

export function followCalls(log: CallLog, push: Processor): Follower {
  const open: InProgress[] = [];

  function begin(entry: InProgress): void {
    const {name, pass, passes} = entry;
    open.push(entry);
    // The list that has just been put on EXEC stands for the function.
    if (pass === undefined) log.enter(name, 0, push.stacks.exec.peek());
    else if (pass > 0) log.enter(`pass ${pass}${passes ? ` of ${passes}` : ''}: ${name}`);
  }

  function end(): InProgress {
    if (open.at(-1)!.pass !== 0) log.leave(undefined);
    return open.pop()!;
  }

  function beginPass(item: Code, floor: number, isSetUp: boolean, passesLeft: number | undefined): void {
    // The instruction that goes round again is one that the loop built, and so has no place in the source.
    const earlier =
      !item.site && !isSetUp && open.at(-1)?.floor === floor && open.at(-1)!.pass !== undefined ? end() : undefined;
    const {name = String(item.value), pass = 0, passes = passesLeft} = earlier ?? {};
    begin({floor, name, pass: isSetUp ? 0 : pass + 1, passes});
  }

  return (isEdit) => {
    if (isEdit) return undefined;
    const {exec} = push.stacks;
    const item = exec.peek()!;
    const bound = push.boundOf(item);
    const loop = bound?.instruction.loop;
    const floor = exec.length - 1 - (bound?.stackUses.find(({name}) => name === 'exec')?.takes ?? 0);
    const passesLeft = loop?.passesLeft?.(push);
    const isCall = item.type === 'name' && !push.isNameQuoted && push.definitions.get(item.value as string)?.isList;
    return () => {
      if (isCall || (bound?.instruction.isCall && exec.length > floor && exec.peek()!.isList))
        begin({floor, name: String(item.value)});
      else if (loop && !push.noOp && exec.length > floor) beginPass(item, floor, loop.isSetUp ?? false, passesLeft);
      while (open.length > 0 && open.at(-1)!.floor >= exec.length) end();
    };
  };
}
