/* Calls: counts the solutions of the n-queens puzzle. Sets of columns are bit masks. */
#include <stdio.h>

static int solutions(int columns, int left, int right) {
    if (columns == 0) return 1;
    int count = 0;
    for (int free = columns & ~(left | right); free != 0;) {
        int queen = free & -free;
        free -= queen;
        count += solutions(columns - queen, (left | queen) << 1, (right | queen) >> 1);
    }
    return count;
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    printf("%d\n", solutions((1 << n) - 1, 0, 0));
}
