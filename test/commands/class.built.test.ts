// From a course system's download to its gradebook.
import {XMLParser} from 'fast-xml-parser';
import iconv from 'iconv-lite';
import {readFileSync, symlinkSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {stackstep} from '../support/command.js';
import {folderWith} from '../support/files.js';
import {zipOf} from '../support/zip.js';

const [RIGHT, HALF] = ['write(aton(read()) * 2)', 'write(read())'];
const EXERCISE = `version: 1
title: Double
machine: calc
task: Double a number.
solution: ${RIGHT}
# the answer is twice n
cases:
- {name: four, points: 3, input: "4", expect: {output: 8.0}}
- {input: "0", hidden: true, expect: {output: 0}}
`;

function grade(files, ...args) {
  const cwd = folderWith({'double.yaml': EXERCISE, ...files});
  return {cwd, ...stackstep(['grade', ...args], {cwd})};
}

const rowsOf = ({stdout}) => JSON.parse(stdout);
const marksOf = (result) => Object.fromEntries(rowsOf(result).map(({id, points}) => [id, points]));

const CANVAS = {
  'studenta_11_507_double-1.calc': RIGHT,
  'studentb_LATE_12_501_answer.txt': HALF,
  'studentc_13_text.html': '<html>write(8)</html>',
  'studentd_14_502_double.calc': RIGHT,
  'studentd_14_503_double-1.calc': HALF,
  '__MACOSX/._studenta_11_500_double.calc': 'litter',
};

describe('a zip gives a row for each student', () => {
  test('Canvas', async () => {
    const files = {
      ...CANVAS,
      'studente_15_504_work.zip': await zipOf({'lab/double.calc': RIGHT}),
      'studentf_16_505_work.zip': 'broken',
    };
    const result = grade({'a.zip': await zipOf(files)}, 'double.yaml', 'a.zip', '--format', 'json');
    expect(marksOf(result)).toEqual({11: 4, 12: 1, 13: null, 14: null, 15: 4, 16: null});
    const [, b, c, d] = rowsOf(result);
    expect([b.notes, c.notes, d.notes].map(String)).toEqual(
      [/\.txt.*late/, /HTML/, /double\.calc or .*double-1\.calc/].map((each) => expect.stringMatching(each)),
    );
  });

  test.each([
    [
      'Moodle',
      {
        'Étudiant A_21_assignsubmission_file_/x.calc': RIGHT,
        'Student B_22_assignsubmission_file_x.calc': HALF,
        'Student C_23_assignsubmission_onlinetext/onlinetext.html': '<p>1</p>',
      },
      {21: 4, 22: 1, 23: null},
    ],
    [
      'Blackboard',
      {
        'Lab_1_student_a_attempt_2026-01-01-10-00-00_x.calc': RIGHT,
        'Lab_1_student_a_attempt_2026-01-02-09-00-00_y.calc': HALF,
        'Lab_1_student_a_attempt_2026-01-02-09-00-00.txt': 'Name: Student A',
        'Lab_1_sb2_attempt_2026-01-01-10-00-00.txt': 'Name: Student B',
      },
      {student_a: 1, sb2: null},
    ],
    [
      'folders',
      {
        'lab/a/double.calc': RIGHT,
        'lab/a/examples/other.calc': HALF,
        'lab/.b/x.calc': HALF,
        'lab/c/README.md': '',
        'lab/d/': '',
      },
      {a: 4, '.b': 1, c: null, d: null},
    ],
  ])('%s', async (_, files, marks) => {
    expect(marksOf(grade({'a.zip': await zipOf(files)}, 'double.yaml', 'a.zip', '--format', 'json'))).toEqual(marks);
  });

  test('unless it claims to hold too much', async () => {
    const zip = await zipOf({'a.calc': RIGHT});
    zip.writeUInt32LE(2 ** 31, zip.lastIndexOf('PK\u0001\u0002') + 24);
    expect(grade({'a.zip': zip}, 'double.yaml', 'a.zip')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('1 GiB'),
    });
  });
});

test('by file, nothing handed in goes without a row, and a link is not followed out', () => {
  const cwd = folderWith({
    'e.yaml': EXERCISE,
    'w/a.txt': RIGHT,
    'w/b.calc': '{\\rtf1 x}',
    'w/c.py': '',
    'w/d/notes.md': '',
    'w/e/x.calc': RIGHT,
    'w/f/README.md': '',
  });
  symlinkSync('../e/x.calc', join(cwd, 'w/f/x.calc'));
  const rows = rowsOf(stackstep(['grade', 'e.yaml', 'w', 'w/a.txt', '--format', 'json'], {cwd}));
  expect(rows.map(({id, failures}) => `${id}: ${failures[0]?.reason ?? 'pass'}`)).toEqual(
    [/a: pass/, /b: .*RTF/, /c: no calc program/, /d: no calc program/, /e: pass/, /f: .*link/].map((each) =>
      expect.stringMatching(each),
    ),
  );
});

test('by file, the rows keep the order in which the files were given', () => {
  const files = {'a/x.calc': RIGHT, 'b/y.calc': RIGHT, 'c/x.calc': HALF};
  const rows = rowsOf(grade(files, 'double.yaml', ...Object.keys(files), '--format', 'json'));
  expect(rows.map(({file}) => file)).toEqual(Object.keys(files));
});

test('in a lab, each file goes to the exercise of its name', () => {
  const files = {
    'lab/01-double.yaml': EXERCISE,
    'lab/twice.yaml': EXERCISE,
    'w/a/double.calc': RIGHT,
    'w/a/Twice.calc': HALF,
    'w/b/twice.calc': RIGHT,
    'w/c/what.calc': RIGHT,
  };
  const rows = rowsOf(grade(files, 'lab', 'w', '--by', 'student', '--format', 'json'));
  expect(rows.map(({id, exercise, points}) => `${id} ${exercise} ${points}`)).toEqual([
    'a 01-double 4',
    'a twice 1',
    'b 01-double 0',
    'b twice 4',
    'c 01-double null',
    'c twice null',
  ]);
});

describe('a gradebook comes back as it was, with the marks in', () => {
  const CANVAS_BOOK =
    'Student,ID,Section,Lab (7),Current Score\r\n,,,Manual Posting,\r\n    Points Possible,,,10.00,(read only)\r\n"A, É",11,S,{10.00},\r\n"B, ""B""",12,S,{2.50},1\r\nD,14,S,,\r\nZ,99,S,,\r\n';
  const WORK = {
    'w/A_21_assignsubmission_file_a.calc': HALF,
    'w/sa/a.calc': RIGHT,
    ...Object.fromEntries(Object.entries(CANVAS).map(([name, text]) => [`w/${name}`, text])),
  };

  test.each([
    ['Canvas', 'utf-8', CANVAS_BOOK],
    ['Canvas with a mark', 'utf-8', `\uFEFF${CANVAS_BOOK}`],
    [
      'Canvas as Excel saves it in Europe',
      'windows-1252',
      'Student;ID;Section;Lab (7)\r\nPoints Possible;;;10\r\nÉ;11;S;{10,00}\r\nB;12;S{;2,50}',
    ],
    [
      'Moodle',
      'utf-8',
      '\uFEFFID,Name,Bewertung,Bestwertung,"Feedback als Kommentar"\nTeilnehmer/in21,A,{"25,00"},"100,00",{"[stackstep] four: output: expected ""8.0"", got ""4"" [/stackstep]"}\n',
    ],
    [
      'Blackboard',
      'utf-16le',
      '\uFEFF"Last Name"\t"First Name"\t"Username"\t"Total [Total Pts: up to 9 Score] |1"\t"Lab [Total Pts: 20 Score] |2"\n"A"\t"S"\t"SA"\t""\t"{20.00}"\n',
    ],
  ])('%s', (_, encoding, book) => {
    const {cwd, stderr} = grade(
      {...WORK, 'in.csv': iconv.encode(book.replace(/\{.*?\}/g, ''), encoding)},
      'double.yaml',
      'w',
      '--gradebook',
      'in.csv',
      '--output',
      'out.csv',
    );
    expect(iconv.decode(readFileSync(join(cwd, 'out.csv')), encoding, {stripBOM: false})).toBe(
      book.replace(/[{}]/g, ''),
    );
    expect(stderr).toMatch(/not in the gradebook.*:[^]*studentc \(13\)/);
  });

  test.each([
    [['--output', 'in.csv'], 'must be a new file'],
    [['--output', 'out.csv'], 'Choose with --column: "Lab 1 (7)" or "Lab 10 (8)"'],
    [['--output', 'out.csv', '--column', 'lab 1'], 'Wrote 1 mark under "Lab 1 (7)"'],
  ])('%j', (args, said) => {
    const book = 'Student,ID,Lab 1 (7),Lab 10 (8)\nPoints Possible,,5,5\nA,11,,\n';
    expect(grade({...WORK, 'in.csv': book}, 'double.yaml', 'w', '--gradebook', 'in.csv', ...args).stderr).toContain(
      said,
    );
  });
});

test('Gradescope and JUnit', () => {
  const files = {'s/a.calc': 'write("<&\u001B")'};
  expect(JSON.parse(grade({'s/a.calc': HALF}, 'double.yaml', 's', '--format', 'gradescope').stdout)).toMatchObject({
    score: 1,
    tests: [
      {name: 'four', score: 0, max_score: 3, visibility: 'visible'},
      {score: 1, visibility: 'after_published'},
    ],
  });
  const {testsuites} = new XMLParser({ignoreAttributes: false}).parse(
    grade(files, 'double.yaml', 's', '--format', 'junit', '--reveal').stdout,
    true,
  );
  expect(testsuites.testsuite.testcase[1].failure['@_message']).toBe('output: expected "0", got "<&\\u001b"');
});

test('handout leaves out solutions, hidden cases and comments, and overwrites nothing', () => {
  const cwd = folderWith({'double.yaml': EXERCISE});
  expect([1, 2].map(() => stackstep(['handout', 'double.yaml', 'out'], {cwd}).status)).toEqual([0, 2]);
  const copy = readFileSync(join(cwd, 'out/double.yaml'), 'utf8');
  expect(copy).toContain('output: 8.0');
  expect(copy).not.toMatch(/solution|hidden|answer/);
});

describe('in a lab', () => {
  const lab = async (work) =>
    rowsOf(
      grade(
        {'lab/double.yaml': EXERCISE, 'lab/twice.yaml': EXERCISE, 'a.zip': await zipOf(work)},
        'lab',
        'a.zip',
        '--format',
        'json',
      ),
    );
  const attempt = (day, name) => `Lab_sa_attempt_2026-01-0${day}-10-00-00_${name}`;

  test.each([
    ['Blackboard', {[attempt(1, 'double.calc')]: HALF, [attempt(2, 'fixed.calc')]: RIGHT}],
    ['Canvas', {'sa_1_10_double.calc': HALF, 'sa_1_11_double_final.calc': RIGHT}],
  ])('%s: a later program under another name is not passed over', async (_, work) => {
    expect((await lab(work))[0]).toMatchObject({points: null, notes: [expect.stringMatching(/double\.calc or .*fi/)]});
  });

  test('each exercise may come in an attempt of its own, and a later document is noted', async () => {
    const rows = await lab({
      [attempt(1, 'double.calc')]: RIGHT,
      [attempt(2, 'twice.calc')]: RIGHT,
      [attempt(3, 'a.pdf')]: '%PDF-',
    });
    expect(rows.map(({points, notes}) => [points, notes.join()])).toEqual(
      Array(2).fill([4, expect.stringContaining('a.pdf')]),
    );
  });

  test.each([
    ['Lab 1.docx', 'Word'],
    ['lab.7z', 'lab.7z is an archive'],
  ])('%s is named in the reason', async (name, reason) => {
    expect((await lab({[`sa_1_10_${name}`]: 'x'}))[0].failures[0].reason).toContain(reason);
  });
});

test('what a teacher has already entered is kept, or its change is told', async () => {
  const fill = async (work, export_) => {
    const {cwd, stderr} = grade(
      {'a.zip': await zipOf(work), 'in.csv': export_},
      'double.yaml',
      'a.zip',
      '--gradebook',
      'in.csv',
      '--output',
      'out.csv',
    );
    return stderr + readFileSync(join(cwd, 'out.csv'), 'utf8');
  };
  expect(
    await fill(
      {'a_1_5_x.calc': RIGHT, 'b_2_6_x.calc': RIGHT},
      'Student,ID,Lab (5)\nPoints Possible,,8\nStudent A,1,EX\nStudent B,2,3\n',
    ),
  ).toMatch(/Excused[^]*Student A[^]*Student B \(2\): was 3, now 8[^]*A,1,EX\nStudent B,2,8.00/);
  expect(
    await fill(
      {'Student A_1_assignsubmission_file_/x.calc': HALF},
      'Identifier,Name,Grade,Maximum Grade,Feedback comments\nParticipant 1,Student A,,4.00,See me\n',
    ),
  ).toContain('1.00,4.00,"See me | [stackstep] four: ');
});

test.each([
  ['checksum', 14, 16, (number) => (number ^ 1) >>> 0],
  ['size', 22, 24, () => 40],
])('an entry whose %s is wrong is not marked', async (_, local, central, changed) => {
  const zip = await zipOf({'a_1_5_double.calc': `${RIGHT}\n${'; padding\n'.repeat(50)}`});
  const inDirectory = zip.indexOf('PK\u0001\u0002') + central;
  for (const at of [local, inDirectory]) zip.writeUInt32LE(changed(zip.readUInt32LE(inDirectory)), at);
  const [row] = rowsOf(grade({'a.zip': zip}, 'double.yaml', 'a.zip', '--format', 'json'));
  expect(row).toMatchObject({points: null, notes: [expect.stringContaining('Cannot unpack')]});
});
