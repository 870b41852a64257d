/* Written by `waypost bake` in format version 2. Do not edit.
 * Include it in one source file, since each gets a copy of the data. */
#ifndef WAYPOST_BAKED_YARD_H
#define WAYPOST_BAKED_YARD_H

#include "waypost.h"

#define YARD_WIDTH 3
#define YARD_HEIGHT 2

/* Open YARD with waypost_baked_init. (0, 0) is the top left. */
static const uint32_t YARD_FENCES_DATA[1] = {
    0x00000002,
};
static const waypost_baked YARD_FENCES = {
    {0x00030002, 0x00020003, 0x38967e1c, 0x00000000}, YARD_FENCES_DATA, 1, 4, NULL,
};
static const uint32_t YARD_DATA[16] = {
    0x00000000, 0x00000000, 0x00000006, 0x0000000e, 0x00000000, 0x00000000, 0x00000000,
    0x00000000, 0x00000006, 0x00000006, 0x00000004, 0x00000000, 0x00000000, 0x00000005,
    0x00000001, 0x00000005,
};
static const waypost_baked YARD = {
    {0x00010002, 0x00020003, 0x2da6ad0a, 0x00000000}, YARD_DATA, 16, 4, &YARD_FENCES,
};

#endif
