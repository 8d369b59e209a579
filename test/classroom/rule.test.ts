// No mark unless it is known whose work it is and which file is meant, and that file was read.
import iconv from 'iconv-lite';
import {describe, expect, test} from 'vitest';
import {EXERCISE, markClass, worth} from '../support/marking.js';
import {zipOf} from '../support/zip.js';

const CANVAS = `Student,ID,SIS User ID,SIS Login ID,Lab (7)
Points Possible,,,,10.00
Student A,101,S1,sa,
Student B,102,S2,sb,
Student C,1,102x,s_c.1,
`;
const MOODLE = `Identifier,Full name,Email address,Status,Group,Grade,Maximum Grade
Participant 11,Student A,a@example.org,Submitted,Team_Red,,10.00
Participant 12,Student B,b@example.org,Submitted,Team_Red,,10.00
Participant 13,Student C,c@example.org,Submitted,Default group,,10.00
`;
const BLACKBOARD = `Last Name,First Name,Username,Lab [Total Pts: 10 Score] |4
A,Student,s_1,
B,Student,s_2,
C,Student,1,
`;

/** Each file is in the folder work, and a number stands for a program worth so much. */
const inWork = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`work/${name}`, typeof text === 'number' ? worth(text) : text]),
  );
const marksIn = (book) =>
  book
    .toString()
    .trim()
    .split('\n')
    .slice(-3)
    .map((row) => /,(\d+)\.00(,10\.00)?$/.exec(row.replace(/,,10\.00$/, ''))?.[1] ?? '-')
    .join(' ');
const pointsOf = ({rows}) => rows.map(({owner, marks}) => `${owner.id}:${marks.points}`).join(' ');

describe('whose work', () => {
  const moodle = (name) => `${name}_assignsubmission_file/a.calc`;
  const blackboard = (name) => `Lab_${name}_attempt_2026-01-01-10-00-00_a.calc`;

  test.each([
    ['folders by SIS id, login and ID', CANVAS, {'S2/a.calc': 2, 'SA/a.calc': 1, '1/a.calc': 3}, '1 2 3'],
    ["a folder that is one's SIS id and another's ID", CANVAS.replace('S1', '102'), {'102/a.calc': 1}, '- - -'],
    ['two folders of one student', CANVAS, {'S1/a.calc': 1, 'sa/a.calc': 2, 'sb/a.calc': 3}, '- 3 -'],
    ["Canvas's id is no SIS id", CANVAS.replace('S1', '555'), {'x_555_9_a.calc': 1}, '- - -'],
    ["Moodle's id is no Canvas id", CANVAS, {[moodle('Student A_101')]: 1}, '- - -'],
    ['a group whose name ends in a number', CANVAS, {'team_1_101_9_a.calc': 1}, '- - -'],
    ['a file whose name begins with a number', CANVAS, {'astudent_101_102_01_a.calc': 1}, '1 - -'],
    ['a row that is there twice', CANVAS.replace('102,S2', '101,S2'), {'x_101_9_a.calc': 1}, '- - -'],
    ['Moodle groups', MOODLE, {[moodle('Team Red_13')]: 1, [moodle('Default group')]: 2}, '1 1 2'],
    ['a group that the worksheet lacks', MOODLE, {[moodle('Team Blue_13')]: 1}, '- - -'],
    ['groups that Moodle names alike', MOODLE.replace('_Red', ' Red'), {[moodle('Team Red_5')]: 1}, '- - -'],
    ['blind marking', MOODLE, {[moodle('Participant_12')]: 2}, '- 2 -'],
    ['folders by email', MOODLE, {'c@example.org/a.calc': 3}, '- - 3'],
    ['usernames that begin alike', BLACKBOARD, {[blackboard('s_1')]: 1, [blackboard('s_2')]: 2}, '1 2 -'],
    ["a username that ends as another's", BLACKBOARD, {[blackboard('s_1')]: 1}, '- - -'],
    ["a student's folder with another's name in it", MOODLE, {[`11/${moodle('Student B_12')}`]: 1}, '1 - -'],
  ])('%s', async (_, book, work, marks) => {
    expect(marksIn((await markClass({'book.csv': book, ...inWork(work)})).book)).toBe(marks);
  });

  const CLASSROOM = 'identifier,github_username,github_id,name';
  test.each([
    ['Submission;Student\nTeam 1;sa\nTeam 1;S2\n', {'team1_101_9_a.calc': 4}, '4 4 -'],
    ['submission,student\nRed_5_assignsubmission_file,sa\n', {[moodle('Red_5')]: 4}, '4 - -'],
    ['submission,student\nx,101.0\ny,Ｓ２\n', {'x/a.calc': 1, 'y/a.calc': 2}, '1 2 -'],
    ['submission,student\nteam_1,sa\n', {'team_1_101_9_a.calc': 4}, '4 - -'],
    ['submission,student\nanon_Qm4xZ,sa\n', {'anon_Qm4xZ_9_a.calc': 1, 'LATE_anon_qm4xz_8_a.calc': 2}, '1 - -'],
    ['submission,student\nx,sa\ny,101\ny,sb\n', {'x/a.calc': 1, 'y/a.calc': 2}, '- 2 -'],
    ['submission,student\ntwin (7),sa\ntwin (8),sb\n', {'twin_7_9_a.calc': 1, 'twin_8_9_a.calc': 2}, '1 2 -'],
    [`${CLASSROOM}\nsa,Octo-A,,\nsb,a,,\ns_c.1,,,\n`, {'lab-octo-a/a.calc': 1, 'lab-a/a.calc': 2}, '1 2 -'],
    [`${CLASSROOM}\nsa,b,,\nsb,a,,\n`, {'lab-octo-a/a.calc': 2, 'lab-b/a.calc': 1}, '1 - -'],
    [`${CLASSROOM}\nsa,octo-a,,\nsb,a,,\n`, {'lab-octo-a/a.calc': 1}, '- - -'],
    [`${CLASSROOM},group_name\nsa,a,,,The Reds!\nsb,b,,,The Reds!\n`, {'lab-the-reds/a.calc': 4}, '4 4 -'],
  ])('the roster %j', async (roster, work, marks) => {
    expect(marksIn((await markClass({'book.csv': CANVAS, 'roster.csv': roster, ...inWork(work)})).book)).toBe(marks);
  });

  test("the name of Classroom's folder settles what the assignment is called", async () => {
    const files = {
      'book.csv': CANVAS,
      'roster.csv': `${CLASSROOM}\nsa,octo-a,,\nsb,a,,\n`,
      'lab-submissions/lab-octo-a/a.calc': worth(1),
    };
    expect(marksIn((await markClass(files, ['lab-submissions'])).book)).toBe('1 - -');
  });

  test('work that fits no row has no points, and says how it did', async () => {
    const [{marks}] = (await markClass({'book.csv': CANVAS, ...inWork({'who/a.calc': 4})})).rows;
    expect(marks).toMatchObject({points: null, passed: 4, notes: [expect.stringContaining('--roster')]});
  });

  test.each([
    [{'below.calc': 1}, {'below.calc': 2}, 'sa:1 sb:2'],
    [{'src/a.calc': 1, 'docs/README.md': 0}, {'src/a.calc': 2, 'docs/README.md': 0}, 'sa:1 sb:2'],
    [{'x_1_9_a.calc': 1, 'y_2_9_a.calc': 2}, {'z_3_9_a.calc': 3, 'z_4_9_a.calc': 4}, '1:1 2:2 3:3 4:4'],
    [{'w/a.calc': 1, 'x/a.calc': 2}, {'y/a.calc': 3, 'z/a.calc': 4}, 'w:1 x:2 y:3 z:4'],
  ])('zips side by side (%#)', async (first, second, points) => {
    const files = {'sa.zip': await zipOf(inWork(first)), 'sb.zip': await zipOf(inWork(second))};
    expect(pointsOf(await markClass(files, ['sa.zip', 'sb.zip']))).toBe(points);
  });

  test('folders of one name in two sections are not one student', async () => {
    const files = {'one/sa/below.calc': worth(1), 'two/sa/answer.calc': worth(2)};
    expect(pointsOf(await markClass(files, ['one', 'two']))).toBe('sa:null sa:null');
  });
});

describe('which file', () => {
  test.each([
    [{'a.calc': 1, 'about.txt': 'Student A\n\nThis took me a while (sorry).\n'}, 1],
    [{'a.calc': 1, 'copy.txt': 1, '.gitignore': 'x', LICENSE: 'x', 'shot.png': 'x'}, 1],
    [{'below.calc': 1, 'final.txt': 2, 'old.tgz': 'x'}, 1],
    [{'below.calc': 1, 'below.txt': 2}, null],
    [{'a.calc': 1, 'b.txt': 'Here is the one that I mean.\nwrite(1'}, null],
    [{'a.calc': 1, 'below.code': 2}, null],
    [{'a.calc': 1, 'b.zip': 'broken'}, null],
    [{'a.txt': 'Sorry, I ran out of time.'}, null],
    [{'a.calc': '\0\0\0'}, null],
    [{'a.calc': 'write('}, 0],
  ])('%j', async (files, points) => {
    const own = Object.fromEntries(Object.entries(files).map(([name, text]) => [`sa/${name}`, text]));
    expect(pointsOf(await markClass(inWork(own)))).toBe(`sa:${points}`);
  });

  test.each([
    [{'sa/one.calc': 1, 'sa/README.md': ''}, 'sa:1 sa:0'],
    [{'sa/one.calc': 1, 'sa/rest.7z': 'x'}, 'sa:1 sa:null'],
    [{'sa/one.calc': 1, 'sa/two.md': ''}, 'sa:1 sa:null'],
    [{'sa/one.tar.gz': 'x'}, 'sa:null sa:null'],
  ])('an exercise left out of a lab is 0 only if nothing else could be it: %j', async (files, points) => {
    expect(pointsOf(await markClass(inWork(files), ['work'], ['one', 'two']))).toBe(points);
  });
});

describe('the gradebook', () => {
  const work = inWork({'Student A_1_assignsubmission_file/a.calc': 5, 'sa/a.calc': 5});
  const filled = async (book, files = work) => (await markClass({'book.csv': book, ...files})).book;

  test.each([
    ['ID,Name,Bewertung,Bestwertung\nT1,Student A,{"5,00"},"10,000"'],
    ['ID;Name;Grade;Maximum\nP1;Student A;{5.00};10.000'],
    ['Student,ID,Lab (7),Total\nPoints Possible,,"10,000",\nA,sa,{"5,00"},"7,5"'],
    ['Student,ID,Lab (7)\nPoints Possible,,"1,000.00"\nA,sa,{500.00}'],
    ['L,F,Username,"Lab [Total Pts: 1,000 Score] |4"\nA,S,sa,{500.00}'],
    ['\nStudent,ID,Lab (7)\nPoints Possible,,10\nA,sa,n/a'],
  ])('%j', async (book) => {
    expect(String(await filled(book.replace(/\{.*\}/, '')))).toBe(book.replace(/[{}]/g, ''));
  });

  test.each([
    ['Student,ID,Lab (7)\nPoints Possible,,"10,000"\nA,sa,', 'could be 10 or 10000'],
    ['Student,ID,Lab (7)\nPoints Possible,,10\nA, Student,sa,3', 'more cells than there are headings'],
  ])('%j is refused', async (book, reason) => {
    await expect(filled(book)).rejects.toThrow(reason);
  });

  test('a Shift-JIS gradebook is not taken for a binary file', async () => {
    const book = (mark) =>
      iconv.encode(`Student,ID,Lab (7)\nPoints Possible,,10\n${'山小西'.repeat(9)},sa,${mark}`, 'shift_jis');
    expect(await filled(book(''))).toEqual(book('5.00'));
  });

  test('bytes that are no text stay as they were', async () => {
    const book = (mark) => `\xEF\xBB\xBFStudent,ID,Lab (7)\nPoints Possible,,10\n\xC3\xA9\xFF,sa,${mark}\n`;
    expect((await filled(Buffer.from(book(''), 'latin1'))).toString('latin1')).toBe(book('5.00'));
  });

  test("feedback is ASCII in a code page, and replaces its own but not the teacher's", async () => {
    const book = 'Identifier,Name,Grade,Maximum,Feedback comments\nP1,Student A,,10.00,表ポ | [x]\n';
    const marking = (text) => inWork({'Student A_1_assignsubmission_file/a.calc': text});
    const first = await filled(iconv.encode(book, 'shift_jis'), marking('write("é<[/stackstep]")'));
    expect(iconv.decode(first, 'shift_jis')).toMatch(/0\.00,10\.00,"表ポ \| \[x\] \| \[stackstep\] .*&#233;&lt;/);
    const second = await filled(first, marking(10));
    expect(iconv.decode(second, 'shift_jis')).toMatch(/,10\.00,10\.00,"表ポ \| \[x\]"\n$/);
  });

  test.each([
    ['Draft (not submitted)', /draft/],
    ['Submitted for grading - 2 hours late', /late/],
  ])('the status %j gets a note', async (status, note) => {
    const book = `Identifier,Name,Status,Grade,Maximum\nP1,Student A,${status},,10.00\n`;
    const {rows} = await markClass({'book.csv': book, ...work});
    expect(rows[0].marks).toMatchObject({points: 5, notes: [expect.stringMatching(note)]});
  });
});

describe('awkward students', () => {
  test.each([
    ['another program', {'mine.calc': 9}, 'a:null'],
    ['an archive', {'mine.tar.gz': 'packed'}, 'a:null'],
    ['a copy and a note', {'copy.calc': 1, 'note.txt': 'I had no time for this.'}, 'a:1'],
  ])('the unchanged starter with %s', async (_, beside, points) => {
    const files = Object.entries({'below.calc': 1, ...beside}).map(([name, text]) => [`a/${name}`, text]);
    const exercise = `${EXERCISE}starter: ${worth(1)}`;
    expect(pointsOf(await markClass({'below.yaml': exercise, ...inWork(Object.fromEntries(files))}))).toBe(points);
  });

  test.each([
    ['README.md', 'a:1 a:0'],
    ['second.vm', 'a:1 a:null'],
  ])('in a lab, one exercise handed in with %s', async (name, points) => {
    const work = inWork({'a/below.calc': 1, [`a/${name}`]: 9});
    expect(pointsOf(await markClass(work, ['work'], ['below', 'other']))).toBe(points);
  });

  test('a latest attempt without a program is not said to be all that was handed in', async () => {
    const attempt = (day, name) => `Lab_s_attempt_2026-01-0${day}-10-00-00_${name}`;
    const {rows} = await markClass(inWork({[attempt(1, 'below.calc')]: 9, [attempt(2, 'notes.md')]: 'Hello.'}));
    expect(rows[0].marks.notes[0]).toContain('no calc program was handed in with the latest attempt, only notes.md');
  });

  test("a group of one is known by its member, since the group's number may be another student's", async () => {
    const work = inWork({'Team Blue_11_assignsubmission_file/a.calc': 1});
    const {rows} = await markClass({'book.csv': MOODLE.replace('Default group', 'Team Blue'), ...work});
    expect(rows[0].members).toEqual([{student: 'Student C', id: '13'}]);
  });

  test("a replaced mark is told with the file's decimal mark", async () => {
    const book = 'Student;ID;Lab (7)\nPoints Possible;;5,00\nA;1;3,00\n';
    const {filling} = await markClass({'book.csv': book, ...inWork({'1/a.calc': 5})});
    expect(filling.replaced).toEqual(['A (1): was 3,00, now 2,5']);
  });
});
