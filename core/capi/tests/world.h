/* All that a call under test is given, in one struct, so that one comparison covers every byte. */
#include "test.h"

enum { SIDE = 5, AREA = SIDE * SIDE, MAP_WORDS = 48, WORKSPACE = 400, CROWD_WORDS = 360, OUTPUTS = 12 };
enum { SCENES = 4 };

struct world {
    waypost_map grid, narrow, wide, fixed, own, costmap, graded, hall, yard, maze;
    waypost_map spare; /* A costmap that is never another argument. */
    waypost_algorithm hierarchy, turning, dear_turning;
    waypost_planner planner;
    waypost_field field;
    waypost_jump_table jumps;
    waypost_algorithm jumping;
    waypost_crowd crowd;
    waypost_agent agent, companion, departed, dropped;

    uint32_t grid_words[MAP_WORDS], costmap_words[MAP_WORDS], graded_words[MAP_WORDS], spare_words[MAP_WORDS];
    uint32_t workspace[WORKSPACE], field_words[WORKSPACE], crowd_words[CROWD_WORDS], damaged_words[1024];
    uint32_t jump_words[MAP_WORDS];
    uint8_t bytes[AREA];
    uint16_t halves[AREA];

    waypost_cell cells[OUTPUTS];
    waypost_leg legs[OUTPUTS];
    size_t count;
    waypost_stats stats;
    waypost_path path;
    waypost_agent_info info;
    waypost_cost cost;
    waypost_occupancy occupancy;
    uint16_t numbers[2];
    bool flag;
};

extern struct world w;

/* Cells of `w.grid`. No path leads to ENCLOSED, and agents stand on HOME and TAKEN. */
#define HOME AT(0, 0)
#define FAR AT(4, 2)
#define TAKEN AT(0, 1)
#define VACANT AT(1, 3)
#define WALL AT(2, 0)
#define ENCLOSED AT(4, 4)

/* Baked data of each kind, whole and broken. The first is a grid, and the second its hierarchy. */
enum { BAKED_KINDS = 10 };
extern waypost_baked baked_kinds[BAKED_KINDS];

uint16_t weighs_one(void *context, waypost_cell cell);

/* Fills `w` with objects that have something to lose. Each scene leaves them at another point of their work. */
void set_up_scene(int scene);
