/* Runs the Rust images' queries on baked maps, checks each path, and prints what they print. */
#include "board.h"
#include "waypost.h"

enum { HIERARCHY, JPS, ASTAR, BFS };

typedef struct {
    waypost_cell start, goal;
    uint32_t digests[4]; /* Of Rust's path with each algorithm. */
} row;

#include "suites.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

static uint32_t workspace[3200];
static waypost_cell waypoints[256];
static waypost_planner planner;

typedef struct {
    const char *name;
    const waypost_baked *baked;
    const row *rows;
    size_t count;
} suite;

static waypost_algorithm hierarchy;

static waypost_status find(int nth, const waypost_map *map, const waypost_query *query) {
    switch (nth) {
    case ASTAR: return waypost_grid_astar_find(&planner, map, query);
    case BFS: return waypost_grid_bfs_find(&planner, map, query);
    case JPS: return waypost_grid_jps_find(&planner, map, query);
    default: return waypost_find(&planner, map, &hierarchy, query);
    }
}

static bool passes(const suite *suite, const char *name, int nth) {
    waypost_map map;
    uint32_t total = 0;
    waypost_grid_init_baked(&map, suite->baked);
    print(suite->name), print(" "), print(name), print(": ");

    for (const row *row = suite->rows; row < suite->rows + suite->count; row++) {
        waypost_query query = {.start = row->start, .goal = row->goal};
        if (nth == BFS) query.diagonal = WAYPOST_DIAGONAL_NEVER;
        size_t count = 0;

        start_counting();
        waypost_status status = find(nth, &map, &query);
        if (status == WAYPOST_OK)
            status = waypost_path_waypoints(&planner, waypoints, COUNT(waypoints), &count);
        total += instructions_counted();

        waypost_path path;
        if (status != WAYPOST_OK || waypost_path_info(&planner, &path) != WAYPOST_OK) {
            print(waypost_status_name(status)), print("\n");
            return false;
        }
        uint32_t digest = (uint32_t)path.cost;
        for (size_t i = 0; i < count; i++)
            digest = (digest ^ ((uint32_t)waypoints[i].x << 16 | waypoints[i].y)) * 16777619u;
        if (digest != row->digests[nth]) {
            print("not Rust's path\n");
            return false;
        }
    }
    print_number(total / suite->count), print(" instructions a query\n");
    return true;
}

int main(void) {
    const suite small = {SMALL_NAME, &SMALL, SMALL_ROWS, COUNT(SMALL_ROWS)};
    const suite large = {LARGE_NAME, &LARGE, LARGE_ROWS, COUNT(LARGE_ROWS)};

    waypost_planner_init(&planner, workspace, COUNT(workspace));
    bool is_right = passes(&small, "A*", ASTAR) &&
                    passes(&small, "BFS", BFS) &&
                    passes(&small, "JPS", JPS) &&
                    passes(&large, "JPS", JPS);

    waypost_planner_init(&planner, workspace, LARGE_HIERARCHY_WORDS);
    is_right = is_right && waypost_hierarchy_init(&hierarchy, &LARGE_HIERARCHY) == WAYPOST_OK &&
               passes(&large, "hierarchy", HIERARCHY);
    return !is_right;
}
