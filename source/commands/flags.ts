// One table of flags gives meow its options, each command its checks, and --help its text.
import type {Catalog} from '../core/catalog.js';
import {listed} from '../core/text/words.js';

export const COMMAND_NAMES = [
  'run',
  'test',
  'trace',
  'compile',
  'learn',
  'quiz',
  'grade',
  'handout',
  'simplify',
  'show',
  'help',
] as const;
export type CommandName = (typeof COMMAND_NAMES)[number] | 'step';

/** What `--format` may be. The first of each is the default. */
export const FORMATS = {
  trace: ['text', 'jsonl', 'csv', 'markdown', 'html'],
  show: ['text', 'svg'],
  quiz: ['markdown', 'html'],
  grade: ['text', 'csv', 'json', 'gradescope', 'junit'],
} as const;

export interface Flag {
  /** What its value is called; a switch has none. */
  readonly value?: string;
  readonly description: string;
  /** The commands that take it. With none listed, all do. */
  readonly commands: readonly CommandName[];
  readonly shortFlag?: string;
  /** The values that a command accepts, in any case. */
  readonly choices?: Partial<Record<CommandName, readonly string[]>>;
  readonly isRepeatable?: boolean;
  /** `simplify` takes it once for each trial. */
  readonly isPerTrial?: boolean;
  readonly mayBeNegative?: boolean;
}

export type FlagTable = ReadonlyMap<string, Flag>;

/** The commands that load a program. */
const LOADING: readonly CommandName[] = ['step', 'run', 'test', 'trace', 'show', 'quiz', 'simplify'];
/** The commands that take a file of cases. */
const WITH_CASES: readonly CommandName[] = ['step', 'test', 'show', 'simplify'];

/** The commands' own flags, and those that the machines declare. */
export function flagsOf(catalog: Catalog): FlagTable {
  const flags = new Map<string, Flag>();
  function add(syntax: string, commands: Flag['commands'], description: string, more?: Partial<Flag>): void {
    const [name = '', value] = syntax.split(' ');
    // Two machines, or a machine and a command, may share a flag.
    const earlier = flags.get(name)?.description;
    flags.set(name, {value, commands, description: earlier ? `${earlier}; ${description}` : description, ...more});
  }
  const formats = (command: keyof typeof FORMATS): string => listed(FORMATS[command], 'or');
  const extensible = catalog.types.flatMap(({name, pluginKey}) => (pluginKey ? `${name} ${pluginKey}` : []));
  add('machine M', [...LOADING, 'compile'], `${listed(catalog.names, 'or')}, in place of what the extension says`);
  add('eval TEXT', [...LOADING, 'compile'], 'The program itself, in place of FILE');
  add(
    'input TEXT',
    LOADING.filter((command) => command !== 'test'),
    "The program's input",
    {isPerTrial: true},
  );
  add('max-steps N', LOADING, 'Stop after N steps (trace: 10,000 if not given, or 1,000 as html)');
  add('at N', ['step', 'show'], 'Stepper, show: begin at step N, or at the end');
  add('size COLSxROWS', ['show', 'trace'], "show, trace as html: the screen's size, 80x24 if not given");
  add('tab NAME', ['show', 'trace'], 'show, trace as html: a tab to put in front, such as Bytecode (repeatable)', {
    isRepeatable: true,
  });
  add('break PLACE', ['step'], 'Stepper: set a breakpoint (repeatable)', {isRepeatable: true});
  add('no-mouse', ['step', 'learn', 'quiz'], 'Leave the mouse to the terminal, for selecting text');
  add('ascii', ['step', 'learn', 'quiz', 'show'], "Draw marks and boxes in ASCII, and keep the program's own text");
  add('json', ['run', 'test', 'simplify'], 'run, test, simplify: print only the report, as JSON');
  add('cases FILE', WITH_CASES, 'An exercise, or a table of input1… and output1… as CSV, JSON lines or EDN');
  add('case N', ['step', 'show'], 'Stepper, show: open this case, in place of the first that fails');
  add('result WHAT', WITH_CASES, 'Where the answer is: output, or a stack (repeatable)', {
    isRepeatable: true,
  });
  add(
    'format F',
    ['trace', 'show', 'quiz', 'grade'],
    `trace: ${formats('trace')}; show: ${formats('show')}; quiz: ${formats('quiz')}; grade: ${formats('grade')}`,
    {choices: FORMATS},
  );
  add('by WHAT', ['grade'], 'grade: a row for each file, or for each student', {choices: {grade: ['file', 'student']}});
  add('gradebook FILE', ['grade'], 'grade: an export from Canvas, Moodle or Blackboard to fill in');
  add('output NEW', ['grade', 'compile'], 'grade: where the filled-in gradebook goes; compile: the assembly');
  add('column TEXT', ['grade'], "grade: the gradebook's column, where several could serve");
  add('roster FILE', ['grade'], 'grade: a CSV of submission,student, or a class list with a username column');
  add('feedback FOLDER', ['grade'], 'grade: write a page of feedback for each student');
  add('reveal', ['grade'], "grade: show hidden cases' values");
  add(
    'blank',
    ['trace', 'show', 'quiz'],
    'trace as markdown or html: a worksheet; show: no next step; quiz: no answers',
  );
  add('key', ['trace'], 'trace as markdown or html: the worksheet, filled in');
  add('course FOLDER', ['learn'], 'learn: your own exercises, in place of the bundled course');
  add('seed N', ['quiz'], 'quiz: the same questions for everyone', {mayBeNegative: true});
  add('topic KIND', ['quiz'], 'quiz: only this kind of question, such as call or closure (repeatable)', {
    isRepeatable: true,
  });
  for (const {name, machine, kind, placeholder, description} of catalog.options)
    add(placeholder ? `${name} ${placeholder}` : name, LOADING, `${machine}: ${description}`, {
      mayBeNegative: kind === 'integer',
      isPerTrial: kind === 'text',
    });
  add('plugin MODULE', LOADING, `Add ${listed(extensible, 'or')} (repeatable)`, {isRepeatable: true});
  add('help', [], 'Show this', {shortFlag: 'h'});
  add('version', [], 'Show the version', {shortFlag: 'v'});
  return flags;
}
