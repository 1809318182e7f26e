// Nothing that has happened to the code may slow a run lastingly. The measure is the number of
// instructions left to the interpreter.
#include "support/unit.h"

#include <stdlib.h>

#include "base/memory.h"
#include "support/assembly.h"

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
    struct bench *bench = *state;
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
    struct bench *bench = *state;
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
    struct bench *bench = *state;
    for (unsigned i = 0; i < CHANGES; i++) {
        bench->cpu->memory[bench->loop] ^= 1;
        cpu_core_forget(bench->core, bench->loop, 1);
        cpu_core_mark(bench->core, bench->loop + 1, MARK_BREAK, i % 2 == 0);
        run(bench, SHORT_RUN);
    }
    run(bench, LONG_RUN);
    assert_fast(bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(reloading_the_same_words_costs_nothing, set_up, tear_down),
        cmocka_unit_test_setup_teardown(speed_returns_after_the_guest_has_patched_its_code, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(speed_returns_after_deposits_and_breakpoints, set_up,
                                        tear_down),
    };
    const char *why = cpu_core_unavailable(CORE_NATIVE);
    if (why) {
        print_message("skipped: there is no native core, for %s\n", why);
        return 77;
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
