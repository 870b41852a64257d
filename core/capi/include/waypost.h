/*
 * waypost: optimal path search on grids, with no allocator.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * This header is the reference. docs/c.md is the guide.
 *
 * You own every object and every buffer. An object is set up by one of its `init` functions, and
 * keeps pointers to the buffers that you gave it. Those must outlive it, and must not overlap.
 * Nothing has to be freed. An object may be moved, but a copy must not be used beside the original.
 *
 * Every function that can fail returns a status. A null pointer, a misaligned or short buffer, an
 * unknown constant and an object of zeros that was never set up are all errors. Each `count` and
 * `capacity` is in elements, not bytes.
 *
 * An error leaves every object, buffer and result byte for byte as it was, so an object whose second
 * `init` fails is still the first. These are the only exceptions:
 *
 * - `waypost_begin` and the `find` functions always drop the planner's earlier search and path, and
 *   `waypost_field_init` the earlier field, so that an old answer is never read as the new one. If
 *   they refuse their arguments, only that struct changes, and not its buffer.
 * - Work that has begun can end in an error, such as WAYPOST_ERR_UNREACHABLE or
 *   WAYPOST_ERR_WORKSPACE_FULL. It has then used the planner or the field, and that one's buffer. The
 *   `find` functions, `waypost_step`, `waypost_field_init` and `waypost_field_step` do such work.
 * - With WAYPOST_ERR_OUTPUT_TOO_SMALL, the items that fit and their whole count are written.
 * - `waypost_field_cells_changed` takes the cells that are on the map, even if another is not.
 *
 * Threads may share an object only while all of them take it as `const`.
 */
#ifndef WAYPOST_H
#define WAYPOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---------------------------------------------------------------------------------------------
 * Statuses
 */

/* Errors are negative. Constants are passed as fixed-width integers, since enums vary in size. */
typedef int32_t waypost_status;

enum {
    WAYPOST_OK = 0,
    WAYPOST_PENDING = 1, /* The budget ran out: step again. */
    WAYPOST_PARTIAL = 2, /* No goal can be reached, and the path leads as near as possible. */

    /* The search ended without a path. The object works again afterwards. */
    WAYPOST_ERR_NO_SEARCH = -1,   /* There is nothing to continue, or nothing finished to read. */
    WAYPOST_ERR_UNREACHABLE = -2, /* No path leads to a goal, or none within the cost limit. */
    WAYPOST_ERR_START_BLOCKED = -3,
    WAYPOST_ERR_GOAL_BLOCKED = -4,
    WAYPOST_ERR_START_OFF_MAP = -5,
    WAYPOST_ERR_GOAL_OFF_MAP = -6,
    WAYPOST_ERR_WORKSPACE_FULL = -7,
    WAYPOST_ERR_OUTPUT_TOO_SMALL = -8,
    WAYPOST_ERR_OVERFLOW = -9,     /* A cost is too large. */
    WAYPOST_ERR_MAP_CHANGED = -10, /* The map is not the one that the work began on. */
    WAYPOST_ERR_UNSUPPORTED = -11, /* The algorithm does not take this map, rule or query. */

    /* Maps and tables. */
    WAYPOST_ERR_WRONG_MAP = -12, /* The map is of another kind, or cannot be edited. */
    WAYPOST_ERR_CELL_OFF_MAP = -13,
    WAYPOST_ERR_STORAGE_TOO_SMALL = -14, /* See the WAYPOST_..._WORDS macros. */
    WAYPOST_ERR_BAD_TEXT = -17,          /* An unknown symbol, or too many or too few. */
    WAYPOST_ERR_BAKED_FORMAT = -18,      /* Baked data of another kind, or from a newer waypost. */
    WAYPOST_ERR_RADIUS_TOO_LARGE = -19,
    WAYPOST_ERR_DAMAGED = -24,       /* A baked table is not as it was written. */
    WAYPOST_ERR_MAP_TOO_LARGE = -68, /* A side is longer than WAYPOST_MAX_SIDE. */

    /* Crowds. */
    WAYPOST_ERR_OCCUPIED = -20,
    WAYPOST_ERR_NO_SUCH_AGENT = -21,
    WAYPOST_ERR_TOO_MANY_AGENTS = -22,
    WAYPOST_ERR_TOO_MANY_GOALS = -23,

    /* The call itself is wrong. */
    WAYPOST_ERR_NULL = -64,
    WAYPOST_ERR_MISALIGNED = -65,
    WAYPOST_ERR_NOT_SET_UP = -66, /* No `init` has succeeded on this object. */
    WAYPOST_ERR_INVALID = -67     /* An unknown constant, or a number out of range. */
};

/* The name of the constant, such as "WAYPOST_ERR_UNREACHABLE", or "unknown status". */
const char *waypost_status_name(waypost_status status);

/* ---------------------------------------------------------------------------------------------
 * Values
 */

/* A column and a row. (0, 0) is the top left. */
typedef struct waypost_cell {
    uint16_t x;
    uint16_t y;
} waypost_cell;

#define WAYPOST_MAX_SIDE 16384

/* A step costs its length times the weight of the cell that it enters. Costs are whole ticks, so
 * every CPU finds the same path. Divide one by WAYPOST_STRAIGHT to get steps. */
typedef uint64_t waypost_cost;

#define WAYPOST_STRAIGHT 2378u
#define WAYPOST_DIAGONAL 3363u

/* A distance in 256ths of a cell. WAYPOST_CELLS(1.5) makes one from a constant, rounding up. */
typedef uint32_t waypost_length;

#define WAYPOST_CELLS(cells) ((waypost_length)((cells) * 256.0 + 0.999999))

/* When a diagonal step is allowed. */
typedef uint8_t waypost_diagonal;

enum {
    WAYPOST_DIAGONAL_STRICT = 0, /* Both cells beside it are free, so no corner is cut. */
    WAYPOST_DIAGONAL_NEVER = 1,
    WAYPOST_DIAGONAL_LOOSE = 2, /* One cell beside it is free. */
    WAYPOST_DIAGONAL_ALWAYS = 3
};

/* North is towards row 0. */
typedef uint8_t waypost_direction;

enum {
    WAYPOST_NORTH = 0,
    WAYPOST_NORTH_EAST = 1,
    WAYPOST_EAST = 2,
    WAYPOST_SOUTH_EAST = 3,
    WAYPOST_SOUTH = 4,
    WAYPOST_SOUTH_WEST = 5,
    WAYPOST_WEST = 6,
    WAYPOST_NORTH_WEST = 7,
    WAYPOST_NO_DIRECTION = 8
};

/* A `budget` bounds the work of one call. A unit is a small piece, such as expanding one cell. */
#define WAYPOST_UNLIMITED UINT32_MAX

/* ---------------------------------------------------------------------------------------------
 * Objects
 *
 * Their content is private, and their size may change between releases. Build this header and the
 * library from the same one.
 */

#ifdef __GNUC__
#define WAYPOST_ALIGNED_ __attribute__((aligned(8)))
#else
#define WAYPOST_ALIGNED_
#endif

/* So many bytes with 32-bit pointers, and with wider ones. */
#define WAYPOST_ROOM_(narrow, wide) \
    uint64_t opaque[(sizeof(void *) > 4 ? (wide) : (narrow)) / 8] WAYPOST_ALIGNED_

typedef struct waypost_map { WAYPOST_ROOM_(128, 176); } waypost_map;
typedef struct waypost_algorithm { WAYPOST_ROOM_(48, 64); } waypost_algorithm;
typedef struct waypost_planner { WAYPOST_ROOM_(416, 528); } waypost_planner;
typedef struct waypost_field { WAYPOST_ROOM_(224, 288); } waypost_field;
typedef struct waypost_jump_table { WAYPOST_ROOM_(160, 176); } waypost_jump_table;
typedef struct waypost_crowd { WAYPOST_ROOM_(320, 384); } waypost_crowd;
typedef struct waypost_agent { WAYPOST_ROOM_(16, 16); } waypost_agent;

/* ---------------------------------------------------------------------------------------------
 * Sizes of buffers, in uint32_t words. With constant arguments, each is a constant.
 */

#define WAYPOST_AREA_(width, height) ((size_t)(width) * (size_t)(height))
#define WAYPOST_BITS_(bits) (((size_t)(bits) + 31) / 32)
#define WAYPOST_MAX_(a, b) ((a) > (b) ? (a) : (b))

#define WAYPOST_GRID_WORDS(width, height)                    \
    (WAYPOST_BITS_((width) + 2) * ((size_t)(height) + 2) + \
     WAYPOST_BITS_((height) + 2) * ((size_t)(width) + 2) + 7)

/* A costmap with a radius alone, and one with a graded band. */
#define WAYPOST_COSTMAP_WORDS(width, height) \
    (WAYPOST_GRID_WORDS(width, height) + 3 * WAYPOST_BITS_(width) * (size_t)(height))
#define WAYPOST_GRADED_COSTMAP_WORDS(width, height)                                           \
    (WAYPOST_MAX_((WAYPOST_AREA_(width, height) + 3) / 4, WAYPOST_GRID_WORDS(width, height)) + \
     3 * WAYPOST_BITS_(width) * (size_t)(height))

/* A workspace that no search from one start to one goal fills, on any map of this size. Real
 * searches need a small part of it: `waypost size MAP` and `waypost_planner_stats` tell how much.
 * The second is for `waypost_compact`. A search with turns may need more than either. */
#define WAYPOST_PLANNER_WORDS(width, height) \
    (19 * WAYPOST_AREA_(width, height) + 4 * (size_t)(height) + 1400)
#define WAYPOST_JUMP_TABLE_PLANNER_WORDS(width, height) (WAYPOST_PLANNER_WORDS(width, height) + 1600)
#define WAYPOST_COMPACT_WORDS(width, height) \
    (3 * WAYPOST_AREA_(width, height) + ((size_t)(width) + 7) / 8 * (size_t)(height) + 2)

#define WAYPOST_JUMP_TABLE_WORDS(width, height) ((WAYPOST_AREA_(width, height) + 1) / 2 + 2)

/* A field that always fits and can be repaired, with so many cells in its query and within reach
 * of them. A word a cell and a few times the map's perimeter is usually enough. */
#define WAYPOST_FIELD_WORDS(width, height, cells) \
    (11 * WAYPOST_AREA_(width, height) + 3 * (size_t)(cells))

/* A crowd with so many different goals at once, without `use_fields` and with it. */
#define WAYPOST_CROWD_WORDS(width, height, agents, goals)                                  \
    (8 * (size_t)(agents) + (4 + WAYPOST_BITS_(WAYPOST_AREA_(width, height))) * (goals) + \
     2 * WAYPOST_BITS_(WAYPOST_AREA_(width, height)) + 5 +                                 \
     WAYPOST_AREA_(width, height) * ((width) <= 128 && (height) <= 128 ? 2 : 3) / 4)
#define WAYPOST_FIELD_CROWD_WORDS(width, height, agents, goals)             \
    (8 * (size_t)(agents) + (4 + WAYPOST_AREA_(width, height)) * (goals) + \
     10 * WAYPOST_AREA_(width, height) + 1)

/* ---------------------------------------------------------------------------------------------
 * Maps
 *
 * A map gives each cell a weight, and 0 is a wall. Every kind is a `waypost_map`. A grid, and a
 * costmap with a radius alone, are called packed: they keep a bit a cell, and are searched fastest.
 */

/* A grid of free and blocked cells, all free at first, in WAYPOST_GRID_WORDS. */
waypost_status waypost_grid_init(waypost_map *map, uint16_t width, uint16_t height,
                                 uint32_t *words, size_t count);

/* The same, drawn row by row in `text`. `#` and `@` are walls; `.`, `*`, `S` and `G` are free.
 * White space is skipped. The text is not kept. */
waypost_status waypost_grid_init_text(waypost_map *map, uint16_t width, uint16_t height,
                                      const char *text, uint32_t *words, size_t count);

waypost_status waypost_grid_set_free(waypost_map *map, waypost_cell cell, bool is_free);

/* A map over your array of width x height weights, row by row. It reads them once and keeps the
 * pointer. From then on, change them only with `waypost_weights_set`. */
waypost_status waypost_weights8_init(waypost_map *map, uint16_t width, uint16_t height,
                                     uint8_t *weights, size_t count);
waypost_status waypost_weights16_init(waypost_map *map, uint16_t width, uint16_t height,
                                      uint16_t *weights, size_t count);

/* The same, for weights that never change. */
waypost_status waypost_weights8_init_const(waypost_map *map, uint16_t width, uint16_t height,
                                           const uint8_t *weights, size_t count);
waypost_status waypost_weights16_init_const(waypost_map *map, uint16_t width, uint16_t height,
                                            const uint16_t *weights, size_t count);

/* A weight above 255 in a map of bytes is WAYPOST_ERR_INVALID. */
waypost_status waypost_weights_set(waypost_map *map, waypost_cell cell, uint16_t weight);

/* Gives the weight of a cell that is on the map. It must return, and must not use the object that
 * is asking, nor edit the map. */
typedef uint16_t (*waypost_weight_fn)(void *context, waypost_cell cell);

typedef struct waypost_callback_config {
    waypost_weight_fn weight;
    void *context;
    uint16_t width;
    uint16_t height;
    uint16_t min_weight; /* No free cell weighs less. Too high a value loses optimality. 0 is 1. */
    bool is_uniform;     /* Every free cell counts as 1, which is faster and needs less memory. */
} waypost_callback_config;

/* A map that asks your function, so nothing is copied. The config is not kept. To paused searches,
 * fields and crowds, an equal config makes the same map again, unless `waypost_callback_changed` has
 * been called on any map since. */
waypost_status waypost_callback_init(waypost_map *map, const waypost_callback_config *config);

/* Says that your function now gives other weights, so that paused searches and fields can tell. */
waypost_status waypost_callback_changed(waypost_map *map);

/* What `waypost bake --out floor.h` writes. Only that command fills one in. */
typedef struct waypost_baked {
    uint32_t header[4];
    const void *data;
    size_t count;
    size_t element_size;
    const struct waypost_baked *fences;
} waypost_baked;

/* Opens a baked map of any kind where it lies. It cannot be edited. */
waypost_status waypost_baked_init(waypost_map *map, const waypost_baked *baked);

/* The same for a baked grid alone, which links less code. */
waypost_status waypost_grid_init_baked(waypost_map *map, const waypost_baked *baked);

waypost_status waypost_map_size(const waypost_map *map, uint16_t *width, uint16_t *height);
waypost_status waypost_map_weight(const waypost_map *map, waypost_cell cell, uint16_t *weight);

/* ---------------------------------------------------------------------------------------------
 * Costmaps
 *
 * A costmap holds obstacles that come and go, and is a map of the places where a round robot fits. An
 * edit touches only the cells within the robot's margins of it.
 */

typedef uint8_t waypost_occupancy;

enum { WAYPOST_UNKNOWN = 0, WAYPOST_FREE = 1, WAYPOST_OBSTACLE = 2 };

typedef struct waypost_costmap_config {
    uint16_t width;
    uint16_t height;
    waypost_length radius; /* Cells nearer to an obstacle or the border are walls. Up to 64 cells. */
    waypost_length reach;  /* Where the graded band ends. Up to 64 cells; 0 for no band. */
    uint8_t extra;         /* The weight added where the robot just fits. It falls to 0 at `reach`. */
    bool unknown_is_blocked;
} waypost_costmap_config;

/* Every cell is unknown if `plan` is NULL. Otherwise the walls of `plan`, which must be another map,
 * are obstacles and its other cells are free. A costmap cannot keep fences, so a baked maze or a map
 * with fences is WAYPOST_ERR_WRONG_MAP as a plan. */
waypost_status waypost_costmap_init(waypost_map *map, const waypost_costmap_config *config,
                                    const waypost_map *plan, uint32_t *words, size_t count);

waypost_status waypost_costmap_set(waypost_map *map, waypost_cell cell, waypost_occupancy occupancy);
waypost_status waypost_costmap_get(const waypost_map *map, waypost_cell cell,
                                   waypost_occupancy *occupancy);

/* Takes a reading that is sure to be right; a real lidar's would erase the walls that it grazes.
 * The cells from the sensor to the beam's end become free, but the end
 * becomes an obstacle if `is_hit`. The end may be off the map. */
waypost_status waypost_costmap_add_reading(waypost_map *map, waypost_cell sensor, int32_t end_x,
                                           int32_t end_y, bool is_hit);

/* Moves the map over the ground, so that every place's column and row are less by so much. What
 * comes into view is unknown. It visits every cell. */
waypost_status waypost_costmap_scroll(waypost_map *map, int16_t columns, int16_t rows);

/* Lists each cell whose weight has changed since `waypost_costmap_forget_changes`, in the way of
 * `waypost_path_cells`. */
waypost_status waypost_costmap_changes(const waypost_map *map, waypost_cell *cells, size_t capacity,
                                       size_t *count);
waypost_status waypost_costmap_forget_changes(waypost_map *map);

/* ---------------------------------------------------------------------------------------------
 * Algorithms
 *
 * All give optimal paths. With --gc-sections, a program holds only those that it names.
 */

/* These take every map and every query. */
extern const waypost_algorithm waypost_auto;    /* The fastest for the map and the query. */
extern const waypost_algorithm waypost_astar;   /* A*. */
extern const waypost_algorithm waypost_compact; /* A* in the least memory on weighted maps. */
extern const waypost_algorithm waypost_sweep;   /* Row sweeps: the fastest on a desktop's costmaps. */

/* These are the smallest in flash. They take a packed map, and a query with no lists, `within` or
 * `free_start`. */
extern const waypost_algorithm waypost_grid_astar;
extern const waypost_algorithm waypost_grid_bfs; /* Needs WAYPOST_DIAGONAL_NEVER. */
extern const waypost_algorithm waypost_grid_jps; /* Needs WAYPOST_DIAGONAL_STRICT. */

/* These go on while the map is edited between steps, and begin again if an edit blocks their
 * path. The path is legal on the map of the last step. On a packed map it is optimal for the map of
 * the first step, of which the workspace holds a copy. Otherwise they are as above. */
extern const waypost_algorithm waypost_live_astar;
extern const waypost_algorithm waypost_live_compact;
extern const waypost_algorithm waypost_live_grid_jps;

/* Opens the table of `waypost bake --hierarchy`, and reads all of it to check it. It is like
 * `waypost_grid_jps` but several times faster, takes only the map that it was baked with, and gives
 * no partial paths. The baked header names a workspace that suffices for every query. */
waypost_status waypost_hierarchy_init(waypost_algorithm *algorithm, const waypost_baked *baked);

/* A jump table makes `waypost_grid_jps` about twice as fast on a large packed map, and follows its
 * edits. `init` leaves the building to `step`, which returns WAYPOST_PENDING until the table is ready. */
waypost_status waypost_jump_table_init(waypost_jump_table *table, const waypost_map *map,
                                       uint32_t *words, size_t count);
waypost_status waypost_jump_table_step(waypost_jump_table *table, const waypost_map *map,
                                       uint32_t budget);

/* Says that these cells of the map have changed, and no others. Until then, a search with the table
 * is WAYPOST_ERR_MAP_CHANGED. */
waypost_status waypost_jump_table_cells_changed(waypost_jump_table *table, const waypost_map *map,
                                                const waypost_cell *cells, size_t count);

/* The algorithm that reads `table`. It and its searches point to the table, which must not be moved. */
waypost_status waypost_jump_table_algorithm(waypost_algorithm *algorithm,
                                            const waypost_jump_table *table);

/* A* that also charges for each 45 degrees of turning. Either heading may be WAYPOST_NO_DIRECTION. */
waypost_status waypost_turning_init(waypost_algorithm *algorithm, waypost_cost per_45_degrees,
                                    waypost_direction start_heading,
                                    waypost_direction goal_heading);

/* ---------------------------------------------------------------------------------------------
 * Searches
 */

/* Zero is the default of every option. Name the members that you set, since more may follow. */
typedef struct waypost_query {
    waypost_cell start;
    waypost_cell goal;
    waypost_diagonal diagonal;
    bool partial;            /* If no goal can be reached, go as near to one as possible. */
    bool free_start;         /* The path may begin on a wall. */
    waypost_length within;   /* End this near a goal, which may then be a wall. */
    waypost_cost cost_limit; /* Anything dearer is unreachable. 0 is no limit. */

    /* A list with a count above 0 stands in for `start` or `goal`, and the path is the cheapest
     * between any two. Each cell takes a word of the workspace. */
    const waypost_cell *starts;
    size_t start_count;
    const waypost_cell *goals;
    size_t goal_count;
} waypost_query;

/* A planner runs one search at a time, in a workspace of `count` words, which this clears. */
waypost_status waypost_planner_init(waypost_planner *planner, uint32_t *words, size_t count);

/* Searches to the end. After WAYPOST_OK or WAYPOST_PARTIAL, the path can be read. Whatever it returns,
 * the planner's earlier search and path are gone. If it refuses its arguments, as `waypost_begin`
 * would, the workspace is not written, and stepping or reading the path is WAYPOST_ERR_NO_SEARCH. */
waypost_status waypost_find(waypost_planner *planner, const waypost_map *map,
                            const waypost_algorithm *algorithm, const waypost_query *query);

/* `waypost_find` with the algorithm that each names. Firmware that never pauses a search saves about
 * 300 bytes of flash with these. */
waypost_status waypost_grid_astar_find(waypost_planner *planner, const waypost_map *map,
                                       const waypost_query *query);
waypost_status waypost_grid_bfs_find(waypost_planner *planner, const waypost_map *map,
                                     const waypost_query *query);
waypost_status waypost_grid_jps_find(waypost_planner *planner, const waypost_map *map,
                                     const waypost_query *query);

/* Like `waypost_find`, but only checks the query, and leaves the work to `waypost_step`. The
 * algorithm, the query and its lists are not needed afterwards. */
waypost_status waypost_begin(waypost_planner *planner, const waypost_map *map,
                             const waypost_algorithm *algorithm, const waypost_query *query);

/* Continues for about `budget` units, and returns WAYPOST_PENDING or what `waypost_find` would. The
 * path does not depend on the slicing. Unless the algorithm is a live one, an edit of the map since
 * `waypost_begin` ends the search in WAYPOST_ERR_MAP_CHANGED. */
waypost_status waypost_step(waypost_planner *planner, const waypost_map *map, uint32_t budget);

/* Drops the search or the path. */
waypost_status waypost_cancel(waypost_planner *planner);

typedef struct waypost_stats {
    size_t peak_words; /* Once the search has ended, the smallest workspace that ends it alike. */
    uint32_t expanded; /* Nodes whose successors were generated. */
    uint32_t work;     /* Units of budget spent. */
} waypost_stats;

waypost_status waypost_planner_stats(const waypost_planner *planner, waypost_stats *stats);

/* ---------------------------------------------------------------------------------------------
 * Paths
 *
 * The path lies in the workspace until the next search. Without one, these functions return an error.
 */

typedef struct waypost_path {
    waypost_cost cost;
    waypost_cell start;
    waypost_cell end;
    uint32_t steps;
    bool is_partial;
} waypost_path;

waypost_status waypost_path_info(const waypost_planner *planner, waypost_path *path);

/* Lists every cell, both ends included, and sets `count` to their number. If that is above `capacity`,
 * it writes the first ones and returns WAYPOST_ERR_OUTPUT_TOO_SMALL. With a capacity of 0, `cells`
 * may be NULL. */
waypost_status waypost_path_cells(const waypost_planner *planner, waypost_cell *cells,
                                  size_t capacity, size_t *count);

/* The same for the start, each cell where the path turns, and the end. */
waypost_status waypost_path_waypoints(const waypost_planner *planner, waypost_cell *cells,
                                      size_t capacity, size_t *count);

/* The same for waypoints that are joined by clear lines at any angle. No shortcut raises the cost.
 * Pass the map and the diagonal rule of the search. */
waypost_status waypost_path_smoothed(const waypost_planner *planner, const waypost_map *map,
                                     waypost_diagonal diagonal, waypost_cell *cells,
                                     size_t capacity, size_t *count);

typedef struct waypost_leg {
    uint16_t steps;
    waypost_direction direction;
} waypost_leg;

/* The same for each straight stretch. */
waypost_status waypost_path_legs(const waypost_planner *planner, waypost_leg *legs, size_t capacity,
                                 size_t *count);

/* ---------------------------------------------------------------------------------------------
 * Fields
 *
 * A field is one search, after which any number of units get their next step in constant time.
 */

/* Zero is the default of every option. */
typedef struct waypost_field_query {
    const waypost_cell *cells; /* The goals. The field holds each cell's cost to the nearest. */
    size_t count;
    const waypost_cost *prices; /* NULL, or a cost for each goal that is added on reaching it. */
    waypost_cost cost_limit;    /* Dearer cells are unreachable. 0 is no limit. */
    waypost_length within;      /* Every free cell this near a goal is one. */
    waypost_diagonal diagonal;
    bool is_outward; /* `cells` are starts, and costs are from them. It does not go with `prices`. */
    bool free_start; /* A path may begin on a wall. */
    bool free_goal;  /* A goal may be a wall. */
} waypost_field_query;

/* Reads the query, and leaves the filling to `waypost_field_step`. After an error, the field is not
 * set up. The words are as they were, unless they hold a word for each cell of the map and the error
 * is WAYPOST_ERR_WORKSPACE_FULL. */
waypost_status waypost_field_init(waypost_field *field, const waypost_map *map,
                                  const waypost_field_query *query, uint32_t *words, size_t count);

/* Fills or repairs for about `budget` units. It returns WAYPOST_PENDING until the field can be read. */
waypost_status waypost_field_step(waypost_field *field, const waypost_map *map, uint32_t budget);

/* Says that these cells of the map have changed, and no others. `waypost_field_step` then repairs
 * only the costs that this bears on. A cell off the map is an error, but the others still count. */
waypost_status waypost_field_cells_changed(waypost_field *field, const waypost_map *map,
                                           const waypost_cell *cells, size_t count);

/* A wall is WAYPOST_ERR_UNREACHABLE, and a field that is stale is WAYPOST_ERR_MAP_CHANGED. */
waypost_status waypost_field_cost(const waypost_field *field, const waypost_map *map,
                                  waypost_cell cell, waypost_cost *cost);

/* The neighbour that leads to the nearest of the query's cells. At one of those, it is `cell` itself. */
waypost_status waypost_field_next(const waypost_field *field, const waypost_map *map,
                                  waypost_cell cell, waypost_cell *next);

/* ---------------------------------------------------------------------------------------------
 * Crowds
 *
 * A crowd moves many agents on one map, a cell a tick. They never collide or swap places.
 */

/* Zero is the default of all but the first three. */
typedef struct waypost_crowd_config {
    uint16_t width;
    uint16_t height;
    uint16_t agents;    /* The most at once, up to 32,767. */
    uint16_t goals;     /* The most different goals at once. 0 is one for each agent. */
    uint16_t patience;  /* Ticks without progress until an agent is stuck. 0 is 64. */
    uint16_t refreshes; /* Goals' tables to fill again in each tick after an edit. 0 is all. */
    uint32_t seed;      /* Breaks ties. The same seed and calls give the same moves on every CPU. */
    bool use_fields;    /* Takes weights and `diagonal`. Otherwise agents have four neighbours. */
    waypost_diagonal diagonal;
} waypost_crowd_config;

typedef uint8_t waypost_agent_state;

enum {
    WAYPOST_AGENT_MOVING = 0,
    WAYPOST_AGENT_HOME = 1,  /* On its goal, or gathered round it. It still makes way for others. */
    WAYPOST_AGENT_STUCK = 2, /* It has come no nearer for a while, and goes on trying. */
    WAYPOST_AGENT_UNREACHABLE = 3,
    WAYPOST_AGENT_IN_WALL = 4, /* Its cell has become a wall. It stays until that is free again. */
    WAYPOST_AGENT_HELD = 5,
    WAYPOST_AGENT_TOO_FAR = 6 /* The way to its goal costs more than a table holds. */
};

typedef struct waypost_agent_info {
    waypost_cell cell;
    waypost_cell goal;
    uint16_t index; /* Below `agents`, and no other agent's at the same time. */
    waypost_agent_state state;
    waypost_direction last_step;
} waypost_agent_info;

/* Makes a crowd with no agents. A handle from before, or from another crowd, is
 * WAYPOST_ERR_NO_SUCH_AGENT to it. */
waypost_status waypost_crowd_init(waypost_crowd *crowd, const waypost_crowd_config *config,
                                  uint32_t *words, size_t count);

/* Adds an agent on a free cell, and sets up `agent` as its handle. Handles may be copied. */
waypost_status waypost_crowd_join(waypost_crowd *crowd, const waypost_map *map, waypost_cell start,
                                  waypost_cell goal, waypost_agent *agent);

waypost_status waypost_crowd_leave(waypost_crowd *crowd, const waypost_agent *agent);
waypost_status waypost_crowd_set_goal(waypost_crowd *crowd, const waypost_agent *agent,
                                      waypost_cell goal);

/* Sends an agent to gather round `spot`, with all others that are sent there. They share one goal,
 * and come to rest as near as they can. `waypost_crowd_set_goal` takes it out of the group. */
waypost_status waypost_crowd_gather(waypost_crowd *crowd, const waypost_agent *agent,
                                    waypost_cell spot);

/* Nobody can push an agent that is held. Others go round it, or are stuck if there is no other way. */
waypost_status waypost_crowd_hold(waypost_crowd *crowd, const waypost_agent *agent, bool is_held);

/* An agent chooses its step before all with a lower priority. The default is 0. */
waypost_status waypost_crowd_set_priority(waypost_crowd *crowd, const waypost_agent *agent,
                                          uint8_t priority);

/* Works on a tick for about `budget` units. It returns WAYPOST_PENDING until every agent has its next
 * cell, and the call after that begins another tick. The map may be edited between any two calls.
 * WAYPOST_ERR_OVERFLOW comes once when an agent is found too far, and the next call goes on. */
waypost_status waypost_crowd_step(waypost_crowd *crowd, const waypost_map *map, uint32_t budget);

waypost_status waypost_crowd_agent(const waypost_crowd *crowd, const waypost_agent *agent,
                                   waypost_agent_info *info);

/* Whether every agent is on its goal, or has gathered round it. */
waypost_status waypost_crowd_is_home(const waypost_crowd *crowd, bool *is_home);

#ifdef __cplusplus
}
#endif

#endif
