import {Input} from '../../source/core/io/input.js';
import {CappedOutput} from '../../source/core/io/output.js';
import {runToEnd} from '../../source/core/run.js';
import {lineOf, Source} from '../../source/core/text/source.js';
import {machines} from '../../source/machines/index.js';

/** Runs a C program. `told` has its warnings and then its error, each after its line. */
export function runC(text, maxSteps = 20_000_000) {
  const output = new CappedOutput();
  const {machine, error} = runToEnd({
    type: machines.named('c'),
    source: new Source(text, 'test.c'),
    settings: {maxSteps},
    streams: {input: Input.of(''), output, trace: new CappedOutput()},
  });
  const told = [...(machine.warnings ?? []), ...(error ? [error] : [])].map(({span, message, hint}) =>
    [`${span && lineOf(span)}:`, message, hint].filter(Boolean).join(' '),
  );
  return {output: output.text, told, error};
}
