#include "test.h"

enum { SIDE = 8, AGENTS = 6 };

static waypost_map map;
static waypost_crowd crowd;
static waypost_agent agents[AGENTS];

static waypost_agent_info info(int nth) {
    waypost_agent_info info;
    OK(waypost_crowd_agent(&crowd, &agents[nth], &info));
    return info;
}

static void tick(void) {
    waypost_status status;
    while ((status = waypost_crowd_step(&crowd, &map, 10)) == WAYPOST_PENDING) {}
    OK(status);
    for (int i = 0; i < AGENTS; i++)
        for (int j = 0; j < i; j++) CHECK(!same(info(i).cell, info(j).cell));
}

static void cross_over(bool use_fields) {
    waypost_crowd_config config = {.width = SIDE, .height = SIDE, .agents = AGENTS, .use_fields = use_fields};
    size_t count = use_fields ? WAYPOST_FIELD_CROWD_WORDS(SIDE, SIDE, AGENTS, AGENTS)
                              : WAYPOST_CROWD_WORDS(SIDE, SIDE, AGENTS, AGENTS);
    waypost_agent extra;
    OK(waypost_crowd_init(&crowd, &config, WORDS(count)));
    for (int i = 0; i < AGENTS; i++) {
        OK(waypost_crowd_join(&crowd, &map, AT(0, i), AT(7, 7 - i), &agents[i]));
        CHECK(i > 0 || waypost_crowd_join(&crowd, &map, AT(0, 0), AT(1, 1), &extra) == WAYPOST_ERR_OCCUPIED);
    }
    GIVES(waypost_crowd_join(&crowd, &map, AT(3, 3), AT(7, 7), &extra), ERR_TOO_MANY_AGENTS);
    OK(waypost_crowd_hold(&crowd, &agents[1], true));
    OK(waypost_crowd_set_priority(&crowd, &agents[0], 1));
    tick();
    CHECK(info(1).state == WAYPOST_AGENT_HELD && info(1).last_step == WAYPOST_NO_DIRECTION && info(1).index == 1);
    CHECK(info(0).last_step == WAYPOST_EAST + (info(0).cell.y == 1) && info(0).cell.x == 1);
    OK(waypost_crowd_hold(&crowd, &agents[1], false));
    OK(waypost_crowd_set_goal(&crowd, &agents[2], AT(4, 0)));

    bool is_home = false;
    for (int ticks = 0; !is_home; ticks++) {
        CHECK(ticks < 40);
        tick();
        OK(waypost_crowd_is_home(&crowd, &is_home));
    }
    CHECK(same(info(2).cell, AT(4, 0)) && same(info(2).goal, AT(4, 0)) && info(2).state == WAYPOST_AGENT_HOME);

    for (int i = 0; i < AGENTS; i++) OK(waypost_crowd_gather(&crowd, &agents[i], AT(1, 1)));
    for (int ticks = 0; ticks < 40; ticks++) tick();
    for (int i = 0; i < AGENTS; i++) {
        CHECK(info(i).state == WAYPOST_AGENT_HOME && info(i).last_step == WAYPOST_NO_DIRECTION);
        CHECK(info(i).cell.x <= 3 && info(i).cell.y <= 3);
    }
    OK(waypost_crowd_leave(&crowd, &agents[2]));
    GIVES(waypost_crowd_hold(&crowd, &agents[2], true), ERR_NO_SUCH_AGENT);
}

void test_crowds(void) {
    OK(waypost_grid_init(&map, SIDE, SIDE, WORDS(WAYPOST_GRID_WORDS(SIDE, SIDE))));
    OK(waypost_grid_set_free(&map, AT(4, 4), false));
    cross_over(false);
    cross_over(true);
}
