#include "test.h"

enum { SIDE = 8 };

static waypost_map map;
static waypost_field field;

static void finish(void) {
    waypost_status status;
    while ((status = waypost_field_step(&field, &map, 5)) == WAYPOST_PENDING) {}
    OK(status);
}

static void fill(waypost_field_query query) {
    OK(waypost_field_init(&field, &map, &query, WORDS(WAYPOST_FIELD_WORDS(SIDE, SIDE, 9))));
    finish();
}

static waypost_cost cost_at(waypost_cell cell) {
    waypost_cost cost = NO_WAY;
    waypost_status status = waypost_field_cost(&field, &map, cell, &cost);
    CHECK(status == WAYPOST_OK || status == WAYPOST_ERR_UNREACHABLE);
    return cost;
}

void test_fields(void) {
    uint8_t weights[SIDE * SIDE];
    const waypost_cell ends[] = {{0, 0}, {7, 7}};
    waypost_cell next;
    for (int i = 0; i < SIDE * SIDE; i++) weights[i] = (uint8_t)(1 + below(5));
    OK(waypost_weights8_init(&map, SIDE, SIDE, weights, COUNT(weights)));

    fill((waypost_field_query){.cells = ends, .count = 1});
    int steps = 0;
    for (int round = 0; round < 30; round++) {
        waypost_cell edited = AT(1 + below(6), below(SIDE)), cell = AT(7, below(SIDE));
        OK(waypost_weights_set(&map, edited, weights[edited.y * SIDE + edited.x] ? 0 : 2));
        GIVES(waypost_field_next(&field, &map, cell, &next), ERR_MAP_CHANGED);
        OK(waypost_field_cells_changed(&field, &map, &edited, 1));
        finish();
        CHECK(cost_at(cell) == cheapest(&map, cell, ends[0], WAYPOST_DIAGONAL_STRICT));
        if (cost_at(cell) == NO_WAY) continue;
        OK(waypost_field_next(&field, &map, cell, &next));
        CHECK(cost_at(cell) == cost_at(next) + step_cost(&map, cell, next.x - cell.x, next.y - cell.y, 0));
        steps++;
    }
    CHECK(steps >= 10);
    OK(waypost_field_next(&field, &map, ends[0], &next));
    CHECK(same(next, ends[0]));

    memset(weights, 1, sizeof weights), weights[0] = 9, weights[SIDE] = 0;
    OK(waypost_weights8_init(&map, SIDE, SIDE, weights, COUNT(weights)));
    fill((waypost_field_query){.cells = ends, .count = 1, .is_outward = true, .cost_limit = WAYPOST_STRAIGHT});
    CHECK(cost_at(AT(1, 0)) == WAYPOST_STRAIGHT && cost_at(AT(2, 0)) == NO_WAY);
    fill((waypost_field_query){.cells = ends, .count = 2, .prices = (waypost_cost[]){7, 5}, .free_start = true});
    CHECK(cost_at(AT(6, 6)) == WAYPOST_DIAGONAL + 5 && cost_at(AT(0, 1)) != NO_WAY);
    fill((waypost_field_query){.cells = ends + 1, .count = 1, .within = WAYPOST_CELLS(1), .diagonal = WAYPOST_DIAGONAL_NEVER});
    CHECK(cost_at(AT(5, 6)) == 2 * WAYPOST_STRAIGHT);
    fill((waypost_field_query){.cells = &AT(0, 1), .count = 1, .free_goal = true});
    CHECK(cost_at(AT(1, 1)) == WAYPOST_STRAIGHT);
}
