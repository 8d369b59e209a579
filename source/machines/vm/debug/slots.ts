// What each slot of the stack is: a variable or a part of one, a word of a frame's header, or a result so far.
import type {Slot} from '../../../core/state.js';
import {variableAt, type FrameVariable} from '../model/declarations.js';
import {pathTo, type Type} from '../model/types.js';
import {headerWord, type CallStack} from './call-stack.js';
import type {Listing} from './listing.js';

/** A variable of more words than this stays folded until it is asked for. */
const MOST_LISTED = 6;

export interface SlotLabel extends Pick<Slot, 'name' | 'purpose' | 'isOneOfMany' | 'isCodeAddress'> {
  /** Given if the program declares the variable. */
  readonly type?: Type;
}

/** The name and type of one word of a variable. */
export function wordOfVariable({name, type, offset}: FrameVariable, number: number): {name: string; type: Type} {
  const part = pathTo(type, number - offset);
  return {name: name + part.name, type: part.type};
}

export function labelOfSlot(address: number, calls: CallStack, listing: Listing): SlotLabel {
  const frame = calls.owning(address);
  const {memory} = calls.state;
  const fp = calls.pointer(frame) ?? memory.stackBase;
  const header = headerWord(fp, address);
  if (header === 'return address')
    return {isCodeAddress: true, purpose: `return to ${listing.returnPosition(Number(memory.peek(address)))}`};
  if (header) return {purpose: header};
  const kind = address < fp ? 'arg' : 'local';
  const number = address - (kind === 'arg' ? calls.bottom(frame) : fp);
  const purpose = `${kind} ${number}`;
  const scope = calls.scope(frame);
  const declaration = scope === undefined ? undefined : listing.functionAt(scope);
  const variable = declaration && variableAt(declaration, kind, number);
  if (variable?.isTemporary) return {purpose: 'temporary', type: wordOfVariable(variable, number).type};
  if (variable && variable.name !== '...') {
    const position = calls.position(frame);
    const isInScope = variable.from <= position && position < variable.to;
    return {
      ...wordOfVariable(variable, number),
      purpose: isInScope ? purpose : 'not in scope',
      isOneOfMany: variable.type.size > MOST_LISTED,
    };
  }
  const name = scope === undefined || variable ? undefined : listing.slotName(kind, number, scope);
  if (name) return {name, purpose};
  const isLocal = scope !== undefined && number < listing.localCount(scope);
  if (listing.sourceMap && declaration && kind === 'local') return isLocal ? {purpose: 'temporary'} : {};
  return kind === 'arg' || isLocal ? {name: purpose} : {};
}
