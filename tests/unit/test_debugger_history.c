// Every moment that the debugger goes to must be the one that a run without a debugger has.
#include "support/motions.h"
#include "support/rig.h"

struct watched {
    struct rig rig;
    struct debugger *debugger;
};

static void watch(struct watched *watched, enum cpu_core_kind kind, uint64_t seed)
{
    rig_open(&watched->rig, kind, seed);
    watched->debugger = debugger_create(watched->rig.session);
}

static void unwatch(struct watched *watched)
{
    debugger_destroy(watched->debugger);
    rig_close(&watched->rig);
}

static void assert_as_unwatched(const struct watched *watched, uint64_t seed)
{
    struct rig plain;
    rig_open(&plain, CORE_COMPILED, seed);
    session_run(plain.session, watched->debugger->target.cpu->clock);
    assert_int_equal(rig_fingerprint(&watched->rig), rig_fingerprint(&plain));
    session_run(plain.session, watched->debugger->history.frontier);
    assert_int_equal(watched->rig.typed.length, plain.typed.length);
    assert_string_equal(buffer_string(&watched->rig.printed), buffer_string(&plain.printed));
    rig_close(&plain);
}

TEST(a_random_walk_through_time_is_exact_and_repeats_no_output)
{
    for (uint64_t round = 0, seed = 5; round < 2; round++) {
        struct watched watched;
        watch(&watched, round ? CORE_PORTABLE : CORE_COMPILED, round);
        run_for(watched.debugger, 9);
        assert_true(history_write_count(&watched.debugger->history) > 100 &&
                    watched.debugger->history.event_count > 20);
        for (unsigned i = 0; i < 40; i++) {
            enum motion_kind kind = random_below(&seed, 2) ? MOTION_STEP : MOTION_BACK;
            enum level level = (enum level)random_below(&seed, 3);
            unsigned bits = random_below(&seed, level == LEVEL_TI        ? 21
                                                : level == LEVEL_VIRTUAL ? 16
                                                                         : 6);
            step(watched.debugger, kind, level, 1 + random_below(&seed, 1U << bits));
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
    watch(&watched, CORE_COMPILED, 3);
    run_for(watched.debugger, 2);
    breakpoints_add(&watched.debugger->breakpoints,
                    (struct breakpoint){BREAK_AT_ADDRESS, watched.debugger->target.guest.IDLE,
                                        .is_temporary = true},
                    &(struct error){{0}});
    run_on(watched.debugger);
    for (unsigned i = 0; i < STEPS; i++) {
        prints[i] = rig_fingerprint(&watched.rig);
        step(watched.debugger, MOTION_STEP, LEVEL_TI, 1);
    }
    for (unsigned i = STEPS; i > 0; i--) {
        step(watched.debugger, MOTION_BACK, LEVEL_TI, 1);
        assert_int_equal(rig_fingerprint(&watched.rig), prints[i - 1]);
    }
    unwatch(&watched);
}

TEST(a_change_is_undone_by_going_back_and_done_again_by_going_on)
{
    struct watched watched;
    watch(&watched, CORE_COMPILED, 4);
    const uint16_t *last_word = &watched.debugger->target.cpu->memory[MEMORY_WORDS - 1];
    run_for(watched.debugger, 3);
    step(watched.debugger, MOTION_BACK, LEVEL_TI, 100000);
    debugger_branch(watched.debugger, true);
    history_apply(&watched.debugger->history, (struct event){0, EVENT_WORD, MEMORY_WORDS - 1, 77});
    assert_false(history_is_replaying(&watched.debugger->history));
    step(watched.debugger, MOTION_STEP, LEVEL_TI, 50000);
    debugger_reset(watched.debugger);
    step(watched.debugger, MOTION_STEP, LEVEL_TI, 400000);
    uint32_t end = rig_fingerprint(&watched.rig);
    step(watched.debugger, MOTION_BACK, LEVEL_TI, 450000);
    assert_int_equal(*last_word, 77);
    step(watched.debugger, MOTION_BACK, LEVEL_TI, 1);
    assert_int_equal(*last_word, 0);
    step(watched.debugger, MOTION_STEP, LEVEL_TI, 450001);
    assert_int_equal(rig_fingerprint(&watched.rig), end);
    unwatch(&watched);
}

// The journal is filled by hand, since the guest would need an hour for it.
TEST(the_history_keeps_to_its_cap_and_what_is_left_is_exact)
{
    struct watched watched;
    watch(&watched, CORE_COMPILED, 6);
    struct history *history = &watched.debugger->history;
    const struct media *media = &watched.rig.session->media;
    const uint16_t words[SECTOR_WORDS] = {0};
    for (unsigned round = 0; round < 2 * HISTORY_CHECKPOINTS; round++) {
        step(watched.debugger, MOTION_STEP, LEVEL_TI, 1000);
        for (unsigned i = 0; i < 600; i++) {
            media->write_sector(media->context, SYSTEM_DRIVE, 100, words);
        }
        step(watched.debugger, MOTION_STEP, LEVEL_TI, 1);
        history_keep_checkpoint(history);
        assert_true(history_bytes(history) <=
                    HISTORY_LOG_BYTES + HISTORY_CHECKPOINTS * sizeof(struct machine));
    }
    assert_true(history_oldest(history).clock > 0);
    run_for(watched.debugger, 2);
    step(watched.debugger, MOTION_BACK, LEVEL_TI, 50000);
    assert_as_unwatched(&watched, 6);
    move(watched.debugger, (struct motion){.kind = MOTION_REVERSE_CONTINUE});
    assert_as_unwatched(&watched, 6);
    unwatch(&watched);
}

static void assert_same_frame(const struct frame *one, const struct frame *other)
{
    assert_true(one->code == other->code && one->instruction == other->instruction &&
                one->b == other->b && one->g == other->g && one->is_complete == other->is_complete);
}

static void assert_quick_frames_agree(struct target *target, const struct frame *innermost)
{
    struct site site = target_site(target, target_position(target));
    struct frame quick = {0};
    struct frame initial = {0};
    assert_true(target_running_frame(target, &site, &quick));
    assert_same_frame(&quick, innermost);
    assert_true(target_initial_frame(target, &quick) && frame_outermost(&target->map, 1, &initial));
    assert_same_frame(&quick, &initial);
}

// The debugger tells the instruction in progress from the registers alone. The truth is known here
// from the dispatches: it is the process's last, or else its next.
TEST(the_virtual_instruction_that_is_shown_is_the_last_or_the_next_dispatched)
{
    struct watched watched;
    uint16_t last[KERNEL_PROCESS_LIMIT + 1] = {0};
    uint16_t promised[KERNEL_PROCESS_LIMIT + 1] = {0};
    unsigned dispatches = 0;
    watch(&watched, CORE_PORTABLE, 7);
    struct debugger *debugger = watched.debugger;
    const struct cpu *cpu = debugger->target.cpu;
    step(watched.debugger, MOTION_STEP, LEVEL_VIRTUAL, 1);
    for (unsigned i = 0; i < 200000; i++) {
        struct frame frame;
        unsigned process = guest_running(&debugger->target.guest);
        bool dispatched =
            guest_in_user_mode(cpu) && guest_dispatched(&debugger->target.guest, cpu->reg);
        if (dispatched) {
            last[process] = cpu->reg[REG_B];
            assert_true(!promised[process] || promised[process] == last[process]);
            promised[process] = 0;
            dispatches++;
        }
        if (last[process] && frame_innermost(&debugger->target.map, process, &frame)) {
            assert_non_null(frame.code);
            assert_true(!promised[process] || promised[process] == frame.instruction);
            promised[process] = frame.instruction == last[process] ? 0 : frame.instruction;
            assert_quick_frames_agree(&debugger->target, &frame);
            assert_true(frame_outermost(&debugger->target.map, process, &frame));
            assert_true(frame_entrance(&frame) == VM_BEGINPROC ||
                        frame_entrance(&frame) == VM_JUMP);
        }
        history_advance(&debugger->history, after_instructions(cpu->instructions + 1));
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
