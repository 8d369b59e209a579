// The diagram in sentences, for a screen reader.
import {listed, plural} from '../../core/text/words.js';
import {Forest} from './forest.js';
import type {Graph} from './graph.js';
import type {Cell, Link, Marker, Thing} from './things.js';

/** A listener cannot skim, so only what is nearest to the running call is told. */
const MOST_TOLD = 12;
const MOST_CELLS = 16;

function nameOf({title, text, shape, condition}: Thing): string {
  if (shape === 'function') return `the function ${title.slice('λ '.length)}`;
  if (shape === 'frame') return `${condition} frame ${title}`;
  return title || (text ?? 'an array');
}

function targetOf({to, row, column}: Link): string {
  const field = to.shape === 'record' ? to.cells?.[column ?? -1]?.label : undefined;
  if (field) return `the ${field} of ${nameOf(to)}`;
  const indices = [
    row === undefined ? [] : `row ${row}`,
    column === undefined || to.isScalar ? [] : `item ${column}`,
  ].flat();
  return indices.length > 0 ? `${indices.join(', ')} of ${nameOf(to)}` : nameOf(to);
}

function contentOf({value, link, text}: Cell): string {
  if (text !== undefined) return `is ${text}`;
  if (link) return `points to ${targetOf(link)}`;
  return value.kind === 'scalar' && value.isUnset ? 'is not set' : `is ${value.text.replace('→', 'a pointer to')}`;
}

function markerSentence(to: Thing, {name, location, isIndex, row, column}: Marker): string {
  if (!location) return `It is ${name}.`;
  return `${name} ${isIndex ? 'is at' : 'points to'} ${targetOf({to, row, column})}.`;
}

function thingSentence(thing: Thing): string {
  const {shape, condition, cells = [], text, parts} = thing;
  const name = nameOf(thing) + (condition === 'lost' ? ', which nothing leads to any more,' : '');
  const told = cells.slice(0, MOST_CELLS);
  const more = cells.length > told.length || (shape === 'cells' && parts.length > told.length) ? ['more'] : [];
  if (condition === 'freed') return `${name} has been freed.`;
  if (shape === 'function') return `${name} holds ${nameOf(cells[0]!.link!.to)}.`;
  if (text !== undefined) return `${name} holds ${text}.`;
  if (thing.isScalar) return `${name} ${contentOf(cells[0]!)}.`;
  const label = (cell: Cell): string =>
    (shape === 'cells' ? 'item ' : shape === 'grid' ? `row ${cell.row} item ` : '') + cell.label;
  return `In ${name}, ${listed([...told.map((cell) => `${label(cell)} ${contentOf(cell)}`), ...more]) || 'there is nothing'}.`;
}

export function spokenDiagram(graph: Graph): string[] {
  const forest = new Forest(graph);
  const told = forest.byImportance.slice(0, MOST_TOLD);
  const untold = forest.size - told.length + graph.unvisited;
  return [
    ...graph.plain.map(({name, value}) => `${name} ${contentOf({label: name, value, row: 0, column: 0})}.`),
    ...told.flatMap((thing) => [thingSentence(thing), ...thing.markers.map((marker) => markerSentence(thing, marker))]),
    ...(untold > 0 ? [`${plural(untold, 'more thing')} not told.`] : []),
  ];
}
