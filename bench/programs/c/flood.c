// Array loops: n breadth-first searches through a grid with walls, each from another cell.
#include <stdio.h>
#include <string.h>

enum { WIDTH = 200, SIZE = WIDTH * WIDTH, WALL = -2, UNSEEN = -1 };
int plan[SIZE], distances[SIZE], queue[SIZE];

static inline int reach(int next, int distance, int tail) {
    if (distances[next] != UNSEEN) return tail;
    distances[next] = distance + 1, queue[tail] = next;
    return tail + 1;
}

static int search(int start) {
    int sum = 0;
    memcpy(distances, plan, sizeof plan);
    distances[start] = 0, queue[0] = start;
    for (int head = 0, tail = 1; head != tail; head++) {
        int cell = queue[head], d = distances[cell];
        tail = reach(cell + 1, d, reach(cell - 1, d, tail));
        tail = reach(cell + WIDTH, d, reach(cell - WIDTH, d, tail));
        sum += d;
    }
    return sum;
}

int main(void) {
    int n, sum = 0;
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 0; i < SIZE; i++)
        plan[i] = i < WIDTH || i >= SIZE - WIDTH || i % WIDTH == 0 || i * (i % 89) % 13 == 5
                      ? WALL : UNSEEN;
    for (; n; n--) sum = (sum + search(WIDTH + 1 + n * 997 % 39000)) % 1000003;
    printf("%d\n", sum);
}
