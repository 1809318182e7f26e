// The devices' behaviour and speeds, as TI programs meet them.
#include "support/unit.h"

#include "session/session.h"
#include "support/assembly.h"

#define MILLISECONDS(count) ((uint64_t)((count)*CLOCKS_PER_MILLISECOND))

static void collect(void *context, uint8_t character)
{
    buffer_append_byte(context, character);
}

static int set_up(void **state)
{
    static struct buffer output;
    struct session *session =
        session_create(CORE_COMPILED, (struct session_client){&output, .type = collect});
    session->peripherals.paper.capture = &output;
    *state = session;
    return 0;
}

static int tear_down(void **state)
{
    struct session *session = *state;
    buffer_free(session->client.context);
    session_destroy(session);
    return 0;
}

// Runs the program to its end, and returns how many clocks that took. Its macros wait for a port,
// and for a DMAC command to end, whose result is then in A.
static uint64_t run(struct session *session, const char *program)
{
    struct machine *machine = &session->machine;
    struct buffer source = {0};
    buffer_printf(&source,
                  "AWAIT MACRO OPERATION,PORT\n \\OPERATION \\PORT,A,SKIP\n BRU $-2\n ENDM\n"
                  "DMA MACRO CHANNEL,COMMAND,SECTOR\n LDA =0\n @STA >96+\\CHANNEL\n"
                  " ATI \\CHANNEL,%%list\n%%wait @LDA >96+\\CHANNEL\n SMI A\n BRU %%wait\n"
                  " AND =15\n BRU $+4\n%%list DATA \\COMMAND,>1000,\\SECTOR\n ENDM\n"
                  " ORG >100\n%s IDL\n END >100\n",
                  program);
    session_set_program(session, object_of_string(buffer_string(&source)));
    buffer_free(&source);
    object_load(session->program, &machine->cpu);
    cpu_core_forget(session->core, 0, MEMORY_WORDS);
    machine->cpu.idle = false;
    uint64_t start = machine->cpu.clock;
    while (!machine_is_halted(machine)) {
        assert_true(machine->cpu.clock - start < MILLISECONDS(5000));
        machine_run(machine, session->core, &session->media, machine->cpu.clock + 40);
    }
    return machine->cpu.clock - start;
}

static void expect_about(uint64_t clocks, double milliseconds)
{
    assert_in_range(clocks, MILLISECONDS(milliseconds - 0.1), MILLISECONDS(milliseconds + 0.5));
}

static unsigned result_of(struct session *session, const char *program)
{
    run(session, program);
    return session->machine.cpu.reg[REG_A];
}

static void the_console_types_30_characters_a_second(void **state)
{
    struct session *session = *state;
    expect_about(run(session, " LDA ='X'\n REPT 30\n AWAIT WDS,4\n ENDR\n AWAIT RDS,5\n"), 1000);
    assert_string_equal(buffer_string(session->client.context), "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXX");
}

static void a_key_puts_the_lamp_out_and_asks_for_an_interrupt(void **state)
{
    struct session *session = *state;
    run(session, " LDA =1\n WDS 5,A\n");
    assert_true(console_wants_key(&session->machine.bus.console));
    machine_press_key(&session->machine, 'K');
    assert_false(console_wants_key(&session->machine.bus.console));
    assert_int_equal(result_of(session, " RDS 2,A\n"), 0x2000);
    assert_int_equal(result_of(session, " RDS 4,A\n"), 'K');
    assert_int_equal(result_of(session, " RDS 2,A\n"), 0);
}

static void the_printer_takes_a_tenth_of_a_second_for_132_columns_at_most(void **state)
{
    struct session *session = *state;
    expect_about(run(session, " LDA =12\n WDS 8,A\n AWAIT RDS,8\n"), 100);
    run(session, " LDA ='X'\n REPT 140\n WDS 8,A\n ENDR\n LDA =13\n WDS 8,A\n");
    assert_int_equal(((struct buffer *)session->client.context)->length, 1 + 132 + 1);
}

static void the_timer_counts_ticks_that_were_not_read(void **state)
{
    expect_about(run(*state, " LDA =1\n WDS 12,A\nLOOK RDS 2,A\n SNZ A\n BRU LOOK\n"), 16.7);
    assert_int_equal(result_of(*state, " LDA =10\n WDS 8,A\n AWAIT RDS,8\n RDS 12,A\n"), 6);
}

static void the_reader_takes_200_ms_a_card_and_does_not_wait_for_a_slow_program(void **state)
{
    struct session *session = *state;
    struct error error;
    assert_true(hopper_add_text(&session->peripherals.hopper, "cards", "A\n1\n", 4, &error));
    expect_about(run(session, " WDS 11,A\n REPT 80,I\n AWAIT RDS,10\n @STA >1000+I\n ENDR\n"), 200);
    assert_int_equal(session->machine.cpu.memory[0x1000], 0x900); // rows 12 and 1
    const char *dawdle =
        " LDA =10\n WDS 8,A\n AWAIT RDS,8\n LDA =10\n WDS 8,A\n AWAIT RDS,8\n RDS 11,A\n";
    run(session, " WDS 11,A\n");
    assert_int_equal(result_of(session, dawdle), 0);
    assert_int_equal(result_of(session, " RDS 10,A\n"), 0x100);
    assert_int_equal(result_of(session, dawdle), READER_OVERRUN);
    run(session, " WDS 11,A\n");
    assert_int_equal(result_of(session, dawdle), READER_HOPPER_EMPTY);
    assert_int_equal(result_of(session, " LDA =9\n WDS 10,A\n WDS 11,A\n AWAIT RDS,10\n"), 0x900);
}

static void the_disks_turn_in_25_ms_and_seek_in_8_to_68(void **state)
{
    struct session *session = *state;
    uint16_t *buffer = &session->machine.cpu.memory[0x1000];
    assert_int_equal(result_of(session, " DMA 0,1,0\n"), MEDIA_NOT_READY);
    drive_mount_image(&session->peripherals.drives[0], NULL);
    drive_mount_image(&session->peripherals.drives[1], NULL);
    buffer[255] = 0x1234;
    expect_about(run(session, " DMA 0,2,0\n"), 25);
    expect_about(run(session, " DMA 1,1,2\n"), 25.0 * 2 / 12);
    assert_int_equal(buffer[255], 0);
    assert_int_equal(result_of(session, " DMA 0,1,0\n"), MEDIA_DONE);
    assert_int_equal(buffer[255], 0x1234);
    // A seek of 8 ms misses the fourth sector on, at 6.25 ms, and is in time for the fifth.
    expect_about(run(session, " DMA 0,1,24+5\n"), 25.0 * 5 / 12);
    expect_about(run(session, " DMA 0,1,9\n"), 25 + 25.0 * 4 / 12);
    expect_about(run(session, " DMA 0,1,9789\n"), 75);
    assert_int_equal(result_of(session, " DMA 0,1,9792\n"), MEDIA_REFUSED);
}

static void the_tape_has_records_marks_and_two_ends(void **state)
{
    struct session *session = *state;
    uint16_t *buffer = &session->machine.cpu.memory[0x1000];
    assert_int_equal(result_of(session, " DMA 2,4,0\n"), MEDIA_NOT_READY);
    reel_mount_bytes(&session->peripherals.reel, NULL, 0);
    buffer[0] = 7;
    expect_about(run(session, " DMA 2,2,0\n DMA 2,3,0\n DMA 2,2,0\n"), 3 * 28);
    assert_int_equal(result_of(session, " DMA 2,1,0\n"), MEDIA_TAPE_BLANK);
    assert_int_equal(result_of(session, " DMA 2,6,0\n DMA 2,6,0\n"), MEDIA_TAPE_MARK);
    assert_int_equal(result_of(session, " DMA 2,4,0\n"), MEDIA_TAPE_START);
    buffer[0] = 0;
    assert_int_equal(result_of(session, " DMA 2,1,0\n DMA 2,5,0\n"), MEDIA_TAPE_MARK);
    assert_int_equal(buffer[0], 7);
    assert_int_equal(result_of(session, " DMA 2,9,0\n"), MEDIA_REFUSED);
}

#define DEVICE_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        DEVICE_TEST(the_console_types_30_characters_a_second),
        DEVICE_TEST(a_key_puts_the_lamp_out_and_asks_for_an_interrupt),
        DEVICE_TEST(the_printer_takes_a_tenth_of_a_second_for_132_columns_at_most),
        DEVICE_TEST(the_timer_counts_ticks_that_were_not_read),
        DEVICE_TEST(the_reader_takes_200_ms_a_card_and_does_not_wait_for_a_slow_program),
        DEVICE_TEST(the_disks_turn_in_25_ms_and_seek_in_8_to_68),
        DEVICE_TEST(the_tape_has_records_marks_and_two_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
