import {Input} from '../core/io/input.js';
import {CappedOutput} from '../core/io/output.js';
import type {MachineType} from '../core/machine.js';
import {answersTo, type ManualEntry} from '../core/parts.js';
import {runToEnd} from '../core/run.js';
import {Source} from '../core/text/source.js';

/** What an entry's example gives, found by running it. */
export function exampleResult(type: MachineType, {example, input = '', settings}: ManualEntry): string {
  const output = new CappedOutput();
  const {machine, error} = runToEnd({
    type,
    source: new Source(example),
    settings: {...settings, maxSteps: 100_000},
    streams: {input: Input.of(input), output},
  });
  if (error) throw error;
  const {stacks} = machine.summarise(20, 200);
  const left = Object.entries(type.functionStyle ? stacks : {}).flatMap(([name, items]) =>
    items.length > 0 ? [`${name.toUpperCase()}: ${items.join(' ')}`] : [],
  );
  const said = [
    ...(output.text === ''
      ? []
      : [`prints ${output.text.trim() === '' ? 'a line end' : output.text.trim().replaceAll('\n', ', then ')}`]),
    ...(left.length > 0 ? [`leaves ${left.join(', ')}`] : []),
  ];
  return `${input === '' ? '' : `given ${input}, `}${said.join(' and ') || 'leaves every stack empty'}`;
}

/** Those whose name has the text come first, then those that only mention it. */
export function searchManual(entries: readonly ManualEntry[], text: string): readonly ManualEntry[] {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const has = (where: string): boolean => words.every((word) => where.toLowerCase().includes(word));
  const rank = (entry: ManualEntry): number =>
    answersTo(entry, text.trim())
      ? 0
      : has(entry.name)
        ? 1
        : has(`${entry.group} ${entry.syntax} ${entry.description}`)
          ? 2
          : 3;
  return words.length === 0
    ? entries
    : [0, 1, 2].flatMap((wanted) => entries.filter((entry) => rank(entry) === wanted));
}
