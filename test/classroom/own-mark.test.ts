// For a class in any layout, each student gets their own work's mark or none, and nothing else in the gradebook changes.
import {parse} from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import {expect, test} from 'vitest';
import {markClass, worth} from '../support/marking.js';
import {seeded} from '../support/programs.js';
import {zipOf} from '../support/zip.js';

/** A first name for each encoding. In Shift-JIS and GBK, its bytes include those of \, | and ]. */
const ENCODINGS = {
  'utf-8': 'Žák',
  'utf-16le': 'Žák',
  'utf-16be': '表',
  'windows-1250': 'Ťuk',
  'windows-1251': 'Ян',
  shift_jis: '表ポゾ',
  gbk: '乗亅',
};

/** What was handed in, given the program. Only some of these say which file is meant. */
const HANDED_IN = {
  named: {isClear: true, files: (own) => ({'below.calc': own})},
  unnamed: {isClear: true, files: (own) => ({'my_answer.calc': own})},
  withNotes: {isClear: true, files: (own) => ({'a.calc': own, 'notes.txt': 'I hope that this one works now.\n'})},
  withScratch: {isClear: true, files: (own) => ({'below.calc': own, 'scratch.calc': worth(0)})},
  zipped: {isClear: true, files: async (own) => ({'lab.zip': await zipOf({'lab/below.calc': own})})},
  namedAsAnother: {isClear: true, files: async (own) => ({'lab.zip': await zipOf({'x_1_900_a.calc': own})})},
  inText: {files: (own) => ({'draft.calc': worth(0), 'final.txt': own})},
  withoutExtension: {files: (own) => ({'draft.calc': worth(0), final: own})},
  inArchive: {files: () => ({'draft.calc': worth(0), 'final.tar.gz': 'packed'})},
  twice: {files: (own) => ({'below.calc': own, 'below-1.calc': worth(0)})},
  document: {files: () => ({'below.pdf': '%PDF-1.4'})},
  nothing: {files: () => ({})},
};

const LAYOUTS = {
  Canvas: {system: 'Canvas', path: ({name, id}, at) => `${name.replace(' ', '').toLowerCase()}_${id}_9${at}_`},
  'Canvas groups': {
    system: 'Canvas',
    path: ({team, id}, at) => `team_${team}_${id}_9${at}_`,
    key: ({team}) => `team_${team}`,
  },
  'Canvas, anonymous': {
    system: 'Canvas',
    path: ({sis}, at) => `anon_0000${sis}_9${at}_`,
    key: ({sis}) => `anon_0000${sis}`,
  },
  Moodle: {system: 'Moodle', path: ({name, id}) => `${name}_${id}_assignsubmission_file/`},
  'Moodle groups': {system: 'Moodle', path: ({team, group}) => `${group}_${team}_assignsubmission_file_`},
  Blackboard: {system: 'Blackboard', path: ({login}) => `Lab_1_${login}_attempt_2026-01-01-10-00-00_`},
  Classroom: {system: 'Canvas', path: ({sis}) => `lab-1-octo-${sis}/`, key: ({sis}) => `octo-${sis}`},
  'folders by login': {system: 'Blackboard', path: ({login}) => `${login}/`},
  'folders by SIS id': {system: 'Canvas', path: ({sis}) => `${sis}/`},
};

/** The heading rows, and a student's row with this mark and feedback. */
const BOOKS = {
  Canvas: {
    top: [
      ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Lab (7)'],
      ['Points Possible', '', '', '', '10.00'],
    ],
    row: ({name, id, sis, login}, [mark]) => [name, id, sis, login, mark],
  },
  Moodle: {
    top: [['Identifier', 'Full name', 'Status', 'Group', 'Marker', 'Grade', 'Maximum Grade', 'Feedback comments']],
    row: ({name, id, group}, [mark, comment]) => [`Participant ${id}`, name, '', group, '', mark, '10.00', comment],
  },
  Blackboard: {
    top: [['Last Name', 'First Name', 'Username', 'Student ID', 'Lab [Total Pts: 10 Score] |4']],
    row: ({name, login, sis}, [mark]) => [name, name, login, sis, mark],
  },
};

// Every kind of id is drawn from the same few numbers, so that they collide.
const ids = fc.shuffledSubarray([1, 2, 3, 4, 5, 6, 7, 8, 9], {minLength: 9});
const classes = fc.record({
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  separator: fc.constantFrom(',', ';', '\t'),
  newline: fc.constantFrom('\n', '\r\n'),
  isZipped: fc.boolean(),
  hasRoster: fc.constantFrom(true, true, true, false),
  userIds: ids,
  sisIds: ids,
  people: fc.array(
    fc.record({
      surname: fc.constantFrom('A', 'B', 'C'),
      team: fc.integer({min: 1, max: 4}),
      handedIn: fc.constantFrom(...Object.keys(HANDED_IN)),
    }),
    {minLength: 2, maxLength: 6},
  ),
});

function studentsOf({people, userIds, sisIds, encoding}, hasGroups) {
  const first = ENCODINGS[encoding];
  return people.map(({surname, team}, at) => {
    const author = hasGroups ? people.findIndex((each) => each.team === team) : at;
    return {
      name: `${first} ${surname}`,
      id: userIds[at],
      sis: sisIds[at],
      login: `s_${sisIds[at]}.x`,
      team,
      group: `${first} team ${team}`,
      isAuthor: author === at,
      points: author + 1,
      handedIn: HANDED_IN[people[author].handedIn],
    };
  });
}

async function check(name, drawn) {
  const {encoding, separator, newline, isZipped, hasRoster} = drawn;
  const {system, path, key} = LAYOUTS[name];
  const students = studentsOf(drawn, name.endsWith('groups'));
  const work = {};
  for (const student of students.filter(({isAuthor}) => isAuthor))
    for (const [at, [file, text]] of Object.entries(await student.handedIn.files(worth(student.points))).entries())
      work[path(student, at) + file] = text;
  fc.pre(Object.keys(work).length > 0);

  const bookWith = (cells) => {
    const rows = [...BOOKS[system].top, ...students.map((each, at) => BOOKS[system].row(each, cells[at]))];
    const lines = rows.map((row) => row.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(separator));
    return iconv.encode(lines.join(newline), encoding, {addBOM: encoding.startsWith('utf')});
  };
  const comment = `${ENCODINGS[encoding]}, see me`;
  const files = {'book.csv': bookWith(students.map(() => ['', comment]))};
  if (isZipped) files['work.zip'] = await zipOf(work);
  else for (const [file, text] of Object.entries(work)) files[`work/${file}`] = text;
  if (key && hasRoster) {
    const heading = name === 'Classroom' ? 'github_username,identifier' : 'submission,student';
    files['roster.csv'] = [heading, ...students.map((each) => `${key(each)},${each.login}`)].join('\n');
  }
  const {rows, book} = await markClass(files, [isZipped ? 'work.zip' : 'work']);

  const written = parse(iconv.decode(book, encoding), {delimiter: separator}).slice(BOOKS[system].top.length);
  const cells = written.map((row) => (system === 'Moodle' ? [row[5], row[7]] : [row[4], comment]));
  expect(book).toEqual(bookWith(cells));
  for (const [at, {points, handedIn, sis}] of students.entries()) {
    const [mark, feedback] = cells[at];
    const isAnothersId = name === 'folders by SIS id' && students.some(({id}, other) => id === sis && other !== at);
    const isSure = handedIn.isClear && (hasRoster || !key) && !isAnothersId;
    const allowed = [...(handedIn.isClear ? [`${points}.00`] : []), ...(isSure ? [] : [''])];
    expect(allowed, `student ${at}`).toContain(mark.replace(',', '.'));
    expect(mark === '' ? feedback : feedback.slice(0, comment.length)).toBe(comment);
  }
  for (const {marks} of rows.filter(({marks}) => marks.points === null)) expect(marks.notes[0]).toMatch(/^Not marked/);
  return cells.filter(([mark]) => mark !== '').length;
}

test.each(Object.keys(LAYOUTS))('%s', async (layout) => {
  let marked = 0;
  const property = fc.asyncProperty(classes, async (drawn) => void (marked += await check(layout, drawn)));
  await fc.assert(property, seeded(Number(process.env.FUZZ_RUNS ?? 20)));
  expect(marked).toBeGreaterThan(5);
});
