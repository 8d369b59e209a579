// The rows and titles that every pane made from a state has in common.
import {briefText, callTitle, namedText} from '../core/call-text.js';
import type {Location} from '../core/location.js';
import {firstOf, type Frame, type List, type Part, type Slot, type Value} from '../core/state.js';
import type {Row, Section} from '../core/view.js';

/** What a reference leads to, in a few words. */
function targetNote(value: Value): string | undefined {
  if (value.kind !== 'reference') return undefined;
  if (value.target.kind === 'block') return value.pointee && `address of ${value.pointee}`;
  const captured = value.target.closesOver?.capture;
  return captured && `holds #${captured.id}`;
}

export const isUnset = (value: Value): boolean => value.kind === 'scalar' && value.isUnset === true;

/** The row of a value, which may be a variable's. */
export function valueRow({name, value, location, passed}: Slot & Pick<Part, 'location'>): Row {
  // "square = square" would say nothing.
  const isOwnName = value.kind === 'reference' && value.target.kind === 'function' && value.target.name === name;
  const text = isOwnName && name ? `function (${value.target.parameters.join(', ')})` : value.text;
  const target = targetNote(value);
  const change = passed && `was ${passed.text}`;
  const brief = change ? `${briefText(value)} (${change})` : briefText(value);
  return {
    name,
    value: {text, integer: value.integer, tone: isUnset(value) ? 'faint' : 'strong'},
    note: [target, change].filter(Boolean).join(', ') || undefined,
    shortNote: change && (target ?? ''),
    brief: name && brief !== value.text ? namedText(name, brief) : undefined,
    routine: isUnset(value) ? 'unset variable' : undefined,
    location,
    whole: value.whole,
  };
}

/** The rows of a list of variables that are worth naming while it is folded. */
export function setVariables(variables: List<Part>): number[] {
  return firstOf(variables, Infinity).flatMap(({value}, row) => (isUnset(value) ? [] : [row]));
}

export function frameTitles({name, arguments: passed}: Frame): Pick<Section, 'title' | 'shortTitle'> {
  if (!passed) return {title: name};
  return {title: callTitle(name, passed), shortTitle: `${name}(${passed.length > 0 ? '…' : ''})`};
}

/** The position of a location among a frame's slots, if it is one of them. */
export function slotOf({start, slots}: Frame, {area, index}: Location): number | undefined {
  const slot = index - start.index;
  return area === start.area && slot >= 0 && slot < slots.length ? slot : undefined;
}
