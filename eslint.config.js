import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const SCREEN_LIBRARIES = {regex: '^(ink|react)', message: 'Only ui/ knows about the terminal.'};

/** Imports point one way: ui, commands → classroom → debugger → core ← machines. */
function layer(folder, forbidden) {
  const others = {
    regex: `^\\.\\.?/(.*/)?(${forbidden.join('|')})/`,
    message: 'See docs/architecture.md for what may import what.',
  };
  return {
    files: [`source/${folder}/**`],
    rules: {'no-restricted-imports': ['error', {patterns: folder === 'ui' ? [others] : [others, SCREEN_LIBRARIES]}]},
  };
}

const ABOVE_CORE = ['debugger', 'classroom', 'commands', 'ui'];
const MACHINES = ['vm', 'calc', 'push'];

export default typescript.config(
  {ignores: ['dist']},
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: {globals: globals.node},
    rules: {'@typescript-eslint/no-unused-vars': ['error', {argsIgnorePattern: '^_'}]},
  },
  {
    files: ['source/**'],
    rules: {'@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}], eqeqeq: 'error'},
  },
  layer('core', [...ABOVE_CORE, 'machines']),
  layer('machines', ABOVE_CORE),
  ...MACHINES.map((name) => layer(`machines/${name}`, [...ABOVE_CORE, ...MACHINES.filter((other) => other !== name)])),
  layer('debugger', ['machines', 'classroom', 'commands', 'ui']),
  layer('classroom', ['machines', 'commands', 'ui']),
  layer('commands', ['machines', 'ui']),
  layer('ui', ['machines', 'commands']),
);
