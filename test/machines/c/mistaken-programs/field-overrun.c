struct st {
  int items[3];
  int top;
};

void push(struct st *s, int v) {
  s->items[s->top++] = v; // Told: s.items[3] is past the end of s.items, which has 3 items. That word is s.top
}

int main(void) {
  struct st s = {{0}, 0};
  for (int i = 0; i < 4; i++) push(&s, i);
}
