/* Array loops: multiplies two n by n matrices, which are arrays of rows. */
#include <stdio.h>
#include <stdlib.h>

static int **matrix_make(int n) {
    int **matrix = malloc(n * sizeof *matrix);
    for (int i = 0; i < n; i++) matrix[i] = malloc(n * sizeof **matrix);
    return matrix;
}

static int **multiply(int **a, int **b, int n) {
    int **product = matrix_make(n);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            int sum = 0;
            for (int k = 0; k < n; k++) sum += a[i][k] * b[k][j];
            product[i][j] = sum;
        }
    return product;
}

static int checksum(int **matrix, int n) {
    int sum = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) sum = (sum * 31 + matrix[i][j]) % 1000003;
    return sum;
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    int **a = matrix_make(n), **b = matrix_make(n);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            a[i][j] = (i + 2 * j) % 17;
            b[i][j] = (3 * i + j) % 13;
        }
    printf("%d\n", checksum(multiply(a, b, n), n));
}
