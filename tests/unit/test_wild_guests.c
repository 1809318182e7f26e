// No guest may crash or hang the host. These run seeded nonsense on a whole session, and are at
// their sharpest in the sanitized build. TI980_PROGRAMS=N runs more of them.
#include "support/unit.h"

#include <stdlib.h>

#include "session/session.h"
#include "vm/instructions.h"

enum { PROGRAMS = 150, INSTRUCTIONS = 200 };

static uint16_t random_word(uint64_t *seed)
{
    return (uint16_t)(random_below(seed, 8) ? 2 * random_below(seed, 12) : random_next(seed));
}

// Mostly real instructions with small operands, so that the program lasts a while.
static void load_virtual_code(struct session *session, uint64_t *seed)
{
    struct buffer code = {0};
    buffer_extend(&code, 8);
    for (unsigned i = 0; i < INSTRUCTIONS; i++) {
        unsigned opcode = random_below(seed, 2) ? 2 + 2 * random_below(seed, 4)
                                                : 2 + 2 * random_below(seed, VM_INSTRUCTION_COUNT);
        buffer_append_word(&code, (uint16_t)opcode);
        for (size_t count = vm_operand_count(vm_instruction_by_opcode(opcode)); count > 0;
             count--) {
            buffer_append_word(&code, random_word(seed));
        }
    }
    put_word(code.data, (uint16_t)code.length);
    put_word(code.data + 2, (uint16_t)(code.length - 8));
    put_word(code.data + 4, random_below(seed, 8) ? 2000 : (uint16_t)random_next(seed));
    put_word(code.data + 6, 200);
    kernel_set(session->firmware, "QUIET", 1);
    kernel_set(session->firmware, "EXCEPTION", 0x7F01); // BRU =1: go on after run-time errors
    session_set_system(session, code.data, code.length);
    buffer_free(&code);
}

// Random words, rich in input and output, behind a handler that steps over whatever faults.
static void load_ti_code(struct session *session, uint64_t *seed)
{
    static const uint16_t start[] = {0x7C00, 16, 0xD8C0, 8, 0, 0, 0, 0, 0, 0, 0x5400, 8, 0xD880, 8};
    static const uint16_t transfers[] = {0xD800, 0xD820, 0xD900};
    struct object *object = object_create();
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        unsigned kind = random_below(seed, 8);
        uint16_t word = address < COUNT_OF(start) ? start[address]
                        : kind < 2
                            ? (uint16_t)(transfers[random_below(seed, 3)] | random_below(seed, 13))
                        : kind < 4 ? (uint16_t)random_below(seed, 8)
                                   : (uint16_t)random_next(seed);
        object_place(object, (uint16_t)address, word, (struct word_origin){.kind = WORD_DATA});
    }
    drive_mount_image(&session->peripherals.drives[SYSTEM_DRIVE], NULL);
    session_set_program(session, object);
}

// Returns how many transfers the guests made.
static uint64_t run_all(void (*load)(struct session *, uint64_t *), unsigned *ends)
{
    const char *wanted = getenv("TI980_PROGRAMS");
    uint64_t transfers = 0;
    for (uint64_t program = wanted ? strtoull(wanted, NULL, 10) : PROGRAMS; program > 0;
         program--) {
        uint64_t seed = program;
        struct session *session =
            session_create(program % 2 ? CORE_COMPILED : CORE_PORTABLE, (struct session_client){0});
        struct buffer text = {0};
        struct error error;
        session->peripherals.paper.capture = &text;
        reel_mount_bytes(&session->peripherals.reel, NULL, 0);
        assert_true(hopper_add_text(&session->peripherals.hopper, "cards", "A\nB\n", 4, &error));
        load(session, &seed);
        session->max_time = 2 * CLOCKS_PER_SECOND;
        session_start(session);

        session->input = INPUT_STREAM;
        enum session_stop end;
        while ((end = session_run(session, NEVER)) == SESSION_NEEDS_INPUT) {
            buffer_append_byte(&session->keys.typed, (uint8_t)random_below(&seed, 16));
        }
        assert_in_range(end, SESSION_INPUT_USED_UP, SESSION_TIME_UP);
        assert_true(session->machine.cpu.clock < 3 * CLOCKS_PER_SECOND);
        if (end == SESSION_DEADLOCK || end == SESSION_KERNEL_ERROR) {
            session_explain(session, end, &text);
        }
        ends[end]++;
        transfers += session->peripherals.transfers;
        session_destroy(session);
        buffer_free(&text);
    }
    return transfers;
}

TEST(random_virtual_code_ends_in_good_order)
{
    unsigned ends[SESSION_TIME_UP + 1] = {0};
    run_all(load_virtual_code, ends);
    assert_true(ends[SESSION_KERNEL_ERROR] > 0 && ends[SESSION_TIME_UP] > 0);
}

TEST(random_ti_code_ends_in_good_order)
{
    unsigned ends[SESSION_TIME_UP + 1] = {0};
    assert_true(run_all(load_ti_code, ends) > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_virtual_code_ends_in_good_order),
                                       cmocka_unit_test(random_ti_code_ends_in_good_order)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
