/* Written by `waypost bake` in format version 2. Do not edit.
 * Include it in one source file, since each gets a copy of the data. */
#ifndef WAYPOST_BAKED_GRID_H
#define WAYPOST_BAKED_GRID_H

#include "waypost.h"

#define GRID_WIDTH 3
#define GRID_HEIGHT 2

/* Open GRID with waypost_baked_init. (0, 0) is the top left. */
static const uint32_t GRID_DATA[16] = {
    0x00000000, 0x00000000, 0x00000006, 0x0000000c, 0x00000000, 0x00000000, 0x00000000,
    0x00000000, 0x00000002, 0x00000006, 0x00000004, 0x00000000, 0x00000000, 0x00000004,
    0x00000002, 0x00000006,
};
static const waypost_baked GRID = {
    {0x00010002, 0x00020003, 0xbb56d530, 0x00000000}, GRID_DATA, 16, 4, NULL,
};

static const waypost_cell GRID_STARTS[1] = {
    {0, 0},
};

static const waypost_cell GRID_GOALS[1] = {
    {2, 1},
};

#endif
