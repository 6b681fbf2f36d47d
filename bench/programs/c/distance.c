/* Array loops: the edit distance of two sequences of length n, a row of the table at a time. */
#include <stdio.h>
#include <stdlib.h>

static int min(int x, int y) {
    return x < y ? x : y;
}

static int *sequence(int n, int step) {
    int *letters = malloc(n * sizeof *letters);
    for (int i = 0; i < n; i++) letters[i] = (i + step) * (i + 1) % 1009 % 4;
    return letters;
}

static int distance(const int *a, const int *b, int n) {
    int *row = malloc((n + 1) * sizeof *row);
    for (int j = 0; j <= n; j++) row[j] = j;
    for (int i = 0; i < n; i++) {
        int letter = a[i], diagonal = i, left = i + 1;
        row[0] = left;
        for (int j = 0; j < n; j++) {
            int above = row[j + 1];
            left = row[j + 1] = min(diagonal + (letter != b[j]), min(above, left) + 1);
            diagonal = above;
        }
    }
    return row[n];
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    printf("%d\n", distance(sequence(n, 7), sequence(n, 400), n));
}
