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
  | 'first'
  | 'last'
  | 'reset'
  | 'breakpoint'
  | 'origin'
  | 'view'
  | 'calls'
  | 'diagram'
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
  bind('step', ['s', 'right', ' ', 'f11'], 'One step, into calls', 's → Space F11'),
  bind('back', ['b', 'left'], 'One step back', 'b ←'),
  bind('line', ['l'], 'To the next source line, into calls'),
  bind('next', ['n', 'f10'], 'Next: over a call or a Push list', 'n F10'),
  bind('out', ['o'], 'Out of this call or Push list'),
  bind('run', ['r', 'f5'], 'Run at full speed to a breakpoint or the end; pause', 'r F5'),
  bind('runBack', ['u'], 'Run backwards to a breakpoint'),
  bind('play', ['p'], 'Play at a watchable pace; pause'),
  bind('faster', ['+', '='], 'Play faster', '+'),
  bind('slower', ['-'], 'Play slower'),
  bind('first', ['g', 'home'], 'To the first step', 'g Home'),
  bind('last', ['G', 'end'], 'To the last step, past any breakpoints', 'G End'),
  bind('reset', ['x'], 'Reset: step 0, edits and typed input forgotten, breakpoints kept'),
  bind(undefined, [], 'Pick a pane; Esc goes back to the code', 'Tab'),
  bind(undefined, [], 'The next tab behind the code, the stack or the names', '1 2 3'),
  bind(undefined, [], 'Move in the pane; with a cursor, so do Home and End', '↑ ↓ PgUp PgDn'),
  bind(undefined, [], 'Zoom the picked pane to the whole window, and back', 'z'),
  bind('calls', ['c'], 'The whole tree of calls so far'),
  bind('diagram', ['d'], 'The diagram of arrays, pointers and closures in the whole window, and back'),
  bind('search', ['/'], 'Search the code; Enter alone finds the next'),
  bind('breakpoint', ['t'], "Set or clear a breakpoint on the cursor's line"),
  bind(
    'origin',
    ['enter'],
    'Go back to what made a value or output, to a call or a free, or to the last run of a line',
    'Enter',
  ),
  bind('view', ['v'], 'On a value: open it, to read it whole'),
  bind('edit', ['e'], 'Edit in $VISUAL or $EDITOR, or else nano or vi, then reload'),
  bind('type', ['i'], 'Type code into the live machine'),
  bind('command', [':'], 'Command prompt, with history and Tab completion; :50 goes to line 50'),
  bind('help', ['?'], 'Help: this screen, its keys, and the instruction at the cursor'),
  bind('manual', ['m'], "The language's manual: this machine's instructions, with examples"),
  bind(undefined, [], 'Suspend; redraw', 'Ctrl-Z Ctrl-L'),
  bind('quit', ['q'], 'Quit', 'q Ctrl-C'),
];

export function actionFor(key: string): Action | undefined {
  return BINDINGS.find(({keys}) => keys.includes(key))?.action;
}
