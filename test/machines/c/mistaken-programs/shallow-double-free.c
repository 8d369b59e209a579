#include <stdlib.h>

typedef struct {
  char *name;
} Pet;

int main(void) {
  Pet a = {malloc(4)};
  Pet b = a;
  free(a.name);
  free(b.name); // Told: Cannot free block#1 again: it was freed on line 10 (step
}
