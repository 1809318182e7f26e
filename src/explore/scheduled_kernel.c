#include "explore/scheduled_kernel.h"

#include "session/embedded.h"
#include "session/session.h"

// A process that prints for ever must still come to a scheduling point.
enum { OUTPUT_BURST = 256 };
enum { SECTOR_TURNS = SECTOR_WORDS / 2 };

_Static_assert(SCHEDULE_SECTOR >= SPARE_SYSTEM_SECTOR + SPARE_SYSTEM_SECTORS &&
                   SCHEDULE_SECTOR + TURN_LIMIT / SECTOR_TURNS < DRIVE_SECTORS,
               "a schedule must fit between the spare system and the end of the disk");

uint64_t next_random(uint64_t *state)
{
    uint64_t bits = *state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

struct object *scheduled_kernel_create(enum chooser chooser, enum points points, uint32_t seed)
{
    const struct embedded_file *file = embedded_find("scheduled_machine.obj");
    struct error error;
    struct object *firmware = object_parse(file->name, file->data, file->length, &error);
    uint64_t state = seed;
    uint64_t random = next_random(&state);
    kernel_set(firmware, "QUIET", 1);
    kernel_set(firmware, "SYSTEM_SECTOR", SPARE_SYSTEM_SECTOR);
    kernel_set(firmware, "CHOOSER", (uint16_t)chooser);
    kernel_set(firmware, "SCHEDULE_SECTOR", SCHEDULE_SECTOR);
    kernel_set(firmware, "RANDOM_OLDER", (uint16_t)(random >> 16 | 1));
    kernel_set(firmware, "RANDOM_NEWER", (uint16_t)random);
    kernel_set(firmware, "OUTPUT_BURST", points == POINTS_MONITORS ? OUTPUT_BURST : 0);
    kernel_set(firmware, "EVERY_CALL", points == POINTS_ALL);
    return firmware;
}

unsigned scheduled_kernel_sectors(const struct schedule *schedule)
{
    return (unsigned)(schedule->turns.count / SECTOR_TURNS + 1);
}

void scheduled_kernel_sector(const struct schedule *schedule, unsigned number,
                             uint16_t words[SECTOR_WORDS])
{
    for (size_t i = 0; i < SECTOR_TURNS; i++) {
        size_t index = (size_t)number * SECTOR_TURNS + i;
        struct turn turn = index < schedule->turns.count ? schedule->turns.items[index]
                                                         : (struct turn){schedule->stops, 0};
        words[2 * i] = turn.choice;
        words[2 * i + 1] = turn.steps;
    }
}
