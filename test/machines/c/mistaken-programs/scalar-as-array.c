void fill(int *a, int n) {
  for (int i = 0; i < n; i++) a[i] = 0; // Told: That word is y, in main.
}

int main(void) {
  int x, y = 1;
  fill(&x, 2);
  return y;
}
