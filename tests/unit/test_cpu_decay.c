// Nothing that has happened to the code may slow a run lastingly. The measure is the number of
// instructions left to the interpreter.
#include "support/unit.h"

#include "explore/scheduled_kernel.h"
#include "support/rig.h"

enum { LONG_RUN = 4 * CLOCKS_PER_SECOND };

// How many instructions in a thousand are interpreted.
static uint64_t interpreted_share(struct session *session, uint64_t clocks)
{
    const struct cpu *cpu = &session->machine.cpu;
    uint64_t interpreted = cpu_core_interpreted(session->core);
    uint64_t all = cpu->instructions;
    assert_int_equal(session_run(session, cpu->clock + clocks), SESSION_RUNNING);
    return 1000 * (cpu_core_interpreted(session->core) - interpreted) / (cpu->instructions - all);
}

static void flip_words(struct session *session, uint16_t first, unsigned count)
{
    for (unsigned address = first; address < first + count; address++) {
        session->machine.cpu.memory[address] ^= 1;
    }
    cpu_core_forget(session->core, first, count);
    cpu_run(&session->machine.cpu, session->core, NULL, 0);
}

static uint16_t address_of(const struct session *session, const char *label)
{
    return object_symbol(session->firmware, label)->address;
}

TEST(speed_returns_after_reloads_deposits_and_breakpoints)
{
    struct rig rig;
    rig_open(&rig, CORE_COMPILED, 1);
    struct session *session = rig.session;
    interpreted_share(session, LONG_RUN);
    uint64_t at_first = interpreted_share(session, LONG_RUN);
    assert_in_range(at_first, 0, 100);
    for (unsigned i = 0; i < 8; i++) {
        flip_words(session, 0, MEMORY_WORDS);
        flip_words(session, 0, MEMORY_WORDS);
        flip_words(session, address_of(session, "OP_PUSHCONST"), 1);
        cpu_core_mark(session->core, address_of(session, "FETCH"), MARK_BREAK, i % 2 == 0);
        session_start(session);
        interpreted_share(session, LONG_RUN / 4);
    }
    interpreted_share(session, LONG_RUN);
    assert_in_range(interpreted_share(session, LONG_RUN), 0, at_first + 10);
    rig_close(&rig);
}

// Pascal's breakpoints fall there.
TEST(a_breakpoint_at_the_start_of_a_routine_leaves_it_compiled)
{
    struct rig plain;
    struct rig marked;
    rig_open(&plain, CORE_COMPILED, 1);
    rig_open(&marked, CORE_COMPILED, 1);
    cpu_core_mark(marked.session->core, address_of(marked.session, "OP_PUSHCONST"), MARK_BREAK,
                  true);
    uint64_t share = interpreted_share(plain.session, LONG_RUN);
    assert_in_range(interpreted_share(marked.session, LONG_RUN), 0, share + 1);
    rig_close(&plain);
    rig_close(&marked);
}

// Each has less room in user mode than the usual firmware.
TEST(a_small_memory_and_the_scheduled_kernel_are_compiled_too)
{
    for (unsigned trial = 0; trial < 4; trial++) {
        struct rig rig;
        rig_open(&rig, CORE_COMPILED, 1);
        struct session *session = rig.session;
        if (trial & 1) {
            session_set_program(session, scheduled_kernel_create(AT_RANDOM, POINTS_OUTPUT, 1));
        }
        kernel_set(session->firmware, "CORE_BLOCKS", trial & 2 ? 512 : 2047);
        session_start(session);
        interpreted_share(session, LONG_RUN);
        assert_in_range(interpreted_share(session, LONG_RUN), 0, 100);
        rig_close(&rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(speed_returns_after_reloads_deposits_and_breakpoints),
        cmocka_unit_test(a_breakpoint_at_the_start_of_a_routine_leaves_it_compiled),
        cmocka_unit_test(a_small_memory_and_the_scheduled_kernel_are_compiled_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
