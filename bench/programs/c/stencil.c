// Array loops: n steps of a five-point stencil, back and forth between two grids.
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 256, HEIGHT = 200, SIZE = WIDTH * HEIGHT };

static void relax(const int *from, int *to) {
    for (int y = 1; y < HEIGHT - 1; y++)
        for (int x = 1; x < WIDTH - 1; x++) {
            int i = y * WIDTH + x;
            to[i] = (4 * from[i] + from[i - 1] + from[i + 1] + from[i - WIDTH] + from[i + WIDTH]) >> 3;
        }
}

int main(void) {
    int n, sum = 0, *a = malloc(SIZE * sizeof *a), *b = malloc(SIZE * sizeof *b);
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 0; i < SIZE; i++) a[i] = i * 7919 % 10007, b[i] = 5000;
    while (n--) relax(a, b), relax(b, a);
    for (int i = 0; i < SIZE; i++) sum = (sum * 31 + a[i]) % 1000003;
    printf("%d\n", sum);
}
