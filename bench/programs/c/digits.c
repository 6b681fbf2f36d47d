// Division: the sums of the digits of 1 to n, in every base from 2 to 17.
#include <stdio.h>

static int digit_sum(int n, int base) {
    int sum = 0;
    for (; n > 0; n /= base) sum += n % base;
    return sum;
}

int main(void) {
    int n, total = 0;
    if (scanf("%d", &n) != 1) return 1;
    for (int base = 2; base < 18; base++)
        for (int i = 1; i <= n; i++) total = (total + digit_sum(i, base)) & 0xFFFFF;
    printf("%d\n", total);
}
