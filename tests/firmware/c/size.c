/* Opens a map, finds a path and reads it, in the way that is defined. With none it does nothing, and the
 * difference in flash is what that way costs. It is only linked. */
#include "waypost.h"

#ifndef ALGORITHM
#define ALGORITHM waypost_grid_jps
#endif

waypost_baked baked;
waypost_query query;

int main(void) {
#ifndef size_none
    static uint32_t workspace[1024];
    static waypost_cell cells[64];
    static waypost_planner planner;
    static waypost_map map;
    static size_t count;

    waypost_grid_init_baked(&map, &baked);
    waypost_planner_init(&planner, workspace, 1024);
#if defined size_astar
    waypost_grid_astar_find(&planner, &map, &query);
#elif defined size_bfs
    waypost_grid_bfs_find(&planner, &map, &query);
#elif defined size_jps
    waypost_grid_jps_find(&planner, &map, &query);
#elif defined size_hierarchy
    static waypost_algorithm hierarchy;
    waypost_hierarchy_init(&hierarchy, &baked);
    waypost_find(&planner, &map, &hierarchy, &query);
#elif defined size_sliced
    waypost_begin(&planner, &map, &ALGORITHM, &query);
    while (waypost_step(&planner, &map, 100) == WAYPOST_PENDING) __asm__ volatile("wfi");
#else
#error "no such way"
#endif
    waypost_path_cells(&planner, cells, 64, &count);
#endif
    return 0;
}
