// Each built-in deck that needs no original must take the same course on both cores.
#include "support/unit.h"

#include <string.h>

#include "deck/inputs.h"
#include "deck/library.h"
#include "deck/replay.h"

enum { FULL_COMPARISON_STEPS = 64 };

static bool lacks_original(const char *name, struct error *why)
{
    error_format(why, "%s is not at hand", name);
    return true;
}

static void begin(struct deck_replay *replay, struct deck_case run, enum cpu_core_kind kind)
{
    struct error error;
    struct deck_rig *rig = deck_rig_create(run, &(struct deck_options){.core = kind}, &error);
    assert_non_null(rig);
    deck_replay_begin(replay, rig);
}

static void finish(struct deck_replay *replay)
{
    struct buffer report = {0};
    assert_true(deck_replay_judge(replay, &report));
    buffer_free(&report);
    deck_rig_destroy(replay->rig);
}

static void compare_on(struct deck_case run)
{
    struct deck_replay portable;
    struct deck_replay compiled;
    begin(&portable, run, CORE_PORTABLE);
    begin(&compiled, run, CORE_COMPILED);
    bool goes_on = true;
    for (unsigned step = 1; goes_on; step++) {
        int milliseconds = 0;
        goes_on = deck_replay_advance(&portable, &milliseconds);
        assert_int_equal(deck_replay_advance(&compiled, &milliseconds), goes_on);
        bool fully = !goes_on || step % FULL_COMPARISON_STEPS == 0;
        size_t bytes = fully ? sizeof(struct machine) : offsetof(struct cpu, memory);
        if (memcmp(&compiled.rig->session->machine, &portable.rig->session->machine, bytes) != 0) {
            fail_msg("the cores differ on %s, case %s", run.deck->path,
                     deck_case_name(run) ? deck_case_name(run) : "1");
        }
    }
    finish(&portable);
    finish(&compiled);
}

TEST(the_decks_run_alike_on_both_cores)
{
    static const struct deck_files files = {.lacks_original = lacks_original};
    struct deck_names names = {0};
    unsigned compared = 0;
    deck_list_built_in(&names);
    for (size_t i = 0; i < names.count; i++) {
        struct deck deck;
        struct error error;
        assert_true(deck_load(names.items[i], &files, &deck, &error));
        for (unsigned n = 0; n < deck_run_count(&deck); n++) {
            if (!deck_lacks_original(deck_case_at(&deck, n), &error)) {
                compare_on(deck_case_at(&deck, n));
                compared++;
            }
        }
        deck_free(&deck);
    }
    print_message("%u cases were compared\n", compared);
    assert_true(compared > 50);
    deck_names_free(&names);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_decks_run_alike_on_both_cores)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
