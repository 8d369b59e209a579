import {run} from '../../dist/library/index.js';
import {bestOf, peakMegabytes, row} from './measure.js';

const PROGRAMS = {
  'vm source': (n) => `${'push 1\npop\n'.repeat(n)}halt`,
  'vm stack depth': (n) =>
    `.memory 1000000\npush ${n}\ncall f 1\nhalt\nf: loadarg 0\ndup\njz e\npush 1\nsub\ncall f 1\ne: ret`,
  'vm output': (n) => `push ${10 * n}\nl: dup\nprint 1\npush 1\nsub\ndup\njnz l\nhalt`,
  'calc source': (n) => 'x = 1 + 2\n'.repeat(n),
  'calc stack depth': (n) => `f = (n) -> if n > 0 f(n - 1)\nf(${n})`,
  'calc output': (n) => `for i <- fromto(0, ${10 * n}) write(i)`,
  'push source': (n) => '1 INTEGER.POP\n'.repeat(n),
  'push stack depth': (n) => `${10 * n} EXEC.DO*COUNT ( )`,
};
const USUAL = 9000;

export const columns = ['Ten times the', 'Usual, ms', 'Ten times, ms', 'Usual, MB added', 'Ten times, MB added'];
export const items = Object.keys(PROGRAMS);

export function measure(name) {
  const machine = name.split(' ')[0];
  const start = peakMegabytes();
  const [small, large] = [USUAL, 10 * USUAL].map((size) => {
    const source = PROGRAMS[name](size);
    const time = bestOf(5, () => {
      const {status, error} = run(source, {machine});
      if (status !== 'halted') throw new Error(`${name}: ${error?.message}`);
    });
    return {time, memory: peakMegabytes() - start};
  });
  row(name, small.time, large.time, small.memory, large.memory);
}
