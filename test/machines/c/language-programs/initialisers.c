#include <stdio.h>

struct point { int x, y; };
struct shape { char name[4]; struct point corners[2]; int *mark; };

int marks[] = {1, [4] = 5, 6, [1] = 2};
struct shape elided[] = {"ab", 1, 2, 3, 4, &marks[4], {.corners[1].x = 7, 8, marks + 1, .name = {"cd"}}};
struct point *origin = &(struct point){.y = 9};
const char *words[] = {"one" "two", "é", &"three"[2]};
int tentative;
int tentative = 3;

void show(struct shape s) {
  printf("%s %d %d %d %d %d\n", s.name, s.corners[0].x, s.corners[0].y, s.corners[1].x, s.corners[1].y, s.mark ? *s.mark : -1);
}

int main(void) {
  show(elided[0]);
  show(elided[1]);
  struct point p = {5, 6};
  show((struct shape){"xyz", {p, [1].y = p.x}});
  show((struct shape){.corners = {{1, 2}, {3, 4}}, .corners[0] = {9}});
  printf("%d %d %s %s %s %d\n", (int)(sizeof marks / sizeof *marks), origin->y, words[0], words[1], words[2], tentative);
  for (int pass = 0; pass < 2; pass++) {
    int sparse[5000] = {1, [4500] = 2}, sum = 0;
    for (int i = 0; i < 5000; i++) sum += sparse[i]++;
    int chain[3] = {pass, chain[0] + 1, chain[1] + 1};
    printf("%d %d\n", sum, chain[2]);
  }
  return 0;
}
