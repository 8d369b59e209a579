// Random constants and programs, as the Push 3.0 description draws them.
import {wrap, type Int} from '../../shared/int64.js';
import {Code} from '../language/code.js';
import {MAX_POINTS, tooManyPoints} from '../language/limits.js';
import type {Interpreter} from './interpreter.js';

export function randomInteger({random, options: {minRandomInteger: min, maxRandomInteger: max}}: Interpreter): Int {
  const areNumbers = Number.isSafeInteger(min) && Number.isSafeInteger(max);
  return areNumbers ? random.integer(Number(min), Number(max)) : wrap(random.bigInteger(BigInt(min), BigInt(max)));
}

export function randomFloat({random, options}: Interpreter): number {
  return random.float(options.minRandomFloat, options.maxRandomFloat);
}

/** N1, N2 and so on, past any such name that a program has used. */
export function freshName(push: Interpreter): string {
  return `N${++push.namesMade}`;
}

export function noteName(push: Interpreter, name: string): void {
  if (/^N\d{1,15}$/.test(name)) push.namesMade = Math.max(push.namesMade, Number(name.slice(1)));
}

function randomName(push: Interpreter, defined: readonly string[]): string {
  const known = defined.length + push.namesMade;
  if (known === 0 || push.random.float() < push.options.newErcNameProbability) return freshName(push);
  const index = push.random.integer(0, known - 1);
  return defined[index] ?? `N${index - defined.length + 1}`;
}

/** One instruction, defined name or kind of constant, each as likely as any other. */
function atomDrawer(push: Interpreter): () => Code {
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

export function randomCodeOfSize(push: Interpreter, points: number, drawAtom = atomDrawer(push)): Code {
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
