// What may import what, types included. docs/architecture.md draws the same order.

/** For each folder: its subfolders, and which of them each one may import. */
const ORDERS = {
  source: {
    core: [],
    panes: ['core'],
    machines: ['core', 'panes', 'host'],
    debugger: ['core', 'panes'],
    host: ['core'],
    classroom: ['core', 'panes', 'debugger', 'host'],
    browser: [],
    commands: ['core', 'debugger', 'host', 'classroom'],
    ui: ['core', 'panes', 'debugger', 'host', 'classroom', 'browser'],
  },
  'source/machines/[^/]+': {
    model: [],
    language: ['model'],
    runtime: ['model'],
    debug: ['model', 'language', 'runtime'],
    view: ['model', 'language', 'runtime', 'debug'],
  },
  'source/ui': {
    text: [],
    terminal: ['text'],
    components: ['text', 'terminal'],
    manual: ['text', 'terminal', 'components'],
    diagram: ['text'],
    stepper: ['text', 'diagram', 'terminal', 'components', 'manual'],
    quiz: ['text', 'terminal', 'components', 'stepper'],
    export: ['text', 'terminal', 'components', 'stepper'],
    course: ['text', 'terminal', 'components', 'manual', 'stepper', 'quiz'],
    picker: ['text', 'terminal', 'components', 'stepper', 'course'],
  },
};

/** Two files that are one idea may name each other's types. */
const PAIRS = [
  // An interpreter has stacks, and a stack's functions are given the interpreter.
  ['machines/push/interpreter.ts', 'machines/push/stack.ts'],

  // A function is a value that points at code, and code holds constant values.
  ['machines/calc/model/values.ts', 'machines/calc/model/instruction.ts'],
];

const rule = (name, from, to) => ({name, severity: 'error', from, to});

const orderRules = Object.entries(ORDERS).flatMap(([parent, order]) =>
  Object.entries(order).map(([folder, allowed]) =>
    rule(
      `${folder}-imports-only-${allowed.join('-') || 'itself'}`,
      {path: `^(${parent})/${folder}/`},
      {path: '^$1/[^/]+/', pathNot: `^$1/(${[folder, ...allowed].join('|')})/`},
    ),
  ),
);

/** A folder's own files stand on its subfolders, and never the other way round. */
const upwardRules = [0, 1, 2, 3, 4].map((depth) =>
  rule('subfolder-imports-its-parent', {path: `^(source(?:${'/[^/]+'.repeat(depth)}))/[^/]+/`}, {path: '^$1/[^/]+$'}),
);

const isPair = (pair) => `^source/(${pair.join('|')})$`;
const MACHINE_INDEX = '^source/machines/[^/]+/index\\.ts$';

export default {
  forbidden: [
    ...orderRules,
    ...upwardRules,
    rule('files-in-a-circle', {pathNot: PAIRS.map(isPair).concat('^$')}, {circular: true}),
    ...PAIRS.map((pair) =>
      rule('circle-beyond-a-pair', {path: isPair(pair)}, {circular: true, via: {pathNot: isPair(pair)}}),
    ),
    {...rule('folders-in-a-circle', {path: '^source'}, {circular: true}), scope: 'folder'},
    rule(
      'machine-imports-another',
      {path: '^source/machines/([^/]+)/'},
      {path: '^source/machines/', pathNot: '^source/machines/($1|shared)/'},
    ),
    rule(
      'needs-node',
      {path: '^source/(core|panes|debugger|machines)/', pathNot: [MACHINE_INDEX, '^source/machines/c/on-demand\\.ts$']},
      {dependencyTypes: ['core']},
    ),
    rule('needs-the-host', {path: '^source/machines/', pathNot: MACHINE_INDEX}, {path: '^source/host/'}),
    rule(
      'only-ui-draws',
      {path: '^source/[^/]+/', pathNot: '^source/ui/'},
      {path: 'node_modules/(@types/)?(ink|react)'},
    ),
    rule(
      'component-knows-a-session',
      {path: '^source/ui/(text|terminal|components)/'},
      {path: '^source/(debugger|classroom)/'},
    ),
  ],
  options: {tsPreCompilationDeps: true, tsConfig: {fileName: 'tsconfig.json'}, doNotFollow: {path: 'node_modules'}},
};
