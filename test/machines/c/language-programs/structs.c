#include <stdio.h>
#include <stdlib.h>

typedef struct { int items[3]; } Triple;
struct base { int kind; };
struct derived { struct base base; long extra; };
struct text { int length; char letters[]; };

Triple counting(int from) { return (Triple){{from, from + 1, from + 2}}; }
int spoil(Triple t) { return t.items[0] = 99; }
Triple (*choose(void))(int) { return counting; }

int main(void) {
  Triple a, b, all[2];
  int i = 0;
  a = all[i++] = b = counting(4);
  spoil(a);
  counting(0);
  printf("%d %d %d %d\n", a.items[0], all[0].items[2], i, (i ? a : b).items[1] + choose()(7).items[2]);

  struct derived d = {{1}, 2};
  struct base *up = (struct base *)&d;
  printf("%d %ld\n", up->kind, ((struct derived *)up)->extra);

  struct text *t = malloc(sizeof *t + 3);
  for (t->length = 0; t->length < 3; t->length++) t->letters[t->length] = 'a' + t->length;
  printf("%.3s\n", t->letters);
  free(t);
  return 0;
}
