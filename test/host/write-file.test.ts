import * as fs from 'node:fs';
import {join} from 'node:path';
import {afterEach, expect, test, vi} from 'vitest';
import {Course} from '../../source/classroom/course/course.js';
import {writeHandout} from '../../source/classroom/exercises/handout.js';
import {draft, rehearseWrite, writeFile} from '../../source/host/write-file.js';
import {machines} from '../../source/machines/index.js';
import {folderWith} from '../support/files.js';

// A disk that fills up as a real one does: one write is short, and the next fails.
const disk = vi.hoisted(() => ({room: Infinity}));
vi.mock('node:fs', async (original) => {
  const real = await original();
  function writeSync(descriptor, bytes, offset) {
    if (disk.room === 0) throw Object.assign(new Error('no room'), {code: 'ENOSPC'});
    const count = real.writeSync(descriptor, bytes, offset, Math.min(disk.room, bytes.length - offset));
    disk.room -= count;
    return count;
  }
  return {...real, writeSync};
});
afterEach(() => void (disk.room = Infinity));

const contentsOf = (folder) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));
const EXERCISE = 'version: 1\ntitle: A\nmachine: calc\ntask: B\nstarter: write(0)\ncases: [{expect: {output: 1}}]\n';

test.each([writeFile, rehearseWrite])('on a full disk, the old file stays and nothing else is left (%#)', (write) => {
  const folder = folderWith({a: 'old'});
  disk.room = 4;
  expect(() => write(join(folder, 'a'), 'much longer')).toThrow(/Cannot write .*a: the disk is full/);
  expect(() => write(join(folder, 'b'), 'new')).toThrow('the disk is full');
  expect(contentsOf(folder)).toEqual({a: 'old'});
});

test('a rehearsal changes nothing, and nor does a draft that is not kept', () => {
  const folder = folderWith({a: 'old'});
  rehearseWrite(join(folder, 'a'), 'new');
  const file = draft(join(folder, 'a'));
  file.write('x'.repeat(100_000));
  file.close();
  expect(contentsOf(folder)).toEqual({a: 'old'});
});

test.each([0o600, 0o666])('a file that is replaced keeps the mode %i', (mode) => {
  const path = join(folderWith({a: 'old'}), 'a');
  fs.chmodSync(path, mode);
  writeFile(path, 'new');
  expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).mode & 0o777]).toEqual(['new', mode]);
});

test('a link is followed, even to a file that is yet to be made', () => {
  const folder = folderWith({'real/a': 'old'});
  for (const name of ['a', 'b']) {
    fs.symlinkSync(`real/${name}`, join(folder, name));
    writeFile(join(folder, name), name);
    expect(fs.lstatSync(join(folder, name)).isSymbolicLink()).toBe(true);
  }
  expect(contentsOf(join(folder, 'real'))).toEqual({a: 'a', b: 'b'});
});

test.each([
  ['folder', 'it is a folder'],
  ['none/a', 'no such file or folder'],
  ['loop', 'in a circle'],
])('%s is refused with its cause', (name, cause) => {
  const folder = folderWith({'folder/a': ''});
  fs.symlinkSync('loop', join(folder, 'loop'));
  expect(() => writeFile(join(folder, name), 'new')).toThrow(cause);
  expect(fs.readdirSync(folder)).toEqual(['folder', 'loop']);
});

test('a handout is written whole or not at all, so that it can be tried again', () => {
  const folder = folderWith({'in/a.yaml': EXERCISE, 'in/b.yaml': EXERCISE});
  disk.room = EXERCISE.length + 20;
  expect(() => writeHandout(join(folder, 'in'), join(folder, 'out'), machines)).toThrow(/b\.yaml: the disk is full/);
  expect(contentsOf(join(folder, 'out'))).toEqual({});
});

test('a course leaves no half of a starter, and opens on a full disk once it is set out', () => {
  const folder = folderWith({'in/a.yaml': EXERCISE});
  const open = () => new Course(join(folder, 'in'), join(folder, 'out'), machines);
  disk.room = 3;
  expect(open).toThrow('a.calc: the disk is full');
  disk.room = Infinity;
  open();
  disk.room = 3;
  const {progress} = open();
  progress.tick('a');
  expect(progress.problem).toContain('the disk is full');
  expect(contentsOf(join(folder, 'out'))).toEqual({'.stackstep-course': expect.any(String), 'a.calc': 'write(0)'});
});
