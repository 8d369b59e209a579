// The built command on an emulated terminal.
import {once} from 'node:events';
import xterm from '@xterm/headless';
import {expect, onTestFinished} from 'vitest';
import {startOnTerminal} from './terminal.js';

export function onEmulator(args, options) {
  const terminal = new xterm.Terminal({cols: 80, rows: 24, allowProposedApi: true, convertEol: true});
  const child = startOnTerminal(args, options);
  const closed = once(child, 'close');
  const state = {isRaw: false, written: ''};
  terminal.write('earlier output\n');
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => ((state.written += text), terminal.write(text)));
  }
  child.on('message', ({isRaw}) => (state.isRaw = isRaw));
  onTestFinished(() => child.kill('SIGKILL'));

  function text() {
    const buffer = terminal.buffer.active;
    const rows = Array.from({length: buffer.length}, (_, row) => buffer.getLine(row).translateToString(true));
    return rows.join('\n').trimEnd();
  }

  return {
    child,
    state,
    text,
    type: (keys) => child.stdin.write(keys),
    sees: (wanted) => expect.poll(text).toMatch(wanted),
    resize(columns, rows) {
      terminal.resize(columns, rows);
      child.send({size: `${columns}x${rows}`});
    },
    async ending() {
      const [status] = await closed;
      await new Promise((resolve) => terminal.write('', resolve));
      return status;
    },
  };
}
