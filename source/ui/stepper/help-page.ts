import {lineOf} from '../../core/text/source.js';
import {COMMANDS, referencesFor} from '../../debugger/commands.js';
import type {Session} from '../../debugger/session.js';
import {piece, type Line} from '../draw/line.js';
import {paragraph} from '../draw/wrap.js';
import {definitions} from '../pager-screen.js';
import {BINDINGS} from './keys.js';
import type {Target} from './panel.js';

const MOST_EXPLAINED = 6;

/** With no cursor, the instruction that is about to run. */
function namesAt(session: Session, cursor: Target | undefined): string[] {
  const {machine, timeline} = session;
  if (cursor?.instruction) return [cursor.instruction];
  if (cursor?.line)
    return [...(machine.vocabulary?.uses() ?? [])].flatMap(({name, span}) =>
      span && lineOf(span) === cursor.line ? [name] : [],
    );
  const name = cursor?.whole?.().slice(0, 100) ?? (timeline.hasNextStep ? machine.observe().name : undefined);
  return name === undefined ? [] : [name];
}

export function helpPage(session: Session, cursor: Target | undefined): (width: number) => Line[] {
  const names = [...new Set(namesAt(session, cursor))].slice(0, MOST_EXPLAINED);
  const references = names
    .flatMap((name) => referencesFor(name, session))
    .filter((each) => !COMMANDS.some((command) => command === each));
  const panes = session.machine.describe().panes.flatMap(({title, about}) => (about ? [[title, about] as const] : []));
  return (width) => [
    ...references.flatMap(({syntax, description}) => [
      [piece(syntax, 'keyword')],
      ...paragraph(description, width),
      [],
    ]),
    [piece('Keys', 'name')],
    ...definitions(
      BINDINGS.map(({label, description}) => [label, description]),
      width,
    ),
    [],
    [piece('Panes', 'name')],
    ...definitions(panes, width),
    [],
    [piece('Commands, after :', 'name')],
    ...definitions(
      COMMANDS.map(({syntax, description}) => [syntax, description]),
      width,
    ),
  ];
}
