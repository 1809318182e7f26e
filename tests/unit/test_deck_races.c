#include "deck/library.h"
#include "deck/replay.h"
#include "support/unit.h"

enum { SWEPT_CLOCKS = 1600, STEP_CLOCKS = 4 };

// The tape is made to finish ever later after the disk, and so at each point of its handler.
TEST(no_transfer_is_lost_however_close_the_two_channels_finish)
{
    struct deck deck;
    struct error error;
    struct buffer report = {0};
    assert_true(deck_load("disk", NULL, &deck, &error));
    struct deck_case run = deck_case_at(&deck, deck_run_count(&deck) - 1);
    assert_string_equal(deck_case_name(run), "beside-the-tape");
    struct deck_rig *rig = deck_rig_create(run, &(struct deck_options){0}, &error);
    assert_non_null(rig);
    struct machine *machine = &rig->session->machine;
    const struct dmac_channel *disk = &machine->dmac.channels[SYSTEM_DRIVE];
    struct dmac_channel *tape = &machine->dmac.channels[CHANNEL_TAPE];
    for (uint64_t lag = 0, moved_to = 0; lag < SWEPT_CLOCKS;) {
        assert_int_equal(session_run(rig->session, machine->cpu.clock + CLOCKS_PER_MILLISECOND),
                         SESSION_RUNNING);
        if (disk->due != NEVER && tape->due != NEVER && tape->due != moved_to) {
            tape->due = moved_to = disk->due + lag;
            lag += STEP_CLOCKS;
        }
    }
    if (!deck_replay(rig, &report)) {
        fail_msg("%s", buffer_string(&report));
    }
    deck_rig_destroy(rig);
    deck_free(&deck);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_transfer_is_lost_however_close_the_two_channels_finish),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
