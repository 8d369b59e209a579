// What each format stores and returns, and how much of the text it takes.
#include <stdio.h>
#include <string.h>

const char *numbers[] = {"", " ", "12", " -12x", "+7 8", "-", "+ 1", "x", "0", "0x1F", "0xg", "017", "08", "-0X10", "1,2",
                         "2147483648", "-1", "99999999999999999999", "-9223372036854775809", "% 5", "a 1"};
const char *texts[] = {"", "\n", "one two", "  ab-c]d\nrest", "]^a", "abc123"};

void try_number(const char *format) {
  char counted[30];
  sprintf(counted, "%s%%n", format);
  printf("%s:", format);
  for (int i = 0; i < 21; i++) {
    int value = 55, taken = -1;
    long wide = 55;
    int stored = strchr(format, 'l') ? sscanf(numbers[i], counted, &wide, &taken) : sscanf(numbers[i], counted, &value, &taken);
    printf(" %d/%ld/%d", stored, strchr(format, 'l') ? wide : value, taken);
  }
  puts("");
}

void try_text(const char *format) {
  char counted[30];
  sprintf(counted, "%s%%n", format);
  printf("%s:", format);
  for (int i = 0; i < 6; i++) {
    char text[20] = "....";
    int taken = -1, stored = sscanf(texts[i], counted, text, &taken);
    printf(" %d/%s/%d", stored, text, taken);
  }
  puts("");
}

int main(void) {
  const char *for_numbers[] = {"%d", "%i", "%1d", "%2i", "%ld", "%lu", "%lx", "%lo", "%2lx", "%lli", "%*d%d", "%*d,%d", "%%%d", "a%d ", "%d,"};
  const char *for_texts[] = {"%s", "%2s", "%c", " %c", "%3c", "%[a-c]", " %[^\n]", "%[]^]", " %[ab-]", "%2[^]]", "%*s%s", "%*[a-z]%[0-9]", " %[c-a]"};
  for (int i = 0; i < 15; i++) try_number(for_numbers[i]);
  for (int i = 0; i < 13; i++) try_text(for_texts[i]);

  signed char c;
  unsigned char uc;
  short s;
  unsigned short us;
  unsigned u;
  size_t z;
  int stored = sscanf("200 -1 40000 -1 -1 7", "%hhd %hhu %hd %hu %u %zu", &c, &uc, &s, &us, &u, &z);
  printf("%d %d %d %d %d %ld %zu\n", stored, c, uc, s, us, (long)u, z);
  printf("%d\n", sscanf("1", "%u %u", &u, &u));
  printf("%d\n", sscanf("", ""));
}
