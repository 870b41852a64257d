/* An object that is set up again is not taken for the old one, and one that is refused stays the old one. */
#include "world.h"

static void a_refused_costmap_keeps_its_weights(void) {
    enum { ROOM = WAYPOST_COSTMAP_WORDS(16, 16) };
    waypost_costmap_config config = {.width = 16, .height = 16, .radius = WAYPOST_CELLS(1)};
    uint32_t *room = words(ROOM);
    waypost_map map;
    OK(waypost_costmap_init(&map, &config, NULL, room, ROOM));
    config.width = config.height = 64;
    GIVES(waypost_costmap_init(&map, &config, NULL, room, ROOM), ERR_STORAGE_TOO_SMALL);
    for (int y = 0; y < 16; y++) {
        for (int x = 0; x < 16; x++) {
            uint16_t weight;
            OK(waypost_map_weight(&map, AT(x, y), &weight));
            CHECK(weight == (x > 0 && y > 0 && x < 15 && y < 15));
        }
    }
}

static void a_handle_names_an_agent_of_one_crowd(bool use_fields) {
    waypost_crowd_config config = {.width = SIDE, .height = SIDE, .agents = 2};
    uint32_t *room = words(CROWD_WORDS);
    waypost_crowd crowd, other;
    waypost_agent old, fresh, stranger;
    OK(waypost_crowd_init(&crowd, &config, room, CROWD_WORDS));
    OK(waypost_crowd_join(&crowd, &w.grid, HOME, FAR, &old));
    config.use_fields = use_fields;
    OK(waypost_crowd_init(&crowd, &config, room, CROWD_WORDS));
    OK(waypost_crowd_join(&crowd, &w.grid, VACANT, FAR, &fresh));
    OK(waypost_crowd_init(&other, &config, WORDS(CROWD_WORDS)));
    OK(waypost_crowd_join(&other, &w.grid, VACANT, FAR, &stranger));
    GIVES(waypost_crowd_leave(&crowd, &old), ERR_NO_SUCH_AGENT);
    GIVES(waypost_crowd_leave(&crowd, &stranger), ERR_NO_SUCH_AGENT);

    waypost_crowd moved = crowd;
    OK(waypost_crowd_leave(&moved, &fresh));
}

static uint16_t toll(void *context, waypost_cell cell) { return (void)cell, *(uint16_t *)context; }

/* Begins a search and fills a field on `w.own`. */
static void begin_work(void) {
    OK(waypost_begin(&w.planner, &w.own, &waypost_compact, &(waypost_query){.goal = FAR}));
    const waypost_field_query query = {.cells = &FAR, .count = 1};
    OK(waypost_field_init(&w.field, &w.own, &query, w.field_words, WORKSPACE));
    OK(waypost_field_step(&w.field, &w.own, WAYPOST_UNLIMITED));
}

static void work_gives(waypost_status status) {
    CHECK(waypost_step(&w.planner, &w.own, WAYPOST_UNLIMITED) == status);
    CHECK(waypost_field_cost(&w.field, &w.own, HOME, &w.cost) == status);
}

static void a_callback_map_is_told_from_the_one_before(void) {
    uint16_t tolls[] = {2, 3};
    const waypost_callback_config first = {toll, tolls, SIDE, SIDE, 1, false};
    const waypost_callback_config others[] = {
        {weighs_one, tolls, SIDE, SIDE, 1, false},
        {toll, tolls + 1, SIDE, SIDE, 1, false},
        {toll, tolls, SIDE, SIDE, 2, false},
        {toll, tolls, SIDE, SIDE, 1, true},
    };
    for (size_t i = 0; i < COUNT(others); i++) {
        OK(waypost_callback_init(&w.own, &first));
        begin_work();
        OK(waypost_callback_init(&w.own, &others[i]));
        work_gives(WAYPOST_ERR_MAP_CHANGED);
    }

    /* The same config is the same map. */
    OK(waypost_callback_init(&w.own, &first));
    begin_work();
    OK(waypost_callback_init(&w.own, &first));
    work_gives(WAYPOST_OK);

    /* A change is not forgotten. */
    begin_work();
    OK(waypost_callback_changed(&w.own));
    OK(waypost_callback_init(&w.own, &first));
    work_gives(WAYPOST_ERR_MAP_CHANGED);

    /* Nor is it taken for an earlier one. */
    OK(waypost_callback_changed(&w.own));
    begin_work();
    OK(waypost_callback_init(&w.own, &first));
    OK(waypost_callback_changed(&w.own));
    work_gives(WAYPOST_ERR_MAP_CHANGED);
}

static void a_map_of_other_cells_is_told_from_the_one_before(void) {
    const waypost_costmap_config config = {.width = SIDE, .height = SIDE};
    uint32_t *room = words(MAP_WORDS);
    OK(waypost_costmap_init(&w.own, &config, NULL, room, MAP_WORDS));
    begin_work();
    OK(waypost_costmap_init(&w.own, &config, &w.grid, room, MAP_WORDS));
    work_gives(WAYPOST_ERR_MAP_CHANGED);

    begin_work();
    OK(waypost_grid_init(&w.own, SIDE, SIDE, room, MAP_WORDS));
    work_gives(WAYPOST_ERR_MAP_CHANGED);

    OK(waypost_weights8_init(&w.own, SIDE, SIDE, w.bytes, AREA));
    begin_work();
    w.bytes[1]++;
    OK(waypost_weights8_init(&w.own, SIDE, SIDE, w.bytes, AREA));
    work_gives(WAYPOST_ERR_MAP_CHANGED);
}

void test_set_up_again(void) {
    set_up_scene(0);
    a_refused_costmap_keeps_its_weights();
    a_handle_names_an_agent_of_one_crowd(false);
    a_handle_names_an_agent_of_one_crowd(true);
    a_callback_map_is_told_from_the_one_before();
    a_map_of_other_cells_is_told_from_the_one_before();
}
