// The firmware against the thesis, and against the tables that C has of the same things.
#include "support/unit.h"

#include <stdio.h>

#include "session/embedded.h"
#include "session/session.h"
#include "vm/instructions.h"

static int set_up(void **state)
{
    const struct embedded_file *file = embedded_find("virtual_machine.obj");
    struct error error;
    *state = object_parse(file->name, file->data, file->length, &error);
    return *state == NULL;
}

static int tear_down(void **state)
{
    object_destroy(*state);
    return 0;
}

static unsigned value_of(const struct object *firmware, const char *name)
{
    const struct symbol *symbol = object_symbol(firmware, name);
    assert_non_null(symbol);
    return symbol->value;
}

static void user_space_begins_as_the_thesis_says(void **state)
{
    const struct object *firmware = *state;
    const uint16_t *user = firmware->words + value_of(firmware, "USER_SPACE");
    const uint16_t fetch[] = {0xC536, 0xC333, 0x1100,
                              (uint16_t)(0x7E00 + value_of(firmware, "TABLE") - 5)};
    assert_int_equal(value_of(firmware, "USER_SPACE") % 32, 0);
    assert_int_equal(value_of(firmware, "USER99"), 0);
    assert_int_equal(value_of(firmware, "FETCH"), 1);
    assert_memory_equal(user + 1, fetch, sizeof fetch);
}

static void the_jump_table_is_the_list_of_virtual_instructions(void **state)
{
    const struct object *firmware = *state;
    const uint16_t *table =
        firmware->words + value_of(firmware, "USER_SPACE") + value_of(firmware, "TABLE");
    for (unsigned opcode = 0; opcode <= 2 * VM_INSTRUCTION_COUNT + 1; opcode++) {
        const struct vm_instruction *instruction = vm_instruction_by_opcode(opcode);
        char routine[32] = "NO_SUCH_OPCODE";
        if (instruction) {
            snprintf(routine, sizeof routine, "OP_%s", instruction->name);
        }
        assert_int_equal(table[opcode], value_of(firmware, routine));
    }
}

static void the_host_has_room_for_every_process(void **state)
{
    assert_int_equal(value_of(*state, "MOST_PROCESSES"), KERNEL_PROCESS_LIMIT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(user_space_begins_as_the_thesis_says),
        cmocka_unit_test(the_jump_table_is_the_list_of_virtual_instructions),
        cmocka_unit_test(the_host_has_room_for_every_process),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
