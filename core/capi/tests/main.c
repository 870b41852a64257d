#include "test.h"

static long checks;
static void *blocks[4096];
static size_t block_count;

void check(bool holds, const char *text, const char *found, const char *file, int line) {
    checks++;
    if (holds) return;
    fprintf(stderr, "%s:%d: failed: %s %s\n", file, line, text, found);
    exit(1);
}

void gives(waypost_status found, waypost_status wanted, const char *text, const char *file, int line) {
    check(found == wanted, text, waypost_status_name(found), file, line);
}

uint32_t *words(size_t count) {
    CHECK(block_count < COUNT(blocks));
    return blocks[block_count++] = malloc(count * 4);
}

uint32_t below(uint32_t limit) {
    static uint32_t state = 1;
    state = state * 1664525u + 1013904223u;
    return (state >> 12) % limit;
}

bool same(waypost_cell a, waypost_cell b) { return a.x == b.x && a.y == b.y; }

static uint16_t weight_at(const waypost_map *map, int x, int y) {
    uint16_t weight = 0;
    waypost_map_weight(map, AT(x, y), &weight);
    return weight;
}

waypost_cost step_cost(const waypost_map *map, waypost_cell from, int dx, int dy, waypost_diagonal rule) {
    static const int sides_needed[] = {2, 3, 1, 0};
    waypost_cost weight = weight_at(map, from.x + dx, from.y + dy);
    if (weight == 0) return NO_WAY;
    if (dx == 0 || dy == 0) return weight * WAYPOST_STRAIGHT;
    int sides = !!weight_at(map, from.x + dx, from.y) + !!weight_at(map, from.x, from.y + dy);
    return sides >= sides_needed[rule] ? weight * WAYPOST_DIAGONAL : NO_WAY;
}

waypost_cost cheapest(const waypost_map *map, waypost_cell from, waypost_cell to, waypost_diagonal rule) {
    waypost_cost costs[512];
    bool is_done[512] = {false};
    uint16_t width, height;
    OK(waypost_map_size(map, &width, &height));
    CHECK(width * height <= 512);
    memset(costs, 0xFF, sizeof costs);
    costs[from.y * width + from.x] = 0;
    for (;;) {
        int best = -1;
        for (int i = 0; i < width * height; i++)
            if (!is_done[i] && costs[i] != NO_WAY && (best < 0 || costs[i] < costs[best])) best = i;
        if (best < 0 || best == to.y * width + to.x) return best < 0 ? NO_WAY : costs[best];
        is_done[best] = true;
        for (int way = 0; way < 9; way++) {
            int dx = way % 3 - 1, dy = way / 3 - 1, next = best + dy * width + dx;
            waypost_cost step = step_cost(map, AT(best % width, best / width), dx, dy, rule);
            if (step != NO_WAY && costs[best] + step < costs[next]) costs[next] = costs[best] + step;
        }
    }
}

int main(void) {
    void (*const tests[])(void) = {
        test_misuse, test_refusals, test_set_up_again, test_maps, test_searches, test_baked, test_fields, test_crowds,
    };
    for (size_t i = 0; i < COUNT(tests); i++) {
        tests[i]();
        while (block_count > 0) free(blocks[--block_count]);
    }
    printf("%ld checks passed from C\n", checks);
    return 0;
}
