#include "test.h"

enum { WIDTH = 13, HEIGHT = 9, AREA = WIDTH * HEIGHT };

static waypost_planner planner;
static uint16_t halves[AREA];
static uint8_t bytes[AREA];

static uint16_t look_up(void *context, waypost_cell cell) {
    CHECK(cell.x < WIDTH && cell.y < HEIGHT);
    return ((uint16_t *)context)[cell.y * WIDTH + cell.x];
}

static waypost_path path(void) {
    waypost_path path;
    OK(waypost_path_info(&planner, &path));
    return path;
}

/* The path is legal and costs `best`, and slices give the same one. */
static void try_query(const waypost_map *map, const waypost_algorithm *algorithm,
                      const waypost_query *query, waypost_cost best) {
    waypost_cell cells[AREA], again[AREA];
    size_t count;
    waypost_status status = waypost_find(&planner, map, algorithm, query);
    if (best == NO_WAY) {
        GIVES(status, ERR_UNREACHABLE);
        return;
    }
    OK(status);
    OK(waypost_path_cells(&planner, cells, AREA, &count));
    waypost_cost sum = 0;
    for (size_t i = 1; i < count; i++) {
        waypost_cell from = cells[i - 1];
        sum += step_cost(map, from, cells[i].x - from.x, cells[i].y - from.y, query->diagonal);
    }
    CHECK(sum == best && path().cost == best && path().steps == count - 1);
    CHECK(same(cells[0], query->start) && same(cells[count - 1], query->goal));

    OK(waypost_begin(&planner, map, algorithm, query));
    while ((status = waypost_step(&planner, map, 3)) == WAYPOST_PENDING) {}
    OK(status);
    OK(waypost_path_cells(&planner, again, count, &count));
    CHECK(memcmp(cells, again, count * sizeof *cells) == 0);
}

typedef waypost_status entry_point(waypost_planner *, const waypost_map *, const waypost_query *);

/* An algorithm's own entry point ends as `waypost_find` does, and drops a paused search. */
static void try_entry_point(entry_point *find, const waypost_algorithm *algorithm, const waypost_map *map,
                            waypost_query query) {
    for (int is_partial = 0; is_partial < 2; is_partial++) {
        waypost_cell cells[2][AREA];
        size_t counts[2] = {0, 0};
        query.partial = is_partial;
        waypost_status status = waypost_find(&planner, map, algorithm, &query);
        waypost_path_cells(&planner, cells[0], AREA, &counts[0]);

        OK(waypost_begin(&planner, map, &waypost_astar, &query));
        CHECK(find(&planner, map, &query) == status);
        waypost_path_cells(&planner, cells[1], AREA, &counts[1]);
        CHECK((counts[0] > 0) == (status >= 0) && counts[0] == counts[1]);
        CHECK(memcmp(cells[0], cells[1], counts[0] * sizeof **cells) == 0);
        GIVES(waypost_step(&planner, map, 1), ERR_NO_SEARCH);
    }
}

static void random_maps(void) {
    int with_a_way = 0;
    for (int round = 0; round < 80; round++) {
        waypost_map maps[5];
        waypost_query query = {.diagonal = (waypost_diagonal)(round % 4)};
        query.start = AT(below(WIDTH), below(HEIGHT)), query.goal = AT(below(WIDTH), below(HEIGHT));
        OK(waypost_planner_init(&planner, WORDS(WAYPOST_PLANNER_WORDS(WIDTH, HEIGHT))));
        OK(waypost_grid_init(&maps[0], WIDTH, HEIGHT, WORDS(WAYPOST_GRID_WORDS(WIDTH, HEIGHT))));
        for (int i = 0; i < AREA; i++) {
            waypost_cell cell = AT(i % WIDTH, i / WIDTH);
            bool is_free = below(4) || same(cell, query.start) || same(cell, query.goal);
            halves[i] = (uint16_t)(is_free ? 2 + below(999) : 0);
            bytes[i] = (uint8_t)(is_free ? 1 + below(9) : 0);
            OK(waypost_grid_set_free(&maps[0], cell, is_free));
        }
        waypost_costmap_config point = {.width = WIDTH, .height = HEIGHT};
        waypost_callback_config own = {look_up, halves, WIDTH, HEIGHT, 2, round % 3 == 0};
        OK(waypost_costmap_init(&maps[1], &point, &maps[0], WORDS(WAYPOST_COSTMAP_WORDS(WIDTH, HEIGHT))));
        OK(waypost_weights8_init(&maps[2], WIDTH, HEIGHT, bytes, AREA));
        OK(waypost_weights16_init_const(&maps[3], WIDTH, HEIGHT, halves, AREA));
        OK(waypost_callback_init(&maps[4], &own));

        waypost_algorithm turning, copy = waypost_astar;
        OK(waypost_turning_init(&turning, 0, WAYPOST_NO_DIRECTION, WAYPOST_NO_DIRECTION));
        for (waypost_map *map = maps; map < maps + 5; map++) {
            bool is_packed = map < maps + 2, is_strict = query.diagonal == WAYPOST_DIAGONAL_STRICT;
            const struct { const waypost_algorithm *algorithm; bool suits; } all[] = {
                {&waypost_auto, true}, {&copy, true}, {&waypost_compact, true}, {&waypost_sweep, true},
                {&waypost_live_astar, true}, {&waypost_live_compact, true}, {&turning, true},
                {&waypost_grid_astar, is_packed},
                {&waypost_grid_bfs, is_packed && query.diagonal == WAYPOST_DIAGONAL_NEVER},
                {&waypost_grid_jps, is_packed && is_strict}, {&waypost_live_grid_jps, is_packed && is_strict},
            };
            waypost_cost best = cheapest(map, query.start, query.goal, query.diagonal);
            with_a_way += best != NO_WAY;
            for (size_t i = 0; i < COUNT(all); i++) {
                if (all[i].suits) try_query(map, all[i].algorithm, &query, best);
                else GIVES(waypost_find(&planner, map, all[i].algorithm, &query), ERR_UNSUPPORTED);
            }
            try_entry_point(waypost_grid_astar_find, &waypost_grid_astar, map, query);
            try_entry_point(waypost_grid_bfs_find, &waypost_grid_bfs, map, query);
            try_entry_point(waypost_grid_jps_find, &waypost_grid_jps, map, query);
        }
    }
    CHECK(with_a_way >= 200);
}

static void a_jump_table_follows_edits(void) {
    waypost_map map;
    waypost_jump_table table;
    waypost_algorithm jumping;
    const waypost_query query = {.start = {0, 4}, .goal = {WIDTH - 1, 2}};
    OK(waypost_planner_init(&planner, WORDS(WAYPOST_JUMP_TABLE_PLANNER_WORDS(WIDTH, HEIGHT))));
    OK(waypost_grid_init(&map, WIDTH, HEIGHT, WORDS(WAYPOST_GRID_WORDS(WIDTH, HEIGHT))));
    OK(waypost_jump_table_init(&table, &map, WORDS(WAYPOST_JUMP_TABLE_WORDS(WIDTH, HEIGHT))));
    OK(waypost_jump_table_algorithm(&jumping, &table));
    GIVES(waypost_find(&planner, &map, &jumping, &query), ERR_NO_SEARCH);
    OK(waypost_jump_table_step(&table, &map, WAYPOST_UNLIMITED));
    for (int round = 0; round < 40; round++) {
        waypost_cell cell = AT(1 + below(WIDTH - 2), below(HEIGHT));
        uint16_t weight;
        OK(waypost_map_weight(&map, cell, &weight));
        OK(waypost_grid_set_free(&map, cell, !weight));
        GIVES(waypost_find(&planner, &map, &jumping, &query), ERR_MAP_CHANGED);
        OK(waypost_jump_table_cells_changed(&table, &map, &cell, 1));
        try_query(&map, &jumping, &query, cheapest(&map, query.start, query.goal, query.diagonal));
    }
}

static void sweeps_find_the_cheapest_way(void) {
    uint8_t weights[32 * 16];
    waypost_map map;
    const waypost_query query = {.goal = {31, 15}};
    for (size_t i = 0; i < COUNT(weights); i++) weights[i] = (uint8_t)(i % 37 == 5 ? 0 : 1 + below(3));
    OK(waypost_weights8_init(&map, 32, 16, weights, COUNT(weights)));
    OK(waypost_planner_init(&planner, WORDS(800)));
    OK(waypost_find(&planner, &map, &waypost_sweep, &query));
    CHECK(path().cost == cheapest(&map, query.start, query.goal, query.diagonal));
}

#define FIND(...) waypost_find(&planner, &map, &waypost_auto, &(waypost_query){__VA_ARGS__})

static void options(void) {
    waypost_map map;
    waypost_stats stats;
    OK(waypost_grid_init_text(&map, 6, 3, "....#." "##..#." "....#.", WORDS(99)));
    OK(waypost_planner_init(&planner, WORDS(999)));
    GIVES(FIND(.goal = {5, 0}), ERR_UNREACHABLE);
    GIVES(FIND(.goal = {4, 0}), ERR_GOAL_BLOCKED);
    GIVES(FIND(.goal = {6, 0}), ERR_GOAL_OFF_MAP);
    GIVES(FIND(.start = {0, 3}), ERR_START_OFF_MAP);
    GIVES(FIND(.start = {0, 1}), ERR_START_BLOCKED);
    OK(FIND(.start = {0, 1}, .free_start = true));
    GIVES(FIND(.goal = {5, 0}, .partial = true), PARTIAL);
    CHECK(path().is_partial && same(path().end, AT(3, 0)));
    OK(FIND(.goal = {4, 1}, .within = WAYPOST_CELLS(1.5)));
    CHECK(same(path().end, AT(3, 0)));
    OK(FIND(.goal = {3, 0}, .cost_limit = 3 * WAYPOST_STRAIGHT));
    GIVES(FIND(.goal = {3, 0}, .cost_limit = 3 * WAYPOST_STRAIGHT - 1), ERR_UNREACHABLE);

    /* The lists are not needed after `begin`, and the statistics count their words. */
    waypost_cell starts[] = {{0, 0}, {0, 2}}, goals[] = {{5, 0}, {3, 2}, {4, 0}};
    waypost_query query = {.starts = starts, .start_count = 2, .goals = goals, .goal_count = 3};
    GIVES(waypost_find(&planner, &map, &waypost_grid_jps, &query), ERR_UNSUPPORTED);
    OK(waypost_find(&planner, &map, &waypost_auto, &query));
    OK(waypost_planner_stats(&planner, &stats));
    CHECK(stats.expanded > 0 && stats.work > 0);
    OK(waypost_planner_init(&planner, WORDS(stats.peak_words - 1)));
    GIVES(waypost_find(&planner, &map, &waypost_auto, &query), ERR_WORKSPACE_FULL);
    OK(waypost_planner_init(&planner, WORDS(stats.peak_words)));
    OK(waypost_begin(&planner, &map, &waypost_auto, &query));
    memset(starts, 0, sizeof starts), memset(goals, 0, sizeof goals);
    OK(waypost_step(&planner, &map, WAYPOST_UNLIMITED));
    CHECK(same(path().start, AT(0, 2)) && same(path().end, AT(3, 2)));

    waypost_algorithm turning;
    OK(waypost_planner_init(&planner, WORDS(999)));
    OK(waypost_turning_init(&turning, 100, WAYPOST_NORTH, WAYPOST_SOUTH_EAST));
    OK(waypost_find(&planner, &map, &turning, &(waypost_query){.goal = {3, 0}}));
    CHECK(path().cost == 3 * WAYPOST_STRAIGHT + 300);
}

static void reading(void) {
    waypost_map map;
    waypost_cell cells[3];
    waypost_leg legs[2];
    size_t count;
    OK(waypost_grid_init_text(&map, 3, 2, "..." "##.", WORDS(99)));
    OK(FIND(.goal = {2, 1}));
    GIVES(waypost_path_cells(&planner, cells, 3, &count), ERR_OUTPUT_TOO_SMALL);
    CHECK(count == 4 && same(cells[1], AT(1, 0)));
    OK(waypost_path_waypoints(&planner, cells, 3, &count));
    CHECK(count == 3 && same(cells[1], AT(2, 0)));
    OK(waypost_path_legs(&planner, legs, 2, &count));
    CHECK(legs[0].steps == 2 && legs[0].direction == WAYPOST_EAST && legs[1].direction == WAYPOST_SOUTH);

    OK(waypost_grid_init(&map, 9, 9, WORDS(99)));
    OK(FIND(.goal = {7, 3}));
    OK(waypost_path_smoothed(&planner, &map, WAYPOST_DIAGONAL_STRICT, cells, 3, &count));
    CHECK(count == 2 && same(cells[1], AT(7, 3)));
    OK(waypost_cancel(&planner));
    GIVES(waypost_path_cells(&planner, cells, 3, &count), ERR_NO_SEARCH);
    GIVES(waypost_step(&planner, &map, 1), ERR_NO_SEARCH);
}

static void edits_between_steps(void) {
    const waypost_algorithm *all[] = {&waypost_grid_jps, &waypost_astar, &waypost_live_grid_jps, &waypost_live_astar};
    waypost_query query = {.goal = {8, 0}};
    waypost_map map;
    for (int i = 0; i < 4; i++) {
        OK(waypost_grid_init(&map, 9, 9, WORDS(99)));
        OK(waypost_begin(&planner, &map, all[i], &query));
        GIVES(waypost_step(&planner, &map, 1), PENDING);
        OK(waypost_grid_set_free(&map, AT(4, 0), false));
        CHECK(waypost_step(&planner, &map, WAYPOST_UNLIMITED) == (i < 2 ? WAYPOST_ERR_MAP_CHANGED : WAYPOST_OK));
        CHECK(i < 2 || path().cost == 6 * WAYPOST_STRAIGHT + 2 * WAYPOST_DIAGONAL);
    }
    for (int i = 0; i < AREA; i++) halves[i] = 1;
    OK(waypost_callback_init(&map, &(waypost_callback_config){look_up, halves, WIDTH, HEIGHT, 0, false}));
    OK(waypost_begin(&planner, &map, &waypost_auto, &query));
    OK(waypost_callback_changed(&map));
    GIVES(waypost_step(&planner, &map, 1), ERR_MAP_CHANGED);
}

void test_searches(void) {
    random_maps();
    a_jump_table_follows_edits();
    sweeps_find_the_cheapest_way();
    options();
    reading();
    edits_between_steps();
}
