#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "host/snapshot_file.h"
#include "machine/snapshot.h"
#include "support/rig.h"
#include "support/unit.h"

enum { RUN_CLOCKS = 6 * CLOCKS_PER_SECOND };

static struct buffer save(const struct rig *rig)
{
    struct buffer file = {0};
    struct buffer contents = {0};
    session_save(rig->session, &(struct buffer){0}, &(struct code_map){0}, &contents);
    snapshot_seal(&contents, &file);
    buffer_free(&contents);
    return file;
}

static void assert_joined(const struct buffer *whole, const struct buffer *one,
                          const struct buffer *other)
{
    assert_true(whole->length > 0);
    assert_int_equal(whole->length, one->length + other->length);
    assert_memory_equal(whole->data, buffer_string(one), one->length);
    assert_memory_equal(whole->data + one->length, buffer_string(other), other->length);
}

// The second session has other keys and the other core, and must take nothing from before.
TEST(a_run_that_is_saved_and_restored_equals_an_unbroken_one)
{
    for (uint64_t round = 0, seed = 1981; round < 8; round++) {
        struct rig unbroken, first, second;
        struct error error;
        rig_open(&unbroken, CORE_COMPILED, round);
        rig_open(&first, CORE_COMPILED, round);
        rig_open(&second, CORE_PORTABLE, round + 100);
        assert_int_equal(session_run(unbroken.session, RUN_CLOCKS), SESSION_RUNNING);
        session_run(first.session, random_below(&seed, RUN_CLOCKS));
        struct buffer file = save(&first);
        struct saved_session *saved = snapshot_parse("file", file.data, file.length, &error);
        assert_non_null(saved);
        session_restore(second.session, saved);
        assert_memory_equal(&second.session->machine, &first.session->machine,
                            sizeof(struct machine));
        session_run(second.session, RUN_CLOCKS);
        assert_int_equal(rig_fingerprint(&second), rig_fingerprint(&unbroken));
        assert_joined(&unbroken.typed, &first.typed, &second.typed);
        assert_joined(&unbroken.printed, &first.printed, &second.printed);
        saved_session_destroy(saved);
        buffer_free(&file);
        rig_close(&unbroken);
        rig_close(&first);
        rig_close(&second);
    }
}

static void assert_refused(const struct buffer *file, size_t length, const char *cause)
{
    struct error error;
    assert_null(snapshot_parse("file", file->data, length, &error));
    assert_contains(error.message, cause);
}

TEST(damage_is_refused_with_its_cause)
{
    struct rig rig;
    uint64_t seed = 980;
    rig_open(&rig, CORE_COMPILED, 1);
    drive_unmount(&rig.session->peripherals.drives[SYSTEM_DRIVE]);
    struct buffer file = save(&rig);
    assert_refused(&file, 0, "file: not a snapshot");
    assert_refused(&file, 15, "cut short");
    assert_refused(&file, file.length / 2, "cut short");
    assert_refused(&file, file.length - 1, "damaged");
    for (unsigned i = 0; i < 100; i++) {
        uint8_t *byte = &file.data[12 + random_below(&seed, (unsigned)file.length - 20)];
        *byte ^= 0x55;
        assert_refused(&file, file.length, "damaged");
        *byte ^= 0x55;
    }
    buffer_append_byte(&file, 0);
    assert_refused(&file, file.length, "damaged");
    file.data[8] = SNAPSHOT_VERSION + 1;
    assert_refused(&file, file.length, "from a newer ti980");
    buffer_free(&file);
    rig_close(&rig);
}

TEST(an_impossible_machine_is_refused)
{
    struct rig rig;
    rig_open(&rig, CORE_COMPILED, 1);
    rig.session->machine.bus.printer.length = PRINTER_COLUMNS + 1;
    struct buffer file = save(&rig);
    assert_refused(&file, file.length, "no possible machine");
    buffer_free(&file);
    rig_close(&rig);
}

// Version 1 is fixed. A new field of the machine needs a new version, and then a new case here.
TEST(the_layout_of_version_1_stays)
{
    struct machine *machine = allocate(sizeof *machine);
    struct buffer bytes = {0};
    machine_init(machine);
    machine->cpu.reg[REG_E] = 0x1234;
    machine->cpu.clock = 0x0102030405;
    machine->cpu.memory[1] = 0xABCD;
    machine->dmac.tape.position = 0x01020304;
    snapshot_machine(&(struct snapshot_fields){.out = &bytes}, machine);
    assert_int_equal(bytes.length, 44 + 2 * MEMORY_WORDS + 19 + 144 + 176 + 10 + 50);
    assert_memory_equal(bytes.data + 2, "\x34\x12", 2);
    assert_memory_equal(bytes.data + 28, "\5\4\3\2\1\0\0\0", 8);
    assert_memory_equal(bytes.data + 46, "\xCD\xAB", 2);
    assert_memory_equal(bytes.data + bytes.length - 4, "\4\3\2\1", 4);
    buffer_free(&bytes);
    free(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_that_is_saved_and_restored_equals_an_unbroken_one),
        cmocka_unit_test(damage_is_refused_with_its_cause),
        cmocka_unit_test(an_impossible_machine_is_refused),
        cmocka_unit_test(the_layout_of_version_1_stays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
