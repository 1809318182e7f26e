// Each built-in deck that needs no original must take the same course on every core.
#include "support/unit.h"

#include <string.h>

#include "deck/inputs.h"
#include "deck/library.h"
#include "deck/replay.h"

enum { MOST_CORES = 3, FULL_COMPARISON_STEPS = 64 };

static bool lacks_original(const char *name, struct error *why)
{
    error_format(why, "%s is not at hand", name);
    return true;
}

static void assert_alike(const struct deck_replay *replays, size_t count, size_t bytes)
{
    const struct deck_rig *model = replays[0].rig;
    for (size_t i = 1; i < count; i++) {
        if (memcmp(&replays[i].rig->session->machine, &model->session->machine, bytes) != 0) {
            fail_msg("core %zu differs on %s, case %s", i, model->run.deck->path,
                     deck_case_name(model->run) ? deck_case_name(model->run) : "1");
        }
    }
}

static void compare_on(struct deck_case run)
{
    static const enum cpu_core_kind kinds[MOST_CORES] = {CORE_PORTABLE, CORE_COMPILED, CORE_NATIVE};
    size_t count = cpu_core_unavailable(CORE_NATIVE) ? MOST_CORES - 1 : MOST_CORES;
    struct deck_replay replays[MOST_CORES];
    struct error error;
    for (size_t i = 0; i < count; i++) {
        struct deck_rig *rig =
            deck_rig_create(run, &(struct deck_options){.core = kinds[i]}, &error);
        assert_non_null(rig);
        deck_replay_begin(&replays[i], rig);
    }
    bool goes_on = true;
    for (unsigned step = 1; goes_on; step++) {
        int milliseconds = 0;
        goes_on = deck_replay_advance(&replays[0], &milliseconds);
        for (size_t i = 1; i < count; i++) {
            assert_int_equal(deck_replay_advance(&replays[i], &milliseconds), goes_on);
        }
        bool fully = !goes_on || step % FULL_COMPARISON_STEPS == 0;
        assert_alike(replays, count, fully ? sizeof(struct machine) : offsetof(struct cpu, memory));
    }
    for (size_t i = 0; i < count; i++) {
        struct buffer report = {0};
        assert_true(deck_replay_judge(&replays[i], &report));
        buffer_free(&report);
        deck_rig_destroy(replays[i].rig);
    }
}

TEST(the_decks_run_alike_on_all_cores)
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
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_decks_run_alike_on_all_cores)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
