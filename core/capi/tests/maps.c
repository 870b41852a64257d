#include "test.h"

static uint16_t weight_of(const waypost_map *map, int x, int y) {
    uint16_t weight;
    OK(waypost_map_weight(map, AT(x, y), &weight));
    return weight;
}

static void edits(void) {
    waypost_map map;
    uint32_t *room = words(WAYPOST_GRID_WORDS(3, 2));
    OK(waypost_grid_init_text(&map, 3, 2, "S.#\n @*G\n", room, WAYPOST_GRID_WORDS(3, 2)));
    GIVES(waypost_grid_init_text(&map, 3, 2, ".....", room, 99), ERR_BAD_TEXT);
    GIVES(waypost_grid_init_text(&map, 3, 2, ".......", room, 99), ERR_BAD_TEXT);
    GIVES(waypost_grid_init_text(&map, 3, 2, "..?...", room, 99), ERR_BAD_TEXT);
    CHECK(!weight_of(&map, 2, 0) && !weight_of(&map, 0, 1) && weight_of(&map, 1, 1));
    OK(waypost_grid_set_free(&map, AT(2, 0), true));
    CHECK(weight_of(&map, 2, 0) == 1);
    GIVES(waypost_grid_set_free(&map, AT(3, 0), true), ERR_CELL_OFF_MAP);
    GIVES(waypost_weights_set(&map, AT(0, 0), 1), ERR_WRONG_MAP);
    GIVES(waypost_costmap_scroll(&map, 1, 0), ERR_WRONG_MAP);
    GIVES(waypost_callback_changed(&map), ERR_WRONG_MAP);

    uint8_t bytes[] = {1, 2};
    uint16_t halves[] = {1, 2};
    static const uint8_t fixed[] = {1, 2};
    OK(waypost_weights8_init(&map, 2, 1, bytes, 2));
    OK(waypost_weights_set(&map, AT(0, 0), 255));
    GIVES(waypost_weights_set(&map, AT(0, 0), 256), ERR_INVALID);
    OK(waypost_weights16_init(&map, 2, 1, halves, 2));
    OK(waypost_weights_set(&map, AT(1, 0), 256));
    CHECK(bytes[0] == 255 && halves[1] == 256);
    OK(waypost_weights8_init_const(&map, 2, 1, fixed, 2));
    GIVES(waypost_weights_set(&map, AT(0, 0), 3), ERR_WRONG_MAP);
}

static void costmaps(void) {
    waypost_map map, plan;
    waypost_occupancy occupancy;
    size_t count;
    waypost_costmap_config config = {.width = 16, .height = 12, .radius = WAYPOST_CELLS(1.5)};
    OK(waypost_costmap_init(&map, &config, NULL, WORDS(WAYPOST_COSTMAP_WORDS(16, 12))));
    OK(waypost_costmap_add_reading(&map, AT(2, 6), 8, 6, true));
    OK(waypost_costmap_add_reading(&map, AT(2, 3), -50, 3, false));
    CHECK(!weight_of(&map, 7, 5) && weight_of(&map, 6, 6) && !weight_of(&map, 0, 3));
    GIVES(waypost_costmap_changes(&map, NULL, 0, &count), ERR_OUTPUT_TOO_SMALL);
    CHECK(count == 9);
    OK(waypost_costmap_forget_changes(&map));
    OK(waypost_costmap_changes(&map, NULL, 0, &count));
    OK(waypost_costmap_scroll(&map, 2, -1));
    OK(waypost_costmap_get(&map, AT(6, 7), &occupancy));
    CHECK(occupancy == WAYPOST_OBSTACLE);
    OK(waypost_costmap_set(&map, AT(6, 7), WAYPOST_UNKNOWN));
    CHECK(weight_of(&map, 6, 7) == 1);

    config.reach = WAYPOST_CELLS(4), config.extra = 8;
    OK(waypost_grid_init(&plan, 16, 12, WORDS(WAYPOST_GRID_WORDS(16, 12))));
    OK(waypost_grid_set_free(&plan, AT(12, 6), false));
    OK(waypost_costmap_init(&map, &config, &plan, WORDS(WAYPOST_GRADED_COSTMAP_WORDS(16, 12))));
    CHECK(!weight_of(&map, 11, 6) && weight_of(&map, 10, 6) == 9 && weight_of(&map, 6, 6) == 1);
    config.reach = WAYPOST_CELLS(65);
    GIVES(waypost_costmap_init(&map, &config, NULL, WORDS(999)), ERR_RADIUS_TOO_LARGE);
}

/* The wall at (3, 2) is near enough to the line for a body to touch it, but not for a point. */
static size_t smoothed_count(const waypost_map *map) {
    waypost_planner planner;
    waypost_cell cells[16];
    size_t count;
    OK(waypost_planner_init(&planner, WORDS(999)));
    OK(waypost_find(&planner, map, &waypost_auto, &(waypost_query){.start = {0, 0}, .goal = {8, 3}}));
    OK(waypost_path_smoothed(&planner, map, WAYPOST_DIAGONAL_STRICT, cells, COUNT(cells), &count));
    return count;
}

static void a_copy_keeps_the_body(void) {
    waypost_map point, body, copy;
    waypost_costmap_config config = {.width = 9, .height = 4};
    OK(waypost_grid_init(&point, 9, 4, WORDS(99)));
    OK(waypost_grid_set_free(&point, AT(3, 2), false));
    config.radius = WAYPOST_CELLS(0.4);
    OK(waypost_costmap_init(&body, &config, &point, WORDS(99)));
    config.radius = 0;
    OK(waypost_costmap_init(&copy, &config, &body, WORDS(99)));
    CHECK(smoothed_count(&point) == 2 && smoothed_count(&body) > 2);
    CHECK(smoothed_count(&copy) == smoothed_count(&body));
}

void test_maps(void) {
    a_copy_keeps_the_body();
    edits();
    costmaps();
}
