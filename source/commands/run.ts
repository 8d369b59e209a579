import {CappedOutput} from '../core/io/output.js';
import type {Machine} from '../core/machine.js';
import type {Program} from '../core/program.js';
import {REPORT_LIMIT, makeReport} from '../core/report.js';
import {runToEnd} from '../core/run.js';
import {printable, printableJson} from '../core/text/characters.js';
import {announce, exitStatus, tellWarnings} from './ending.js';
import {inputFor} from './load.js';
import {standardError, standardOutput, tell} from './streams.js';

function printStacks(machine: Machine): void {
  const {stacks, isTruncated} = machine.summarise(REPORT_LIMIT, REPORT_LIMIT);
  for (const [name, items] of Object.entries(stacks).filter(([, each]) => each.length > 0)) {
    standardOutput.write(
      `${standardOutput.isAtLineStart ? '' : '\n'}${printable(`${name.toUpperCase()}: ${items.join(' ')}`)}\n`,
    );
  }
  if (isTruncated) tell('note: a stack is cut to its top 10,000 items, or a value to 10,000 characters.');
}

function flush(): void {
  standardOutput.flush();
  standardError.flush();
}

export async function runCommand(program: Program, asJson: boolean): Promise<number> {
  const {type, settings} = program;
  const source = program.source!;
  const collected = new CappedOutput();
  const streams = {input: inputFor(program, flush), output: asJson ? collected : standardOutput, trace: standardError};
  const ending = runToEnd({type, source, settings, streams, beforeBurst: flush});
  if (asJson) {
    standardOutput.write(`${printableJson(makeReport(type.name, ending, collected.text))}\n`);
    tellWarnings(ending.machine, source.name);
  } else {
    if (type.functionStyle) printStacks(ending.machine);
    await announce(ending, source.name);
  }
  return exitStatus(ending);
}
