import {Input} from '../../../source/core/io/input.js';
import {Source} from '../../../source/core/text/source.js';
import {discard, Vm} from '../../../source/machines/vm/index.js';
import {vmType} from '../../../source/machines/vm/machine.js';
import {viewOf} from '../../../source/panes/builder.js';

export const vm = vmType(Vm);

/** Instructions are separated by "|" here, to keep each case on a line. */
export const sourceOf = (text) => new Source(text.replaceAll('|', '\n'));

export const load = (text, input = '') => vm.load(sourceOf(text), {}, {input: Input.of(input), output: discard});

export function faultOf(machine) {
  try {
    runTo(machine);
  } catch (error) {
    return error;
  }
}

export function runTo(machine, step = 10_000) {
  while (!machine.outcome && machine.steps < step) machine.run(step - machine.steps);
  return machine;
}

export function explainNextStep(machine) {
  const observation = machine.observe();
  machine.run(1);
  return observation.finish().explain();
}

/** "NAME VALUE" sets a value if NAME is a register or has brackets. Anything else is an instruction. */
export function editOf(machine, text) {
  const [, name, value] = /^(ip|sp|fp|\S+\]) (.+)$/.exec(text) ?? [];
  return name ? machine.values.parse(name).assign(value) : machine.typedCode.prepare(text, false);
}

export function sectionsOf(machine, title) {
  const pane = viewOf(machine.describe()).panes.find((each) => each.title === title);
  return Array.from({length: pane.sectionCount}, (_, index) => {
    const section = pane.section(index);
    return {title: section.title, rows: Array.from({length: section.rowCount}, (_, row) => section.row(row))};
  });
}

export const rowsOf = (machine, title) => sectionsOf(machine, title).flatMap(({rows}) => rows);

/** Innermost first, without the free slot, the top level and the names of arguments. */
export function frameTitles(machine) {
  const {sectionCount, section} = viewOf(machine.describe()).panes.find(({title}) => title === 'Stack');
  return Array.from({length: sectionCount - 2}, (_, frame) => section(frame + 1).title.replace(/\w+( \d+)?=/g, ''));
}
