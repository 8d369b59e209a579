// A program's own functions leave the library's alone, even where they have the library's names, public or not.
int printf(const char *format, ...);
char *strcat(char *to, const char *from);

static int strlen(int n) { return n + 1; }
static int putchar(int c) { return -c; }
int print(int n) { return 2 * n; }
int copy = 3, repeat = 4;

int main(void) {
  char text[8] = "ab";
  printf("%5s %d %d %d %d\n", strcat(text, "cd"), strlen(1), putchar(1), print(copy), repeat);
}
