// Array loops: the best load of a knapsack, among n items, by dynamic programming.
#include <stdio.h>

enum { CAPACITY = 20000 };
int best[CAPACITY + 1];

static void consider(int weight, int worth) {
    for (int room = CAPACITY; room >= weight; room--) {
        int with = best[room - weight] + worth;
        best[room] = with > best[room] ? with : best[room];
    }
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    for (int seed = 1; n--; seed = (seed * 1021 + 24631) % 116640)
        consider(20 + seed % 400, seed / 7 % 1000);
    printf("%d\n", best[CAPACITY]);
}
