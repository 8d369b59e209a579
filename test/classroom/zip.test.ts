import {expect, test} from 'vitest';
import {listZip} from '../../source/classroom/submissions/zip.js';
import {zipOf} from '../support/zip.js';

const TEXT = 'push 1\npop\n'.repeat(20);
const NEWLINE = Buffer.from('\n');

test.each([
  ['as it was written', (zip) => zip],
  ['with a stray byte before it', (zip) => Buffer.concat([NEWLINE, zip])],
  ['with a stray byte after it', (zip) => Buffer.concat([zip, NEWLINE])],
])('a zip is read %s', async (_, changed) => {
  const bytes = changed(await zipOf({'é.vm': TEXT}));
  const [file] = await listZip({path: 'a.zip', parts: [], read: async () => bytes}, {entries: 0, bytes: 0, strays: []});
  expect([file.path, Buffer.from(await file.read(1000)).toString()]).toEqual(['a.zip/é.vm', TEXT]);
});
