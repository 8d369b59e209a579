// The screens and tables in the docs come from the code. `npm run docs` rewrites them.
import {readdirSync, readFileSync} from 'node:fs';
import {format, resolveConfig} from 'prettier';
import {expect, test} from 'vitest';
import {lessonNumbers} from '../../source/classroom/course/lesson-numbers.js';
import {readExercise} from '../../source/classroom/exercises/exercise.js';
import {CALLS, flagRows} from '../../source/commands/help.js';
import {groupBy} from '../../source/core/lists.js';
import {markdownText} from '../../source/core/text/markdown.js';
import {COMMANDS} from '../../source/debugger/commands.js';
import {libraryManual} from '../../source/machines/c/words/library-manual.js';
import {BUILT_IN_REFERENCES, KEYWORD_REFERENCES} from '../../source/machines/calc/language/vocabulary.js';
import {BYTECODE} from '../../source/machines/calc/model/bytecode.js';
import {machines} from '../../source/machines/index.js';
import {DIALECTS} from '../../source/machines/push/model/dialects/by-name.js';
import {INSTRUCTIONS} from '../../source/machines/push/model/instructions/instruction-set.js';
import {Opcode} from '../../source/machines/vm/index.js';
import {builtInInstructions, builtInOpcode, referenceFor} from '../../source/machines/vm/model/instruction-set.js';
import {BINDINGS} from '../../source/ui/stepper/keys.js';
import {stepper} from '../support/screen.js';
import {PAGES} from './pages.js';

const code = (text) => `\`${text.replaceAll('|', '\\|')}\``;
const described = (rows) => rows.map(([term, description]) => [code(term), markdownText(description)]);
const references = (list) => described(list.map(({syntax, description}) => [syntax, description]));

const pushTable = (instructions) => [
  ['Instruction', 'Stacks', 'Does'],
  ...Array.from(instructions.values(), ({name, signature, description}) => [
    code(name),
    signature,
    markdownText(description),
  ]),
];

const TABLES = {
  calls: [['Call', 'Does'], ...described(CALLS)],
  flags: [['Flag', 'Meaning'], ...described(flagRows(machines))],
  keys: [['Key', 'Does'], ...described(BINDINGS.map(({label, description}) => [label, description]))],
  commands: [['Command', 'Does'], ...references(COMMANDS)],
  'calc keywords': [['Statement', 'Does'], ...references(KEYWORD_REFERENCES)],
  'calc built-ins': [['Built-in', 'Does'], ...references(BUILT_IN_REFERENCES)],
  'calc bytecode': [['Instruction', 'Does'], ...references(Object.values(BYTECODE))],
  vm: [
    ['Opcode', 'Long name', 'Instruction', 'Does'],
    ...builtInInstructions.map((each) => [
      builtInOpcode(each),
      Opcode[builtInOpcode(each)],
      ...references([referenceFor(each)])[0],
    ]),
  ],
  'c library': [
    ['Header', 'Functions'],
    ...Array.from(
      groupBy(libraryManual(), ({group}) => group),
      ([header, entries]) => [code(header), entries.map(({name}) => code(name)).join(', ')],
    ),
  ],
  push: pushTable(INSTRUCTIONS),
  clojush: pushTable(DIALECTS.clojush.instructions),
  propeller: pushTable(DIALECTS.propeller.instructions),
  lessons: [
    ['Lesson', 'Machine', 'Title'],
    ...readdirSync('programs/course').map((name, index) => {
      const {machine, title} = readExercise(`programs/course/${name}`, machines);
      return [lessonNumbers(readdirSync('programs/course'))[index], machine, title];
    }),
  ],
};

async function generate(kind, request) {
  if (kind === 'table') {
    const [titles, ...rows] = TABLES[request];
    return [titles, titles.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
  }
  const [, file, rows = 24, keys] = /^(\S+), (?:(\d+) rows, )?keys (".*"|\[.*\])$/.exec(request);
  const screen = await stepper(file, {columns: 80, rows: Number(rows)}).press(...JSON.parse(keys));
  return `\`\`\`text\n${screen}\n\`\`\``;
}

test.each(PAGES)('%s is up to date', async (page) => {
  const written = readFileSync(page, 'utf8');
  let fresh = written;
  for (const [block, opening, kind, request] of written.matchAll(/(<!-- (screen|table): (.*) -->)[^]*?<!-- end -->/g)) {
    const contents = await generate(kind, request);
    fresh = fresh.replace(block, () => `${opening}\n\n${contents}\n\n<!-- end -->`);
  }
  fresh = await format(fresh, {...(await resolveConfig(page)), filepath: page});
  await expect(fresh).toMatchFileSnapshot(`../../${page}`);
});
