// Seeded random TI programs must leave the same machine on the compiled core as on the portable
// one. They loop, fault, use devices, overwrite their own code, read sectors into it, and are
// interrupted and observed. TI980_PROGRAMS=N runs more of them.
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cores/random_code.h"
#include "cpu980b/compiled/plan.h"
#include "cpu980b/compiled/runner.h"
#include "machine/machine.h"
#include "support/assembly.h"

enum { PROGRAMS = 384, SLICES = 300 };

// The first random bodies, through tool_translate; see tests/cores/cores.cmake.
extern const struct compiled_placement *const compiled_bodies[];

// Whatever happens, control comes back to the random body: after a fault at its next word, after a
// device's interrupt where it was, and at its start if it has strayed.
static const char *const frame = " ORG 2\n SSB FAULT\n SSB DMAC\n SSB BUS\n"
                                 " ORG >200\n"
                                 "START WDS 12,P\nUNTIMED LSB ENTRY\n"
                                 "FAULT DATA 0,0\n IMO FAULT\n SRF SAVED\n DLD FAULT\n BRU BACK\n"
                                 "DMAC DATA 0,0\n LSB DMAC\n"
                                 "BUS DATA 0,0\n SRF SAVED\n RDS 5,A\n RDS 8,A\n RDS 11,A\n"
                                 " RDS 12,A\n ATI 0,LIST\n IMO SECTOR\n DLD BUS\n"
                                 "BACK DST RESUME\n SUB ENTRY\n CPL LENGTH\n SLT\n BRU STRAYED\n"
                                 " LRF SAVED\n LSB RESUME\n"
                                 "STRAYED LRF SAVED\n LSB ENTRY\n"
                                 "SAVED BSS 7\nRESUME DATA 0,0\nENTRY DATA 0,0\nLENGTH DATA 0\n"
                                 "LIST DATA 1\nTARGET DATA 0\nSECTOR DATA 0\n END START\n";

// Windows for either translation of user mode, and one too small for both.
static uint16_t random_span(uint64_t *seed)
{
    static const uint16_t others[] = {WIDE_SPAN - 1, 0xFFFF - USER_BIAS,
                                      BODY + BODY_WORDS / 2 - USER_BIAS};
    unsigned choice = random_below(seed, 3 * COUNT_OF(others));
    return choice < COUNT_OF(others) ? others[choice] : choice % 2 ? WIDE_SPAN : USER_WORDS;
}

// Often near the end of the window, or the last B from which all of it is in reach.
static uint16_t random_value_for(uint16_t span, uint64_t *seed)
{
    unsigned choice = random_below(seed, 24);
    return choice < 6 ? (uint16_t)(span - choice % 3 - choice / 3 * 0xFE) : random_value(seed);
}

static void make_program(struct machine *machine, const struct object *object,
                         const struct body *body, uint64_t seed)
{
    struct cpu *cpu = &machine->cpu;
    uint16_t span = random_span(&seed);
    machine_init(machine);
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        cpu->memory[address] = random_value_for(span, &seed);
    }
    object_load(object, cpu);
    for (unsigned number = 0; number < REG_P; number++) {
        cpu->reg[number] = random_value_for(span, &seed);
    }
    // The timer's next tick comes before most that a device could do, and would hide it.
    if (random_below(&seed, 3) == 0) {
        cpu->reg[REG_P] = object_symbol(object, "UNTIMED")->value;
    }
    // Now and then the mode is one that the compiled core must leave to the interpreter.
    unsigned mode = (body->bias ? STATUS_PROTECT | STATUS_BIAS : 0) ^
                    (random_below(&seed, 8) ? 0 : STATUS_PROTECT);
    cpu->lower_limit = USER_BIAS - 1;
    cpu->upper_limit = (uint16_t)(USER_BIAS + span);
    memcpy(cpu->memory + BODY, body->words, sizeof body->words);

    uint16_t *entry = cpu->memory + object_symbol(object, "ENTRY")->value;
    entry[0] = BODY - body->bias;
    entry[1] = (uint16_t)(mode | STATUS_BUS_INTERRUPT | STATUS_DMAC_INTERRUPT |
                          (random_below(&seed, body->bias ? 8 : 2) ? STATUS_PREINDEX : 0));
    cpu->memory[object_symbol(object, "LENGTH")->value] = (uint16_t)body->length;
    cpu->memory[object_symbol(object, "TARGET")->value] = random_below(&seed, 2) ? BODY : 0x8000;
}

struct onlooker {
    struct cpu_core *core;
    const struct cpu *cpu;
    uint64_t body_number;
    uint64_t digest; // of all that it is told, which must not depend on the core either
    uint64_t stopped_at;
};

static enum media_result read_code(void *context, unsigned drive, unsigned sector,
                                   uint16_t words[SECTOR_WORDS])
{
    // Every other sector has the program's own body.
    struct body body =
        random_body(((struct onlooker *)context)->body_number + (drive + sector) % 2 * sector);
    memcpy(words, body.words, sizeof body.words);
    return MEDIA_DONE;
}

// NOLINTBEGIN(readability-non-const-parameter, misc-unused-parameters)
#pragma GCC diagnostic ignored "-Wunused-parameter"
static enum media_result write_sector(void *context, unsigned drive, unsigned sector,
                                      const uint16_t words[SECTOR_WORDS])
{
    return MEDIA_DONE;
}

static enum media_result read_record(void *context, uint32_t number, uint16_t words[SECTOR_WORDS])
{
    return MEDIA_TAPE_MARK;
}

static enum media_result write_record(void *context, uint32_t number, const uint16_t *words)
{
    return MEDIA_DONE;
}

static bool read_card(void *context, uint32_t number, uint16_t columns[CARD_COLUMNS])
{
    return true;
}

static bool print(void *context, const uint8_t *line, unsigned length)
{
    return true;
}

// NOLINTEND(readability-non-const-parameter, misc-unused-parameters)

static void type(void *context, uint8_t character)
{
    struct onlooker *onlooker = context;
    const struct cpu *cpu = onlooker->cpu;
    onlooker->digest = onlooker->digest * 31 + cpu->clock * 65537 + cpu->instructions + character;
}

// Now and then it also stops the run, or changes a mark.
static bool note(void *context, const struct cpu *cpu, uint16_t address)
{
    struct onlooker *onlooker = context;
    onlooker->digest = onlooker->digest * 31 + cpu->clock * 65537 + cpu->instructions + address +
                       cpu->reg[REG_A] + cpu->reg[REG_B] + cpu->reg[REG_P] + cpu->status;
    if (onlooker->digest % 1009 == 0) {
        cpu_core_mark(onlooker->core, (uint16_t)(address + 1), MARK_BREAK, cpu->clock % 2);
    }
    bool stops = onlooker->digest % 13 == 0 && cpu->clock != onlooker->stopped_at;
    onlooker->stopped_at = stops ? cpu->clock : onlooker->stopped_at;
    return stops;
}

static void run_until(struct machine *machine, struct onlooker *onlooker, uint64_t until)
{
    const struct media media = {onlooker,     read_code, write_sector, read_record,
                                write_record, read_card, print,        type};
    while (machine->cpu.clock < until) {
        machine_run(machine, onlooker->core, &media, until);
    }
}

// Some programs have watches all over memory, and some on one word of those that SRF stores.
static void watch_words(struct cpu_core *core, const struct object *object, uint64_t program)
{
    for (unsigned address = 0; program % 5 == 0 && address < MEMORY_WORDS; address += 7) {
        cpu_core_mark(core, (uint16_t)address, MARK_WATCH, true);
    }
    uint16_t saved = (uint16_t)(object_symbol(object, "SAVED")->value + program % REG_P);
    cpu_core_mark(core, saved, MARK_WATCH, program % 5 <= 1);
}

static size_t count_compiled_bodies(void)
{
    size_t count = 1;
    while (compiled_bodies[count]) {
        count++;
    }
    return count;
}

// Returns whether a tenth of the instructions, or more, ran without the interpreter.
static bool compare_cores(struct machine machines[2], const struct object *object, uint64_t program)
{
    uint64_t number = program % count_compiled_bodies();
    const struct body body = random_body(number);
    const struct compiled_placement *programs[] = {compiled_bodies[number], NULL};
    struct cpu_core *cores[2] = {cpu_core_create(CORE_PORTABLE), cpu_core_create(CORE_PORTABLE)};
    cores[1]->compiled = compiled_create(cores[1], programs);
    struct onlooker onlookers[2] = {{cores[0], &machines[0].cpu, .body_number = number},
                                    {cores[1], &machines[1].cpu, .body_number = number}};
    uint64_t seed = ~program;
    make_program(&machines[0], object, &body, program);
    memcpy(&machines[1], &machines[0], sizeof machines[0]);
    watch_words(cores[0], object, program);
    watch_words(cores[1], object, program);
    for (unsigned slice = 0; slice < SLICES; slice++) {
        // A long slice has room for all that a device does after a transfer.
        unsigned longest = slice == SLICES / 2 ? CLOCKS_PER_SECOND / 4 : TIMER_TICK_CLOCKS / 25;
        uint64_t until = machines[0].cpu.clock + random_below(&seed, longest);
        uint16_t marked = (uint16_t)(BODY + random_below(&seed, 128));
        unsigned mark = program % 7 > 2 || slice % 25 ? 0 : 1 + random_below(&seed, 3);
        // The second core's run is also cut in two, which must make no difference.
        uint64_t pause = until - random_below(&seed, 2) * (until - machines[0].cpu.clock) / 3;
        bool restores = random_below(&seed, 4) == 0;
        uint16_t deposit = (uint16_t)(BODY + body.table + random_below(&seed, 4 * TABLE_WORDS));
        for (unsigned i = 0; i < 2; i++) {
            if (restores) {
                memcpy(machines[i].cpu.memory + BODY, body.words, sizeof body.words);
                cpu_core_forget(cores[i], BODY, BODY_WORDS);
            }
            if (slice % 8 == 0) {
                machines[i].cpu.memory[deposit]++;
                cpu_core_forget(cores[i], deposit, 1);
            }
            cpu_core_observe(cores[i], (struct cpu_observer){&onlookers[i], note, note});
            cpu_core_mark(cores[i], marked, mark, slice % 3);
            run_until(&machines[i], &onlookers[i], i ? pause : 0);
            run_until(&machines[i], &onlookers[i], until);
        }
        // All of memory is compared less often, for that takes longer than a slice.
        size_t bytes = slice % 10 == 9 ? sizeof machines[0] : offsetof(struct cpu, memory);
        if (memcmp(&machines[0], &machines[1], bytes) != 0 ||
            onlookers[0].digest != onlookers[1].digest) {
            fail_msg("program %u differs in slice %u", (unsigned)program, slice);
        }
    }
    bool was_fast = cpu_core_interpreted(cores[1]) < cpu_core_interpreted(cores[0]) / 10 * 9;
    cpu_core_destroy(cores[0]);
    cpu_core_destroy(cores[1]);
    return was_fast;
}

TEST(random_programs_run_alike_on_both_cores)
{
    const char *wanted = getenv("TI980_PROGRAMS");
    uint64_t programs = wanted ? strtoull(wanted, NULL, 10) : PROGRAMS;
    struct machine *machines = allocate(2 * sizeof *machines);
    struct object *object = object_of_string(frame);
    uint64_t fast = 0;
    for (uint64_t program = 0; program < programs; program++) {
        fast += compare_cores(machines, object, program);
    }
    print_message("%u of %u programs ran much as host code\n", (unsigned)fast, (unsigned)programs);
    assert_true(fast > programs / 3);
    object_destroy(object);
    free(machines);
}

static unsigned changes_between(const uint16_t *reg, unsigned status, const struct cpu *cpu)
{
    unsigned changes = 0;
    for (unsigned number = 0; number < REG_P; number++) {
        changes |= (unsigned)(reg[number] != cpu->reg[number]) << number;
    }
    status ^= cpu->status;
    return changes | (status & STATUS_COMPARE ? CHANGES_ORDER : 0U) |
           (status & STATUS_CARRY ? CHANGES_SUM : 0U) |
           (status & STATUS_OVERFLOW ? CHANGES_OVERFLOW : 0U);
}

static enum cpu_transfer read_port(void *context, unsigned port, uint16_t *value)
{
    *value = (uint16_t)(random_next(context) + port);
    return TRANSFER_DONE;
}

static enum cpu_transfer write_port(void *context, unsigned port, uint16_t value)
{
    return read_port(context, port, &value);
}

// Random programs may miss an instruction, so this takes every word that could be compiled.
TEST(no_instruction_does_more_than_its_plan_allows)
{
    struct cpu *cpu = allocate(sizeof *cpu);
    struct source *source = allocate(sizeof *source);
    struct cpu_core *core = cpu_core_create(CORE_PORTABLE);
    uint64_t seed = 1;
    const struct cpu_bus bus = {&seed, read_port, write_port, NULL};
    source->size = MEMORY_WORDS;
    source->kinds[BODY] = SOURCE_INSTRUCTION;
    source->kinds[BODY + 1] = SOURCE_OPERAND;
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        cpu->memory[address] = random_value(&seed);
    }
    for (unsigned trial = 0; trial < 8 << 16; trial++) {
        uint16_t word = source->words[BODY] = cpu->memory[BODY] = (uint16_t)trial;
        source->words[BODY + 1] = cpu->memory[BODY + 1] = random_value(&seed);
        if (!plan_can_compile(source, BODY)) {
            continue;
        }
        uint16_t reg[REG_P];
        for (unsigned number = 0; number < REG_P; number++) {
            cpu->reg[number] = reg[number] = random_value(&seed);
        }
        uint16_t status = cpu->status = (uint16_t)(random_next(&seed) & 0xF000);
        cpu->reg[REG_P] = BODY;
        cpu->clock = 0;
        cpu_run(cpu, core, &bus, 1);
        if ((changes_between(reg, status, cpu) & ~plan_changes(word)) ||
            cpu->clock > plan_longest_clocks(source, &(struct planned_block){1, {BODY}})) {
            fail_msg("the plan is wrong about %04X", word);
        }
    }
    cpu_core_destroy(core);
    free(source);
    free(cpu);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_programs_run_alike_on_both_cores),
        cmocka_unit_test(no_instruction_does_more_than_its_plan_allows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
