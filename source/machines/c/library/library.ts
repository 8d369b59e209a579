// The C library, as text. The compiler includes its headers, and compiles only the units that a program uses.
import numbersHeader from './include/__numbers.h?raw';
import streamsHeader from './include/__streams.h?raw';
import assertHeader from './include/assert.h?raw';
import ctypeHeader from './include/ctype.h?raw';
import inttypesHeader from './include/inttypes.h?raw';
import limitsHeader from './include/limits.h?raw';
import stdboolHeader from './include/stdbool.h?raw';
import stddefHeader from './include/stddef.h?raw';
import stdintHeader from './include/stdint.h?raw';
import stdioHeader from './include/stdio.h?raw';
import stdlibHeader from './include/stdlib.h?raw';
import stringHeader from './include/string.h?raw';
import charactersUnit from './units/characters.c?raw';
import digitsUnit from './units/digits.c?raw';
import inputUnit from './units/input.c?raw';
import lengthsUnit from './units/lengths.c?raw';
import memoryUnit from './units/memory.c?raw';
import numbersUnit from './units/numbers.c?raw';
import outputUnit from './units/output.c?raw';
import printfUnit from './units/printf.c?raw';
import processUnit from './units/process.c?raw';
import randomUnit from './units/random.c?raw';
import scanfUnit from './units/scanf.c?raw';
import searchingUnit from './units/searching.c?raw';
import sortingUnit from './units/sorting.c?raw';
import streamsUnit from './units/streams.c?raw';
import stringsUnit from './units/strings.c?raw';

/** A translation unit: one file of C. */
export interface Unit {
  readonly name: string;
  readonly text: string;
}

/** The headers that a program may include. */
export const HEADERS: ReadonlyMap<string, string> = new Map([
  ['stddef.h', stddefHeader],
  ['stdio.h', stdioHeader],
  ['stdlib.h', stdlibHeader],
  ['string.h', stringHeader],
  ['ctype.h', ctypeHeader],
  ['assert.h', assertHeader],
  ['limits.h', limitsHeader],
  ['stdbool.h', stdboolHeader],
  ['stdint.h', stdintHeader],
  ['inttypes.h', inttypesHeader],
]);

/** Those that only the library's units include. */
const OWN_HEADERS = new Map([
  ['__numbers.h', numbersHeader],
  ['__streams.h', streamsHeader],
]);

const UNITS: readonly Unit[] = [
  {name: 'characters.c', text: charactersUnit},
  {name: 'digits.c', text: digitsUnit},
  {name: 'input.c', text: inputUnit},
  {name: 'lengths.c', text: lengthsUnit},
  {name: 'memory.c', text: memoryUnit},
  {name: 'numbers.c', text: numbersUnit},
  {name: 'output.c', text: outputUnit},
  {name: 'printf.c', text: printfUnit},
  {name: 'process.c', text: processUnit},
  {name: 'random.c', text: randomUnit},
  {name: 'scanf.c', text: scanfUnit},
  {name: 'searching.c', text: searchingUnit},
  {name: 'sorting.c', text: sortingUnit},
  {name: 'streams.c', text: streamsUnit},
  {name: 'strings.c', text: stringsUnit},
];

// The library is laid out so that its names can be found without compiling it: each is declared at the start of a line.
const FUNCTION = /^(?!static)\w[\w *]*\b(\w+)\(.*\{$/gm;
const VARIABLE = /^(?!static)\w[\w *]*\b(\w+) =/gm;
const PROTOTYPE = /^\w[\w *]*\b(\w+)\(/gm;
const EXTERN = /^extern .*\b(\w+);/gm;
const MACRO = /^#define (\w+)/gm;
const TYPE = /^typedef .* (\w+);/gm;

const namesIn = (text: string, ...patterns: RegExp[]): string[] =>
  patterns.flatMap((pattern) => Array.from(text.matchAll(pattern), (match) => match[1]!));

const unitsByName = new Map(
  UNITS.flatMap((unit) => namesIn(unit.text, FUNCTION, VARIABLE).map((name) => [name, unit] as const)),
);

const headersByName = new Map(
  [...HEADERS].flatMap(([header, text]) =>
    namesIn(text, PROTOTYPE, EXTERN, MACRO, TYPE).map((name) => [name, header] as const),
  ),
);

/** The text of a header such as "stdio.h". */
export function headerNamed(name: string): string | undefined {
  return HEADERS.get(name) ?? OWN_HEADERS.get(name);
}

/** "stdio.h" for printf, EOF or FILE. */
export function headerDeclaring(name: string): string | undefined {
  return headersByName.get(name);
}

/** The unit that defines a function or a variable. It is the same object for each of its names. */
export function unitDefining(name: string): Unit | undefined {
  return unitsByName.get(name);
}
