// Where a run comes to each line of the source. A line's code may lie in several pieces, as a for loop's head does.
import {lineOf} from '../../../core/text/source.js';
import type {Decoded} from '../model/code.js';
import {Opcode} from '../model/instructions.js';
import type {ControlFlow} from './control-flow.js';
import type {PlacedCode, StepFinder} from './source-steps.js';

/** The instructions at which a run comes to a line from another, each with that line. */
export function findArrivals(listing: PlacedCode, flow: ControlFlow, steps: StepFinder): Map<Decoded, number> {
  const {code} = listing;
  const lineAt = (each: Decoded): number | undefined => listing.lineAt((steps.around(each)?.action ?? each).address);
  // A compiler's own jump belongs to no line, whatever its `.loc` says.
  const isPassedThrough = (each: Decoded): boolean => each.opcode === Opcode.Jump && !steps.at(each);
  function landing(instruction: Decoded): Decoded {
    const passed = new Set<Decoded>();
    let at = instruction;
    for (; isPassedThrough(at) && !passed.has(at); at = at.target) passed.add(at);
    return at;
  }
  const successors = ({address}: Decoded): Decoded[] =>
    flow.successors(address).map((next) => landing(code.decoded[next]!));

  const entries = steps.own.filter(({address}) => address === flow.main || flow.ownerOf(address) === address);
  const reached = new Set(entries.map(landing));
  for (const from of steps.own.filter((each) => !isPassedThrough(each)))
    for (const to of successors(from)) if (lineAt(to) !== lineAt(from)) reached.add(to);

  /** An expression that is written over several lines comes back to its first, to finish. */
  function finishesLine(index: number): boolean {
    const span = listing.spanAt(steps.own[index]!.address)!;
    const line = lineOf(span);
    for (let before = index - 1; before >= 0; before--) {
      const earlier = listing.spanAt(steps.own[before]!.address)!;
      if (earlier.start >= span.end || lineOf(earlier) < line) return false;
      if (lineOf(earlier) === line) return before < index - 1;
    }
    return false;
  }
  const found = new Set(steps.own.filter((each, index) => reached.has(each) && !finishesLine(index)));

  /** The last part of `for (; p; p = p->next)` leads straight to the test, which is an arrival too. */
  function leadsToAnother(first: Decoded): boolean {
    const passed = new Set<Decoded>();
    for (let at = first; !passed.has(at);) {
      passed.add(at);
      const [next, other] = successors(at);
      if (!next || other || lineAt(next) !== lineAt(first)) return false;
      if (found.has(next)) return next !== first;
      at = next;
    }
    return false;
  }
  return new Map([...found].filter((each) => !leadsToAnother(each)).map((each) => [each, lineAt(each)!]));
}
