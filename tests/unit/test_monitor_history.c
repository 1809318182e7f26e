// Every moment that the monitor goes to must be the one that a run without a monitor has.
#include <inttypes.h>
#include <string.h>

#include "monitor/motion.h"
#include "support/rig.h"
#include "support/unit.h"

struct watched {
    struct rig rig;
    struct monitor *monitor;
};

static void watch(struct watched *watched, enum cpu_core_kind kind, uint64_t seed)
{
    rig_open(&watched->rig, kind, seed);
    watched->monitor = monitor_create((struct monitor_setup){.session = watched->rig.session});
}

static void unwatch(struct watched *watched)
{
    monitor_destroy(watched->monitor);
    rig_close(&watched->rig);
}

static void command(const struct watched *watched, const char *verb, uint64_t number)
{
    char line[80];
    struct error error;
    snprintf(line, sizeof line, number ? "%s %" PRIu64 : "%s", verb, number);
    if (!monitor_execute(watched->monitor, line, &error)) {
        fail_msg("%s", error.message);
    }
}

static void assert_as_unwatched(const struct watched *watched, uint64_t seed)
{
    struct rig plain;
    rig_open(&plain, CORE_FASTEST, seed);
    session_run(plain.session, watched->monitor->cpu->clock);
    assert_int_equal(rig_fingerprint(&watched->rig), rig_fingerprint(&plain));
    session_run(plain.session, watched->monitor->history.frontier);
    assert_int_equal(watched->rig.typed.length, plain.typed.length);
    assert_string_equal(buffer_string(&watched->rig.printed), buffer_string(&plain.printed));
    rig_close(&plain);
}

TEST(a_random_walk_through_time_is_exact_and_repeats_no_output)
{
    static const char *const verbs[] = {"step", "back", "vstep", "vback"};
    for (uint64_t round = 0, seed = 5; round < 2; round++) {
        struct watched watched;
        watch(&watched, round ? CORE_PORTABLE : CORE_FASTEST, round);
        command(&watched, "continue for", 9);
        assert_true(history_write_count(&watched.monitor->history) > 100 &&
                    watched.monitor->history.event_count > 20);
        for (unsigned i = 0; i < 40; i++) {
            unsigned verb = random_below(&seed, COUNT_OF(verbs));
            command(&watched, verbs[verb],
                    1 + random_below(&seed, 1U << random_below(&seed, verb < 2 ? 21 : 16)));
            assert_as_unwatched(&watched, round);
        }
        unwatch(&watched);
    }
}

TEST(each_step_back_undoes_one_step_across_interrupts_and_idling)
{
    enum { STEPS = 150 };
    struct watched watched;
    uint32_t prints[STEPS];
    watch(&watched, CORE_FASTEST, 3);
    command(&watched, "continue for", 2);
    command(&watched, "break READY_SELECT.IDLE", 0);
    command(&watched, "continue", 0);
    command(&watched, "delete", 0);
    for (unsigned i = 0; i < STEPS; i++) {
        prints[i] = rig_fingerprint(&watched.rig);
        command(&watched, "step", 0);
    }
    for (unsigned i = STEPS; i > 0; i--) {
        command(&watched, "back", 0);
        assert_int_equal(rig_fingerprint(&watched.rig), prints[i - 1]);
    }
    unwatch(&watched);
}

TEST(a_change_is_undone_by_going_back_and_done_again_by_going_on)
{
    struct watched watched;
    watch(&watched, CORE_FASTEST, 4);
    const uint16_t *last_word = &watched.monitor->cpu->memory[MEMORY_WORDS - 1];
    command(&watched, "continue for", 3);
    command(&watched, "back", 100000);
    command(&watched, "deposit >FFFF", 77);
    assert_false(history_is_replaying(&watched.monitor->history));
    command(&watched, "step", 50000);
    command(&watched, "reset", 0);
    command(&watched, "step", 400000);
    uint32_t end = rig_fingerprint(&watched.rig);
    command(&watched, "back", 450000);
    assert_int_equal(*last_word, 77);
    command(&watched, "back", 1);
    assert_int_equal(*last_word, 0);
    command(&watched, "step", 450001);
    assert_int_equal(rig_fingerprint(&watched.rig), end);
    unwatch(&watched);
}

// The journal is filled by hand, since the guest would need an hour for it.
TEST(the_history_keeps_to_its_cap_and_what_is_left_is_exact)
{
    struct watched watched;
    watch(&watched, CORE_FASTEST, 6);
    struct history *history = &watched.monitor->history;
    const struct media *media = &watched.rig.session->media;
    const uint16_t words[SECTOR_WORDS] = {0};
    for (unsigned round = 0; round < 2 * HISTORY_CHECKPOINTS; round++) {
        command(&watched, "step", 1000);
        for (unsigned i = 0; i < 600; i++) {
            media->write_sector(media->context, SYSTEM_DRIVE, 100, words);
        }
        command(&watched, "step", 1);
        history_keep_checkpoint(history);
        assert_true(history_bytes(history) <=
                    HISTORY_LOG_BYTES + HISTORY_CHECKPOINTS * sizeof(struct machine));
    }
    assert_true(history_oldest(history).clock > 0);
    command(&watched, "continue for", 2);
    command(&watched, "back", 50000);
    assert_as_unwatched(&watched, 6);
    command(&watched, "reverse-continue", 0);
    assert_as_unwatched(&watched, 6);
    unwatch(&watched);
}

// The monitor tells the instruction in progress from the registers alone. The truth is known here
// from the dispatches: it is the process's last, or else its next.
TEST(the_virtual_instruction_that_is_shown_is_the_last_or_the_next_dispatched)
{
    struct watched watched;
    uint16_t last[KERNEL_PROCESS_LIMIT + 1] = {0};
    uint16_t promised[KERNEL_PROCESS_LIMIT + 1] = {0};
    unsigned dispatches = 0;
    watch(&watched, CORE_PORTABLE, 7);
    struct monitor *monitor = watched.monitor;
    const struct cpu *cpu = monitor->cpu;
    command(&watched, "vstep", 0);
    for (unsigned i = 0; i < 200000; i++) {
        struct frame frame;
        unsigned process = guest_running(&monitor->guest);
        bool dispatched = guest_in_user_mode(cpu) && guest_dispatched(&monitor->guest, cpu->reg);
        if (dispatched) {
            last[process] = cpu->reg[REG_B];
            assert_true(!promised[process] || promised[process] == last[process]);
            promised[process] = 0;
            dispatches++;
        }
        if (last[process] && frame_innermost(&monitor->map, process, &frame)) {
            assert_non_null(frame.code);
            assert_true(!promised[process] || promised[process] == frame.instruction);
            promised[process] = frame.instruction == last[process] ? 0 : frame.instruction;
            assert_true(frame_outermost(&monitor->map, process, &frame));
            assert_true(frame_entrance(&frame) == VM_BEGINPROC ||
                        frame_entrance(&frame) == VM_JUMP);
        }
        history_advance(&monitor->history, after_instructions(cpu->instructions + 1));
    }
    assert_true(dispatches > 1000);
    unwatch(&watched);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_random_walk_through_time_is_exact_and_repeats_no_output),
        cmocka_unit_test(each_step_back_undoes_one_step_across_interrupts_and_idling),
        cmocka_unit_test(a_change_is_undone_by_going_back_and_done_again_by_going_on),
        cmocka_unit_test(the_history_keeps_to_its_cap_and_what_is_left_is_exact),
        cmocka_unit_test(the_virtual_instruction_that_is_shown_is_the_last_or_the_next_dispatched),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
