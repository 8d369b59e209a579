#include <inttypes.h>
#include <limits.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  const char *texts[] = {"", "  42abc", "-0x1Fz", "0x", "+017", "- 1", "zz", "2147483648", "9223372036854775807",
                         "9223372036854775808", "-9223372036854775808", "-18446744073709551615", "18446744073709551616"};
  int bases[] = {0, 2, 10, 16, 36};
  for (int i = 0; i < 13; i++) {
    printf("%d %ld %lld", atoi(texts[i]), atol(texts[i]), atoll(texts[i]));
    for (int j = 0; j < 5; j++) {
      char *end;
      long value = strtol(texts[i], &end, bases[j]);
      printf(" %ld/%lu/%td", value, strtoul(texts[i], NULL, bases[j]), end - texts[i]);
    }
    puts("");
  }
  printf("%d %ld %lld\n", abs(-INT_MAX), labs(-LONG_MAX), llabs(5));

  printf("%d\n", rand());
  unsigned seeds[] = {0, 1, 42, 2147483647, 2147483648u, UINT_MAX};
  for (int i = 0; i < 6; i++) {
    srand(seeds[i]);
    for (int j = 0; j < 99; j++) rand();
    printf("%d\n", rand());
  }

  printf("%d %d %d %d %d %d\n", CHAR_BIT, CHAR_MIN, SCHAR_MAX, UCHAR_MAX, SHRT_MIN, USHRT_MAX);
  printf("%" PRId8 " %" PRIu16 " %" PRIx32 " %" PRId64 " %" PRIu64 "\n", INT8_MIN, UINT16_MAX, UINT32_MAX, INT64_MIN, SIZE_MAX);
  uint8_t byte;
  sscanf("257", "%" SCNu8, &byte);
  printf("%d %" PRIu64 " %d\n", byte, UINT64_C(1) << 63, (int16_t)40000);
  struct pair { int first, second; };
  printf("%zu\n", offsetof(struct pair, second) / sizeof(int));
}
