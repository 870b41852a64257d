#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "waypost.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define AT(x, y) ((waypost_cell){(uint16_t)(x), (uint16_t)(y)})

#define CHECK(condition) check(condition, #condition, "", __FILE__, __LINE__)
#define GIVES(call, name) gives(call, WAYPOST_##name, #call, __FILE__, __LINE__)
#define OK(call) GIVES(call, OK)

void check(bool holds, const char *text, const char *found, const char *file, int line);
void gives(waypost_status found, waypost_status wanted, const char *text, const char *file, int line);

/* Exactly so many words that hold nothing yet, so that valgrind sees a stray or early read. They last
 * until the test ends. */
uint32_t *words(size_t count);
#define WORDS(count) words(count), (count)

uint32_t below(uint32_t limit);
bool same(waypost_cell a, waypost_cell b);

/* A reference that shares no code with the library. */
#define NO_WAY UINT64_MAX
waypost_cost step_cost(const waypost_map *map, waypost_cell from, int dx, int dy, waypost_diagonal rule);
waypost_cost cheapest(const waypost_map *map, waypost_cell from, waypost_cell to, waypost_diagonal rule);

void test_baked(void), test_crowds(void), test_fields(void), test_maps(void), test_misuse(void),
    test_refusals(void), test_searches(void), test_set_up_again(void);
