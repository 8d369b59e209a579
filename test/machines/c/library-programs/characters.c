#include <ctype.h>
#include <stdio.h>

int main(void) {
  for (int c = EOF; c < 130; c++) {
    int kinds = isalnum(c) + isalpha(c) + isblank(c) + iscntrl(c) + isdigit(c) + isgraph(c) + islower(c) + isprint(c) +
                ispunct(c) + isspace(c) + isupper(c) + isxdigit(c);
    printf("%x/%d/%d%c", kinds, tolower(c) - c, toupper(c) - c, c % 10 == 9 ? '\n' : ' ');
  }
}
