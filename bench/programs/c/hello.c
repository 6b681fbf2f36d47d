/* The smallest useful program: its size and start-up time are measured. */
#include <stdio.h>

int main(void) {
    puts("Hello, world!");
}
