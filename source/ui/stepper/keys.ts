// The key table. The stepper's behaviour, its help page and the docs all come from here.

export type Action =
  | 'step'
  | 'back'
  | 'line'
  | 'next'
  | 'out'
  | 'run'
  | 'runBack'
  | 'play'
  | 'faster'
  | 'slower'
  | 'reset'
  | 'breakpoint'
  | 'origin'
  | 'view'
  | 'calls'
  | 'search'
  | 'edit'
  | 'command'
  | 'type'
  | 'help'
  | 'manual'
  | 'quit';

export interface Binding {
  readonly keys: readonly string[];
  /** How the help page writes its keys. */
  readonly label: string;
  readonly description: string;
  /** Undefined for the keys that the panes handle themselves. */
  readonly action?: Action;
}

function bind(
  action: Action | undefined,
  keys: readonly string[],
  description: string,
  label = keys.join(' '),
): Binding {
  return {action, keys, label, description};
}

export const BINDINGS: readonly Binding[] = [
  bind('step', ['s', 'right', ' '], 'One step', 's → Space'),
  bind('back', ['b', 'left'], 'One step back', 'b ←'),
  bind('line', ['l'], 'To the next source line, into calls'),
  bind('next', ['n'], 'Next, over a call or a Push list'),
  bind('out', ['o'], 'Out of this call or Push list'),
  bind('run', ['r'], 'Run to a breakpoint or the end; pause'),
  bind('runBack', ['u'], 'Run backwards to a breakpoint'),
  bind('play', ['p'], 'Play at a watchable pace; pause'),
  bind('faster', ['+', '='], 'Play faster', '+'),
  bind('slower', ['-'], 'Play slower'),
  bind('reset', ['x'], 'Reset: step 0, edits and typed input forgotten, breakpoints kept'),
  bind(undefined, [], 'Pick a pane; Esc goes back to the code', 'Tab'),
  bind(undefined, [], 'Move in the pane', '↑ ↓ PgUp PgDn'),
  bind(undefined, [], 'Zoom the picked pane to the whole window, and back', 'z'),
  bind('calls', ['c'], 'The whole tree of calls so far'),
  bind('search', ['/'], 'Search the code; Enter alone finds the next'),
  bind('breakpoint', ['t'], "Set or clear a breakpoint on the cursor's line"),
  bind('origin', ['enter'], 'Go back to what made a value or output, to a call, or to the last run of a line', 'Enter'),
  bind('view', ['v'], 'On a value: open it, to read it whole'),
  bind('edit', ['e'], 'Edit in $VISUAL or $EDITOR, then reload'),
  bind('type', ['i'], 'Type code into the live machine'),
  bind('command', [':'], 'Command prompt, with history and Tab completion; :50 goes to line 50'),
  bind('help', ['?'], 'Explain this screen, its keys, and the instruction at the cursor'),
  bind('manual', ['m'], "The manual: this machine's instructions, with examples"),
  bind(undefined, [], 'Suspend; redraw', 'Ctrl-Z Ctrl-L'),
  bind('quit', ['q'], 'Quit', 'q Ctrl-C'),
];

export function actionFor(key: string): Action | undefined {
  return BINDINGS.find(({keys}) => keys.includes(key))?.action;
}
