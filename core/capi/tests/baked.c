/* These headers are as users have them in their projects, and must mean the same for ever. */
#include "test.h"

#include "fenced.h"
#include "grid.h"
#include "hierarchy.h"
#include "maze.h"
#include "narrow.h"
#include "ros.h"
#include "wide.h"

static waypost_map map;
static waypost_planner planner;

static waypost_cost steps_on(const waypost_baked *baked, waypost_cell start, waypost_cell goal) {
    waypost_query query = {.start = start, .goal = goal, .diagonal = WAYPOST_DIAGONAL_NEVER};
    waypost_path path;
    OK(waypost_baked_init(&map, baked));
    OK(waypost_find(&planner, &map, &waypost_auto, &query));
    OK(waypost_path_info(&planner, &path));
    GIVES(waypost_grid_set_free(&map, start, false), ERR_WRONG_MAP);
    GIVES(waypost_weights_set(&map, start, 1), ERR_WRONG_MAP);
    GIVES(waypost_callback_changed(&map), ERR_WRONG_MAP);
    return path.cost / WAYPOST_STRAIGHT;
}

static void hierarchy(void) {
    waypost_algorithm table;
    waypost_path path;
    OK(waypost_hierarchy_init(&table, &HALL_HIERARCHY));
    GIVES(waypost_find(&planner, &map, &table, &(waypost_query){.goal = {0, 0}}), ERR_MAP_CHANGED);
    OK(waypost_grid_init_baked(&map, &HALL));
    OK(waypost_planner_init(&planner, WORDS(HALL_HIERARCHY_WORDS)));
    for (int x = 0; x < HALL_WIDTH; x += 4) {
        waypost_query query = {.start = {0, 0}, .goal = AT(x, HALL_HEIGHT - 1)};
        OK(waypost_begin(&planner, &map, &table, &query));
        OK(waypost_step(&planner, &map, HALL_HIERARCHY_WORK));
        OK(waypost_path_info(&planner, &path));
        CHECK(path.cost == cheapest(&map, query.start, query.goal, WAYPOST_DIAGONAL_STRICT));
    }
    waypost_baked damaged = HALL_HIERARCHY;
    uint32_t *copy = memcpy(words(damaged.count), damaged.data, 4 * damaged.count);
    copy[9] ^= 1, damaged.data = copy;
    GIVES(waypost_hierarchy_init(&table, &damaged), ERR_DAMAGED);
    GIVES(waypost_hierarchy_init(&table, &HALL), ERR_BAKED_FORMAT);
    GIVES(waypost_baked_init(&map, &HALL_HIERARCHY), ERR_BAKED_FORMAT);
}

static void fences_are_never_dropped(void) {
    const waypost_costmap_config config = {.width = YARD_WIDTH, .height = YARD_HEIGHT};
    waypost_baked fenced_maze = MAZE;
    waypost_map copy;
    OK(waypost_baked_init(&map, &YARD));
    GIVES(waypost_costmap_init(&copy, &config, &map, WORDS(99)), ERR_WRONG_MAP);
    OK(waypost_baked_init(&map, &MAZE));
    GIVES(waypost_costmap_init(&copy, &config, &map, WORDS(99)), ERR_WRONG_MAP);
    fenced_maze.fences = &YARD_FENCES;
    GIVES(waypost_baked_init(&map, &fenced_maze), ERR_BAKED_FORMAT);
}

void test_baked(void) {
    OK(waypost_planner_init(&planner, WORDS(999)));
    CHECK(steps_on(&NARROW, AT(0, 0), AT(1, 1)) == 27 * NARROW_WEIGHT_SCALE);
    CHECK(steps_on(&WIDE, AT(0, 0), AT(1, 1)) == 65537);
    CHECK(steps_on(&MAZE, MAZE_STARTS[0], MAZE_GOALS[0]) == 3);
    CHECK(steps_on(&YARD, AT(0, 0), AT(1, 0)) == 3);
    GIVES(waypost_find(&planner, &map, &waypost_grid_jps, &(waypost_query){.goal = {1, 0}}), ERR_UNSUPPORTED);
    GIVES(waypost_grid_init_baked(&map, &YARD), ERR_BAKED_FORMAT);
    GIVES(waypost_grid_init_baked(&map, &MAZE), ERR_BAKED_FORMAT);
    fences_are_never_dropped();
    CHECK(steps_on(&ROS, AT(0, 0), AT(0, 0)) == 0 && ROS_RESOLUTION == 0.05f && ROS_ORIGIN_X == -1.5f);
    CHECK(steps_on(&GRID, GRID_STARTS[0], GRID_GOALS[0]) == 3);
    hierarchy();
}
