/* Follows the code of docs/c.md, and calls it. */
int main(void) {
    waypost_cell cells[8], here = {0, 0}, goal = {4, 0};
    waypost_agent_info info;
    size_t count;
    if (route(cells, 8, &count) != WAYPOST_OK || count != 6) return 1;
    for (int ticks = 0; !plan_a_little(here, goal); ticks++)
        if (ticks == 99) return 2;
    if (next_step(goal, here, cells) != WAYPOST_OK || cells[0].y != 1) return 3;
    if (first_tick(&info) != WAYPOST_OK || info.cell.x != 1) return 4;
    if (start_up() != WAYPOST_OK) return 5;
    return waypost_find(&planner, &map, &hierarchy, &(waypost_query){.goal = {49, 5}});
}
