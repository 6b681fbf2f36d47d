/* Array loops: for each permutation of n pancakes, flips as many as the top one says until the
   smallest is on top. Prints the total number of flips. */
#include <stdio.h>

static void swap(int *v, int i, int j) {
    int x = v[i];
    v[i] = v[j];
    v[j] = x;
}

static int count_flips(const int *permutation, int *stack, int n) {
    for (int i = 0; i < n; i++) stack[i] = permutation[i];
    int flips = 0;
    for (; stack[0] != 0; flips++)
        for (int low = 0, high = stack[0]; low < high; low++, high--) swap(stack, low, high);
    return flips;
}

/* Heap's algorithm: each permutation is one swap away from the last. */
static int total_flips(int n) {
    int permutation[n], stack[n], swaps[n], total = 0;
    for (int i = 0; i < n; i++) permutation[i] = i, swaps[i] = 0;
    for (int i = 1; i < n;) {
        if (swaps[i] < i) {
            swap(permutation, i, i % 2 == 0 ? 0 : swaps[i]);
            swaps[i]++;
            total += count_flips(permutation, stack, n);
            i = 1;
        } else {
            swaps[i++] = 0;
        }
    }
    return total;
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    printf("%d\n", total_flips(n));
}
