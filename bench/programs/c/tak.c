/* Calls: Takeuchi's function, whose three arguments rotate. */
#include <stdio.h>

static int tak(int x, int y, int z) {
    return y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z;
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    printf("%d\n", tak(n, 2 * n / 3, n / 3));
}
