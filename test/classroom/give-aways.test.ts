import {expect, test} from 'vitest';
import {pictureOf} from '../../source/classroom/give-aways.js';
import {region} from '../../source/core/location.js';
import {finish} from '../../source/debugger/history/job.js';
import {Session} from '../../source/debugger/session.js';
import {programOf} from '../support/screen.js';

test('a picture of a deep stack has its ends and the rows that the step uses, and not all the rest', () => {
  const numbers = Array.from({length: 20_000}, (_, at) => at);
  const session = new Session(programOf('push', `( ${numbers.toReversed().join(' ')} )`));
  finish(session.moves.step());
  const {values} = pictureOf(session, [region('exec', 9000)], 'before');
  expect(values).toEqual(expect.arrayContaining(['0', '9000', '19999']));
  expect(values.length).toBeLessThan(2000);
});
