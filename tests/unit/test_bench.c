// What the command line cannot bring about: spoilt and missing packs, and the reset switch.
#include "session/bench.h"
#include "support/unit.h"

static void show(void *context, uint8_t character)
{
    if (belongs_in_transcript(character)) {
        buffer_append_byte(context, character);
    }
}

static struct session *start(struct buffer *transcript)
{
    struct session *session =
        session_create(CORE_COMPILED, (struct session_client){transcript, .type = show});
    bench_set_up(session, session->firmware);
    drive_mount_image(&session->peripherals.drives[CHANNEL_D1], NULL);
    session_start(session);
    return session;
}

static void converse(struct session *session, const char *lines, const char *reply)
{
    struct buffer *transcript = session->client.context;
    buffer_append_string(&session->keys.typed, lines);
    session_run(session, session->machine.cpu.clock + 100ULL * CLOCKS_PER_SECOND);
    assert_contains(buffer_string(transcript), reply);
    buffer_free(transcript);
}

TEST(missing_packs_are_reported)
{
    struct buffer transcript = {0};
    struct session *session = start(&transcript);
    drive_unmount(&session->peripherals.drives[CHANNEL_D1]);
    converse(session, "PREFAC\nSTORVM\n", "D1 NOT READY\nENTER COMMAND\n");
    converse(session, "LOADVM\n", "D1 NOT READY\nENTER COMMAND\n");
    drive_mount_image(&session->peripherals.drives[CHANNEL_D0], NULL);
    converse(session, "STORVM\n", "NO DIRECTORY ON D0\nENTER COMMAND\n");
    drive_unmount(&session->peripherals.drives[CHANNEL_D0]);
    converse(session, "GENCOR\nSMEFIL\n", "D0 NOT READY\nENTER COMMAND\n");
    session_start(session);
    converse(session, "PREFAC\n", "D0 NOT READY\nSFN = ? ");
    session_destroy(session);
}

TEST(a_spoilt_object_record_is_reported)
{
    struct buffer transcript = {0};
    struct session *session = start(&transcript);
    uint8_t(*sectors)[SECTOR_BYTES] = session->peripherals.drives[CHANNEL_D0].sectors;
    for (size_t byte = 0; byte < 16; byte += 2) { // kind, address, count and words
        sectors[1][byte] ^= 4;
        converse(session, "PREFAC\n", "BAD OBJECT FILE\nSFN = ? ");
        sectors[1][byte] ^= 4;
    }
    converse(session, "PREFAC\n", "ENTER COMMAND\n");
    session_destroy(session);
}

TEST(the_kernel_file_outlasts_a_reset)
{
    struct buffer transcript = {0};
    struct session *session = start(&transcript);
    converse(session, "PREFAC\nSTORVM\nGENCOR\nSMEFIL\n", "SYSTEM LOAD ERROR");
    session_start(session);
    converse(session, "PREFAC\n", "SFN = ? PREFAC\nENTER COMMAND\n");
    assert_false(kernel_is_resident(&session->kernel, &session->machine.cpu));
    drive_unmount(&session->peripherals.drives[CHANNEL_D0]); // LOADVM needs only D1
    converse(session, "LOADVM\n", "SYSTEM LOAD ERROR");
    assert_true(kernel_is_resident(&session->kernel, &session->machine.cpu));
    session_destroy(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(missing_packs_are_reported),
        cmocka_unit_test(a_spoilt_object_record_is_reported),
        cmocka_unit_test(the_kernel_file_outlasts_a_reset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
