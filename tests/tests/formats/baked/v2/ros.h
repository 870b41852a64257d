/* Written by `waypost bake` in format version 2. Do not edit.
 * Include it in one source file, since each gets a copy of the data. */
#ifndef WAYPOST_BAKED_ROS_H
#define WAYPOST_BAKED_ROS_H

#include "waypost.h"

#define ROS_WIDTH 2
#define ROS_HEIGHT 1

/* Open ROS with waypost_baked_init. (0, 0) is the top left. */
static const uint32_t ROS_DATA[14] = {
    0x00000000, 0x00000000, 0x00000002, 0x00000000, 0x00000000, 0x00000000, 0x00000000,
    0x00000002, 0x00000000, 0x00000000, 0x00000000, 0x00000001, 0x00000000, 0x00000004,
};
static const waypost_baked ROS = {
    {0x00010002, 0x00010002, 0x83730c03, 0x00000000}, ROS_DATA, 14, 4, NULL,
};

/* A cell's side, and the bottom left corner, in metres and radians. */
#define ROS_RESOLUTION (0.05f)
#define ROS_ORIGIN_X (-1.5f)
#define ROS_ORIGIN_Y (2.0f)
#define ROS_YAW (3.14f)

#endif
