int total;
int bump();

int visit(int n) {
  switch (n) {
    default: n += 100;
    case 1: n += 10; break;
    case 2: for (;;) { case 3: if (++n > 4) goto out; }
  }
out:
  return n;
}

main() {
  printf("%d %d %d %d\n", visit(0), visit(1), visit(2), visit(3));
  total += bump(5);
  int counts[2] = {0}, *p = counts;
  int before = (*p++)++, after = ++*p;
  printf("%d %d %d %d\n", total, before, after, counts[0]);
  register int i = 0;
  do { if (i % 2 || (i && !(i % 4))) continue; putchar('0' + i); } while (++i < 8);
  return 0;
}

int bump(int by) {
  total += by;
  return 1;
}
