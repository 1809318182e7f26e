#include "devices/disk.h"

#include <stdlib.h>

enum {
    TRACK_SECTORS = 12,
    CYLINDER_SECTORS = 2 * TRACK_SECTORS,
    CYLINDERS = DRIVE_SECTORS / CYLINDER_SECTORS,
    TURN_CLOCKS = 25 * CLOCKS_PER_MILLISECOND,
    SHORTEST_SEEK = 8 * CLOCKS_PER_MILLISECOND,
    LONGEST_SEEK = 68 * CLOCKS_PER_MILLISECOND,
};

uint64_t disk_seek(struct disk *disk, unsigned sector, uint64_t now)
{
    int cylinder = (int)(sector / CYLINDER_SECTORS);
    int distance = abs(cylinder - disk->cylinder);
    disk->cylinder = (uint16_t)cylinder;
    if (distance > 0) {
        now += (uint64_t)(SHORTEST_SEEK +
                          (LONGEST_SEEK - SHORTEST_SEEK) * (distance - 1) / (CYLINDERS - 2));
    }
    uint64_t start = sector % TRACK_SECTORS * TURN_CLOCKS / TRACK_SECTORS;
    uint64_t wait = (start + TURN_CLOCKS - now % TURN_CLOCKS) % TURN_CLOCKS;
    return now + wait + TURN_CLOCKS / TRACK_SECTORS;
}
