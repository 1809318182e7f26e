// Seeded random TI programs must leave the same machine on the native core as on the portable one.
// They loop, fault, overwrite their own code, read sectors into it, and are interrupted.
// TI980_PROGRAMS=N runs more of them.
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cpu980b/core.h"
#include "machine/machine.h"
#include "support/assembly.h"

enum { PROGRAMS = 250, BODY = 0x1000, USER_WORDS = 0x3000, SLICES = 400 };

// Whatever happens, control comes back to the random body: after a fault at its next word, after a
// device's interrupt where it was, and at its start if it has strayed.
static const char *const frame = " ORG 2\n SSB FAULT\n SSB DMAC\n SSB BUS\n"
                                 " ORG >200\n"
                                 "START WDS 12,P\n LSB ENTRY\n"
                                 "FAULT DATA 0,0\n IMO FAULT\n SRF SAVED\n DLD FAULT\n BRU BACK\n"
                                 "DMAC DATA 0,0\n LSB DMAC\n"
                                 "BUS DATA 0,0\n SRF SAVED\n RDS 12,A\n ATI 0,LIST\n IMO SECTOR\n"
                                 " DLD BUS\n"
                                 "BACK DST RESUME\n SUB ENTRY\n CPL LENGTH\n SLT\n BRU STRAYED\n"
                                 " LRF SAVED\n LSB RESUME\n"
                                 "STRAYED LRF SAVED\n LSB ENTRY\n"
                                 "SAVED BSS 7\nRESUME DATA 0,0\nENTRY DATA 0,0\nLENGTH DATA 0\n"
                                 "LIST DATA 1\nTARGET DATA 0\nSECTOR DATA 0\n END START\n";

static uint16_t random_value(uint64_t *seed)
{
    static const uint16_t edges[] = {0, 1, 0x7FFF, 0x8000, 0x8001, 0xFFFF, USER_WORDS - 1, BODY};
    uint16_t any = (uint16_t)random_next(seed);
    switch (random_below(seed, 4)) {
    case 0:
        return edges[any % COUNT_OF(edges)];
    case 1:
        return any % USER_WORDS;
    case 2:
        return (uint16_t)(any % 64 - 32);
    default:
        return any;
    }
}

static uint16_t random_instruction(uint64_t *seed)
{
    for (;;) {
        enum operation operation =
            1 + random_below(seed, random_below(seed, 3) ? OPERATION_COUNT - 1 : OP_DAD);
        const struct instruction *instruction = &instructions[operation];
        uint16_t noise = (uint16_t)random_next(seed);
        unsigned mode_bits = random_below(seed, 4) ? 0x7FF : 0x700;
        unsigned low_bits = (1U << random_below(seed, 8)) - 1;
        uint16_t word =
            (uint16_t)(instruction->opcode |
                       (noise & (format_has_mode(instruction->format) ? mode_bits : low_bits)));
        if (instruction->format == FORMAT_BRANCH && random_below(seed, 4)) {
            return (uint16_t)(instruction->opcode | ((noise % 24 - 8) & 0xFF));
        }
        bool is_wild = (instruction->traits & PRIVILEGED) || operation == OP_SSB ||
                       operation == OP_MVC || operation == OP_CLC ||
                       (instruction->format == FORMAT_REGISTERS && (word & 15) >= REG_P);
        if (instruction_decode(word) == operation && (!is_wild || random_below(seed, 8) == 0)) {
            return word;
        }
    }
}

static void write_body(uint16_t *body, unsigned length, uint16_t seen_at, uint64_t *seed)
{
    for (unsigned i = 0; i < length;) {
        uint16_t word = body[i++] = random_instruction(seed);
        for (unsigned extra = instruction_length(instruction_decode(word), word); extra > 1;
             extra--) {
            body[i++] = random_value(seed);
        }
    }
    for (unsigned i = length; i < length + 6; i += 2) {
        body[i] = 0x7C00; // @BRU
        body[i + 1] = seen_at;
    }
}

static void make_program(struct machine *machine, const struct object *object, uint64_t seed)
{
    static const uint16_t modes[] = {STATUS_PROTECT | STATUS_BIAS, STATUS_PROTECT | STATUS_BIAS, 0,
                                     0, STATUS_PROTECT};
    struct cpu *cpu = &machine->cpu;
    machine_init(machine);
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        cpu->memory[address] = random_value(&seed);
    }
    object_load(object, cpu);
    for (unsigned number = 0; number < REG_P; number++) {
        cpu->reg[number] = random_value(&seed);
    }
    uint16_t mode = modes[random_below(&seed, COUNT_OF(modes))];
    uint16_t seen_at = mode & STATUS_BIAS ? 0x100 : BODY;
    unsigned length = 4 + random_below(&seed, 60);
    cpu->lower_limit = BODY - 0x100 - 1;
    cpu->upper_limit = random_below(&seed, 2) ? cpu->lower_limit + 1 + USER_WORDS : 0xFFFF;
    write_body(cpu->memory + BODY, length, seen_at, &seed);

    uint16_t *entry = cpu->memory + object_symbol(object, "ENTRY")->value;
    entry[0] = seen_at;
    entry[1] = (uint16_t)(mode | STATUS_BUS_INTERRUPT | STATUS_DMAC_INTERRUPT |
                          random_below(&seed, 2) * STATUS_PREINDEX);
    cpu->memory[object_symbol(object, "LENGTH")->value] = (uint16_t)length;
    cpu->memory[object_symbol(object, "TARGET")->value] = random_below(&seed, 2) ? BODY : 0x8000;
}

static enum media_result read_code(void *context, unsigned drive, unsigned sector,
                                   uint16_t words[SECTOR_WORDS])
{
    uint64_t seed = *(uint64_t *)context + drive + sector;
    write_body(words, 20, random_below(&seed, 2) ? 0x100 : BODY, &seed);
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

static void type(void *context, uint8_t character) {}
// NOLINTEND(readability-non-const-parameter, misc-unused-parameters)

struct onlooker {
    struct cpu_core *core;
    uint64_t digest; // of all that it is told, which must not depend on the core either
    uint64_t stopped_at;
};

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

static void run_until(struct machine *machine, struct cpu_core *core, const struct media *media,
                      uint64_t until)
{
    while (machine->cpu.clock < until) {
        machine_run(machine, core, media, until);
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

// Returns whether the native core translated any of the body.
static bool compare_cores(struct machine machines[2], const struct object *object, uint64_t program)
{
    const struct media media = {&program,     read_code, write_sector, read_record,
                                write_record, read_card, print,        type};
    struct cpu_core *cores[2] = {cpu_core_create(CORE_PORTABLE), cpu_core_create(CORE_NATIVE)};
    struct onlooker onlookers[2] = {{.core = cores[0]}, {.core = cores[1]}};
    uint64_t seed = ~program;
    bool translated = false;
    make_program(&machines[0], object, program);
    memcpy(&machines[1], &machines[0], sizeof machines[0]);
    watch_words(cores[0], object, program);
    watch_words(cores[1], object, program);
    for (unsigned slice = 0; slice < SLICES; slice++) {
        uint64_t until = machines[0].cpu.clock + random_below(&seed, TIMER_TICK_CLOCKS / 25);
        uint16_t marked = (uint16_t)(BODY + random_below(&seed, 128));
        unsigned mark = program % 3 || slice % 50 ? 0 : 1 + random_below(&seed, 3);
        // The native core's run is also cut in two, which must make no difference.
        uint64_t pause = until - random_below(&seed, 2) * (until - machines[0].cpu.clock) / 3;
        for (unsigned i = 0; i < 2; i++) {
            cpu_core_observe(cores[i], (struct cpu_observer){&onlookers[i], note, note});
            cpu_core_mark(cores[i], marked, mark, slice % 3);
            run_until(&machines[i], cores[i], &media, i ? pause : 0);
            run_until(&machines[i], cores[i], &media, until);
        }
        // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): both began as the same bytes
        if (memcmp(&machines[0], &machines[1], sizeof machines[0]) != 0 ||
            onlookers[0].digest != onlookers[1].digest) {
            fail_msg("program %u differs in slice %u", (unsigned)program, slice);
        }
        for (unsigned address = BODY; address < BODY + 64; address++) {
            translated |= (cores[1]->marks[address] & MARK_TRANSLATED) != 0;
        }
    }
    cpu_core_destroy(cores[0]);
    cpu_core_destroy(cores[1]);
    return translated;
}

TEST(random_programs_run_alike_on_both_cores)
{
    const char *wanted = getenv("TI980_PROGRAMS");
    uint64_t programs = wanted ? strtoull(wanted, NULL, 10) : PROGRAMS;
    struct machine *machines = allocate(2 * sizeof *machines);
    struct object *object = object_of_string(frame);
    uint64_t translated = 0;
    for (uint64_t program = 0; program < programs; program++) {
        translated += compare_cores(machines, object, program);
    }
    print_message("%u of %u programs were translated\n", (unsigned)translated, (unsigned)programs);
    assert_true(translated > programs / 3);
    object_destroy(object);
    free(machines);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_programs_run_alike_on_both_cores)};
    const char *why = cpu_core_unavailable(CORE_NATIVE);
    if (why) {
        print_message("skipped: there is no native core, for %s\n", why);
        return 77;
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
