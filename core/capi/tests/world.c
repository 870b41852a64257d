#include "world.h"

#include "fenced.h"
#include "hierarchy.h"
#include "maze.h"
#include "narrow.h"

struct world w;
waypost_baked baked_kinds[BAKED_KINDS];

uint16_t weighs_one(void *context, waypost_cell cell) { return (void)context, (void)cell, 1; }

static void set_up_baked(void) {
    const waypost_baked kinds[BAKED_KINDS] = {
        HALL, HALL_HIERARCHY, YARD, MAZE, NARROW, HALL, HALL_HIERARCHY, YARD, MAZE,
    };
    memcpy(baked_kinds, kinds, sizeof kinds);
    baked_kinds[5].count--;
    CHECK(HALL_HIERARCHY.count <= COUNT(w.damaged_words));
    baked_kinds[6].data = memcpy(w.damaged_words, HALL_HIERARCHY.data, 4 * HALL_HIERARCHY.count);
    w.damaged_words[9] ^= 1;
    baked_kinds[7].fences = &HALL;
    baked_kinds[8].fences = &MAZE;

    OK(waypost_baked_init(&w.hall, &HALL));
    OK(waypost_baked_init(&w.yard, &YARD));
    OK(waypost_baked_init(&w.maze, &MAZE));
    OK(waypost_hierarchy_init(&w.hierarchy, &HALL_HIERARCHY));
}

static void set_up_maps(void) {
    static const uint8_t fixed[AREA] = {1, 1, 1};
    waypost_costmap_config config = {.width = SIDE, .height = SIDE};
    for (int i = 0; i < AREA; i++) {
        w.bytes[i] = (uint8_t)(1 + i % 3);
        w.halves[i] = (uint16_t)(300 + i);
    }
    OK(waypost_grid_init_text(&w.grid, SIDE, SIDE, "..#.. ..#.. ..... ...## ...#.", w.grid_words, MAP_WORDS));
    OK(waypost_weights8_init(&w.narrow, SIDE, SIDE, w.bytes, AREA));
    OK(waypost_weights16_init(&w.wide, SIDE, SIDE, w.halves, AREA));
    OK(waypost_weights8_init_const(&w.fixed, SIDE, SIDE, fixed, AREA));
    OK(waypost_callback_init(&w.own, &(waypost_callback_config){.weight = weighs_one, .width = SIDE, .height = SIDE}));
    OK(waypost_costmap_init(&w.costmap, &config, &w.grid, w.costmap_words, MAP_WORDS));
    OK(waypost_costmap_add_reading(&w.costmap, HOME, 1, 1, true));
    OK(waypost_costmap_init(&w.spare, &config, &w.grid, w.spare_words, MAP_WORDS));
    config.reach = WAYPOST_CELLS(2);
    config.extra = 4;
    OK(waypost_costmap_init(&w.graded, &config, &w.grid, w.graded_words, MAP_WORDS));
}

/* It holds a path, a paused search of either type, or nothing. */
static void set_up_planner(int scene) {
    const waypost_query query = {.start = VACANT, .goal = AT(3, 0)};
    OK(waypost_turning_init(&w.turning, 100, WAYPOST_EAST, WAYPOST_NO_DIRECTION));
    OK(waypost_turning_init(&w.dear_turning, UINT64_MAX, WAYPOST_EAST, WAYPOST_NO_DIRECTION));
    OK(waypost_jump_table_init(&w.jumps, &w.grid, w.jump_words, MAP_WORDS));
    CHECK(waypost_jump_table_step(&w.jumps, &w.grid, scene % 2 ? 9 : WAYPOST_UNLIMITED) >= 0);
    OK(waypost_jump_table_algorithm(&w.jumping, &w.jumps));
    OK(waypost_planner_init(&w.planner, w.workspace, WORKSPACE));
    if (scene == 3) return;
    OK(waypost_begin(&w.planner, &w.grid, scene == 1 ? &waypost_grid_jps : &waypost_compact, &query));
    if (scene == 0) OK(waypost_step(&w.planner, &w.grid, WAYPOST_UNLIMITED));
    else GIVES(waypost_step(&w.planner, &w.grid, 2), PENDING);
}

static void set_up_field(int scene) {
    const waypost_field_query query = {.cells = &VACANT, .count = 1};
    OK(waypost_field_init(&w.field, &w.grid, &query, w.field_words, WORKSPACE));
    if (scene % 2) GIVES(waypost_field_step(&w.field, &w.grid, 2), PENDING);
    else OK(waypost_field_step(&w.field, &w.grid, WAYPOST_UNLIMITED));
}

/* It has no room for another goal, and in the last scene none for another agent. */
static void set_up_crowd(int scene) {
    const waypost_crowd_config config = {
        .width = SIDE, .height = SIDE, .agents = scene == 3 ? 2 : 3, .goals = 1, .use_fields = scene % 2,
    };
    OK(waypost_crowd_init(&w.crowd, &config, w.crowd_words, CROWD_WORDS));
    OK(waypost_crowd_join(&w.crowd, &w.grid, HOME, FAR, &w.dropped));
    OK(waypost_crowd_init(&w.crowd, &config, w.crowd_words, CROWD_WORDS));
    OK(waypost_crowd_join(&w.crowd, &w.grid, HOME, FAR, &w.agent));
    OK(waypost_crowd_join(&w.crowd, &w.grid, TAKEN, FAR, &w.departed));
    OK(waypost_crowd_leave(&w.crowd, &w.departed));
    OK(waypost_crowd_join(&w.crowd, &w.grid, TAKEN, FAR, &w.companion));
    if (scene == 2) OK(waypost_crowd_step(&w.crowd, &w.grid, WAYPOST_UNLIMITED));
    else if (scene > 0) GIVES(waypost_crowd_step(&w.crowd, &w.grid, 3), PENDING);
}

void set_up_scene(int scene) {
    /* Not zeros, so that writing a zero shows too. */
    memset(&w, 0xA5, sizeof w);
    set_up_baked();
    set_up_maps();
    set_up_planner(scene);
    set_up_field(scene);
    set_up_crowd(scene);
}
