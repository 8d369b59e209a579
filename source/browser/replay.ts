// The script of the page that replays a run. It lays nothing out: it shows screens that the stepper drew.
import type {Recording} from './recording.js';

const byId = <Element extends HTMLElement>(id: string): Element => document.getElementById(id) as Element;

const {styles, pieces, frames, stoppingPoints} = JSON.parse(byId('recording').textContent) as Recording;
const last = frames.length - 1;
const screen = byId('screen');
const slider = byId<HTMLInputElement>('slider');
const pace = byId<HTMLSelectElement>('pace');

let step = 0;
let playTimer: number | undefined;
let addressTimer: number | undefined;

function span(className: string, ...contents: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement('span'), {className});
  element.append(...contents);
  return element;
}

function cell(character: string, cells: number): HTMLElement {
  const element = span('cell', character);
  element.style.setProperty('--cells', String(cells));
  return element;
}

/** Splitting at a group leaves what the group matched at the odd places. */
const inCells = (text: string): (Node | string)[] =>
  text.split(/([^\n -~\p{M}]\p{M}*)/u).map((part, at) => (at % 2 === 1 ? cell(part, 1) : part));

function nodesOf(piece: Recording['pieces'][number]): Node[] {
  return piece.flatMap((text, at) => {
    if (typeof text === 'number') return [];
    return span(styles[piece[at - 1] as number]!, ...(typeof text === 'string' ? inCells(text) : [cell(text[0], 2)]));
  });
}

function show(wanted: number): void {
  step = Math.max(0, Math.min(wanted, last));
  const [caption, ...shown] = frames[step]!.map((index) => pieces[index]!);
  screen.replaceChildren(...shown.flatMap(nodesOf));
  byId('caption').textContent = caption!.join('');
  byId('position').textContent = `step ${step} of ${last}`;
  slider.value = String(step);
  for (const id of ['first', 'back']) byId(id).ariaDisabled = String(step === 0);
  for (const id of ['next', 'last']) byId(id).ariaDisabled = String(step === last);
}

/** Browsers refuse to change the address many times a second, so while the steps fly by it waits. */
function updateAddress(): void {
  if (addressTimer !== undefined) return;
  const shown = step;
  try {
    history.replaceState(null, '', `#step=${step}`);
  } catch {
    // A page that is pasted into an iframe has no address of its own.
  }
  addressTimer = setTimeout(() => {
    addressTimer = undefined;
    if (step !== shown) updateAddress();
  }, 350);
}

function setPlaying(isPlaying: boolean): void {
  clearInterval(playTimer);
  playTimer = isPlaying ? setInterval(playStep, 1000 / Number(pace.value)) : undefined;
  byId('play').textContent = isPlaying ? 'Pause' : 'Play';
}

/** As `s` in the stepper: over the next step that is told, to just before the one after. */
const stepAfter = (): number => stoppingPoints.filter((point) => point >= step)[1] ?? last;

/** As `b`. Step 0 stands in for the first stopping point, as the screen tells the same of both. */
function stepBefore(): number {
  const earlier = stoppingPoints.filter((point) => point < step);
  return earlier.length > 1 ? earlier.at(-1)! : 0;
}

function playStep(): void {
  show(stepAfter());
  updateAddress();
  if (step === last) setPlaying(false);
}

function goTo(wanted: number): void {
  setPlaying(false);
  show(wanted);
  updateAddress();
}

function followAddress(): void {
  const [, wanted = '0'] = /\bstep=(\d+|end)/.exec(location.hash) ?? [];
  setPlaying(false);
  show(wanted === 'end' ? last : Number(wanted));
}

/** Measures the screen in this browser's font, and then makes it as large as the window allows. */
function fit(): void {
  const room = screen.parentElement!;
  screen.style.fontSize = '100px';
  const scale = Math.min(room.clientWidth / screen.scrollWidth, room.clientHeight / screen.scrollHeight);
  screen.style.fontSize = `${Math.floor(990 * scale) / 10}px`;
}

const ACTIONS = {
  first: () => goTo(0),
  back: () => goTo(stepBefore()),
  next: () => goTo(stepAfter()),
  last: () => goTo(last),
  play() {
    if (playTimer === undefined && step === last) show(0);
    setPlaying(playTimer === undefined);
  },
} satisfies Record<string, () => void>;

/** The stepper's own keys, and the page keys that a presenter's clicker sends. */
const KEYS: Readonly<Record<keyof typeof ACTIONS, readonly string[]>> = {
  first: ['Home', 'x'],
  back: ['ArrowLeft', 'PageUp', 'b'],
  next: ['ArrowRight', 'PageDown', 's'],
  last: ['End', 'r'],
  play: [' ', 'p'],
};

for (const [id, action] of Object.entries(ACTIONS)) {
  byId(id).addEventListener('click', action);
  addEventListener('keydown', (event) => {
    const {key, target, altKey, ctrlKey, metaKey} = event;
    const isControls = target === pace || (key === ' ' && target instanceof HTMLButtonElement);
    if (!KEYS[id as keyof typeof ACTIONS].includes(key) || isControls || altKey || ctrlKey || metaKey) return;
    event.preventDefault();
    action();
  });
}
slider.max = String(last);
slider.addEventListener('input', () => goTo(slider.valueAsNumber));
pace.addEventListener('change', () => setPlaying(playTimer !== undefined));
addEventListener('hashchange', followAddress);
followAddress();
new ResizeObserver(fit).observe(screen.parentElement!);
