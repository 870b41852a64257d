/* Opens a map, finds a path in slices and reads it with the algorithm SIZE_..., or with SIZE_none does nothing.
 * The difference in flash is what that algorithm costs. It is only linked. */
#include "waypost.h"

waypost_baked baked;
waypost_query query;

int main(void) {
#ifndef SIZE_none
    static uint32_t workspace[1024];
    static waypost_cell cells[64];
    static waypost_planner planner;
    static waypost_map map;
    static size_t count;

#if defined SIZE_hierarchy
    static waypost_algorithm algorithm;
    waypost_hierarchy_init(&algorithm, &baked);
#elif defined SIZE_astar
#define algorithm waypost_grid_astar
#elif defined SIZE_bfs
#define algorithm waypost_grid_bfs
#else
#define algorithm waypost_grid_jps
#endif
    waypost_grid_init_baked(&map, &baked);
    waypost_planner_init(&planner, workspace, 1024);
    waypost_begin(&planner, &map, &algorithm, &query);
    while (waypost_step(&planner, &map, 100) == WAYPOST_PENDING) __asm__ volatile("wfi");
    waypost_path_cells(&planner, cells, 64, &count);
#endif
    return 0;
}
