/* Written by `waypost bake` in format version 2. Do not edit.
 * Include it in one source file, since each gets a copy of the data. */
#ifndef WAYPOST_BAKED_NARROW_H
#define WAYPOST_BAKED_NARROW_H

#include "waypost.h"

#define NARROW_WIDTH 2
#define NARROW_HEIGHT 2

/* Open NARROW with waypost_baked_init. (0, 0) is the top left. */
static const uint8_t NARROW_DATA[4] = {
    0x0f, 0x00, 0x14, 0xfa,
};
static const waypost_baked NARROW = {
    {0x00020002, 0x00020002, 0x31e43d75, 0x00fa000f}, NARROW_DATA, 4, 1, NULL,
};

/* Divide a cost by this to get the units of the map's file. */
#define NARROW_WEIGHT_SCALE 10.0

#endif
