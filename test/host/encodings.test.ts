import {expect, test} from 'vitest';
import {Decoder} from '../../source/host/encodings.js';

function encodingOf(bytes) {
  const decoder = new Decoder();
  decoder.decode(bytes, true);
  return decoder.encoding;
}

test('a byte-order mark settles the encoding of text that has no ASCII in it', () => {
  const littleEndian = Buffer.from('\uFEFF日本語', 'utf16le');
  expect(encodingOf(littleEndian)).toBe('utf-16le');
  expect(encodingOf(Buffer.from(littleEndian).swap16())).toBe('utf-16be');
});

test('half of a byte-order mark is a letter of Windows-1252', () => {
  expect(encodingOf(Buffer.from('ÿ is a letter', 'latin1'))).toBe('windows-1252');
});
