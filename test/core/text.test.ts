import {parse} from 'csv-parse/sync';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {printable} from '../../source/core/text/characters.js';
import {csvRow} from '../../source/core/text/csv.js';
import {markdownRow} from '../../source/core/text/markdown.js';
import {movedLine} from '../../source/core/text/moved-line.js';
import {say} from '../../source/core/text/sentence.js';
import {Source} from '../../source/core/text/source.js';
import {nearest} from '../../source/core/text/words.js';
import {decodeText, readTextFile} from '../../source/host/read-text.js';
import {run} from '../../source/index.js';
import {folderWith, utf16} from '../support/files.js';

describe('files as people save them', () => {
  const text = 'push 1 ; “café” – €\nhalt\n';

  test.each([
    ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16 with CRLF', utf16(text)],
    ['big-endian UTF-16', utf16(text).swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['Windows-1252', Buffer.from('push 1 ; \x93caf\xE9\x94 \x96 \x80\nhalt\n', 'latin1')],
    ['CR line ends', Buffer.from(text.replaceAll('\n', '\r'))],
  ])('%s', (_, bytes) => expect(decodeText(bytes, 'file')).toBe(text));

  test('comments in Shift-JIS do not make a program binary, but control bytes do', () => {
    const commented = (bytes) => Buffer.from(`halt ; ${bytes.repeat(40)}`, 'latin1');
    expect(decodeText(commented('\x81\x41\x8F\x5C\x90\x6C'), 'file')).toMatch(/^halt ; /);
    expect(() => decodeText(commented('\x01\x41'), 'file')).toThrow(/binary/);
  });

  test('a binary file, a folder, a missing file and a huge one are refused by name', () => {
    const limit = 8 * 2 ** 20;
    const folder = folderWith({
      binary: Buffer.from([0x89, 0x50, 0, 0, 1, 0, 0, 7]),
      huge: ' '.repeat(limit + 1),
      full: ' '.repeat(limit),
    });
    expect(() => readTextFile(join(folder, 'binary'))).toThrow(/binary is a binary file/);
    expect(() => readTextFile(folder)).toThrow(/is a folder/);
    expect(() => readTextFile(join(folder, 'gone'))).toThrow(/gone: there is no such file/);
    expect(() => readTextFile(join(folder, 'huge'))).toThrow(/huge is over the limit of 8 MiB/);
    expect(readTextFile(join(folder, 'full'))).toHaveLength(limit);
  });

  test.each([
    ['vm', 'push\u00A0−5\t\r\nprint 1\rhalt ; end', {output: '-5\n'}],
    ['calc', '\uFEFFwrite(2\u00A0–\t7) ; end', {output: '-5'}],
    ['push', '(\u00A0−5\t) # end', {stacks: {integer: ['-5']}}],
  ])('%s takes text pasted from slides', (machine, source, report) => {
    expect(run(source, {machine})).toMatchObject({status: 'halted', ...report});
  });

  test.each([
    ['vm', 'push ‘A’', 'U+2018'],
    ['vm', 'ha\u200Blt', 'U+200B'],
    ['calc', 'write(“a”)', 'U+201C'],
    ['push', '( “a” )', 'U+201C'],
    ['push', '( 1\u200B )', 'U+200B'],
  ])('%s names the stray character in %s', (machine, source, name) => {
    expect(run(source, {machine}).error).toMatchObject({kind: 'syntax', message: expect.stringContaining(name)});
  });
});

test('control characters are made visible', () => {
  expect(printable('\u001B[2J\u0007\u009B\u202Eé😀')).toBe('␛[2J␇<U+009B><U+202E>é😀');
});

test('no CSV cell is a formula', () => {
  expect(parse(csvRow(['=1+1', '@a', ' +b', 'a,"b"\nc', -5]))).toEqual([["'=1+1", "'@a", "' +b", 'a,"b"\nc', '-5']]);
});

test('Markdown cells stay text', () => {
  expect(markdownRow(['a|b', '<i>*x*\n'])).toBe('| a\\|b | &lt;i>\\*x\\*\\\\n |\n');
});

test('a sentence changes only its own verbs', () => {
  expect(say`^takes ${'^takes'} and ${say`^stores it`}`).toEqual({
    present: 'takes ^takes and stores it',
    past: 'took ^takes and stored it',
  });
});

test('the nearest name prefers swapped letters, and must be near', () => {
  expect(nearest('psuh', ['sub', 'push'])).toBe('push');
  expect(nearest('banana', ['sub', 'push'])).toBeUndefined();
});

test.each([
  ['lines added above it', 'a b c', 'x y a b c', 2, 4],
  ['lines taken from above it', 'a b c d', 'c d', 3, 1],
  ['lines added below it', 'a b c', 'a b x y c', 2, 2],
  ['a copy of the last lines added', 'a b', 'a b a b', 2, 2],
  ['many lines added before an unchanged end', 'a b p p', 'x x x x x b p p', 4, 8],
  ['a change to the line itself', 'a b c', 'a x c', 2, 2],
  ['changes on both sides', 'a b c', 'x y b z', 2, 3],
])('a line is followed through %s', (_, before, after, line, moved) => {
  const [old, fresh] = [before, after].map((text) => new Source(text.replaceAll(' ', '\n')));
  expect(movedLine(line, old, fresh)).toBe(moved);
});
