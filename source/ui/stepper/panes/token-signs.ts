// The signs before a Push program's tokens. A list that has one sign throughout gets it once, before its parenthesis.
import type {Moment} from '../../../debugger/moment.js';
import {spaces, type Piece} from '../../text/line.js';
import {CAN_GO, NEVER_RUNS, NO_OP} from './signs.js';

/** Gives the sign for the token at an offset. An empty sign leaves its token faint, as any sign does. */
export type SignAt = (offset: number) => Piece | undefined;

export function tokenSigns({
  source,
  description: {tokens},
  ahead,
  step,
  showsFuture,
  unneeded,
}: Moment): SignAt | undefined {
  if (!tokens) return undefined;
  const {listAround, offsetsIn} = tokens;

  function ownSign(offset: number): Piece | undefined {
    if (unneeded) return unneeded.offsets.has(offset) ? CAN_GO : undefined;
    if (ahead?.runs.noOpReason(offset, step) !== undefined) return NO_OP;
    return showsFuture && ahead?.isComplete && !ahead.runs.everRuns(offset) ? NEVER_RUNS : undefined;
  }

  const listSigns = new Map<number, Piece | undefined>();

  function listSign(list: number): Piece | undefined {
    if (!listSigns.has(list)) {
      const sign = ownSign(list);
      const offsets = sign ? offsetsIn(list) : [];
      listSigns.set(list, offsets.length > 0 && offsets.every((each) => ownSign(each) === sign) ? sign : undefined);
    }
    return listSigns.get(list);
  }

  return (offset) => {
    const around = listAround(offset);
    if (around !== undefined && around >= 0 && listSign(around)) return spaces(0);
    return source?.text[offset] === '(' ? listSign(offset) : ownSign(offset);
  };
}
