int f(int n) {
  return n * f(n - 1); // Told: never reaches its base case, or a very large local array
}

int main(void) {
  return f(3);
}
