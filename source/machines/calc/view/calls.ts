import type {CallLog, Calls} from '../../../core/parts.js';
import {Op} from '../model/bytecode.js';
import {inspect} from '../model/format.js';
import {Closure, nil} from '../model/values.js';
import {calleeName, callText} from '../runtime/call-chain.js';
import {contextsUnder} from '../runtime/context.js';
import type {Processor} from '../runtime/processor.js';

export function followCalls(log: CallLog, {state}: Processor): ReturnType<Calls['follow']> {
  return () => {
    const {ip, context} = state;
    const {stack, sp} = context.memory!;
    const top = stack[sp - 1] ?? nil;
    if (ip.op === Op.Call && top instanceof Closure) {
      const name = callText(calleeName(ip, top.code), stack.slice(sp - ip.pops, sp - 1));
      return () => log.enter(name, context.id);
    }
    if (ip.op === Op.Ret) return () => log.leave(inspect(top, 24), context.id);
    if (ip.op === Op.Iterator) return () => log.startThread(state.contextsMade, context.id);
    if ([Op.Next, Op.Yield, Op.Finish, Op.Show].includes(ip.op)) return () => log.switchTo?.(state.context.id);
    if (ip.op !== Op.Drop) return undefined;
    const dropped = contextsUnder(context.iterators.slice(-ip.operand));
    return () => dropped.forEach(({id}) => log.dropThread(id));
  };
}
