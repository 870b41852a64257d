/* Which error each bad value gives. refusals.c checks what it leaves behind, and the bad pointers. */
#include "world.h"

static void bad_values(void) {
    GIVES(waypost_path_smoothed(&w.planner, &w.grid, 4, w.cells, OUTPUTS, &w.count), ERR_INVALID);
    GIVES(waypost_find(&w.planner, &w.grid, &waypost_astar, &(waypost_query){.diagonal = 4}), ERR_INVALID);
    GIVES(waypost_find(&w.planner, &w.grid, &waypost_auto, &(waypost_query){.diagonal = 4}), ERR_INVALID);
    GIVES(waypost_find(&w.planner, &w.grid, &waypost_grid_astar, &(waypost_query){.diagonal = 255}), ERR_INVALID);
    GIVES(waypost_field_init(&w.field, &w.grid, &(waypost_field_query){.diagonal = 4}, WORDS(256)), ERR_INVALID);
    GIVES(waypost_crowd_init(&w.crowd, &(waypost_crowd_config){.diagonal = 4}, WORDS(256)), ERR_INVALID);
    GIVES(waypost_costmap_set(&w.costmap, HOME, 3), ERR_INVALID);
    GIVES(waypost_turning_init(&w.turning, 1, 9, 0), ERR_INVALID);
    GIVES(waypost_turning_init(&w.turning, 1, 0, 9), ERR_INVALID);
    GIVES(waypost_planner_init(&w.planner, w.workspace, SIZE_MAX), ERR_INVALID);
    GIVES(waypost_callback_init(&w.own, &(waypost_callback_config){.width = 1}), ERR_NULL);
    GIVES(waypost_grid_init(&w.grid, WAYPOST_MAX_SIDE + 1, 1, WORDS(256)), ERR_MAP_TOO_LARGE);
    GIVES(waypost_crowd_init(&w.crowd, &(waypost_crowd_config){.width = 65535}, WORDS(256)), ERR_MAP_TOO_LARGE);
    GIVES(waypost_baked_init(&w.grid, &(waypost_baked){.count = 0}), ERR_BAKED_FORMAT);
    CHECK(strcmp(waypost_status_name(WAYPOST_ERR_NULL), "WAYPOST_ERR_NULL") == 0);
    CHECK(strcmp(waypost_status_name(99), "unknown status") == 0);
}

static void short_buffers(void) {
    const waypost_costmap_config costmap = {.width = 4, .height = 4};
    const waypost_crowd_config crowd = {.width = 4, .height = 4, .agents = 2};
    GIVES(waypost_grid_init(&w.grid, 4, 4, WORDS(WAYPOST_GRID_WORDS(4, 4) - 1)), ERR_STORAGE_TOO_SMALL);
    GIVES(waypost_weights8_init(&w.narrow, 4, 4, w.bytes, 15), ERR_STORAGE_TOO_SMALL);
    const size_t too_few = WAYPOST_COSTMAP_WORDS(4, 4) - 1;
    GIVES(waypost_costmap_init(&w.costmap, &costmap, NULL, WORDS(too_few)), ERR_STORAGE_TOO_SMALL);
    GIVES(waypost_costmap_init(&w.costmap, &costmap, &w.grid, WORDS(too_few)), ERR_STORAGE_TOO_SMALL);
    GIVES(waypost_crowd_init(&w.crowd, &crowd, WORDS(9)), ERR_STORAGE_TOO_SMALL);
    GIVES(waypost_field_init(&w.field, &w.grid, &(waypost_field_query){.cells = &FAR, .count = 1}, WORDS(9)),
          ERR_WORKSPACE_FULL);

    /* The start fits, and the goal does not. */
    uint32_t word;
    OK(waypost_planner_init(&w.planner, &word, 1));
    GIVES(waypost_begin(&w.planner, &w.grid, &waypost_astar, &(waypost_query){.start = VACANT, .goal = FAR}),
          ERR_WORKSPACE_FULL);
    CHECK(word == 0);
}

/* What the lists of a query come to, worked out from each cell alone. */
static waypost_status verdict(const waypost_query *query) {
    bool has_free_start = query->free_start, has_free_goal = query->partial;
    uint16_t weight;
    for (size_t i = 0; i < query->start_count; i++) {
        if (waypost_map_weight(&w.grid, query->starts[i], &weight) < 0) return WAYPOST_ERR_START_OFF_MAP;
        has_free_start |= weight != 0;
    }
    for (size_t i = 0; i < query->goal_count; i++) {
        if (waypost_map_weight(&w.grid, query->goals[i], &weight) < 0) return WAYPOST_ERR_GOAL_OFF_MAP;
        has_free_goal |= weight != 0;
        for (size_t j = 0; j < query->start_count; j++)
            has_free_goal |= query->free_start && same(query->starts[j], query->goals[i]);
    }
    return !has_free_start ? WAYPOST_ERR_START_BLOCKED : !has_free_goal ? WAYPOST_ERR_GOAL_BLOCKED : WAYPOST_OK;
}

/* Lists are judged before they are copied, by one cell of each. That must refuse no more and no less. */
static void bad_lists(void) {
    const waypost_cell kinds[] = {HOME, WALL, AT(2, 1), AT(SIDE, 0)};
    for (int bits = 0; bits < 1024; bits++) {
        const waypost_cell starts[] = {kinds[bits & 3], kinds[bits >> 2 & 3]};
        const waypost_cell goals[] = {kinds[bits >> 4 & 3], kinds[bits >> 6 & 3]};
        const waypost_query query = {
            .starts = starts, .start_count = 2, .goals = goals, .goal_count = 2,
            .free_start = bits >> 8 & 1, .partial = bits >> 9 & 1,
        };
        OK(waypost_planner_init(&w.planner, w.workspace, 4));
        waypost_status status = waypost_begin(&w.planner, &w.grid, &waypost_compact, &query);
        CHECK(status == verdict(&query));
        CHECK(status == WAYPOST_OK || (w.workspace[0] | w.workspace[1] | w.workspace[2] | w.workspace[3]) == 0);
    }
}

void test_misuse(void) {
    set_up_scene(0);
    bad_values();
    short_buffers();
    bad_lists();
}
