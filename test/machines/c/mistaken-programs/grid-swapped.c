int grid[3][5];
int main(void) {
  for (int r = 0; r < 3; r++) for (int c = 0; c < 5; c++) grid[c][r] = r * c; // Told: grid[3][0] is past the end of grid
  return 0;
}
