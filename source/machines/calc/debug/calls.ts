import type {CallLog, Follower} from '../../../core/parts.js';
import {Op} from '../model/bytecode.js';
import {callName, inspect} from '../model/format.js';
import type {FunctionCode} from '../model/instruction.js';
import {Closure, nil} from '../model/values.js';
import {contextsUnder, type Context} from '../runtime/context.js';
import type {Processor} from '../runtime/processor.js';

export function calleeNamed(name: string, {globals}: Processor): FunctionCode | undefined {
  const value = globals.cells.get(name)?.value;
  return value instanceof Closure && !value.code.isBuiltIn ? value.code : undefined;
}

export function followCalls(log: CallLog, {state}: Processor): Follower {
  /** An edit may begin typed code, or give some up with the calls that it has made. */
  function followEdit(): () => void {
    const typedContexts = (): Context[] => contextsUnder(state.interruptions.map(({typed}) => typed));
    const before = typedContexts();
    return () => {
      const now = new Set(typedContexts());
      for (const context of before) if (!now.has(context)) log.dropThread(context.id);
      log.switchTo?.(state.context.id);
    };
  }

  return (isEdit) => {
    if (isEdit) return followEdit();
    const {ip, context} = state;
    const {stack, sp} = context.memory!;
    const top = stack[sp - 1] ?? nil;
    if (ip.op === Op.Call && top instanceof Closure) {
      const name = callName(top.code, stack.slice(sp - ip.pops, sp - 1));
      return () => log.enter(name, context.id, top.code.isBuiltIn ? undefined : top.code);
    }
    // What a generator leaves on its stack as it ends is no result of it.
    const hasResult = (): boolean => !ip.owner.isBuiltIn && state.ip.op !== Op.Finish;
    if (ip.op === Op.Ret) return () => log.leave(hasResult() ? inspect(top, 24) : undefined, context.id);
    if (ip.op === Op.Yield)
      return () => {
        if (state.context !== context) log.yield?.(inspect(top, 24), context.id);
        log.switchTo?.(state.context.id);
      };
    if (ip.op === Op.Iterator) return () => log.startThread(state.contextsMade, context.id);
    if ([Op.Next, Op.Finish, Op.Show].includes(ip.op)) return () => log.switchTo?.(state.context.id);
    if (ip.op !== Op.Drop) return undefined;
    const dropped = contextsUnder(context.iterators.slice(-ip.operand));
    return () => dropped.forEach(({id}) => log.dropThread(id));
  };
}
