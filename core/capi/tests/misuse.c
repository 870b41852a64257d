/* Every pointer of every function is in turn null and misaligned, and every object in turn zeros. */
#include "test.h"

#include "hierarchy.h"

static waypost_map grid, weights, own, costmap, new_map;
static waypost_algorithm new_algorithm;
static waypost_planner planner, new_planner;
static waypost_field field, new_field;
static waypost_crowd crowd, new_crowd;
static waypost_agent agent, new_agent;

static uint16_t one(void *context, waypost_cell cell) { return (void)context, (void)cell, 1; }

/* Which pointer of the call to spoil, and how many have been met. */
static int target, met;
static waypost_status fault;
static bool is_spoilt;

static void *pointer(const void *good, bool is_object, bool is_bytes) {
    static waypost_planner zeros;
    if (met++ != target) return (void *)good;
    is_spoilt = fault == WAYPOST_ERR_NULL || (fault == WAYPOST_ERR_MISALIGNED ? !is_bytes : is_object);
    if (!is_spoilt) return (void *)good;
    return fault == WAYPOST_ERR_NULL ? NULL : fault == WAYPOST_ERR_MISALIGNED ? (char *)good + 1 : (void *)&zeros;
}

#define P(good) pointer(good, false, false)
#define BYTES(good) pointer(good, false, true)
#define OBJECT(good) pointer(good, true, false)

#define SPOIL(call)                                                               \
    for (fault = WAYPOST_ERR_NULL; fault >= WAYPOST_ERR_NOT_SET_UP; fault--) {    \
        for (target = 0, met = 1; target < met; target++) {                       \
            set_up();                                                             \
            met = 0, is_spoilt = false;                                           \
            waypost_status found = call;                                          \
            gives(found, is_spoilt ? fault : WAYPOST_OK, #call, __FILE__, __LINE__); \
        }                                                                         \
    }

static uint32_t grid_words[64], costmap_words[64], workspace[256], field_words[256], crowd_words[64],
    spare[256];
static uint8_t bytes[16] = {1};
static uint16_t halves[16];
static const waypost_cell home = {0, 0}, far = {3, 3};
static const waypost_query query = {.goal = {3, 3}};
static const waypost_field_query to_far = {.cells = &far, .count = 1};
static const waypost_callback_config own_config = {.weight = one, .width = 4, .height = 4};
static const waypost_costmap_config costmap_config = {.width = 4, .height = 4};
static const waypost_crowd_config crowd_config = {.width = 4, .height = 4, .agents = 2};

static void set_up(void) {
    OK(waypost_grid_init(&grid, 4, 4, grid_words, 64));
    OK(waypost_weights8_init(&weights, 4, 4, bytes, 16));
    OK(waypost_callback_init(&own, &own_config));
    OK(waypost_costmap_init(&costmap, &costmap_config, NULL, costmap_words, 64));
    OK(waypost_planner_init(&planner, workspace, 256));
    OK(waypost_find(&planner, &grid, &waypost_auto, &query));
    OK(waypost_field_init(&field, &grid, &to_far, field_words, 256));
    OK(waypost_field_step(&field, &grid, WAYPOST_UNLIMITED));
    OK(waypost_crowd_init(&crowd, &crowd_config, crowd_words, 64));
    OK(waypost_crowd_join(&crowd, &grid, home, far, &agent));
}

static void bad_pointers(void) {
    waypost_cell cells[8];
    waypost_leg legs[8];
    waypost_stats stats;
    waypost_path path;
    waypost_agent_info info;
    waypost_cost cost;
    waypost_occupancy occupancy;
    const waypost_query in_four_ways = {.goal = far, .diagonal = WAYPOST_DIAGONAL_NEVER};
    size_t count;
    bool flag;

    SPOIL(waypost_grid_init(P(&new_map), 4, 4, P(spare), 256))
    SPOIL(waypost_grid_init_text(P(&new_map), 2, 1, BYTES(".#"), P(spare), 256))
    SPOIL(waypost_grid_set_free(OBJECT(&grid), home, false))
    SPOIL(waypost_weights8_init(P(&new_map), 4, 4, BYTES(bytes), 16))
    SPOIL(waypost_weights8_init_const(P(&new_map), 4, 4, BYTES(bytes), 16))
    SPOIL(waypost_weights16_init(P(&new_map), 4, 4, P(halves), 16))
    SPOIL(waypost_weights16_init_const(P(&new_map), 4, 4, P(halves), 16))
    SPOIL(waypost_weights_set(OBJECT(&weights), home, 2))
    SPOIL(waypost_callback_init(P(&new_map), P(&own_config)))
    SPOIL(waypost_callback_changed(OBJECT(&own)))
    SPOIL(waypost_baked_init(P(&new_map), P(&HALL)))
    SPOIL(waypost_grid_init_baked(P(&new_map), P(&HALL)))
    SPOIL(waypost_map_size(OBJECT(&grid), P(halves), P(halves + 1)))
    SPOIL(waypost_map_weight(OBJECT(&grid), home, P(halves)))
    SPOIL(waypost_costmap_init(P(&new_map), P(&costmap_config), &grid, P(spare), 256))
    SPOIL(waypost_costmap_set(OBJECT(&costmap), home, WAYPOST_FREE))
    SPOIL(waypost_costmap_get(OBJECT(&costmap), home, BYTES(&occupancy)))
    SPOIL(waypost_costmap_add_reading(OBJECT(&costmap), home, 2, 2, true))
    SPOIL(waypost_costmap_scroll(OBJECT(&costmap), 1, 1))
    SPOIL(waypost_costmap_changes(OBJECT(&costmap), P(cells), 8, P(&count)))
    SPOIL(waypost_costmap_forget_changes(OBJECT(&costmap)))
    SPOIL(waypost_hierarchy_init(P(&new_algorithm), P(&HALL_HIERARCHY)))
    SPOIL(waypost_turning_init(P(&new_algorithm), 1, WAYPOST_NORTH, WAYPOST_NO_DIRECTION))
    SPOIL(waypost_planner_init(P(&new_planner), P(spare), 256))
    SPOIL(waypost_find(OBJECT(&planner), OBJECT(&grid), OBJECT(&waypost_astar), P(&query)))
    SPOIL(waypost_grid_astar_find(OBJECT(&planner), OBJECT(&grid), P(&query)))
    SPOIL(waypost_grid_bfs_find(OBJECT(&planner), OBJECT(&grid), P(&in_four_ways)))
    SPOIL(waypost_grid_jps_find(OBJECT(&planner), OBJECT(&grid), P(&query)))
    SPOIL(waypost_begin(OBJECT(&planner), OBJECT(&grid), OBJECT(&waypost_grid_jps), P(&query)))
    SPOIL(waypost_step(OBJECT(&planner), OBJECT(&grid), 1))
    SPOIL(waypost_cancel(OBJECT(&planner)))
    SPOIL(waypost_planner_stats(OBJECT(&planner), P(&stats)))
    SPOIL(waypost_path_info(OBJECT(&planner), P(&path)))
    SPOIL(waypost_path_cells(OBJECT(&planner), P(cells), 8, P(&count)))
    SPOIL(waypost_path_waypoints(OBJECT(&planner), P(cells), 8, P(&count)))
    SPOIL(waypost_path_smoothed(OBJECT(&planner), OBJECT(&grid), 0, P(cells), 8, P(&count)))
    SPOIL(waypost_path_legs(OBJECT(&planner), P(legs), 8, P(&count)))
    SPOIL(waypost_field_init(P(&new_field), OBJECT(&grid), P(&to_far), P(spare), 256))
    SPOIL(waypost_field_step(OBJECT(&field), OBJECT(&grid), 1))
    SPOIL(waypost_field_cells_changed(OBJECT(&field), OBJECT(&grid), P(&home), 1))
    SPOIL(waypost_field_cost(OBJECT(&field), OBJECT(&grid), home, P(&cost)))
    SPOIL(waypost_field_next(OBJECT(&field), OBJECT(&grid), home, P(cells)))
    SPOIL(waypost_crowd_init(P(&new_crowd), P(&crowd_config), P(spare), 256))
    SPOIL(waypost_crowd_join(OBJECT(&crowd), OBJECT(&grid), far, home, P(&new_agent)))
    SPOIL(waypost_crowd_leave(OBJECT(&crowd), OBJECT(&agent)))
    SPOIL(waypost_crowd_set_goal(OBJECT(&crowd), OBJECT(&agent), home))
    SPOIL(waypost_crowd_hold(OBJECT(&crowd), OBJECT(&agent), true))
    SPOIL(waypost_crowd_set_priority(OBJECT(&crowd), OBJECT(&agent), 1))
    SPOIL(waypost_crowd_step(OBJECT(&crowd), OBJECT(&grid), WAYPOST_UNLIMITED))
    SPOIL(waypost_crowd_agent(OBJECT(&crowd), OBJECT(&agent), P(&info)))
    SPOIL(waypost_crowd_is_home(OBJECT(&crowd), BYTES(&flag)))

    /* Pointers inside structs. */
    SPOIL(waypost_find(&planner, &grid, &waypost_auto,
                       &(waypost_query){.starts = P(&home), .start_count = 1, .goals = P(&far), .goal_count = 1}))
    SPOIL(waypost_field_init(&new_field, &grid, &(waypost_field_query){.cells = P(&far), .count = 1}, spare, 256))
    waypost_baked baked = HALL;
    SPOIL((baked.data = P(HALL_DATA), waypost_baked_init(&new_map, &baked)))
    GIVES(waypost_callback_init(&new_map, &(waypost_callback_config){.width = 1}), ERR_NULL);
    GIVES(waypost_costmap_init(&new_map, &costmap_config, &(waypost_map){{0}}, spare, 256), ERR_NOT_SET_UP);
    GIVES(waypost_cancel((void *)&grid), ERR_NOT_SET_UP);
}

static void bad_values(void) {
    waypost_cell cells[8];
    size_t count;
    set_up();
    GIVES(waypost_path_smoothed(&planner, &grid, 4, cells, 8, &count), ERR_INVALID);
    GIVES(waypost_find(&planner, &grid, &waypost_auto, &(waypost_query){.diagonal = 4}), ERR_INVALID);
    GIVES(waypost_find(&planner, &grid, &waypost_grid_astar, &(waypost_query){.diagonal = 255}), ERR_INVALID);
    GIVES(waypost_path_cells(&planner, cells, 8, &count), ERR_NO_SEARCH);
    GIVES(waypost_field_init(&new_field, &grid, &(waypost_field_query){.diagonal = 4}, spare, 256), ERR_INVALID);
    GIVES(waypost_crowd_init(&crowd, &(waypost_crowd_config){.diagonal = 4}, spare, 256), ERR_INVALID);
    GIVES(waypost_costmap_set(&costmap, home, 3), ERR_INVALID);
    GIVES(waypost_turning_init(&new_algorithm, 1, 9, 0), ERR_INVALID);
    GIVES(waypost_turning_init(&new_algorithm, 1, 0, 9), ERR_INVALID);
    GIVES(waypost_planner_init(&planner, spare, SIZE_MAX), ERR_INVALID);
    GIVES(waypost_grid_init(&grid, WAYPOST_MAX_SIDE + 1, 1, spare, 256), ERR_MAP_TOO_LARGE);
    GIVES(waypost_crowd_init(&crowd, &(waypost_crowd_config){.width = 65535}, spare, 256), ERR_MAP_TOO_LARGE);
    GIVES(waypost_baked_init(&grid, &(waypost_baked){.count = 0}), ERR_BAKED_FORMAT);
    CHECK(strcmp(waypost_status_name(WAYPOST_ERR_NULL), "WAYPOST_ERR_NULL") == 0);
    CHECK(strcmp(waypost_status_name(99), "unknown status") == 0);

    /* Short buffers. */
    GIVES(waypost_grid_init(&grid, 4, 4, grid_words, WAYPOST_GRID_WORDS(4, 4) - 1), ERR_STORAGE_TOO_SMALL);
    GIVES(waypost_weights8_init(&weights, 4, 4, bytes, 15), ERR_STORAGE_TOO_SMALL);
    GIVES(waypost_costmap_init(&costmap, &costmap_config, NULL, WORDS(WAYPOST_COSTMAP_WORDS(4, 4) - 1)),
          ERR_STORAGE_TOO_SMALL);
    GIVES(waypost_crowd_init(&crowd, &crowd_config, crowd_words, 9), ERR_STORAGE_TOO_SMALL);
    GIVES(waypost_field_init(&new_field, &grid, &to_far, WORDS(9)), ERR_WORKSPACE_FULL);
    GIVES(waypost_field_step(&new_field, &grid, 1), ERR_NOT_SET_UP);
    OK(waypost_planner_init(&new_planner, WORDS(1)));
    GIVES(waypost_find(&new_planner, &grid, &waypost_astar, &query), ERR_WORKSPACE_FULL);

    /* None of that has harmed anything. */
    OK(waypost_find(&planner, &grid, &waypost_auto, &query));
    OK(waypost_crowd_step(&crowd, &grid, WAYPOST_UNLIMITED));
}

void test_misuse(void) {
    bad_pointers();
    bad_values();
}
