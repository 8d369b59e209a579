// The same numbers as glibc gives: each is the sum of the ones 3 and 31 places before it, without its lowest bit.

#define LONG_LAG 31
#define SHORT_LAG 3
#define MODULUS 2147483647

static unsigned history[LONG_LAG];
static int oldest;
static int is_seeded;

static int next(void) {
  unsigned sum = history[oldest] += history[(oldest + LONG_LAG - SHORT_LAG) % LONG_LAG];
  oldest = (oldest + 1) % LONG_LAG;
  return sum >> 1;
}

static void start_from(int seed) {
  // A simpler generator fills the history.
  long value = seed ? seed : 1;
  for (int i = 0; i < LONG_LAG; i++) {
    history[i] = value;
    value = value * 16807 % MODULUS;
    if (value < 0) value += MODULUS;
  }
  oldest = SHORT_LAG;
  is_seeded = 1;
  // The first numbers depend too plainly on the seed.
  for (int i = 0; i < 10 * LONG_LAG; i++) next();
}

void srand(unsigned seed) {
  start_from(seed);
}

int rand(void) {
  if (!is_seeded) start_from(1);
  return next();
}
