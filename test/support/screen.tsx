// Drives the real components with real key bytes, through the keyboard that users have, and reads what is visible.
import {render} from 'ink-testing-library';
import {stripVTControlCharacters} from 'node:util';
import {useEffect} from 'react';
import {expect, onTestFinished, vi} from 'vitest';
import {Source} from '../../source/core/text/source.js';
import {hostFiles} from '../../source/host/files.js';
import {readProgram} from '../../source/host/programs.js';
import {machines} from '../../source/machines/index.js';
import {App} from '../../source/ui/components/app.js';
import {openForStepping} from '../../source/ui/stepper/open.js';
import {StepperScreen} from '../../source/ui/stepper/stepper-screen.js';
import {Keyboard} from '../../source/ui/terminal/keyboard.js';

export const KEY = {
  up: '\u001B[A',
  down: '\u001B[B',
  right: '\u001B[C',
  left: '\u001B[D',
  pageDown: '\u001B[6~',
  home: '\u001B[H',
  end: '\u001B[F',
  f5: '\u001B[15~',
  f10: '\u001B[21~',
  f11: '\u001B[23~',
  shiftTab: '\u001B[Z',
  escape: '\u001B',
  backspace: '\u007F',
};

export const pasted = (text) => `\u001B[200~${text}\u001B[201~`;

function OnUnmount({call}) {
  useEffect(() => call, [call]);
  return null;
}

export function show(screen, size = {columns: 80, rows: 24}) {
  const ink = render(null);
  const keyboard = new Keyboard((text) => ink.stdin.write(text));
  const terminal = {keyboard, suspendTerminal: vi.fn(), showLoading: vi.fn()};
  const [exited, crashes] = [vi.fn(), []];
  keyboard.on('quit', (error) => error && crashes.push(error));

  /** ink-testing-library's window is fixed at 100 columns, and has no rows. */
  function resize({columns, rows}) {
    Object.defineProperties(ink.stdout, {
      columns: {value: columns, configurable: true},
      rows: {value: rows, configurable: true},
    });
    ink.stdout.emit('resize');
  }

  resize(size);
  ink.rerender(
    <App terminal={terminal}>
      {screen}
      <OnUnmount call={exited} />
    </App>,
  );
  onTestFinished(() => {
    expect([crashes, ink.frames.filter((frame) => frame.includes(' ERROR '))]).toEqual([[], []]);
    ink.unmount();
  });
  const text = () => stripVTControlCharacters(ink.lastFrame());

  /** Sends keys in one piece. */
  async function send(keys) {
    const before = keyboard.idle;
    keyboard.write(keys);
    // A lone Escape is held back, in case it begins a sequence.
    if (keys === KEY.escape) await vi.waitUntil(() => keyboard.idle !== before, {interval: 5, timeout: 10_000});
    await new Promise(setImmediate);
    await keyboard.idle;
    return text();
  }

  /** Sends each piece, and waits for the move that it starts to end. */
  async function press(...pieces) {
    for (const keys of pieces) {
      await send(keys);
      await vi.waitUntil(() => !text().includes('running…'), {interval: 5, timeout: 30_000});
    }
    return text();
  }

  return {
    terminal,
    exited,
    resize,
    text,
    send,
    press,
    raw: () => ink.lastFrame(),
    sees: (wanted) => expect.poll(text).toMatch(wanted),
  };
}

export function programOf(machine, text, settings = {}) {
  return {
    type: machines.named(machine),
    source: text === undefined ? undefined : new Source(text, `test.${machine}`),
    settings,
  };
}

/** `program` is a program, or the name of a file. */
export function stepper(program, size?) {
  const loaded = typeof program === 'string' ? readProgram(machines, program) : program;
  const live = openForStepping({...loaded, settings: {seed: 1, ...loaded.settings}});
  return show(<StepperScreen live={live} files={hostFiles(machines)} />, size);
}
