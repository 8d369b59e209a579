// The order of imports is checked apart, by .dependency-cruiser.js.
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}],
      '@typescript-eslint/consistent-type-imports': [
        'error',
        {fixStyle: 'inline-type-imports', disallowTypeAnnotations: false},
      ],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'no-duplicate-imports': 'error',
      eqeqeq: 'error',
    },
  },
  {
    // Node's globals need no import, so the rule against importing Node here cannot see them.
    files: ['source/{core,panes,debugger,machines}/**'],
    ignores: ['source/machines/*/index.ts'],
    rules: {'no-restricted-globals': ['error', 'process', 'Buffer', 'setImmediate', 'clearImmediate']},
  },
);
