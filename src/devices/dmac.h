// The direct memory access channel, with disks D0 and D1 and the tape.
//
// ATI names a list of three words: command, physical address, sector. When the transfer is over,
// the channel's status word in memory gets DMAC_FINISHED and the result, and the CPU is
// interrupted.
//
// Known inaccuracies: the lists and status words are our design. A sector moves all at once, at the
// end of its time, and steals no memory cycles.
#pragma once

#include "devices/disk.h"
#include "devices/tape.h"

enum { CHANNEL_D0, CHANNEL_D1, CHANNEL_TAPE, DMAC_CHANNELS };
enum { DMAC_STATUS_WORDS = 0x96, DMAC_FINISHED = 0x8000 };

enum dmac_command {
    DMAC_CANCEL,
    DMAC_READ,
    DMAC_WRITE,
    DMAC_WRITE_MARK,
    DMAC_REWIND,
    DMAC_FORWARD,
    DMAC_BACK,
};

struct dmac_channel {
    uint64_t due;
    uint16_t command;
    uint16_t address;
    uint16_t sector;
};

struct dmac {
    struct dmac_channel channels[DMAC_CHANNELS];
    struct disk disks[DISK_DRIVES];
    struct tape tape;
};

void dmac_reset(struct dmac *dmac);

// Whatever the channel was doing is given up. An unknown channel does nothing.
void dmac_start(struct dmac *dmac, const struct cpu *cpu, unsigned channel, uint16_t list);

// Ends the channel's transfer; true if a sector's worth of memory was written at its address.
bool dmac_finish(struct dmac *dmac, struct cpu *cpu, unsigned channel, const struct media *media);

uint64_t dmac_next_event(const struct dmac *dmac);
