import {readdirSync} from 'node:fs';
import js from '@eslint/js';
import imports, {createNodeResolver} from 'eslint-plugin-import-x';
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
const MACHINES = readdirSync('source/machines').filter((name) => !name.includes('.') && name !== 'shared');

function machineLayers(name) {
  const forbidden = [...ABOVE_CORE, ...MACHINES.filter((other) => other !== name)];
  const inner = ['runtime', 'language'].map((folder) => layer(`machines/${name}/${folder}`, [...forbidden, 'view']));
  return [layer(`machines/${name}`, forbidden), ...inner];
}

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
    plugins: {'import-x': imports},
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': {'@typescript-eslint/parser': ['.ts', '.tsx']},
      'import-x/resolver-next': [createNodeResolver({extensionAlias: {'.js': ['.ts', '.tsx', '.js']}})],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}],
      // Only `import type` is gone by run time, and so cannot close a circle.
      '@typescript-eslint/consistent-type-imports': [
        'error',
        {fixStyle: 'inline-type-imports', disallowTypeAnnotations: false},
      ],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'import-x/no-cycle': ['error', {ignoreExternal: true}],
      eqeqeq: 'error',
    },
  },
  layer('core', [...ABOVE_CORE, 'machines']),
  layer('machines', ABOVE_CORE),
  ...MACHINES.flatMap(machineLayers),
  layer('debugger', ['machines', 'classroom', 'commands', 'ui']),
  layer('classroom', ['machines', 'commands', 'ui']),
  layer('commands', ['machines', 'ui']),
  layer('ui', ['machines', 'commands']),
);
