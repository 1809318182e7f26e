#include "devices/dmac.h"

enum { REFUSAL_CLOCKS = 400 };

void dmac_reset(struct dmac *dmac)
{
    for (unsigned channel = 0; channel < DMAC_CHANNELS; channel++) {
        dmac->channels[channel].due = NEVER;
    }
}

static bool disk_accepts(const struct dmac_channel *job)
{
    return (job->command == DMAC_READ || job->command == DMAC_WRITE) && job->sector < DRIVE_SECTORS;
}

void dmac_start(struct dmac *dmac, const struct cpu *cpu, unsigned channel, uint16_t list)
{
    if (channel >= DMAC_CHANNELS) {
        return;
    }
    struct dmac_channel *job = &dmac->channels[channel];
    job->command = cpu->memory[list];
    job->address = cpu->memory[(uint16_t)(list + 1)];
    job->sector = cpu->memory[(uint16_t)(list + 2)];
    if (job->command == DMAC_CANCEL) {
        job->due = NEVER;
    } else if (channel == CHANNEL_TAPE) {
        job->due = cpu->clock + (job->command == DMAC_REWIND ? tape_rewind_clocks(&dmac->tape)
                                                             : TAPE_RECORD_CLOCKS);
    } else if (disk_accepts(job)) {
        job->due = disk_seek(&dmac->disks[channel], job->sector, cpu->clock);
    } else {
        job->due = cpu->clock + REFUSAL_CLOCKS;
    }
}

static enum media_result use_disk(const struct dmac_channel *job, unsigned drive,
                                  const struct media *media, uint16_t *words)
{
    if (!disk_accepts(job)) {
        return MEDIA_REFUSED;
    }
    return job->command == DMAC_READ
               ? media->read_sector(media->context, drive, job->sector, words)
               : media->write_sector(media->context, drive, job->sector, words);
}

static enum media_result use_tape(const struct dmac_channel *job, struct tape *tape,
                                  const struct media *media, uint16_t *words)
{
    switch (job->command) {
    case DMAC_READ:
        return tape_read(tape, media, words);
    case DMAC_WRITE:
        return tape_write(tape, media, words);
    case DMAC_WRITE_MARK:
        return tape_write(tape, media, 0);
    case DMAC_REWIND:
        return tape_rewind(tape, media);
    case DMAC_FORWARD:
        return tape_forward(tape, media);
    case DMAC_BACK:
        return tape_back(tape, media);
    default:
        return MEDIA_REFUSED;
    }
}

bool dmac_finish(struct dmac *dmac, struct cpu *cpu, unsigned channel, const struct media *media)
{
    struct dmac_channel *job = &dmac->channels[channel];
    uint16_t words[SECTOR_WORDS];
    for (unsigned i = 0; i < SECTOR_WORDS; i++) {
        words[i] = cpu->memory[(uint16_t)(job->address + i)];
    }
    enum media_result result = channel == CHANNEL_TAPE ? use_tape(job, &dmac->tape, media, words)
                                                       : use_disk(job, channel, media, words);
    bool arrived = job->command == DMAC_READ && result == MEDIA_DONE;
    for (unsigned i = 0; arrived && i < SECTOR_WORDS; i++) {
        cpu->memory[(uint16_t)(job->address + i)] = words[i];
    }
    job->due = NEVER;
    cpu->memory[DMAC_STATUS_WORDS + channel] = (uint16_t)(DMAC_FINISHED | result);
    cpu->requests |= STATUS_DMAC_INTERRUPT;
    return arrived;
}

uint64_t dmac_next_event(const struct dmac *dmac)
{
    uint64_t next = NEVER;
    for (unsigned channel = 0; channel < DMAC_CHANNELS; channel++) {
        next = earlier(next, dmac->channels[channel].due);
    }
    return next;
}
