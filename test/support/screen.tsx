// Drives the real components with real key bytes, and reads what is visible.
import {PassThrough} from 'node:stream';
import {setImmediate as nextTurn} from 'node:timers/promises';
import {stripVTControlCharacters} from 'node:util';
import {render} from 'ink-testing-library';
import {expect, onTestFinished, vi} from 'vitest';
import {readProgram} from '../../source/core/program.js';
import {Source} from '../../source/core/text/source.js';
import {Session} from '../../source/debugger/session.js';
import {machines} from '../../source/machines/index.js';
import {App} from '../../source/ui/components/app.js';
import {Navigator} from '../../source/ui/navigator.js';
import {StepperScreen} from '../../source/ui/stepper/stepper-screen.js';
import {Keyboard} from '../../source/ui/terminal/keyboard.js';

export const KEY = {
  up: '\u001B[A',
  down: '\u001B[B',
  right: '\u001B[C',
  left: '\u001B[D',
  pageDown: '\u001B[6~',
  escape: '\u001B',
  backspace: '\u007F',
};

export function show(makeScreen, size = {columns: 80, rows: 24}) {
  const host = {edit: vi.fn(), quit: vi.fn()};
  const navigator = new Navigator(machines, host, size);
  navigator.open(makeScreen(navigator));
  const ink = render(<App navigator={navigator} />);
  const input = new PassThrough();
  const keyboard = new Keyboard(input, navigator, (text) => ink.stdin.write(text));
  onTestFinished(() => {
    const crashes = host.quit.mock.calls.flat().filter(Boolean);
    navigator.quit();
    ink.unmount();
    expect(crashes).toEqual([]);
  });
  const text = () => stripVTControlCharacters(ink.lastFrame());

  /** Sends keys in one piece. */
  async function send(keys) {
    const heard = new Promise((resolve) => input.once('keypress', resolve));
    input.write(keys);
    await heard;
    await keyboard.idle;
    await nextTurn();
    await nextTurn();
    return text();
  }

  /** Sends each piece, and waits for the move that it starts to end. */
  async function press(...pieces) {
    for (const keys of pieces) {
      await send(keys);
      await expect.poll(text).not.toContain('running…');
    }
    return text();
  }

  return {
    host,
    navigator,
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
  const session = new Session({...loaded, settings: {seed: 1, ...loaded.settings}});
  return show((navigator) => new StepperScreen(navigator, session), size);
}
