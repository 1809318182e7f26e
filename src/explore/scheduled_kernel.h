// The host's side of firmware/scheduled_machine.asm: its settings, and a schedule on its disk.
#pragma once

#include "devices/media.h"
#include "explore/schedule.h"

// The values of the kernel's CHOOSER.
enum chooser { FROM_OUTSIDE, FROM_DISK, AT_RANDOM };

enum { SCHEDULE_SECTOR = 5376 }; // of D1, after the spare system

// The firmware, set to boot the spare system in silence.
struct object *scheduled_kernel_create(enum chooser chooser, enum points points, uint32_t seed);

unsigned scheduled_kernel_sectors(const struct schedule *schedule);
void scheduled_kernel_sector(const struct schedule *schedule, unsigned number,
                             uint16_t words[SECTOR_WORDS]);

// SplitMix64. Any state will do, and states that are close give unrelated numbers.
uint64_t next_random(uint64_t *state);
