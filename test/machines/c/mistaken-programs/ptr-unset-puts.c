#include <string.h>

int main(void) {
  char *s;
  strcpy(s, "hello"); // Told: What strcpy does depends on s
}
