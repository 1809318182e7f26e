// Test decks. The deck's operator runs the machine, and the debugger takes over when it is done or
// interrupted.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "deck/library.h"
#include "deck/replay.h"
#include "page.h"

struct deck_job {
    struct deck deck;
    struct deck_rig *rig;
};

static struct original {
    char *name;
    struct buffer image;
} * originals;
static size_t original_count;

static struct deck_job *job; // whose session the page has; or NULL
static struct deck_replay replay;
static enum { UNJUDGED, PASSED, FAILED } verdict;
static struct buffer report;

static const struct original *find_original(const char *name)
{
    for (size_t i = 0; i < original_count; i++) {
        if (strcmp(originals[i].name, name) == 0) {
            return &originals[i];
        }
    }
    return NULL;
}

EXPORT bool decks_add_original(const char *name, const uint8_t *data, size_t length)
{
    if (!find_original(name)) {
        struct original *original = APPEND(originals, original_count);
        original->name = copy_string(name);
        buffer_append(&original->image, data, length);
    }
    return true;
}

static bool lacks_original(const char *name, struct error *why)
{
    error_format(why, "it needs the original %s", name);
    return !find_original(name);
}

static bool read_original(const char *name, struct buffer *content, struct error *error)
{
    if (lacks_original(name, error)) {
        return false;
    }
    const struct buffer *image = &find_original(name)->image;
    buffer_append(content, image->data, image->length);
    return true;
}

static bool decode_image(struct image *image, const char *name, const uint8_t *data, size_t length,
                         struct error *error)
{
    (void)name;
    return image_parse(image, data, length, error);
}

static const struct deck_files files = {
    .lacks_original = lacks_original, .read_original = read_original, .decode_image = decode_image};

static void reply_deck(const char *name, const struct deck *deck)
{
    const struct deck_line *title = deck_find(deck_case_at(deck, 0), DECK_TITLE);
    json_open(NULL, '{');
    json_string("name", name);
    json_string("title", title ? buffer_string(&title->text) : "");
    json_number("cases", deck_run_count(deck));
    json_open("needs", '[');
    for (size_t i = 0; i < deck->line_count; i++) {
        if (deck->lines[i].page_map || deck->lines[i].verb == DECK_DISK_ORIGINAL) {
            json_buffer(NULL, &deck->lines[i].text);
        }
    }
    json_close(']');
    json_close('}');
}

EXPORT bool decks_list(void)
{
    struct deck_names names = {0};
    bool ok = true;
    deck_list_built_in(&names);
    json_open(NULL, '[');
    for (size_t i = 0; ok && i < names.count; i++) {
        struct deck deck;
        ok = deck_load(names.items[i], &files, &deck, &refusal);
        if (ok) {
            reply_deck(names.items[i], &deck);
        }
        deck_free(&deck);
    }
    json_close(']');
    deck_names_free(&names);
    return ok;
}

static void show(const char *text)
{
    buffer_append_string(&page.console, text);
}

static bool scheduled(void *context, const struct cpu *cpu, uint16_t address)
{
    (void)cpu;
    (void)address;
    changes_note(context);
    return false;
}

static void follow_processes(bool on)
{
    const struct guest *guest = &page.debugger->target.guest;
    cpu_core_observe(page.session->core, (struct cpu_observer){.reached = on ? scheduled : NULL});
    cpu_core_mark(page.session->core, guest->RESUME, MARK_BREAK, on);
    cpu_core_mark(page.session->core, guest->IDLE, MARK_BREAK, on);
}

static void destroy_job(struct deck_job *old)
{
    if (old->rig) {
        deck_rig_destroy(old->rig);
    }
    deck_free(&old->deck);
    free(old);
}

EXPORT bool decks_begin(const char *name, unsigned index)
{
    struct deck_options options = {CORE_COMPILED, .watch = show,
                                   .wall_clock = page_client().wall_clock};
    struct deck_job *next = allocate(sizeof *next);
    if (deck_load(name, &files, &next->deck, &refusal)) {
        next->rig = deck_rig_create(deck_case_at(&next->deck, index), &options, &refusal);
    }
    if (!next->rig) {
        destroy_job(next);
        return false;
    }
    page_adopt(next->rig->session);
    job = next;
    if (job->rig->debug.source_name) {
        monitor_add_debug_info(page.monitor, &job->rig->debug);
    }
    deck_replay_begin(&replay, job->rig);
    follow_processes(true);
    verdict = UNJUDGED;
    page.activity = REPLAYING_DECK;
    return true;
}

void decks_end_replay(void)
{
    follow_processes(false);
    page.session->input = INPUT_LIVE;
    page.session->max_time = NEVER;
    page.session->peripherals.paper.capture = &page.printer;
    debugger_restart_history(page.debugger);
    page_stop(PAUSED, "");
}

int decks_advance(void)
{
    int wait = 0;
    if (deck_replay_advance(&replay, &wait)) {
        return wait;
    }
    buffer_truncate(&report, 0);
    verdict = deck_replay_judge(&replay, &report) ? PASSED : FAILED;
    decks_end_replay();
    page_stop(FINISHED, verdict == PASSED ? "The deck has passed." : "The deck has failed.");
    return -1;
}

bool decks_release(struct session *session)
{
    if (!job || job->rig->session != session) {
        return false;
    }
    destroy_job(job);
    job = NULL;
    return true;
}

EXPORT bool decks_is_replaying(void)
{
    return page.activity == REPLAYING_DECK;
}

EXPORT bool decks_result(void)
{
    if (verdict == UNJUDGED) {
        json_null(NULL);
        return true;
    }
    json_open(NULL, '{');
    json_flag("passed", verdict == PASSED);
    json_buffer("report", &report);
    json_close('}');
    return true;
}
