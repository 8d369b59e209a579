// Blocks of memory. Sizes count words, and a word is copied whole, whatever its type.
#include <stddef.h>

void __refuse(const char *reason);
long __narrow(long value, int bits, int is_signed);

static void *move(long *to, const long *from, size_t size) {
  if (to <= from || to >= from + size) {
    for (size_t i = 0; i < size; i++) to[i] = from[i];
  } else {
    // The start of the copy would overwrite words that are still to be copied.
    while (size--) to[size] = from[size];
  }
  return to;
}

void *memcpy(void *to, const void *from, size_t size) {
  return move(to, from, size);
}

void *memmove(void *to, const void *from, size_t size) {
  return move(to, from, size);
}

// x86-64 keeps a number's lowest byte first, so that is the byte which decides first.
int memcmp(const void *a, const void *b, size_t size) {
  for (const long *x = a, *y = b; size; size--, x++, y++) {
    for (int shift = 0; *x != *y && shift < 64; shift += 8) {
      int difference = (*x >> shift & 0xFF) - (*y >> shift & 0xFF);
      if (difference) return difference;
    }
  }
  return 0;
}

static void *fill(long *to, long word, size_t size) {
  for (size_t i = 0; i < size; i++) to[i] = word;
  return to;
}

// With every byte set to 1, a char is 1 and an int is 16843009. So memset must know the type of each word, and the
// compiler calls this in its place. `types` has a letter for each word of one item: c, s, i or l for char, short, int
// or long, and a capital if it is unsigned.
void *__memset_as(void *to, int byte, size_t size, const char *types) {
  long all_bytes = (byte & 0xFF) * 0x0101010101010101UL;
  const char *type = types;
  for (size_t i = 0; i < size; i++) {
    int is_signed = *type >= 'a', letter = is_signed ? *type : *type - 'A' + 'a';
    int bits = letter == 'c' ? 8 : letter == 's' ? 16 : letter == 'i' ? 32 : 64;
    long word = __narrow(all_bytes, bits, is_signed);
    if (!types[1]) return fill(to, word, size);
    ((long *)to)[i] = word;
    if (!*++type) type = types;
  }
  return to;
}

// Only in 0 and -1 is every byte like the whole, whatever its width.
void *memset(void *to, int byte, size_t size) {
  signed char word = byte;
  if (word != 0 && word != -1) __refuse("memset: a void * can be filled only with 0 or -1. Cast it to its real type.");
  return fill(to, word, size);
}
