#include "explore/replay.h"

#include "explore/scheduled_kernel.h"

void replay_schedule(struct session *session, const struct schedule *schedule)
{
    const struct rules *rules = &schedule->rules;
    session_set_program(session, scheduled_kernel_create(FROM_DISK, rules->points, 0));
    struct drive *drive = &session->peripherals.drives[SYSTEM_DRIVE];
    for (unsigned i = 0; i < scheduled_kernel_sectors(schedule); i++) {
        uint16_t words[SECTOR_WORDS];
        scheduled_kernel_sector(schedule, i, words);
        put_words(drive->sectors[SCHEDULE_SECTOR + i], words, SECTOR_WORDS);
    }
    buffer_append(&session->keys.typed, buffer_string(&rules->input), rules->input.length);
}

void replay_at_random(struct session *session, uint32_t seed)
{
    session_set_program(session, scheduled_kernel_create(AT_RANDOM, POINTS_OUTPUT, seed));
}

bool replay_has_ended(const struct session *session, enum session_stop stop,
                      const struct explore_result *result)
{
    const struct cpu *cpu = &session->machine.cpu;
    uint16_t end;
    if (stop == SESSION_KERNEL_ERROR) {
        return cpu->clock == result->end_clock ||
               (kernel_symbol(session->firmware, "SCHEDULE_END", &end) &&
                cpu->memory[session->kernel.ERROR_TEXT] == end + 1);
    }
    return cpu->clock >= result->end_clock &&
           (stop == SESSION_DEADLOCK ? result->fault == FAULT_DEADLOCK
                                     : stop == SESSION_TIME_UP && result->fault == FAULT_ENDLESS);
}
