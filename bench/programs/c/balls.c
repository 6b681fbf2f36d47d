// Array loops: 300 balls bounce in a box for n steps, and swap speeds when they touch.
#include <stdio.h>

enum { SIDE = 4096, COUNT = 300 };
struct ball { int x, y, dx, dy; } balls[COUNT];

static void move(int *place, int *speed) {
    if (0 <= *place + *speed && *place + *speed <= SIDE) *place += *speed;
    else *speed = -*speed;
}

static void collide(struct ball *a, struct ball *b) {
    int across = a->x - b->x, down = a->y - b->y, dx = a->dx, dy = a->dy;
    if (across * across + down * down < 900) a->dx = b->dx, a->dy = b->dy, b->dx = dx, b->dy = dy;
}

int main(void) {
    int n, sum = 0;
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 0; i < COUNT; i++)
        balls[i] = (struct ball){i * 733 % SIDE, i * 1291 % SIDE, i % 19 - 9, i % 23 - 11};
    while (n--) {
        for (struct ball *b = balls; b < balls + COUNT; b++) move(&b->x, &b->dx), move(&b->y, &b->dy);
        for (int i = 0; i < COUNT; i++)
            for (int j = 0; j < i; j++) collide(&balls[i], &balls[j]);
    }
    for (int i = 0; i < COUNT; i++) sum = (sum * 31 + balls[i].x + balls[i].y) % 1000003;
    printf("%d\n", sum);
}
