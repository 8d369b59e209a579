#include <stdio.h>

#define TEXT(x) #x
#define SHOW(...) puts(EXPANDED(__VA_ARGS__))
#define EXPANDED(...) #__VA_ARGS__
#define JOIN(a, b) a##b
#define TWICE(x) (2 * \
                  (x))
#define LOG(format, ...) printf(format, ##__VA_ARGS__)
#define self self + 1
#define ping pong
#define pong ping
#define APPLY TWICE

int main(void) {
  puts(TEXT(a  "b\n"   'c'));
  SHOW(self, ping, APPLY(TWICE(1)), TWICE);
  SHOW(JOIN(x, 1) JOIN(, y) JOIN(z, ) JOIN(+, =));
  LOG("line %d of %s\n", __LINE__, __func__);
  LOG("no more\n");
#if defined(TEXT) && !defined MISSING && MISSING == 0 && 2147483647 + 1 > 0
  puts("kept");
#elif 1 / 0
  it's skipped
#else
#error never
#endif
  return 0;
}
