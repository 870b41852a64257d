#include "board.h"

extern uint32_t data_start[], data_end[], data_image[], bss_end[], stack_top[];
int main(void);
void reset(void);

enum { SYS_WRITE0 = 4, SYS_EXIT = 0x18, EXIT_PASSED = 0x20026, EXIT_FAILED = 0x20023 };

/* SysTick's control, reload and current value. */
#define SYSTICK ((volatile uint32_t *)0xE000E010)
#define SYSTICK_MASK 0xFFFFFFu

static void semihosting(uint32_t operation, uint32_t argument) {
    register uint32_t r0 __asm__("r0") = operation, r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

void print(const char *text) { semihosting(SYS_WRITE0, (uint32_t)text); }

void print_number(uint32_t number) {
    char text[11], *first = text + 10;
    *first = 0;
    do *--first = (char)('0' + number % 10);
    while (number /= 10);
    print(first);
}

static uint32_t began;

void start_counting(void) { began = SYSTICK[2]; }

/* An instruction takes 16 ns, and a tick 62.5. */
uint32_t instructions_counted(void) { return ((began - SYSTICK[2]) & SYSTICK_MASK) * 125 / 32; }

static void fault(void) { semihosting(SYS_EXIT, EXIT_FAILED); }

void reset(void) {
    /* Volatile, so that this does not become the `memset` that the size check should count. */
    for (volatile uint32_t *word = data_start; word < bss_end; word++)
        *word = word < data_end ? data_image[word - data_start] : 0;
    SYSTICK[1] = SYSTICK_MASK;
    SYSTICK[2] = 0;
    SYSTICK[0] = 5;
    semihosting(SYS_EXIT, main() == 0 ? EXIT_PASSED : EXIT_FAILED);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};
