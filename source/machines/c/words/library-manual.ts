// What `help c` says of the library.
import type {ManualEntry} from '../../../core/parts.js';
import {entriesOf, printing, topic, type Topic} from './entry.js';

const COMPARE = {above: 'int compare(const void *a, const void *b) { return *(int *)a - *(int *)b; }'};

// prettier-ignore
const STDIO = {
  printf: topic('printf(FORMAT, …)',
    'Prints the format, with a value for each of %d %i %u %x %X %o %c %s %p. %ld is for a long, %zu for a size, and %5d pads to a width.',
    'printf("%s is %03d", "agent", 7);'),
  fprintf: topic('fprintf(STREAM, FORMAT, …)', 'As printf, to stdout or stderr.', 'fprintf(stdout, "%x", 255);'),
  sprintf: topic('sprintf(BUFFER, FORMAT, …)', 'As printf, into a string.', 'char text[8];\nsprintf(text, "%d%%", 50);\nputs(text);'),
  snprintf: topic('snprintf(BUFFER, SIZE, FORMAT, …)', 'As sprintf, cut to fit. It returns the length that the whole would have.',
    'char text[4];\nsnprintf(text, sizeof text, "%d", 12345);\nputs(text);'),
  puts: topic('puts(TEXT)', 'Prints a string and a line end.', 'puts("hello");'),
  fputs: topic('fputs(TEXT, STREAM)', 'Prints a string, with no line end.', 'fputs("hello", stdout);'),
  putchar: topic('putchar(C)', 'Prints one byte.', "putchar('a' + 1);"),
  putc: topic('putc(C, STREAM)', 'As putchar, to stdout or stderr.', "putc('a', stdout);"),
  fputc: topic('fputc(C, STREAM)', 'The same as putc.', "fputc('a', stdout);"),
  scanf: topic('scanf(FORMAT, ADDRESS…)',
    'Reads a value for each of %d %i %u %x %o %c %s %[…]. It returns how many it stored, or EOF if the input had ended.',
    `int n;\nif (scanf("%d", &n) == 1) ${printing('n + 1')}`, {input: '41'}),
  fscanf: topic('fscanf(stdin, FORMAT, ADDRESS…)', 'The same as scanf.',
    'char word[8];\nfscanf(stdin, "%7s", word);\nputs(word);', {input: 'one two'}),
  sscanf: topic('sscanf(TEXT, FORMAT, ADDRESS…)', 'As scanf, from a string.',
    `int h, m;\nsscanf("2:30", "%d:%d", &h, &m);\n${printing('60 * h + m')}`),
  fgets: topic('fgets(BUFFER, SIZE, stdin)', "Reads a line with its '\\n', or as much as fits. It returns NULL at the end of the input.",
    'char line[80];\nif (fgets(line, sizeof line, stdin)) puts(line);', {input: 'one two'}),
  getchar: topic('getchar()', 'The next byte of the input, or EOF. Keep it in an int.', printing('getchar()'), {input: 'A'}),
  getc: topic('getc(stdin)', 'The same as getchar.', 'putchar(getc(stdin));', {input: 'A'}),
  fgetc: topic('fgetc(stdin)', 'The same as getchar.', 'putchar(fgetc(stdin));', {input: 'A'}),
  ungetc: topic('ungetc(C, stdin)', 'Puts a byte back, to be read next.', "ungetc('x', stdin);\nputchar(getchar());"),
  feof: topic('feof(stdin)', 'Whether a read has met the end of the input.', `getchar();\n${printing('feof(stdin)')}`),
  clearerr: topic('clearerr(stdin)', 'Forgets that the input has ended.', `getchar();\nclearerr(stdin);\n${printing('feof(stdin)')}`),
  ferror: topic('ferror(STREAM)', 'Always 0, because no read or write fails here.', printing('ferror(stdin)')),
  fflush: topic('fflush(STREAM)', 'Does nothing, because output is never held back here.', 'printf("Name:");\nfflush(stdout);'),
  setbuf: topic('setbuf(STREAM, NULL)', 'Does nothing, as fflush.', 'setbuf(stdout, NULL);\nputs("now");'),
  setvbuf: topic('setvbuf(STREAM, NULL, MODE, SIZE)', 'Does nothing, as fflush.', 'setvbuf(stdout, NULL, _IONBF, 0);\nputs("now");'),
};

// prettier-ignore
const STDLIB = {
  malloc: topic('malloc(SIZE)', 'A new block on the heap, with no values set, or NULL if there is no room. Use sizeof for the size.',
    `int *a = malloc(3 * sizeof *a);\na[2] = 7;\n${printing('a[2]')}\nfree(a);`),
  calloc: topic('calloc(COUNT, SIZE)', 'As malloc, for so many items, all set to 0.', `int *a = calloc(3, sizeof *a);\n${printing('a[2]')}\nfree(a);`),
  realloc: topic('realloc(BLOCK, SIZE)', 'Moves a block to one of a new size, and frees the old one.',
    `int *a = calloc(1, sizeof *a);\na = realloc(a, 9 * sizeof *a);\n${printing('a[0]')}\nfree(a);`),
  free: topic('free(BLOCK)', 'Gives a block back. It may not be used afterwards. free(NULL) does nothing.',
    'char *copy = strdup("text");\nputs(copy);\nfree(copy);'),
  exit: topic('exit(STATUS)', 'Ends the program with this exit status.', 'puts("a");\nexit(0);\nputs("b");'),
  abort: topic('abort()', 'Ends the program with exit status 134.', 'puts("a");\nabort();\nputs("b");'),
  abs: topic('abs(N)', 'An int without its sign.', printing('abs(-5)')),
  labs: topic('labs(N)', 'As abs, for a long.', printing('labs(-5)', '%ld')),
  llabs: topic('llabs(N)', 'As abs, for a long long.', printing('llabs(-5)', '%lld')),
  atoi: topic('atoi(TEXT)', 'The int that a string begins with, or 0.', printing('atoi("12 eggs")')),
  atol: topic('atol(TEXT)', 'As atoi, for a long.', printing('atol("5000000000")', '%ld')),
  atoll: topic('atoll(TEXT)', 'As atoi, for a long long.', printing('atoll("5000000000")', '%lld')),
  strtol: topic('strtol(TEXT, &END, BASE)', 'As atol, in any base. It sets END to the first character that it did not use.',
    'char *end;\nlong n = strtol("ffz", &end, 16);\nprintf("%ld %s", n, end);'),
  strtoll: topic('strtoll(TEXT, &END, BASE)', 'As strtol, for a long long.', printing('strtoll("101", NULL, 2)', '%lld')),
  strtoul: topic('strtoul(TEXT, &END, BASE)', 'As strtol, for an unsigned long.', printing('strtoul("101", NULL, 2)', '%lu')),
  strtoull: topic('strtoull(TEXT, &END, BASE)', 'As strtol, for an unsigned long long.', printing('strtoull("101", NULL, 2)', '%llu')),
  rand: topic('rand()', 'The next of a fixed series of numbers from 0 to RAND_MAX, the same as on Linux.', printing('rand() % 6 + 1')),
  srand: topic('srand(SEED)', "Chooses rand's series.", `srand(42);\n${printing('rand() % 100')}`),
  qsort: topic('qsort(ITEMS, COUNT, SIZE, COMPARE)',
    'Sorts an array. COMPARE is given the addresses of two items, and returns less than 0 if the first belongs first.',
    `int a[] = {3, 1, 2};\nqsort(a, 3, sizeof a[0], compare);\n${printing('a[0]')}`, COMPARE),
  bsearch: topic('bsearch(&KEY, ITEMS, COUNT, SIZE, COMPARE)', 'The address of an item of a sorted array, or NULL.',
    `int a[] = {2, 4, 6}, key = 6;\nint *found = bsearch(&key, a, 3, sizeof a[0], compare);\n${printing('found - a', '%ld')}`, COMPARE),
};

// prettier-ignore
const STRING = {
  strlen: topic('strlen(TEXT)', "The number of bytes before the '\\0'.", printing('strlen("four")', '%zu')),
  strnlen: topic('strnlen(TEXT, N)', 'As strlen, up to N.', printing('strnlen("four", 2)', '%zu')),
  strcpy: topic('strcpy(TO, FROM)', "Copies a string with its '\\0'. TO must have room for both.", 'char text[4];\nputs(strcpy(text, "cat"));'),
  strncpy: topic('strncpy(TO, FROM, N)', "Copies N bytes, padded with '\\0'. If FROM has N or more, the copy has no '\\0'.",
    'char text[] = "dog";\nputs(strncpy(text, "cat", 1));'),
  strcat: topic('strcat(TO, FROM)', 'Adds a string to the end of another.', 'char text[8] = "cat";\nputs(strcat(text, "s"));'),
  strncat: topic('strncat(TO, FROM, N)', "As strcat, with at most N bytes and a '\\0'.", 'char text[8] = "cat";\nputs(strncat(text, "sup", 1));'),
  strdup: topic('strdup(TEXT)', 'A copy on the heap, which is to be freed.', 'char *copy = strdup("cat");\nputs(copy);\nfree(copy);'),
  strndup: topic('strndup(TEXT, N)', 'As strdup, with at most N bytes.', 'char *copy = strndup("cat", 2);\nputs(copy);\nfree(copy);'),
  strcmp: topic('strcmp(A, B)', '0 if two strings are the same, less than 0 if A comes first, and more if B does.', printing('strcmp("cat", "cat")')),
  strncmp: topic('strncmp(A, B, N)', 'As strcmp, for at most N bytes.', printing('strncmp("cat", "car", 2)')),
  strcasecmp: topic('strcasecmp(A, B)', 'As strcmp, ignoring letter case.', printing('strcasecmp("cat", "CAT")')),
  strncasecmp: topic('strncasecmp(A, B, N)', 'As strncmp, ignoring letter case.', printing('strncasecmp("cat", "CAR", 2)')),
  strchr: topic('strchr(TEXT, C)', 'The address of the first C, or NULL.', `puts(strchr("banana", 'n'));`),
  strrchr: topic('strrchr(TEXT, C)', 'The address of the last C, or NULL.', `puts(strrchr("banana", 'n'));`),
  strstr: topic('strstr(TEXT, PART)', 'The address at which PART first stands, or NULL.', 'puts(strstr("banana", "an"));'),
  strpbrk: topic('strpbrk(TEXT, SET)', 'The address of the first byte that is in SET, or NULL.', 'puts(strpbrk("string", "aeiou"));'),
  strspn: topic('strspn(TEXT, SET)', 'How many bytes at the start are in SET.', printing('strspn("110x", "01")', '%zu')),
  strcspn: topic('strcspn(TEXT, SET)', 'How many bytes at the start are not in SET.', printing('strcspn("ab,c", ",")', '%zu')),
  strtok: topic('strtok(TEXT, SEPARATORS)', "Cuts off the first piece, by writing a '\\0' after it. Given NULL, it cuts off the next.",
    'char text[] = "a, b";\nfor (char *p = strtok(text, ", "); p; p = strtok(NULL, ", ")) puts(p);'),
  memcpy: topic('memcpy(TO, FROM, SIZE)', 'Copies so many words.', `int a[] = {1, 2}, b[2];\nmemcpy(b, a, sizeof a);\n${printing('b[1]')}`),
  memmove: topic('memmove(TO, FROM, SIZE)', 'As memcpy, where the two may overlap.', 'char text[] = "abc";\nmemmove(text + 1, text, 2);\nputs(text);'),
  memset: topic('memset(TO, BYTE, SIZE)', 'Gives each of so many words the value that its type has when every byte is BYTE.',
    `int a[3];\nmemset(a, -1, sizeof a);\n${printing('a[2]')}`),
  memcmp: topic('memcmp(A, B, SIZE)', 'As strcmp, for so many words.', `int a[] = {1, 2}, b[] = {1, 2};\n${printing('memcmp(a, b, sizeof a)')}`),
  memchr: topic('memchr(TEXT, C, SIZE)', 'As strchr, among so many chars.', `puts(memchr("banana", 'n', 3));`),
};

const testing = (name: string, what: string, character: string): [string, Topic] => [
  name,
  topic(`${name}(C)`, `Not 0 if C is ${what}.`, `if (${name}('${character}')) puts("yes");`),
];

const CTYPE = {
  ...Object.fromEntries([
    testing('isalpha', 'a letter of ASCII', 'a'),
    testing('isdigit', 'a digit', '7'),
    testing('isalnum', 'a letter or a digit', '7'),
    testing('isxdigit', 'a hexadecimal digit', 'F'),
    testing('islower', 'a small letter', 'a'),
    testing('isupper', 'a capital letter', 'A'),
    testing('isspace', 'white space, such as a space, a tab or a line end', '\\n'),
    testing('isblank', 'a space or a tab', ' '),
    testing('ispunct', 'a visible character that is no letter or digit', '!'),
    testing('isgraph', 'a visible character', '!'),
    testing('isprint', 'a visible character or a space', ' '),
    testing('iscntrl', 'a control character', '\\n'),
  ]),
  tolower: topic(
    'tolower(C)',
    'The small letter for a capital. Anything else stays as it is.',
    "putchar(tolower('A'));",
  ),
  toupper: topic(
    'toupper(C)',
    'The capital for a small letter. Anything else stays as it is.',
    "putchar(toupper('a'));",
  ),
};

const ASSERT = {
  assert: topic(
    'assert(TEST)',
    'If the test is 0, says so on stderr and ends the program with exit status 134.',
    'assert(1 + 1 == 2);\nputs("fine");',
  ),
};

export const libraryManual = (): ManualEntry[] => [
  ...entriesOf('<stdio.h>', STDIO),
  ...entriesOf('<stdlib.h>', STDLIB),
  ...entriesOf('<string.h>', STRING),
  ...entriesOf('<ctype.h>', CTYPE),
  ...entriesOf('<assert.h>', ASSERT),
];
