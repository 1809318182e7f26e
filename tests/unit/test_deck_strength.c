// How much of the firmware the decks that need no originals execute, and how much they check.
// With TI980_MUTANTS=all in the environment, every instruction is tried as a mutant.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "deck/library.h"
#include "deck/replay.h"
#include "support/unit.h"
#include "vm/instructions.h"

enum { RUN_LIMIT = 400, SAMPLE = 40, NO_OPERATION = 0xC500 }; // RMO A,A

struct measured_run {
    struct deck_case run;
    uint64_t clocks;
    bool reached[MEMORY_WORDS];
    bool opcodes[UINT8_MAX + 1];
    struct session *session;
    uint16_t fetch;
};

struct suite {
    struct deck *decks;
    size_t deck_count;
    struct measured_run *runs;
    size_t run_count;
    struct deck_rig *idle_rig; // for its firmware
    const struct object *firmware;
};

static struct deck_rig *rig_for(struct deck_case run)
{
    struct error error;
    struct deck_rig *rig =
        deck_rig_create(run, &(struct deck_options){.core = CORE_PORTABLE}, &error);
    if (!rig) {
        fail_msg("%s", error.message);
    }
    return rig;
}

// Some opcodes share a routine, so they are noted as FETCH takes them.
static bool note_reached(void *context, const struct cpu *cpu, uint16_t address)
{
    struct measured_run *measured = context;
    measured->reached[address] = true;
    if (address == measured->fetch) {
        measured->opcodes[(uint8_t)cpu->memory[cpu_physical(cpu, cpu->reg[REG_M])]] = true;
    } else {
        cpu_core_mark(measured->session->core, address, MARK_BREAK, false);
    }
    return false;
}

static void measure(struct measured_run *measured, struct deck_case run)
{
    struct deck_rig *rig = rig_for(run);
    struct session *session = rig->session;
    struct buffer report = {0};
    measured->run = run;
    measured->session = session;
    measured->fetch = object_symbol(session->firmware, "FETCH")->address;
    cpu_core_observe(session->core, (struct cpu_observer){measured, note_reached, NULL});
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        if (session->firmware->origins[address].kind == WORD_INSTRUCTION) {
            cpu_core_mark(session->core, (uint16_t)address, MARK_BREAK, true);
        }
    }
    if (!deck_replay(rig, &report)) {
        fail_msg("%s", buffer_string(&report));
    }
    measured->clocks = session->machine.cpu.clock;
    deck_rig_destroy(rig);
}

static bool is_ours(const struct deck *deck)
{
    for (size_t i = 0; i < deck->line_count; i++) {
        if (deck->lines[i].page_map || deck->lines[i].verb == DECK_DISK_ORIGINAL) {
            return false;
        }
    }
    return true;
}

static int measure_suite(void **state)
{
    struct suite *suite = *state = allocate(sizeof *suite);
    struct deck_names names;
    struct error error;
    deck_list_built_in(&names);
    suite->decks = allocate(names.count * sizeof *suite->decks);
    suite->runs = allocate(RUN_LIMIT * sizeof *suite->runs);
    for (; suite->deck_count < names.count; suite->deck_count++) {
        struct deck *deck = &suite->decks[suite->deck_count];
        assert_true(deck_load(names.items[suite->deck_count], NULL, deck, &error));
        for (unsigned i = 0; is_ours(deck) && i < deck_run_count(deck); i++) {
            assert_true(suite->run_count < RUN_LIMIT);
            measure(&suite->runs[suite->run_count++], deck_case_at(deck, i));
        }
    }
    suite->idle_rig = rig_for(suite->runs[0].run);
    suite->firmware = suite->idle_rig->session->firmware;
    deck_names_free(&names);
    return 0;
}

static int free_suite(void **state)
{
    struct suite *suite = *state;
    if (suite->idle_rig) {
        deck_rig_destroy(suite->idle_rig);
    }
    for (size_t i = 0; i < suite->deck_count; i++) {
        deck_free(&suite->decks[i]);
    }
    free(suite->decks);
    free(suite->runs);
    free(suite);
    return 0;
}

static bool is_reached(const struct suite *suite, unsigned address)
{
    for (size_t i = 0; i < suite->run_count; i++) {
        if (suite->runs[i].reached[address]) {
            return true;
        }
    }
    return false;
}

static void name_place(const struct object *firmware, const char *what, unsigned address)
{
    struct word_origin origin = firmware->origins[address];
    print_message("%s: %s:%u\n", what, firmware->files[origin.file], (unsigned)origin.line);
}

static void nineteen_of_twenty_instructions_are_executed(void **state)
{
    const struct suite *suite = *state;
    unsigned all = 0;
    unsigned executed = 0;
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        if (suite->firmware->origins[address].kind != WORD_INSTRUCTION) {
            continue;
        }
        all++;
        if (is_reached(suite, address)) {
            executed++;
        } else {
            name_place(suite->firmware, "not executed", address);
        }
    }
    print_message("%u of %u instructions executed, in %zu runs\n", executed, all, suite->run_count);
    assert_true(all > 1000 && executed * 100 >= all * 95);
}

static void all_112_opcodes_are_executed(void **state)
{
    const struct suite *suite = *state;
    for (size_t i = 0; i < VM_INSTRUCTION_COUNT; i++) {
        bool seen = false;
        for (size_t run = 0; run < suite->run_count; run++) {
            seen |= suite->runs[run].opcodes[vm_instructions[i].opcode];
        }
        if (!seen) {
            fail_msg("no deck executes %s", vm_instructions[i].name);
        }
    }
}

static bool fails_without(const struct measured_run *measured, uint16_t address)
{
    struct deck_rig *rig = rig_for(measured->run);
    struct session *session = rig->session;
    struct buffer report = {0};
    do {
        session->machine.cpu.memory[address++] = NO_OPERATION;
    } while (session->firmware->origins[address].kind == WORD_OPERAND);
    cpu_core_forget(session->core, 0, MEMORY_WORDS);
    session->max_time = 2 * measured->clocks + CLOCKS_PER_SECOND;
    rig->gives_up_early = true;
    bool failed = !deck_replay(rig, &report);
    buffer_free(&report);
    deck_rig_destroy(rig);
    return failed;
}

static bool is_missed(const struct suite *suite, uint16_t address)
{
    for (size_t i = suite->run_count; i > 0; i--) {
        const struct measured_run *measured = &suite->runs[i - 1];
        if (measured->reached[address] && fails_without(measured, address)) {
            return true;
        }
    }
    name_place(suite->firmware, "not missed", address);
    return false;
}

// A mutant is the interpreter with one instruction taken out. Some are as good as the original.
static void the_decks_miss_most_instructions_that_are_taken_out(void **state)
{
    const struct suite *suite = *state;
    bool every_one = getenv("TI980_MUTANTS") != NULL;
    uint16_t *places = NULL;
    size_t count = 0;
    for (unsigned at = object_symbol(suite->firmware, "USER_SPACE")->value; at < MEMORY_WORDS;
         at++) {
        if (suite->firmware->origins[at].kind == WORD_INSTRUCTION) {
            *APPEND(places, count) = (uint16_t)at;
        }
    }
    uint64_t seed = 1981;
    size_t tries = every_one ? count : SAMPLE;
    size_t caught = 0;
    for (size_t i = 0; places && i < tries; i++) {
        caught += is_missed(suite, places[every_one ? i : random_below(&seed, (unsigned)count)]);
    }
    free(places);
    print_message("%zu of %zu mutants caught\n", caught, tries);
    assert_true(caught * 100 >= tries * 80);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nineteen_of_twenty_instructions_are_executed),
        cmocka_unit_test(all_112_opcodes_are_executed),
        cmocka_unit_test(the_decks_miss_most_instructions_that_are_taken_out),
    };
    return cmocka_run_group_tests(tests, measure_suite, free_suite);
}
