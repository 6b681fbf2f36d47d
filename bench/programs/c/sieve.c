/* Array loops: the sieve of Eratosthenes, n times, each a little longer than the last. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int count_primes(int limit) {
    char *prime = malloc(limit);
    memset(prime, 1, limit);
    int count = 0;
    for (int i = 2; i < limit; i++) {
        if (!prime[i]) continue;
        for (int multiple = i + i; multiple < limit; multiple += i) prime[multiple] = 0;
        count++;
    }
    free(prime);
    return count;
}

int main(void) {
    int rounds, total = 0;
    if (scanf("%d", &rounds) != 1) return 1;
    for (int round = 0; round < rounds; round++) total += count_primes(50000 + round);
    printf("%d\n", total);
}
