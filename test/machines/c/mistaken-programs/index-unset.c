int main(void) {
  int a[3] = {0};
  int i;
  a[i] = 1; // Told: This address depends on i
}
