// The session through its C interface: why it stops, its stores, and its checkpoints.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/memory.h"
#include "session/checkpoint.h"
#include "session/encore.h"
#include "support/rig.h"
#include "support/unit.h"

static double wall;

static double read_wall(void)
{
    return wall;
}

static void collect(void *context, uint8_t character)
{
    buffer_append(context, &character, belongs_in_transcript(character));
}

static void collect_notice(void *context, const char *message)
{
    buffer_append_string(context, message);
}

static struct session *boot_encore(struct buffer *output, enum session_input input)
{
    struct session *session = session_create(
        CORE_COMPILED, (struct session_client){output, collect, collect_notice, NULL, read_wall});
    struct image *pack = drive_allocate_pack();
    encore_unpack(pack);
    drive_mount_pack(&session->peripherals.drives[SYSTEM_DRIVE], pack);
    session->input = input;
    session_start(session);
    return session;
}

static void close_encore(struct session *session)
{
    buffer_free(session->client.context);
    session_destroy(session);
}

TEST(input_that_is_asked_for_gives_the_same_run_as_input_that_is_queued)
{
    static const char *const lines[] = {"HELP(LIST)\n", "COPY(CONSOLE,NOTE)\n", "HELLO\n", "#\n"};
    struct buffer outputs[2] = {{0}};
    struct session *queued = boot_encore(&outputs[0], INPUT_QUEUED);
    struct session *asked = boot_encore(&outputs[1], INPUT_STREAM);
    enum session_stop stop;
    size_t given = 0;
    while ((stop = session_run(asked, NEVER)) == SESSION_NEEDS_INPUT) {
        assert_true(console_wants_key(&asked->machine.bus.console) ||
                    machine_is_resting(&asked->machine));
        if (given < COUNT_OF(lines)) {
            buffer_append_string(&queued->keys.typed, lines[given]);
            buffer_append_string(&asked->keys.typed, lines[given++]);
        }
    }
    assert_int_equal(stop, SESSION_INPUT_USED_UP);
    assert_int_equal(session_run(queued, NEVER), SESSION_INPUT_USED_UP);
    assert_contains(buffer_string(&outputs[1]), "HELLO");
    assert_string_equal(buffer_string(&outputs[0]), buffer_string(&outputs[1]));
    assert_int_equal(queued->machine.cpu.clock, asked->machine.cpu.clock);
    close_encore(queued);
    close_encore(asked);
}

// The wall clock moves only while the caller waits.
static double seconds_waited(enum session_input input, double speed, uint64_t seconds)
{
    struct buffer output = {0};
    struct session *session = boot_encore(&output, input);
    double start = wall;
    session->speed = speed;
    session->patience = NEVER;
    enum session_stop stop;
    while ((stop = session_run(session, seconds * CLOCKS_PER_SECOND)) == SESSION_WAITING) {
        wall += session->wait_milliseconds / 1000.0;
    }
    assert_int_equal(stop, SESSION_RUNNING);
    close_encore(session);
    return wall - start;
}

TEST(the_caller_is_told_how_long_to_wait)
{
    assert_true(seconds_waited(INPUT_QUEUED, 0, 20) == 0);
    assert_in_range((unsigned)(100 * seconds_waited(INPUT_QUEUED, 1, 20)), 1997, 2000);
    assert_in_range((unsigned)(100 * seconds_waited(INPUT_QUEUED, 4, 20)), 497, 500);
    double idle = seconds_waited(INPUT_LIVE, 0, 60) - seconds_waited(INPUT_LIVE, 0, 40);
    assert_in_range((unsigned)(10 * idle), 198, 201);
}

struct mirror {
    struct buffer bytes;
    bool fails;
    bool is_closed;
};

static bool write_mirror(void *context, size_t offset, const uint8_t *data, size_t length,
                         struct error *error)
{
    struct mirror *mirror = context;
    if (mirror->fails) {
        return FAIL(error, "the mirror is full");
    }
    if (offset + length > mirror->bytes.length) {
        buffer_extend(&mirror->bytes, offset + length - mirror->bytes.length);
    }
    memcpy(mirror->bytes.data + offset, data, length);
    return true;
}

static void close_mirror(void *context)
{
    ((struct mirror *)context)->is_closed = true;
}

static struct store mirror_store(struct mirror *mirror)
{
    return (struct store){mirror, .write = write_mirror, .close = close_mirror};
}

TEST(a_store_hears_of_every_write)
{
    struct rig rig;
    struct mirror disk = {0};
    struct mirror tape = {0};
    rig_open(&rig, CORE_COMPILED, 1);
    struct peripherals *media = &rig.session->peripherals;
    media->drives[SYSTEM_DRIVE].store = mirror_store(&disk);
    media->reel.store = mirror_store(&tape);
    session_run(rig.session, 5 * CLOCKS_PER_SECOND);
    assert_true(disk.bytes.length > 0 && media->reel.bytes.length > 0);
    assert_memory_equal(disk.bytes.data, media->drives[SYSTEM_DRIVE].sectors, disk.bytes.length);
    assert_memory_equal(tape.bytes.data, media->reel.bytes.data, media->reel.bytes.length);
    rig_close(&rig);
    assert_true(disk.is_closed && tape.is_closed);
    buffer_free(&disk.bytes);
    buffer_free(&tape.bytes);
}

TEST(a_store_that_fails_is_reported_once_and_a_stale_one_is_closed)
{
    struct buffer output = {0};
    struct mirror disk = {.fails = true};
    struct checkpoint *start = allocate(sizeof *start);
    struct session *session = boot_encore(&output, INPUT_QUEUED);
    const struct media *media = &session->media;
    uint16_t words[SECTOR_WORDS] = {7};
    session->peripherals.drives[SYSTEM_DRIVE].store = mirror_store(&disk);
    for (unsigned i = 0; i < 2; i++) {
        assert_int_equal(media->write_sector(media->context, SYSTEM_DRIVE, 0, words), MEDIA_BAD);
    }
    assert_string_equal(buffer_string(&output), "the mirror is full");
    disk.fails = false;
    checkpoint_take(start, session);
    assert_int_equal(media->write_sector(media->context, SYSTEM_DRIVE, 0, words), MEDIA_DONE);
    checkpoint_restore(start, session);
    words[0] = 8;
    assert_int_equal(media->write_sector(media->context, SYSTEM_DRIVE, 0, words), MEDIA_DONE);
    assert_true(disk.is_closed);
    assert_int_equal(disk.bytes.data[0], 7);
    assert_contains(buffer_string(&output), "kept in memory only");
    checkpoint_clear(start, session);
    free(start);
    close_encore(session);
    buffer_free(&disk.bytes);
}

// Each branch types other keys, so the disk and the tape differ between them.
TEST(checkpoints_on_many_branches_are_restored_exactly_in_any_order)
{
    enum { CHECKPOINTS = 6, ROUNDS = 60, STRETCH = CLOCKS_PER_SECOND / 3 };
    struct checkpoint *checkpoints = allocate(CHECKPOINTS * sizeof *checkpoints);
    uint32_t at_checkpoint[CHECKPOINTS];
    uint32_t afterwards[CHECKPOINTS];
    uint64_t seed = 10;
    struct rig rig;
    rig_open(&rig, CORE_COMPILED, 2);
    struct session *session = rig.session;
    session_run(session, 2 * CLOCKS_PER_SECOND);
    for (unsigned round = 0; round < ROUNDS; round++) {
        unsigned taken = round < CHECKPOINTS ? round : random_below(&seed, CHECKPOINTS);
        session->keys.typed.data[session->keys.given] = (uint8_t)('A' + round % 26);
        checkpoint_take(&checkpoints[taken], session);
        at_checkpoint[taken] = rig_fingerprint(&rig);
        session_run(session, session->machine.cpu.clock + STRETCH);
        afterwards[taken] = rig_fingerprint(&rig);

        unsigned restored = random_below(&seed, round < CHECKPOINTS ? round + 1 : CHECKPOINTS);
        checkpoint_restore(&checkpoints[restored], session);
        assert_int_equal(rig_fingerprint(&rig), at_checkpoint[restored]);
        session_run(session, session->machine.cpu.clock + STRETCH);
        assert_int_equal(rig_fingerprint(&rig), afterwards[restored]);
    }
    size_t held = session->peripherals.journal.bytes;
    for (unsigned i = 0; i < CHECKPOINTS; i++) {
        checkpoint_clear(&checkpoints[i], session);
    }
    session_run(session, session->machine.cpu.clock + STRETCH);
    assert_true(held > SECTOR_BYTES && session->peripherals.journal.bytes < SECTOR_BYTES);
    free(checkpoints);
    rig_close(&rig);
}

static double microseconds_each(clock_t start, unsigned count)
{
    return 1e6 * (double)(clock() - start) / CLOCKS_PER_SEC / count;
}

// The times are printed for docs/speed.md; only the work is checked.
TEST(compiled_code_runs_on_after_a_restore)
{
    enum { REPEATS = 1000 };
    struct checkpoint *checkpoints = allocate(2 * sizeof *checkpoints);
    struct buffer output = {0};
    struct session *session = boot_encore(&output, INPUT_QUEUED);
    const struct cpu *cpu = &session->machine.cpu;
    session_run(session, NEVER);
    buffer_append_string(&session->keys.typed, "LIST(CATALOG,ALL,CONSOLE)\n");
    checkpoint_take(&checkpoints[0], session);
    session_run(session, NEVER);
    checkpoint_restore(&checkpoints[0], session);
    uint64_t interpreted = cpu_core_interpreted(session->core);
    session_run(session, NEVER);
    interpreted = cpu_core_interpreted(session->core) - interpreted;
    assert_true(cpu->instructions > checkpoints[0].machine.cpu.instructions + 10 * interpreted);

    clock_t start = clock();
    for (unsigned i = 0; i < REPEATS; i++) {
        checkpoint_take(&checkpoints[1], session);
    }
    printf("a checkpoint is taken in %.1f us\n", microseconds_each(start, REPEATS));
    start = clock();
    for (unsigned i = 0; i < REPEATS; i++) {
        checkpoint_restore(&checkpoints[i % 2], session);
    }
    printf("and restored in %.1f us\n", microseconds_each(start, REPEATS));
    checkpoint_clear(&checkpoints[0], session);
    checkpoint_clear(&checkpoints[1], session);
    free(checkpoints);
    close_encore(session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(input_that_is_asked_for_gives_the_same_run_as_input_that_is_queued),
        cmocka_unit_test(the_caller_is_told_how_long_to_wait),
        cmocka_unit_test(a_store_hears_of_every_write),
        cmocka_unit_test(a_store_that_fails_is_reported_once_and_a_stale_one_is_closed),
        cmocka_unit_test(checkpoints_on_many_branches_are_restored_exactly_in_any_order),
        cmocka_unit_test(compiled_code_runs_on_after_a_restore),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
