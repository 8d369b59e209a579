import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test, vi} from 'vitest';
import {readCaseFile} from '../../source/classroom/case-file.js';
import {Course} from '../../source/classroom/course/course.js';
import {LessonCheck} from '../../source/classroom/course/lesson-check.js';
import {bundledCourse} from '../../source/classroom/exercises/course-link.js';
import {readExercise} from '../../source/classroom/exercises/exercise.js';
import {runCase} from '../../source/classroom/marking/case-runner.js';
import {FeedbackFolder} from '../../source/classroom/marking/feedback.js';
import {markAll} from '../../source/classroom/marking/grading.js';
import {Marker} from '../../source/classroom/marking/marker.js';
import {runCases, sourcesOf, totalUp} from '../../source/classroom/marking/marks.js';
import {suiteMaker} from '../../source/classroom/suite.js';
import {Intake} from '../../source/commands/grade-intake.js';
import {readProgram} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {folderWith} from '../support/files.js';
import {zipOf} from '../support/zip.js';

// A process for each class would be slow, and these programs can do no harm.
vi.mock('../../source/classroom/marking/marker.js', () => ({
  Marker: class {
    mark = async (exercise, texts) =>
      totalUp(exercise, runCases(sourcesOf(texts), machines.named(exercise.machine), exercise));
    close() {}
  },
}));

const prints = (n) => `push ${n}\nprint 1\nhalt\n`;
const yaml = (...cases) => `version: 1\ntitle: T\nmachine: vm\ntask: T\ncases: [${cases.join(', ')}]`;
const [ONE, TWO] = ['{file: one.vm, expect: {output: 1}}', '{file: out/two.vm, points: 2, expect: {output: 2}}'];
const MAIN = '{points: 4, expect: {output: 4}}';
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

async function grade(cases, files, given = 'work') {
  const folder = folderWith({'e.yaml': yaml(...cases), ...files});
  const exercise = readExercise(join(folder, 'e.yaml'), machines);
  const intake = new Intake(
    {given: [given].flat().map((each) => join(folder, each)), teachersFiles: []},
    [exercise],
    machines,
  );
  const rows = [];
  await markAll(await intake.byStudent(), false, (row) => rows.push(row));
  new FeedbackFolder(join(folder, 'pages'), new Map([[exercise, 'e.yaml']])).write(rows);
  const page = (name) => readFileSync(join(folder, 'pages', name), 'utf8');
  return {points: Object.fromEntries(rows.map(({owner, marks}) => [owner.id, marks.points])), page};
}

describe('grade', () => {
  test.each([
    [3, {'one.vm': prints(1), 'out/two.vm': prints(2), 'compiler.py': 'print(1)'}],
    [3, {'src/ONE.vm': prints(1), 'two.vm.txt': prints(2)}],
    [3, {'one.vm': prints(1), 'out/two.vm': prints(2), 'old/two.vm': prints(0)}],
    [2, {'one.c': 'int main() {}', 'other.vm': prints(1), 'out/two.vm': prints(2)}],
    [2, {'one.vm': 'nonsense', 'out/two.vm': prints(2)}],
    [0, {'compiler.py': 'print(1)'}],
    [null, {'x/one.vm': prints(1), 'y/one.vm': prints(0)}],
    [null, {'one.vm': prints(1), 'rest.tar.gz': 'x'}],
    [null, {'one.vm': prints(1), 'two.txt': prints(2)}],
    [null, {'one.vm': '{\\rtf1 halt}', 'out/two.vm': prints(2)}],
  ])('gives %s for %j', async (points, files) => {
    expect((await grade([ONE, TWO], under('work/a', files))).points).toEqual({a: points});
  });

  test.each([
    [5, {'one.vm': prints(1), 'answer.vm': prints(4)}],
    [1, {'one.vm': prints(1)}],
    [null, {'one.vm': prints(1), 'x.vm': prints(4), 'y.vm': prints(0)}],
  ])('with a case that names no file, gives %s for %j', async (points, files) => {
    expect((await grade([ONE, MAIN], under('work/a', files))).points).toEqual({a: points});
  });

  test("takes one student's own folder for one submission, but not a class with a stray file", async () => {
    const files = under('work/a', {'one.vm': prints(1), 'out/two.vm': prints(2)});
    expect((await grade([ONE, TWO], files, 'work/a')).points).toEqual({a: 3});
    expect((await grade([ONE, TWO], files, Object.keys(files))).points).toEqual({a: 3});
    expect((await grade([ONE, TWO], {...files, 'work/one.vm': prints(0)})).points).toMatchObject({a: 3});
  });

  test('finds the files in a download, and gives a page with warnings, lateness and the right command', async () => {
    const zip = await zipOf({
      'a_1_10_one-1.vm': prints(1),
      'a_1_11_two.vm': prints(2),
      'b_2_12_all.zip': await zipOf({'all/one.vm': prints(1), 'all/out/two.vm': prints(2)}),
      'c_LATE_3_13_two.vm': '.data\na: .word 2\nb: .word 9\n.text\nload a+1\nprint 1\nhalt',
    });
    const {points, page} = await grade([ONE, TWO], {'class.zip': zip}, 'class.zip');
    expect(points).toEqual({1: 3, 2: 3, 3: 0});
    expect(page('c-3.txt').split('\n').slice(2)).toEqual([
      'T: 0 of 3 points',
      'Handed in late.',
      'Your files passed 0 of 2 cases.',
      '',
      'case 1: one.vm is missing',
      '',
      'case 2: output: expected "2", got "9"',
      '  warning: line 5: a[1] is b: a is only one word.',
      '  stackstep out/two.vm --cases e.yaml --case 2',
      '',
    ]);
  });
});

describe('with one program at hand', () => {
  function open(name) {
    const files = {'e.yaml': yaml(ONE, TWO, MAIN), 'e.vm': prints(4), 'out/two.vm': prints(2)};
    const folder = folderWith(files);
    const program = {...readProgram(machines, join(folder, name)), settings: {}};
    return {program, file: readCaseFile(join(folder, 'e.yaml'), machines)};
  }

  test.each(['e.vm', 'out/two.vm'])('each case runs its own file, given %s', (name) => {
    const {program, file} = open(name);
    const set = file.casesFor(program);
    const reasons = set.cases.map((each) => runCase(program.source, program.type, set, each).failure?.reason);
    expect(reasons).toEqual([expect.stringMatching(/one\.vm is missing/), undefined, undefined]);
  });

  test("the stepper can open only that program's cases", () => {
    const {program, file} = open('out/two.vm');
    const suite = suiteMaker(file, program)(program.source);
    expect([0, 1, 2].map((index) => suite.entry(index).givens !== undefined)).toEqual([false, true, false]);
  });
});

describe("in a course's folder", () => {
  test('a lesson runs each of its files', async () => {
    const folder = folderWith({'course/e.yaml': yaml(ONE, TWO), 'mine/one.vm': prints(1)});
    const course = new Course(join(folder, 'course'), join(folder, 'mine'), machines);
    const check = new LessonCheck(course, course.lessons[0], new Marker(), () => undefined);
    check.request();
    await vi.waitFor(() =>
      expect(check.marks).toMatchObject({points: 1, failures: [{reason: 'out/two.vm is missing'}]}),
    );
  });

  const casesIn = (folder, id) => {
    const program = {...readProgram(machines, join(folder, `${id}.vm`)), settings: {}};
    return readCaseFile(join(folder, `${id}.yaml`), machines).casesFor(program).cases;
  };

  test("--cases finds a teacher's lesson, numbered as feedback numbers it", () => {
    const folder = folderWith({'course/e.yaml': yaml('{hidden: true, expect: {}}', MAIN)});
    const course = new Course(join(folder, 'course'), join(folder, 'mine'), machines);
    expect(casesIn(course.folder, 'e')).toMatchObject([{points: 4}]);
  });

  test('--cases finds a bundled lesson', () => {
    const course = new Course(bundledCourse(), folderWith({}), machines);
    expect(casesIn(course.folder, course.lessons[0].id).length).toBeGreaterThan(0);
  });
});
