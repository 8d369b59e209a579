import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Outline} from '../../source/ui/stepper/panes/outline.js';
import {seeded} from '../support/programs.js';

test('every row of an open section is drawn or counted, once and in order', () => {
  const property = fc.property(fc.array(fc.nat(11), {minLength: 1}), (rows) => {
    const outline = new Outline({sectionCount: 1, section: () => ({rowCount: 12})}, () => 1);
    for (const row of rows) outline.showRow({section: 0, row});
    const covered = outline.entries.flatMap(({kind, row, from, to}) =>
      kind === 'row' ? [row] : Array.from({length: to - from}, (_, index) => from + index),
    );
    expect(covered).toEqual([...Array(12).keys()]);
  });
  fc.assert(property, seeded(100));
});
