import {fork} from 'node:child_process';
import {once} from 'node:events';
import {join} from 'node:path';
import {expect, onTestFinished, test, vi} from 'vitest';
import {parseExercise} from '../../source/classroom/exercises/exercise.js';
import {Marker} from '../../source/classroom/marking/marker.js';
import {machines} from '../../source/machines/index.js';
import {folderWith} from '../support/files.js';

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

const {fork: realFork} = await vi.importActual('node:child_process');

/** Marks `halt` while every marking process is started by `start`. */
async function markedWith(start) {
  const marker = new Marker();
  fork.mockImplementation(start);
  onTestFinished(() => void fork.mockReset());
  onTestFinished(() => marker.close());
  return marker.mark(exercise, 'halt');
}

/** A process that says it is ready, and sends itself the signal when it is given a program. */
const endingBy = (signal) => () => {
  const script = `process.on('message', () => process.kill(process.pid, '${signal}')); process.send('ready');`;
  return realFork(join(folderWith({'child.cjs': script}), 'child.cjs'), {execArgv: []});
};

test.each([
  ['has no Node to run in', (path, options) => realFork(path, {...options, execPath: `${path}.gone`}), 'could not run'],
  ['is refused at once', () => realFork(), 'could not run'],
  ['has no script', (path, options) => realFork(`${path}.gone`, options), 'stopped with status 1'],
  [
    'has no memory to start in',
    (path, options) => realFork(path, {...options, execArgv: ['--max-old-space-size=1']}),
    'was killed',
  ],
  ['is killed each time', endingBy('SIGKILL'), 'was killed by SIGKILL'],
])('there is no mark if the marking process %s', async (_, start, cause) => {
  expect(await markedWith(start)).toMatchObject({
    points: null,
    notes: [expect.stringContaining(`Not marked: the marking process ${cause}`)],
  });
});

test('a program that fills the heap fails its cases', async () => {
  const failure = {reason: 'ran out of memory'};
  expect(await markedWith(endingBy('SIGABRT'))).toMatchObject({points: 0, failures: [failure, failure]});
});
