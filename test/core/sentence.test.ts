import {readdirSync, readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {say} from '../../source/core/text/sentence.js';

/** Written out, so that a new verb fails here until someone has read its past. */
const PASTS =
  `added arranged called captured changed compiled copied defined did dropped emptied ended entered found gave
  went handed had held was jumped kept made moved paused popped printed pushed put queued read removed resumed returned
  rewrote ran set shared showed skipped started stopped stored suspended swapped switched took turned unpacked used
  worked wrote pointed began freed allocated looked finished got`.split(/\s+/);

test('every verb in the source has its right past', () => {
  const files = readdirSync('source', {recursive: true, encoding: 'utf8'}).filter((name) => /\.tsx?$/.test(name));
  const texts = files.map((name) => readFileSync(`source/${name}`, 'utf8')).filter((text) => text.includes('say`'));
  const verbs = new Set(texts.flatMap((text) => text.match(/(?<=[`\s(])\^[a-z]+/g) ?? []));
  const pasts = Array.from(verbs, (verb) => say(Object.assign([verb], {raw: [verb]})).past);
  expect(pasts.length).toBeGreaterThan(40);
  expect(pasts.filter((past) => !PASTS.includes(past))).toEqual([]);
});
