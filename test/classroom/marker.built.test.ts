import {fork} from 'node:child_process';
import {once} from 'node:events';
import {expect, onTestFinished, test, vi} from 'vitest';
import {parseExercise} from '../../source/classroom/exercises/exercise.js';
import {Marker} from '../../source/classroom/marking/marker.js';
import {machines} from '../../source/machines/index.js';

vi.mock('node:child_process', {spy: true});

const TEXT = 'version: 1\ntitle: T\nmachine: vm\ntask: T\ncases: [{expect: {}}, {expect: {}}]';
const exercise = parseExercise(TEXT, 'e.yaml', machines);
const lastChild = () => fork.mock.results.at(-1).value;

test('a marking process that has died, idle or at work, is started again', async () => {
  const marker = new Marker();
  onTestFinished(() => marker.close());
  await marker.mark(exercise, 'halt');
  lastChild().kill('SIGINT');
  await once(lastChild(), 'exit');
  const marking = marker.mark(exercise, 'halt');
  lastChild().kill('SIGKILL');
  expect(await marking).toMatchObject({passed: 2, failures: []});
});
