import fc from 'fast-check';
import {expect, test} from 'vitest';
import {fold, moveInSections} from '../../source/ui/stepper/panes/fold.js';
import {seeded} from '../support/programs.js';

const range = (from, count) => Array.from({length: count}, (_, index) => from + index);

const paneOf = (rowCounts) => ({
  place: 'stack',
  sectionCount: rowCounts.length,
  section: (index) => ({title: `f${index}`, rowCount: rowCounts[index], row: () => ({})}),
});

const rowCounts = fc.array(fc.nat(12), {minLength: 1, maxLength: 12});

test('every section and row is drawn or counted, once and in order, within the height', () => {
  const property = fc.property(rowCounts, fc.integer({min: 2, max: 40}), (counts, height) => {
    const entries = fold(paneOf(counts), height, {essential: []}, () => 1);
    const rowsOf = (section) => range(0, counts[section]).map((row) => [section, row]);
    const covered = entries.flatMap(({kind, section, row, folded}) => {
      if (kind === 'sections') return range(section, folded).flatMap(rowsOf);
      return range(Math.max(0, row), kind === 'row' ? 1 : folded).map((each) => [section, each]);
    });
    expect(covered).toEqual(range(0, counts.length).flatMap(rowsOf));
    expect(entries.length).toBeGreaterThan(0);
    expect(entries.length).toBeLessThanOrEqual(height);
  });
  fc.assert(property, seeded(100));
});

test('the cursor goes through every title and row, and stops at the ends', () => {
  const property = fc.property(rowCounts, fc.nat(), fc.integer({min: -40, max: 40}), (counts, start, by) => {
    const all = counts.flatMap((count, section) => range(-1, count + 1).map((row) => ({section, row})));
    const from = start % all.length;
    const move = (rows) => moveInSections(paneOf(counts), all[from], rows);
    expect(move(by)).toEqual(all[Math.max(0, Math.min(from + by, all.length - 1))]);
    expect([move(-Infinity), move(Infinity)]).toEqual([all[0], all.at(-1)]);
  });
  fc.assert(property, seeded(100));
});
