// Nothing that has happened to the code may slow a run lastingly. The measure is the number of
// instructions left to the interpreter.
#include "support/unit.h"

#include <stdlib.h>

#include "base/memory.h"
#include "support/assembly.h"
#include "support/rig.h"

enum { CHANGES = 300, SHORT_RUN = 20000, LONG_RUN = 4 * CLOCKS_PER_SECOND };

struct bench {
    struct object *object;
    struct cpu *cpu;
    struct cpu_core *core;
    uint16_t loop;
    uint16_t patch;
};

static int set_up(void **state)
{
    struct bench *bench = *state = allocate(sizeof *bench);
    bench->object = object_of_string(" ORG >100\nPATCH @STE LOOP\nLOOP RIN A,A\n RAD A,M\n"
                                     " STA SUM\n BRU LOOP\nSUM DATA 0\n END LOOP\n");
    bench->cpu = allocate(sizeof *bench->cpu);
    bench->core = cpu_core_create(CORE_NATIVE);
    bench->loop = object_symbol(bench->object, "LOOP")->value;
    bench->patch = object_symbol(bench->object, "PATCH")->value;
    object_load(bench->object, bench->cpu);
    return 0;
}

static int tear_down(void **state)
{
    struct bench *bench = *state;
    cpu_core_destroy(bench->core);
    object_destroy(bench->object);
    free(bench->cpu);
    free(bench);
    return 0;
}

static struct bench *native_bench(void **state)
{
    if (cpu_core_unavailable(CORE_NATIVE)) {
        skip();
    }
    return *state;
}

// Returns how many instructions were interpreted.
static uint64_t run(struct bench *bench, uint64_t clocks)
{
    uint64_t before = cpu_core_interpreted(bench->core);
    cpu_run(bench->cpu, bench->core, NULL, bench->cpu->clock + clocks);
    return cpu_core_interpreted(bench->core) - before;
}

static void assert_fast(struct bench *bench)
{
    assert_in_range(run(bench, LONG_RUN), 0, 200);
}

static void reloading_the_same_words_costs_nothing(void **state)
{
    struct bench *bench = native_bench(state);
    run(bench, LONG_RUN);
    for (unsigned i = 0; i < CHANGES; i++) {
        object_load(bench->object, bench->cpu);
        cpu_core_forget(bench->core, 0, MEMORY_WORDS);
        bench->cpu->reg[REG_E] = bench->cpu->memory[bench->loop];
        bench->cpu->reg[REG_P] = bench->patch;
        assert_in_range(run(bench, SHORT_RUN), 0, 200);
    }
    assert_fast(bench);
}

static void speed_returns_after_the_guest_has_patched_its_code(void **state)
{
    struct bench *bench = native_bench(state);
    for (unsigned i = 0; i < CHANGES; i++) {
        bench->cpu->reg[REG_E] = bench->cpu->memory[bench->loop] ^ 1;
        bench->cpu->reg[REG_P] = bench->patch;
        run(bench, SHORT_RUN);
    }
    run(bench, LONG_RUN);
    assert_fast(bench);
}

static void speed_returns_after_deposits_and_breakpoints(void **state)
{
    struct bench *bench = native_bench(state);
    for (unsigned i = 0; i < CHANGES; i++) {
        bench->cpu->memory[bench->loop] ^= 1;
        cpu_core_forget(bench->core, bench->loop, 1);
        cpu_core_mark(bench->core, bench->loop + 1, MARK_BREAK, i % 2 == 0);
        run(bench, SHORT_RUN);
    }
    run(bench, LONG_RUN);
    assert_fast(bench);
}

// How many instructions in a thousand are interpreted.
static uint64_t interpreted_share(struct session *session, uint64_t clocks)
{
    const struct cpu *cpu = &session->machine.cpu;
    uint64_t interpreted = cpu_core_interpreted(session->core);
    uint64_t all = cpu->instructions;
    assert_int_equal(session_run(session, cpu->clock + clocks), SESSION_RUNNING);
    return 1000 * (cpu_core_interpreted(session->core) - interpreted) / (cpu->instructions - all);
}

static void change_all_of_memory(struct session *session)
{
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        session->machine.cpu.memory[address] ^= 1;
    }
    cpu_core_forget(session->core, 0, MEMORY_WORDS);
    cpu_run(&session->machine.cpu, session->core, NULL, 0);
}

static void check_firmware(enum cpu_core_kind kind)
{
    struct rig rig;
    rig_open(&rig, kind, 1);
    struct session *session = rig.session;
    uint16_t fetch = object_symbol(session->firmware, "FETCH")->address;
    interpreted_share(session, LONG_RUN);
    uint64_t at_first = interpreted_share(session, LONG_RUN);
    assert_in_range(at_first, 0, 100);
    for (unsigned i = 0; i < 8; i++) {
        change_all_of_memory(session);
        change_all_of_memory(session);
        cpu_core_mark(session->core, fetch, MARK_BREAK, i % 2 == 0);
        session_start(session);
        interpreted_share(session, LONG_RUN / 4);
    }
    interpreted_share(session, LONG_RUN);
    assert_in_range(interpreted_share(session, LONG_RUN), 0, at_first + 10);
    rig_close(&rig);
}

TEST(the_compiled_firmware_keeps_its_speed)
{
    check_firmware(CORE_COMPILED);
}

TEST(the_translated_firmware_keeps_its_speed)
{
    if (cpu_core_unavailable(CORE_NATIVE)) {
        skip();
    }
    check_firmware(CORE_NATIVE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(reloading_the_same_words_costs_nothing, set_up, tear_down),
        cmocka_unit_test_setup_teardown(speed_returns_after_the_guest_has_patched_its_code, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(speed_returns_after_deposits_and_breakpoints, set_up,
                                        tear_down),
        cmocka_unit_test(the_compiled_firmware_keeps_its_speed),
        cmocka_unit_test(the_translated_firmware_keeps_its_speed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
