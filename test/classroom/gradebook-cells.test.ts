import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {markClass, worth} from '../support/marking.js';
import {Gradebook} from '../../source/classroom/gradebook/gradebook.js';
import {gradeWriter} from '../../source/commands/grade-formats.js';
import {XMLParser} from 'fast-xml-parser';
import {folderWith} from '../support/files.js';

const WORK = {'work/11/below.calc': worth(10), 'work/12/below.calc': worth(5)};
const CANVAS = 'Student,ID,SIS Login ID,Section,Lab (7)\nPoints Possible,,,,10\n';
const fill = (book) => markClass({...WORK, 'book.csv': book});

describe('Moodle', () => {
  test.each([
    ['Grade,Scale', '"1\n2\n3\n4\n5"', '1, 2, 3, 4, 5'],
    ['Grade,Scale', '100', '100'],
    ['Bewertung,Skala', '"100\r\n200"', '100, 200'],
    ['Cijfer,Schaal', '"Slecht\nGoed"', 'Slecht, Goed'],
  ])('%s with %j is refused as a scale', async (headings, scale, items) => {
    const book = `Identifier,Full name,Status,${headings}\nParticipant 11,Student A,Submitted,,${scale}\n`;
    await expect(fill(book)).rejects.toThrow(`on the scale "${items}"`);
  });

  test.each([
    ['Grade can be changed', 'Yes', 'No'],
    ['Marking workflow state,Grade can be changed', 'In marking,Yes', 'Released,No'],
    ['Bewertung kann geändert werden', 'Ja', 'Nein'],
  ])('a row that is locked under %s is left alone, feedback and all', async (headings, yes, no) => {
    const locked = `Participant 12,Student B,Submitted,9.00,10.00,${no},\n`;
    const top = `Identifier,Full name,Status,Grade,Maximum grade,${headings},Feedback comments\n`;
    const {book, filling} = await fill(`${top}Participant 11,Student A,Submitted,,10.00,${yes},\n${locked}`);
    expect(String(book)).toBe(`${top}Participant 11,Student A,Submitted,10.00,10.00,${yes},\n${locked}`);
    expect(filling).toMatchObject({filled: 1, locked: ['Student B (12)'], replaced: []});
  });

  test.each(['Status,Grade', 'Tila,Arvosana'])('in blind marking under %s, a student is their id', async (headings) => {
    const {filling} = await markClass({
      'work/Participant_11_assignsubmission_file/below.calc': worth(10),
      'book.csv': `Identifier,${headings},Max\nParticipant 11,Submitted,,10.00\nParticipant 12,No submission,,10.00\n`,
    });
    expect(filling).toMatchObject({filled: 1, withoutSubmission: ['Participant 12']});
  });
});

test('a Canvas column that is all N/A is not yet posted, and nobody in it is excused', async () => {
  const text = `${CANVAS}A,11,a,One,N/A\nB,12,b,One,N/A\n`;
  const {book, filling} = await fill(text);
  expect([String(book), filling]).toMatchObject([text, {filled: 0, excused: []}]);
  const folder = folderWith({'book.csv': text});
  expect(new Gradebook(join(folder, 'book.csv'), join(folder, 'new.csv'), undefined).column.closed).toContain('posted');
});

test.each([
  ['B+', ['A (11): was B+, now 10']],
  ['1 0', ['A (11): was 1 0, now 10']],
  ['10.0', []],
  ['Needs Grading', []],
])('replacing %j lists %j', async (before, replaced) => {
  expect((await fill(`${CANVAS}A,11,a,One,${before}\n`)).filling).toMatchObject({filled: 1, replaced});
});

describe('the width of a row', () => {
  test.each(['A,11,a,One, Two,3', 'A,11,a,One, Two,'])('%j is one cell too long, and is refused', async (row) => {
    await expect(fill(`${CANVAS}${row}\n`)).rejects.toThrow('the row that begins "A" has more cells');
  });

  test.each([
    [`${CANVAS}A,11\n`, 'A,11,,,10.00\n'],
    [`${CANVAS.replace(/10\n/, '10,\n')}A,11,a,One,,\n`, 'A,11,a,One,10.00,\n'],
  ])('%j gets its mark under the right heading', async (text, row) => {
    expect(String((await fill(text)).book).slice(-row.length)).toBe(row);
  });
});

describe('a roster with a username column', () => {
  const repositories = {'work/cs1-lab-octo-a/below.calc': worth(10), 'work/cs1-lab-octo-b/below.calc': worth(5)};
  const book = `${CANVAS}A,11,a@example.org,One,\nB,12,b@example.org,One,\n`;

  test.each([
    'username,first_name,email,github_id\nocto-a,A,a@example.org,12\nocto-b,B,b@example.org,11\n',
    'Student,Username\n11,Octo-A\n12,octo-b\n',
    'identifier,username\n11,octo-a\n12,octo-b\n',
  ])('%j fills the gradebook', async (roster) => {
    const filled = await markClass({...repositories, 'book.csv': book, 'roster.csv': roster});
    expect(String(filled.book)).toBe(`${CANVAS}A,11,a@example.org,One,10.00\nB,12,b@example.org,One,5.00\n`);
  });

  test('names the students by itself', async () => {
    const {rows} = await markClass({...repositories, 'roster.csv': 'username\nocto-a\nocto-b\n'});
    expect(rows.map(({owner}) => owner.id)).toEqual(['octo-a', 'octo-b']);
  });
});

test.each(['work\\*', 'work/*', 'work/1?', 'work/*.zip'])('the pattern %s is no student', async (pattern) => {
  await expect(markClass(WORK, [pattern])).rejects.toThrow('a pattern that the shell did not expand');
});

describe('reports', () => {
  const report = (format, rows) => gradeWriter(format, {student: true, exercise: false, points: false}).footer(rows);

  test('Gradescope is told whether each test passed', async () => {
    const {rows} = await markClass({'work/a/below.calc': worth(1)});
    const {tests} = JSON.parse(report('gradescope', rows));
    expect(tests.slice(0, 2).map(({status}) => status)).toEqual(['passed', 'failed']);
  });

  test('JUnit has each reason as text, the times, and names that differ', async () => {
    const slow = '- {name: same, input: 0, expect: {output: 1}}\n';
    const {rows} = await markClass({
      'below.yaml': `version: 1\ntitle: A\nmachine: calc\ntask: B\ncases:\n${slow}${slow}`,
      'work/a/below.calc': 'for i <- fromto(0, 5000) i\nwrite("<")',
      'work/b/below.calc': worth(1),
    });
    const parser = new XMLParser({ignoreAttributes: false, attributeNamePrefix: ''});
    const cases = parser.parse(report('junit', rows)).testsuites.testsuite.flatMap(({testcase}) => testcase);
    expect(cases.map(({name}) => name)).toEqual(['a: same', 'a: same (2)', 'b: same', 'b: same (2)']);
    expect(cases[0].failure['#text']).toBe('output: expected "1", got "<"');
    expect(Number(cases[0].time)).toBeGreaterThan(0);
  });
});
