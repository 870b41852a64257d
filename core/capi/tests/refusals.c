/* A refused call changes nothing. Each function of the header needs a line here; see spoil.h.
 *
 * An `init` is given an object that is in use, with that object's own buffer. */
#include "spoil.h"

/* The header's exceptions. */

static void drops_search(waypost_status status) {
    (void)status;
    if (is_spoilt(&w.planner)) return;
    GIVES(waypost_path_info(&w.planner, &w.path), ERR_NO_SEARCH);
    GIVES(waypost_step(&w.planner, &w.grid, 1), ERR_NO_SEARCH);
    MAY_CHANGE(w.planner);
}

static bool has_searched(waypost_status status) {
    return status == WAYPOST_ERR_UNREACHABLE || status == WAYPOST_ERR_WORKSPACE_FULL;
}

static void ends_search(waypost_status status) {
    if (!has_searched(status) && status != WAYPOST_ERR_MAP_CHANGED) return;
    CHECK(waypost_path_info(&w.planner, &w.path) < 0);
    MAY_CHANGE(w.planner);
    MAY_CHANGE(w.workspace);
}

static void drops_or_ends_search(waypost_status status) {
    if (has_searched(status)) ends_search(status);
    else drops_search(status);
}

static void drops_field(waypost_status status) {
    if (is_spoilt(&w.field)) return;
    GIVES(waypost_field_step(&w.field, &w.grid, 1), ERR_NOT_SET_UP);
    MAY_CHANGE(w.field);
    if (status == WAYPOST_ERR_WORKSPACE_FULL && !has_room_below(AREA)) MAY_CHANGE(w.field_words);
}

static void takes_other_cells(waypost_status status) {
    if (status != WAYPOST_ERR_CELL_OFF_MAP) return;
    MAY_CHANGE(w.field);
    MAY_CHANGE(w.field_words);
}

static void lists_the_first(waypost_status status) {
    if (status != WAYPOST_ERR_OUTPUT_TOO_SMALL) return;
    CHECK(w.count > 0 && w.count <= OUTPUTS);
    may_change(w.cells, (w.count - 1) * sizeof *w.cells);
    may_change(w.legs, (w.count - 1) * sizeof *w.legs);
    MAY_CHANGE(w.count);
}

/* The calls. */

static void maps(void) {
    SPOIL(waypost_grid_init(P(&w.grid), N(SIDE), N(SIDE), P(w.grid_words), ROOM(MAP_WORDS)));
    SPOIL(waypost_grid_init_text(P(&w.grid), N(3), N(2), TEXT("#.#.#."), P(w.grid_words), ROOM(MAP_WORDS)));
    SPOIL(waypost_grid_set_free(MAP(&w.grid), CELL(HOME), N(false)));
    SPOIL(waypost_weights8_init(P(&w.narrow), N(SIDE), N(SIDE), BYTES(w.bytes), ROOM(AREA)));
    SPOIL(waypost_weights8_init_const(P(&w.narrow), N(SIDE), N(SIDE), BYTES(w.bytes), ROOM(AREA)));
    SPOIL(waypost_weights16_init(P(&w.wide), N(SIDE), N(SIDE), P(w.halves), ROOM(AREA)));
    SPOIL(waypost_weights16_init_const(P(&w.wide), N(SIDE), N(SIDE), P(w.halves), ROOM(AREA)));
    SPOIL(waypost_weights_set(MAP(&w.narrow), CELL(HOME), N(7)));
    SPOIL(waypost_weights_set(MAP(&w.wide), CELL(HOME), N(700)));
    SPOIL(waypost_callback_init(
        P(&w.own), P((&(waypost_callback_config){N(1) ? weighs_one : NULL, NULL, N(SIDE), N(SIDE), N(1), N(false)}))));
    SPOIL(waypost_callback_changed(MAP(&w.own)));
    SPOIL(waypost_baked_init(P(&w.grid), BAKED(&baked_kinds[0])));
    SPOIL(waypost_grid_init_baked(P(&w.grid), BAKED(&baked_kinds[0])));
    SPOIL(waypost_map_size(MAP(&w.grid), P(w.numbers), P(w.numbers + 1)));
    SPOIL(waypost_map_weight(MAP(&w.grid), CELL(HOME), P(w.numbers)));

    const waypost_baked hall = baked_kinds[0];
    SPOIL(waypost_baked_init(P(&w.grid), P((&(waypost_baked){
        {N(hall.header[0]), N(hall.header[1]), hall.header[2], 0}, P(hall.data), ROOM(hall.count), N(4), NULL,
    }))));
}

#define COSTMAP_CONFIG(reach) \
    (&(waypost_costmap_config){N(SIDE), N(SIDE), N(WAYPOST_CELLS(1)), N(reach), N(4), N(false)})

static void costmaps(void) {
    for (waypost_length reach = 0; reach <= WAYPOST_CELLS(2); reach += WAYPOST_CELLS(2)) {
        SPOIL(waypost_costmap_init(P(&w.spare), P(COSTMAP_CONFIG(reach)), PLAN(NULL), P(w.spare_words),
                                   ROOM(MAP_WORDS)));
        SPOIL(waypost_costmap_init(P(&w.spare), P(COSTMAP_CONFIG(reach)), PLAN(&w.grid), P(w.spare_words),
                                   ROOM(MAP_WORDS)));
    }
    SPOIL(waypost_costmap_set(MAP(&w.costmap), CELL(HOME), N(WAYPOST_OBSTACLE)));
    SPOIL(waypost_costmap_get(MAP(&w.costmap), CELL(HOME), BYTES(&w.occupancy)));
    SPOIL(waypost_costmap_add_reading(MAP(&w.costmap), CELL(HOME), N(2), N(2), N(true)));
    SPOIL(waypost_costmap_scroll(MAP(&w.costmap), N(1), N(1)));
    SPOIL_EXCEPT(lists_the_first, waypost_costmap_changes(MAP(&w.costmap), P(w.cells), ROOM(OUTPUTS), P(&w.count)));
    SPOIL(waypost_costmap_forget_changes(MAP(&w.costmap)));
}

#define QUERY(rule) (&(waypost_query){CELL(HOME), CELL(FAR), N(rule), N(false), N(false), N(0), N(0), NULL, 0, NULL, 0})
#define LISTS                                                                          \
    (&(waypost_query){.starts = P(((waypost_cell[]){WALL, CELL(HOME)})), .start_count = ROOM(2), \
                      .goals = P(((waypost_cell[]){WALL, CELL(FAR)})), .goal_count = ROOM(2)})

static void searches(void) {
    const waypost_algorithm *const algorithms[] = {
        &waypost_auto,       &waypost_astar,        &waypost_compact,       &waypost_grid_astar,
        &waypost_grid_bfs,   &waypost_grid_jps,     &waypost_live_astar,    &waypost_live_compact,
        &w.turning,          &w.hierarchy,          &waypost_live_grid_jps,
    };
    SPOIL(waypost_jump_table_init(P(&w.jumps), MAP(&w.grid), P(w.jump_words), ROOM(MAP_WORDS)));
    SPOIL(waypost_jump_table_step(OBJECT(&w.jumps), MAP(&w.grid), N(1)));
    SPOIL(waypost_jump_table_cells_changed(OBJECT(&w.jumps), MAP(&w.grid), P(((waypost_cell[]){WALL, CELL(FAR)})),
                                           ROOM(2)));
    SPOIL(waypost_jump_table_algorithm(P(&w.jumping), OBJECT(&w.jumps)));
    SPOIL(waypost_hierarchy_init(P(&w.hierarchy), BAKED(&baked_kinds[1])));
    SPOIL(waypost_turning_init(P(&w.turning), N(1), N(WAYPOST_NORTH), N(WAYPOST_NO_DIRECTION)));
    SPOIL(waypost_planner_init(P(&w.planner), P(w.workspace), ROOM(WORKSPACE)));
    for (size_t i = 0; i < COUNT(algorithms); i++) {
        const waypost_algorithm *it = algorithms[i];
        const waypost_map *map = it == &w.hierarchy ? &w.hall : &w.grid;
        waypost_diagonal rule = it == &waypost_grid_bfs ? WAYPOST_DIAGONAL_NEVER : WAYPOST_DIAGONAL_STRICT;
        SPOIL_EXCEPT(drops_search, waypost_begin(OBJECT(&w.planner), MAP(map), ALGORITHM(it), P(QUERY(rule))));
        SPOIL_EXCEPT(drops_search, waypost_begin(OBJECT(&w.planner), MAP(map), ALGORITHM(it), P(LISTS)));
        SPOIL_EXCEPT(drops_or_ends_search, waypost_find(OBJECT(&w.planner), MAP(map), ALGORITHM(it), P(QUERY(rule))));
    }
    SPOIL_EXCEPT(drops_or_ends_search, waypost_grid_astar_find(OBJECT(&w.planner), MAP(&w.grid), P(QUERY(0))));
    SPOIL_EXCEPT(drops_or_ends_search, waypost_grid_jps_find(OBJECT(&w.planner), MAP(&w.grid), P(QUERY(0))));
    SPOIL_EXCEPT(drops_or_ends_search,
                 waypost_grid_bfs_find(OBJECT(&w.planner), MAP(&w.grid), P(QUERY(WAYPOST_DIAGONAL_NEVER))));
    SPOIL_EXCEPT(ends_search, waypost_step(OBJECT(&w.planner), MAP(&w.grid), N(1)));
    SPOIL(waypost_cancel(OBJECT(&w.planner)));
    SPOIL(waypost_planner_stats(OBJECT(&w.planner), P(&w.stats)));
}

static void paths(void) {
    SPOIL(waypost_path_info(OBJECT(&w.planner), P(&w.path)));
    SPOIL_EXCEPT(lists_the_first, waypost_path_cells(OBJECT(&w.planner), P(w.cells), ROOM(OUTPUTS), P(&w.count)));
    SPOIL_EXCEPT(lists_the_first, waypost_path_waypoints(OBJECT(&w.planner), P(w.cells), ROOM(OUTPUTS), P(&w.count)));
    SPOIL_EXCEPT(lists_the_first, waypost_path_legs(OBJECT(&w.planner), P(w.legs), ROOM(OUTPUTS), P(&w.count)));
    SPOIL_EXCEPT(lists_the_first,
                 waypost_path_smoothed(OBJECT(&w.planner), MAP(&w.grid), N(0), P(w.cells), ROOM(OUTPUTS), P(&w.count)));
}

#define FIELD_QUERY(prices, is_outward)                                                             \
    (&(waypost_field_query){P(((waypost_cell[]){WALL, CELL(FAR)})), ROOM(2), prices, N(0), N(0), N(0), \
                            N(is_outward), N(false), N(false)})
#define PRICES ((waypost_cost[]){1, N(2)})

static void fields(void) {
    for (int kind = 0; kind < 3; kind++) {
        SPOIL_EXCEPT(drops_field, waypost_field_init(P(&w.field), MAP(&w.grid),
                                                     P(FIELD_QUERY(kind == 2 ? PRICES : NULL, kind == 1)),
                                                     P(w.field_words), ROOM(WORKSPACE)));
    }
    SPOIL(waypost_field_step(OBJECT(&w.field), MAP(&w.grid), N(1)));
    SPOIL_EXCEPT(takes_other_cells, waypost_field_cells_changed(OBJECT(&w.field), MAP(&w.grid),
                                                                P(((waypost_cell[]){HOME, CELL(FAR)})), ROOM(2)));
    SPOIL(waypost_field_cost(OBJECT(&w.field), MAP(&w.grid), CELL(HOME), P(&w.cost)));
    SPOIL(waypost_field_next(OBJECT(&w.field), MAP(&w.grid), CELL(HOME), P(w.cells)));
}

#define CROWD_CONFIG(use_fields) \
    (&(waypost_crowd_config){N(SIDE), N(SIDE), N(2), N(0), N(0), N(0), N(0), use_fields, N(0)})

static void crowds(void) {
    SPOIL(waypost_crowd_init(P(&w.crowd), P(CROWD_CONFIG(false)), P(w.crowd_words), ROOM(CROWD_WORDS)));
    SPOIL(waypost_crowd_init(P(&w.crowd), P(CROWD_CONFIG(true)), P(w.crowd_words), ROOM(CROWD_WORDS)));
    SPOIL(waypost_crowd_join(OBJECT(&w.crowd), MAP(&w.grid), CELL(VACANT), CELL(FAR), P(&w.agent)));
    SPOIL(waypost_crowd_leave(OBJECT(&w.crowd), AGENT(&w.agent)));
    SPOIL(waypost_crowd_set_goal(OBJECT(&w.crowd), AGENT(&w.agent), CELL(FAR)));
    SPOIL(waypost_crowd_gather(OBJECT(&w.crowd), AGENT(&w.agent), CELL(FAR)));
    SPOIL(waypost_crowd_hold(OBJECT(&w.crowd), AGENT(&w.agent), N(true)));
    SPOIL(waypost_crowd_set_priority(OBJECT(&w.crowd), AGENT(&w.agent), N(1)));
    SPOIL(waypost_crowd_step(OBJECT(&w.crowd), MAP(&w.grid), N(1)));
    SPOIL(waypost_crowd_agent(OBJECT(&w.crowd), AGENT(&w.agent), P(&w.info)));
    SPOIL(waypost_crowd_is_home(OBJECT(&w.crowd), BYTES(&w.flag)));
}

static void every_call(void) {
    maps();
    costmaps();
    searches();
    paths();
    fields();
    crowds();
}

void test_refusals(void) { spoil_in_every_scene(every_call); }
