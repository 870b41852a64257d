/* Written by `waypost bake` in format version 2. Do not edit.
 * Include it in one source file, since each gets a copy of the data. */
#ifndef WAYPOST_BAKED_MAZE_H
#define WAYPOST_BAKED_MAZE_H

#include "waypost.h"

#define MAZE_WIDTH 2
#define MAZE_HEIGHT 2

/* Open MAZE with waypost_baked_init. (0, 0) is the top left. */
static const uint32_t MAZE_DATA[1] = {
    0x00000149,
};
static const waypost_baked MAZE = {
    {0x00030002, 0x00020002, 0x9b07975c, 0x00000000}, MAZE_DATA, 1, 4, NULL,
};

static const waypost_cell MAZE_STARTS[1] = {
    {0, 1},
};

static const waypost_cell MAZE_GOALS[1] = {
    {0, 0},
};

#endif
