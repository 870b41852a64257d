#include <stdio.h>
#include <waypost.h>

static uint32_t map_words[WAYPOST_GRID_WORDS(5, 3)], workspace[256];
static waypost_map map;
static waypost_planner planner;

int main(void) {
    waypost_query query = {.start = {0, 0}, .goal = {4, 1}};
    waypost_cell cells[16];
    size_t count = 0;

    waypost_grid_init_text(&map, 5, 3, "..#.."
                                       "..#.."
                                       ".....", map_words, WAYPOST_GRID_WORDS(5, 3));
    waypost_planner_init(&planner, workspace, 256);
    waypost_status status = waypost_find(&planner, &map, &waypost_auto, &query);
    if (status == WAYPOST_OK) status = waypost_path_cells(&planner, cells, 16, &count);

    printf("%s, %d cells\n", waypost_status_name(status), (int)count);
    return status == WAYPOST_OK && count == 6 && cells[2].y == 2 ? 0 : 1;
}
