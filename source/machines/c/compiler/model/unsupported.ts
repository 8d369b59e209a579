// The parts of C that are left out. Each is refused by name, so that no program runs with another meaning than C's.
import {syntaxError, type ProgramError} from '../../../../core/text/errors.js';
import type {Span} from '../../../../core/text/source.js';

const FLOATING_POINT = [
  'Floating point (float and double) is not supported.',
  'Work in whole numbers of a smaller unit, such as cents or millimetres.',
] as const;

const FEATURES = {
  floatingPoint: FLOATING_POINT,
  union: ['Unions are not supported.', 'Use a struct, which keeps each field in words of its own.'],
  bitField: ['Bit-fields are not supported.', 'Leave out the width, and the field takes a whole word.'],
  variableLength: [
    'Variable-length arrays are not supported, and this length is not a constant.',
    'Give the length with #define or enum (in C, a const variable will not do), or use malloc.',
  ],
  variadic: ['Defining a variadic function (one with "...") is not supported.', 'Pass an array and its length.'],
  files: ['Files are not supported.', 'Read the input with scanf, getchar or fgets, and write with printf.'],
  wide: ['Wide characters and wide strings are not supported.', 'A plain string can hold any text, as UTF-8.'],
  oldStyle: ['Old-style parameter lists are not supported.', 'Give each parameter its type: int add(int a, int b).'],
  unnamedField: ['Fields without a name are not supported.', 'Give this field a name.'],
  statementExpression: ['Statements inside an expression are not supported.', 'Write a function.'],
} as const;

type Feature = keyof typeof FEATURES;

export function unsupported(feature: Feature, span: Span): ProgramError {
  const [message, hint] = FEATURES[feature];
  return syntaxError(span, message, hint);
}

const NAMES: readonly (readonly [Feature, RegExp])[] = [
  ['floatingPoint', /^(float|double|_Complex|_Imaginary|atof|strtod|sqrt|pow|fabs|floor|ceil)$/],
  ['union', /^union$/],
  ['files', /^(fopen|freopen|fclose|fread|fwrite|fseek|ftell|rewind|tmpfile)$/],
  ['variadic', /^va_(list|start|arg|end)$/],
];
const EXTENSION =
  /^(_Align(as|of)|_Atomic|_Generic|_Static_assert|_Thread_local|asm|typeof|__(asm|attribute|typeof|extension)(__)?|__builtin_\w+)$/;

/** The error for a keyword or a library name that belongs to something left out. */
export function unsupportedName(name: string, span: Span): ProgramError | undefined {
  const feature = NAMES.find(([, pattern]) => pattern.test(name))?.[0];
  if (feature) return unsupported(feature, span);
  return EXTENSION.test(name) ? syntaxError(span, `${name} is not supported: it is not part of C99.`) : undefined;
}
