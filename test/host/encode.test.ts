import iconv from 'iconv-lite';
import {expect, test} from 'vitest';
import {Decoder, encode} from '../../source/host/encodings.js';

test.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'])('%s is written as iconv-lite writes it', (encoding) => {
  const text = 'José “Š” – 5 € ≠ ж';
  expect([...encode(text, encoding)]).toEqual([...iconv.encode(text, encoding)]);
});

test('every byte of Windows-1252 is written back as it was read', () => {
  const bytes = Uint8Array.from({length: 256}, (_, byte) => byte);
  const text = new Decoder('windows-1252').decode(bytes, true);
  expect(text[0x80] + text[0x93] + text[0x9f]).toBe('€“Ÿ');
  expect(encode(text, 'windows-1252')).toEqual(bytes);
});
