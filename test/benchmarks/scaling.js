import {run} from '../../dist/library/index.js';
import {bestOf, peakMegabytes, row} from './measure.js';

const each = (count, text) => Array.from({length: count}, (_, n) => text(n)).join('\n');
const inMain = (statements) => `#include <stdlib.h>\nint main(void) { ${statements} }`;

const PROGRAMS = {
  'vm source': (n) => `${'push 1\npop\n'.repeat(n)}halt`,
  'vm stack depth': (n) =>
    `.memory 1000000\npush ${n}\ncall f 1\nhalt\nf: loadarg 0\ndup\njz e\npush 1\nsub\ncall f 1\ne: ret`,
  'vm output': (n) => `push ${10 * n}\nl: dup\nprint 1\npush 1\nsub\ndup\njnz l\nhalt`,
  'c source': (n) => `${each(n / 9, (f) => `int f${f}(int a) { int b = a + ${f}; return b; }`)}\n${inMain('')}`,
  'c locals': (n) => inMain(each(n / 9, (v) => `int v${v} = ${v};`)),
  'c stack depth': (n) =>
    `void f(int n, int *outermost) { if (n) f(n - 1, outermost); ++*outermost; }\n${inMain(`int t = 0; f(${n}, &t);`)}`,
  'c repeats of a warning': (n) => inMain(`int a[1], b; for (int i = 0; i < ${10 * n}; i++) a[1] = i;`),
  'c mallocs and frees': (n) => inMain(`for (int i = 0; i < ${10 * n}; i++) free(malloc(1 + i % 7));`),
  'c reallocs by one': (n) => inMain(`char *s = NULL; for (int i = 1; i < ${n}; i++) s = realloc(s, i); free(s);`),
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
