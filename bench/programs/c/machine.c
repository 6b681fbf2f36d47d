// Dispatch: a stack machine with 16 opcodes adds up the lengths of n Collatz sequences.
#include <stdio.h>

int code[] = {1, 0, 13, 65, 1, 0, 2, 1, 0, 1, 1, 1, 9, 13, 56, 1, 2, 0, 1, 3, 0, 1000003,
              7, 2, 2, 1, 1, 11, 0, 1, 8, 0, 0, 10, 13, 43, 0, 2, 6, 2, 1, 12, 8, 14,
              1, 1, 0, 3, 5, 0, 1, 3, 2, 1, 12, 8, 1, 0, 0, 1, 4, 2, 0, 12, 0, 15};
int memory[3], stack[64];

#define BINARY(op) stack[sp - 2] = stack[sp - 2] op stack[sp - 1], sp--, pc++; break

static int run(void) {
    for (int pc = 0, sp = 0;;) switch (code[pc]) {
        case 0: stack[sp++] = code[pc + 1], pc += 2; break;
        case 1: stack[sp++] = memory[code[pc + 1]], pc += 2; break;
        case 2: memory[code[pc + 1]] = stack[--sp], pc += 2; break;
        case 3: BINARY(+);
        case 4: BINARY(-);
        case 5: BINARY(*);
        case 6: BINARY(/);
        case 7: BINARY(%);
        case 8: BINARY(&);
        case 9: BINARY(<);
        case 10: BINARY(==);
        case 11: stack[sp] = stack[sp - 1], sp++, pc++; break;
        case 12: pc = code[pc + 1]; break;
        case 13: pc = stack[--sp] == 0 ? code[pc + 1] : pc + 2; break;
        case 14: sp--, pc++; break;
        default: return memory[2];
    }
}

int main(void) {
    if (scanf("%d", &memory[0]) != 1) return 1;
    printf("%d\n", run());
}
