import type {Reference} from '../../core/parts.js';
import {lineOf} from '../../core/text/source.js';
import type {Glossary} from '../../core/view.js';
import {COMMANDS, referencesFor} from '../../debugger/commands.js';
import type {Moment} from '../../debugger/moment.js';
import type {Session} from '../../debugger/session.js';
import type {PageSection} from '../components/pages.js';
import {BINDINGS} from './keys.js';
import type {Target} from './panes/pane-view.js';
import {READ, WRITTEN} from './panes/signs.js';
import {viewsOf} from './panes/views.js';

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

const MARKS: Glossary = [
  ['Last, Next', 'The step just taken and the one about to be, in words.'],
  [`4 ${WRITTEN.text}`, 'The last step wrote this value.'],
  [`4 ${READ.text}`, 'The next step will read this value.'],
  [
    '▁▃█┃▃▁',
    "The whole run, left to right: each bar is the stack's depth then, ┃ is the present, and max is the depth of a full bar.",
  ],
  ['[Stack] Calls', 'Tabs. The one in brackets is in front; 1, 2 and 3 or a click bring the next forward.'],
  ['…', 'Something is cut or out of view. Pick the pane with Tab, then scroll, or zoom with z.'],
  ['›', 'The cursor.'],
];

const MOUSE: Glossary = [
  [
    'click',
    'Picks a pane, a tab or a row. In the margin of the code it sets a breakpoint, and on the depth graph it goes there.',
  ],
  ['wheel', 'Scrolls. To select text, hold Shift, or start with --no-mouse.'],
];

/** The registers come first, then the instruction in hand, the rest of the screen's words, the keys and the commands. */
export function helpSections(session: Session, moment: Moment, cursor: Target | undefined): PageSection[] {
  const names = [...new Set(namesAt(session, cursor))].slice(0, MOST_EXPLAINED);
  const references = names
    .flatMap((name) => referencesFor(name, session))
    .filter((each) => !COMMANDS.some((command) => command === each));
  const [code, ...others] = viewsOf(moment).all;
  const terms = [...others, code!].flatMap(({glossary = []}) => glossary);
  const isRegister = ([term]: Glossary[number]): boolean => /^[A-Z]{2}$/.test(term);
  const described = (list: readonly Reference[]): Glossary =>
    list.map(({syntax, description}) => [syntax, description]);
  return [
    {rows: terms.filter(isRegister)},
    {title: cursor ? 'At the cursor' : 'Runs next', rows: described(references)},
    {title: 'On this screen', rows: [...MARKS, ...terms.filter((term) => !isRegister(term))]},
    {title: 'Keys', rows: BINDINGS.map(({label, description}) => [label, description] as const)},
    {title: 'Mouse', rows: MOUSE},
    {title: 'Commands, after :', rows: described(COMMANDS)},
  ].filter(({rows}) => rows.length > 0);
}
