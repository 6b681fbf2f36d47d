// Dispatch: a scanner goes n times over a random text, and counts and hashes what it finds.
#include <stdio.h>

static const char alphabet[] = "abcxyz  0189+-*/()=<;,.#[]{}";
char text[5000];

static int class_of(char c) {
    switch (c) {
        case ' ': return 0;
        case '+': case '-': return 3;
        case '*': case '/': return 4;
        case '(': case '[': case '{': return 5;
        case ')': case ']': case '}': return 6;
        case '=': case '<': return 7;
        case ';': case ',': return 8;
        case '#': return 9;
    }
    if (c >= '0' && c <= '9') return 1;
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ? 2 : 10;
}

static int scan(int hash) {
    int previous = 0, depth = 0;
    for (int i = 0; i < 5000; i++) {
        int class = class_of(text[i]), n;
        switch (class) {
            case 0: n = 0; break;
            case 1: n = text[i] - 48; break;
            case 2: n = previous == 2 ? 1 : text[i]; break;
            case 3: n = depth; break;
            case 4: n = previous + 7; break;
            case 5: depth++, n = 11; break;
            case 6: depth = depth > 0 ? depth - 1 : 0, n = 13; break;
            case 9: depth = 0, n = i; break;
            default: n = class;
        }
        hash = (hash * 3 + n) & 0xFFFF, previous = class;
    }
    return (hash + depth) & 0xFFFF;
}

int main(void) {
    int n, hash = 0;
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 0, seed = 1; i < 5000; i++, seed = (seed * 1021 + 24631) % 116640)
        text[i] = alphabet[seed / 16 % (sizeof alphabet - 1)];
    while (n--) hash = scan(hash);
    printf("%d\n", hash);
}
