/* QEMU's micro:bit: printing, and counting instructions. */
#include <stdint.h>

void print(const char *text);
void print_number(uint32_t number);

/* Needs QEMU's -icount shift=4. */
void start_counting(void);
uint32_t instructions_counted(void);
