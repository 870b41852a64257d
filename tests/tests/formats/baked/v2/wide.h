/* Written by `waypost bake` in format version 2. Do not edit.
 * Include it in one source file, since each gets a copy of the data. */
#ifndef WAYPOST_BAKED_WIDE_H
#define WAYPOST_BAKED_WIDE_H

#include "waypost.h"

#define WIDE_WIDTH 2
#define WIDE_HEIGHT 2

/* Open WIDE with waypost_baked_init. (0, 0) is the top left. */
static const uint16_t WIDE_DATA[4] = {
    0x012c, 0x0000, 0x0002, 0xffff,
};
static const waypost_baked WIDE = {
    {0x00020002, 0x00020002, 0x98fbf33f, 0xffff0002}, WIDE_DATA, 4, 2, NULL,
};

#endif
