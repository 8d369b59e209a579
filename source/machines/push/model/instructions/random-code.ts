// Random constants and programs, as the Push 3.0 description draws them.
import {wrap, type Int} from '../../../shared/int64.js';
import {Code} from '../code/code.js';
import {MAX_POINTS, tooManyPoints} from '../code/limits.js';
import type {State} from '../state/state.js';

export function randomInteger({random, options: {minRandomInteger: min, maxRandomInteger: max}}: State): Int {
  const areNumbers = Number.isSafeInteger(min) && Number.isSafeInteger(max);
  return areNumbers ? random.integer(Number(min), Number(max)) : wrap(random.bigInteger(BigInt(min), BigInt(max)));
}

export function randomFloat({random, options}: State): number {
  return random.float(options.minRandomFloat, options.maxRandomFloat);
}

/** N1, N2 and so on, past any such name that a program has used. */
export function freshName(push: State): string {
  return `N${++push.namesMade}`;
}

/** Keeps `freshName` from making a name that a program has already used. */
export function reserveName(push: State, name: string): void {
  if (/^N\d{1,15}$/.test(name)) push.namesMade = Math.max(push.namesMade, Number(name.slice(1)));
}

function randomName(push: State, defined: readonly string[]): string {
  const known = defined.length + push.namesMade;
  if (known === 0 || push.random.float() < push.options.newErcNameProbability) return freshName(push);
  const index = push.random.integer(0, known - 1);
  return defined[index] ?? `N${index - defined.length + 1}`;
}

/** Returns a function that draws one atom. Each instruction, defined name and kind of constant is equally likely. */
function atomDrawer(push: State): () => Code {
  const defined = [...push.definitions.keys()];
  const constants = [
    ...(push.isTypeEnabled('integer') ? [(): Code => Code.atom('integer', randomInteger(push))] : []),
    ...(push.isTypeEnabled('float') ? [(): Code => Code.atom('float', randomFloat(push))] : []),
    (): Code => Code.atom('name', randomName(push, defined)),
  ];
  const {enabled} = push;
  return () => {
    const index = push.random.integer(0, enabled.length + defined.length + constants.length - 1);
    const name = defined[index - enabled.length];
    if (name !== undefined) return Code.atom('name', name);
    return enabled[index] ?? constants[index - enabled.length - defined.length]!();
  };
}

export function randomCodeOfSize(push: State, points: number, drawAtom = atomDrawer(push)): Code {
  if (points > MAX_POINTS) throw tooManyPoints();
  function draw(size: number): Code {
    if (size === 1) return drawAtom();
    const parts: number[] = [];
    for (let left = size - 1; left > 0; left -= parts.at(-1)!)
      parts.push(left === 1 ? 1 : push.random.integer(1, left - 1));
    return Code.list(push.random.shuffle(parts.map(draw)));
  }
  return draw(points);
}
