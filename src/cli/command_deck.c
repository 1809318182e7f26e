#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cli/running.h"
#include "deck/inputs.h"
#include "deck/library.h"
#include "deck/replay.h"
#include "host/clock.h"
#include "host/deck_files.h"

enum verdict { PASSED, FAILED, SKIPPED, UNUSABLE, VERDICTS };

struct batch {
    const struct arguments *arguments;
    struct deck_options options;
    struct object *firmware;
    struct deck_names names;
    struct deck *decks; // one for each name
    const char *only_case;
};

static const char *title_of(const struct deck *deck)
{
    const struct deck_line *title = deck_find((struct deck_case){deck, 0}, DECK_TITLE);
    return title ? buffer_string(&title->text) : "";
}

static bool is_wanted(const struct batch *batch, struct deck_case run)
{
    const char *name = deck_case_name(run);
    return !batch->only_case || (name && strcmp(name, batch->only_case) == 0);
}

static enum verdict replay_case(const struct batch *batch, struct deck_case run,
                                struct buffer *details, struct error *error)
{
    if (deck_lacks_original(run, error)) {
        return SKIPPED;
    }
    struct deck_rig *rig = deck_rig_create(run, &batch->options, error);
    if (!rig) {
        return UNUSABLE;
    }
    struct buffer report = {0};
    const char *name = deck_case_name(run);
    if (name && batch->options.watch) {
        printf("case %s\n", name);
    }
    struct deck_replay replay;
    int milliseconds;
    deck_replay_begin(&replay, rig);
    while (deck_replay_advance(&replay, &milliseconds)) {
        sleep_milliseconds(milliseconds);
    }
    bool passed = deck_replay_judge(&replay, &report);
    if (!passed && name) {
        buffer_printf(details, "  case %s\n", name);
    }
    buffer_append_string(details, buffer_string(&report));
    buffer_free(&report);
    deck_rig_destroy(rig);
    return passed ? PASSED : FAILED;
}

static enum verdict replay_deck(const struct batch *batch, size_t index)
{
    static const char *const words[] = {"passed", "FAILED", "skipped", "FAILED"};
    const struct deck *deck = &batch->decks[index];
    struct buffer details = {0};
    struct error error;
    struct error why_skipped;
    enum verdict worst = PASSED;
    for (unsigned i = 0; i < deck_run_count(deck) && worst != UNUSABLE; i++) {
        struct deck_case run = deck_case_at(deck, i);
        enum verdict verdict =
            is_wanted(batch, run) ? replay_case(batch, run, &details, &error) : PASSED;
        if (verdict == SKIPPED) {
            why_skipped = error;
        }
        if (verdict != PASSED && (verdict != SKIPPED || worst == PASSED)) {
            worst = verdict;
        }
    }
    const char *remark = worst == SKIPPED ? why_skipped.message : title_of(deck);
    printf("%-7s  %-*s%s%s\n%s", words[worst], *remark ? 18 : 0, batch->names.items[index],
           *remark ? " " : "", remark, buffer_string(&details));
    fflush(stdout);
    if (worst == UNUSABLE) {
        report(EXIT_USAGE, &error);
    }
    buffer_free(&details);
    return worst;
}

static int replay_all(const struct batch *batch)
{
    unsigned counts[VERDICTS] = {0};
    for (size_t i = 0; i < batch->names.count; i++) {
        counts[replay_deck(batch, i)]++;
    }
    printf("%u passed, %u failed, %u skipped\n", counts[PASSED], counts[FAILED] + counts[UNUSABLE],
           counts[SKIPPED]);
    return counts[UNUSABLE] ? EXIT_USAGE : counts[FAILED] ? EXIT_GUEST_FAILED : EXIT_OK;
}

static int list(const struct batch *batch)
{
    for (size_t i = 0; i < batch->names.count; i++) {
        const struct deck *deck = &batch->decks[i];
        printf("%-18s %s\n", batch->names.items[i], title_of(deck));
        for (unsigned j = 0; batch->arguments->operand_count && j < deck->case_count; j++) {
            printf("  case %s\n", deck_case_name(deck_case_at(deck, j)));
        }
    }
    return EXIT_OK;
}

// The first case that is wanted; its deck is NULL if there is none.
static struct deck_case first_wanted(const struct batch *batch, const struct deck *deck)
{
    for (unsigned i = 0; i < deck_run_count(deck); i++) {
        if (is_wanted(batch, deck_case_at(deck, i))) {
            return deck_case_at(deck, i);
        }
    }
    return (struct deck_case){0};
}

static int open_in_monitor(const struct batch *batch)
{
    struct deck_case run = first_wanted(batch, batch->decks);
    struct error error;
    struct deck_rig *rig = deck_rig_create(run, &batch->options, &error);
    if (!rig) {
        return report(EXIT_USAGE, &error);
    }
    if (deck_case_name(run) && !batch->only_case) {
        notice("this is case %s; --case chooses another", deck_case_name(run));
    }
    if (deck_find(run, DECK_TICK) || deck_find(run, DECK_BELL)) {
        notice("the deck's ticks and bells are yours to give, with Ctrl-G");
    }
    DECK_EACH_LINE(run, line)
    {
        deck_rig_queue_keys(rig, line);
    }
    bool has_source = rig->debug.block_count > 0;
    int status = running_monitor(batch->arguments, rig->session, has_source ? &rig->debug : NULL);
    deck_rig_destroy(rig);
    return status;
}

static bool read_firmware(struct batch *batch, const char *path, struct error *error)
{
    struct kernel_view view;
    batch->options.firmware = batch->firmware = object_read(path, error);
    return batch->firmware &&
           (kernel_view_init(&view, batch->firmware) ||
            FAIL(error, "%s: it lacks the symbols of firmware/virtual_machine.asm", path));
}

static void show(const char *text)
{
    fputs(text, stdout);
    fflush(stdout);
}

static bool read_options(struct batch *batch, struct error *error)
{
    const struct arguments *arguments = batch->arguments;
    const char *speed = option_value(arguments, "speed");
    const char *firmware = option_value(arguments, "firmware");
    batch->only_case = option_value(arguments, "case");
    batch->options.watch = speed || option_value(arguments, "watch") ? show : NULL;
    batch->options.wall_clock = wall_seconds;
    return running_read_core(arguments, &batch->options.core, error) &&
           running_read_speed(arguments, &batch->options.speed, error) &&
           (!firmware || read_firmware(batch, firmware, error));
}

// All are read before any is run, so that a slip in the last is not found at the end.
static bool load_decks(struct batch *batch, struct error *error)
{
    struct deck_names *names = &batch->names;
    for (int i = 0; i < batch->arguments->operand_count; i++) {
        *APPEND(names->items, names->count) = copy_string(batch->arguments->operands[i]);
    }
    if (names->count == 0) {
        deck_list_built_in(names);
    }
    batch->decks = allocate((names->count + 1) * sizeof *batch->decks);
    for (size_t i = 0; i < names->count; i++) {
        if (!deck_load(names->items[i], &host_deck_files, &batch->decks[i], error)) {
            return false;
        }
        if (!first_wanted(batch, &batch->decks[i]).deck) {
            return FAIL(error, "%s has no case %s; `ti980 deck --list %s` names its cases",
                        names->items[i], batch->only_case, names->items[i]);
        }
    }
    return true;
}

static int run(const struct arguments *arguments)
{
    bool in_monitor = option_value(arguments, "monitor") || option_value(arguments, "script");
    if ((in_monitor || option_value(arguments, "case")) && arguments->operand_count != 1) {
        return usage_error(arguments->command, "%s takes one deck",
                           in_monitor ? "the monitor" : "--case");
    }
    struct batch batch = {.arguments = arguments};
    struct error error;
    int status;
    if (!read_options(&batch, &error) || !load_decks(&batch, &error)) {
        status = report(EXIT_USAGE, &error);
    } else if (option_value(arguments, "list")) {
        status = list(&batch);
    } else {
        status = in_monitor ? open_in_monitor(&batch) : replay_all(&batch);
    }
    for (size_t i = 0; batch.decks && i < batch.names.count; i++) {
        deck_free(&batch.decks[i]);
    }
    free(batch.decks);
    deck_names_free(&batch.names);
    object_destroy(batch.firmware);
    return status;
}

static const struct option options[] = {
    {"list", 0, NULL, "Name the decks, or the cases of those that are given"},
    {"case", 0, "NAME", "Run only this case of the deck"},
    {"watch", 0, NULL, "Show the console and the printer as the deck runs"},
    {"speed", 0, "max|real|N", "Watch as fast as possible, as in 1981, or at N times that"},
    {"monitor", 0, NULL, "Open the deck in the monitor, and compare nothing"},
    {"script", 0, "FILE", "The same, with the monitor's commands from this file"},
    {"firmware", 0, "OBJECT", "Test this output of `ti980 asm` in place of the built-in firmware"},
    {"core", 0, "NAME", "Run TI code on this core: " CPU_CORE_NAMES},
    {0},
};

const struct command command_deck = {
    .name = "deck",
    .usage = "[NAME|FILE...] [OPTION...]",
    .summary = "Replay test decks: Brinch Hansen's, ours, or your own",
    .details = "Without a name, all the built-in decks are replayed. Those that need the\n"
               "originals are skipped until `ti980 fetch` has got them. No file is written.\n"
               "docs/decks.md says how to write a deck.",
    .most_operands = -1,
    .options = options,
    .run = run,
};
