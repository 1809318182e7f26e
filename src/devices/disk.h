// A Diablo 44 drive: 408 cylinders of two tracks of twelve sectors, at 25 ms a turn. A transfer
// waits for the seek (8 to 68 ms) and then for its sector to come round.
//
// Known inaccuracies: the figures are the drive's on other computers; the seek time is taken to
// grow evenly with the distance; the sector layout is our design.
#pragma once

#include "cpu980b/cpu.h"
#include "devices/media.h"

struct disk {
    uint16_t cylinder;
};

// Moves the heads, and returns when the sector will have passed under them.
uint64_t disk_seek(struct disk *disk, unsigned sector, uint64_t now);
