int main(void) {
  int *p;
  *p = 5; // Told: This address depends on p
  return 0;
}
