#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/memory.h"
#include "explore/replay.h"
#include "page.h"
#include "session/encore_job.h"
#include "session/saved.h"
#include "solofs/volume.h"

enum { MOST_ARGUMENTS = 16 };

struct page page;

static void type(void *context, uint8_t character)
{
    (void)context;
    if (belongs_in_transcript(character)) {
        buffer_append_byte(&page.console, character);
    }
}

static void notice(void *context, const char *message)
{
    (void)context;
    buffer_append(&page.notices, message, strlen(message) + 1);
}

static double wall_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void say(void *context, const char *line, bool is_error)
{
    (void)context;
    (void)is_error;
    monitor_render(line, false, &page.monitor_text);
}

struct session_client page_client(void)
{
    return (struct session_client){.type = type, .notice = notice, .wall_clock = wall_clock};
}

static struct session *create_session(void)
{
    struct session *session = session_create(CORE_COMPILED, page_client());
    session->input = INPUT_LIVE;
    session->peripherals.paper.capture = &page.printer;
    return session;
}

static void discard_session(void)
{
    page_hold();
    monitor_destroy(page.monitor);
    outcome_free(&page.job);
    page.job = (struct outcome){0};
    if (!decks_release(page.session)) {
        session_destroy(page.session);
    }
}

void page_adopt(struct session *session)
{
    if (page.session) {
        discard_session();
    }
    session->speed = page.speed;
    page.session = session;
    page.monitor = monitor_create((struct monitor_setup){.session = session, .io.say = say});
    page.debugger = monitor_debugger(page.monitor);
    page.debugger->schedule_listener.scheduled = changes_note;
    page_stop(PAUSED, "");
    changes_begin();
    search_follow("");
}

static void start(struct session *session)
{
    media_carry_over(session);
    session_start(session);
    page_adopt(session);
}

// There is always a session, so nothing else need ask whether there is.
EXPORT void page_power_on(void)
{
    struct session *session = create_session();
    session_start(session);
    page_adopt(session);
}

// SOLO's disk has its source. Compiling that gives its processes and monitors their names; the
// result is matched to the code in memory by checksum, so a text that has been changed does no
// harm.
static void learn_solos_names(const struct image *disk)
{
    static const char name[] = "SOLOTEXT";
    struct catalog_entry entry;
    struct buffer pages = {0};
    struct buffer text = {0};
    struct pascal_result compiled = {0};
    struct error ignored;
    if (volume_read(disk, name, &entry, &pages, &ignored) &&
        text_decode(name, pages.data, pages.length, TEXT_TO_EM, &text, &ignored) &&
        pascal_compile(name, buffer_string(&text), PASCAL_CONCURRENT, &compiled)) {
        monitor_add_debug_info(page.monitor, &compiled.debug);
    }
    pascal_result_free(&compiled);
    buffer_free(&text);
    buffer_free(&pages);
}

EXPORT bool page_boot(const uint8_t *disk, size_t length)
{
    if (length != DISK_BYTES) {
        return FAIL(&refusal, "the stored disk is damaged: it has %zu bytes", length);
    }
    struct session *session = create_session();
    struct image *pack = drive_allocate_pack();
    memcpy(pack->sectors, disk, length);
    drive_mount_pack(&session->peripherals.drives[SYSTEM_DRIVE], pack);
    media_keep_disk(session);
    start(session);
    learn_solos_names(pack);
    return true;
}

static bool install_job(struct session *session, const struct buffer *code, char *arguments)
{
    char *words[MOST_ARGUMENTS];
    int count = 0;
    for (char *word = strtok(arguments, " ,"); word && count < MOST_ARGUMENTS;
         word = strtok(NULL, " ,")) {
        words[count++] = word;
    }
    return encore_job_mount(&session->peripherals.drives[SYSTEM_DRIVE], program_name(), code, words,
                            count, &refusal);
}

static bool install_schedule(struct session *session, const struct buffer *code, const char *text)
{
    struct schedule schedule = {0};
    bool ok =
        schedule_parse("the schedule", text, &schedule, &refusal) &&
        (schedule_is_for(&schedule, code) || FAIL(&refusal, "the schedule is for another program"));
    if (ok) {
        replay_schedule(session, &schedule);
    }
    schedule_free(&schedule);
    return ok;
}

static bool install(struct session *session, const struct pascal_result *program, char *arguments,
                    const char *schedule)
{
    kernel_set(session->firmware, "QUIET", 1);
    if (program->kind == CODE_SEQUENTIAL) {
        return install_job(session, &program->code, arguments);
    }
    session_set_system(session, program->code.data, program->code.length);
    return !*schedule || install_schedule(session, &program->code, schedule);
}

// As `ti980 run` does. An empty schedule is none.
EXPORT bool page_launch(char *arguments, const char *schedule, bool protects_tape)
{
    struct pascal_result program;
    struct session *session = create_session();
    bool ok = program_compile(&program) && install(session, &program, arguments, schedule);
    if (ok) {
        start(session);
        session->peripherals.reel.is_protected = protects_tape;
        monitor_add_debug_info(page.monitor, &program.debug);
        monitor_prefer_pascal(page.monitor);
        search_follow(schedule);
        if (program.kind == CODE_SEQUENTIAL) {
            outcome_begin(&page.job, session, "the program", &program.debug, true);
        }
    } else {
        session_destroy(session);
    }
    pascal_result_free(&program);
    return ok;
}

static bool holds_files(const struct drive *drive)
{
    struct image *image = allocate(sizeof *image);
    struct error ignored;
    bool holds = drive->sectors && image_parse(image, *drive->sectors, DISK_BYTES, &ignored);
    free(image);
    return holds;
}

// Replies with the snapshot's disk, unless that is blank, as a concurrent program's is.
EXPORT bool page_restore(const char *name, uint8_t *contents, size_t length)
{
    struct saved_session *saved =
        saved_session_parse(&(struct buffer){contents, length, length}, &refusal);
    if (!saved) {
        error_prefix(&refusal, "%s", name);
        return false;
    }
    struct session *session = create_session();
    const struct drive *drive = &session->peripherals.drives[SYSTEM_DRIVE];
    session_restore(session, saved);
    if (holds_files(drive)) {
        buffer_append(&reply, drive->sectors, DISK_BYTES);
        media_keep_disk(session);
    }
    page_adopt(session);
    for (size_t i = 0; i < saved->info_count; i++) {
        monitor_add_debug_info(page.monitor, &saved->infos[i]);
    }
    saved_session_destroy(saved);
    return true;
}

EXPORT bool page_snapshot(void)
{
    struct buffer keys = {0};
    history_later_keys(&page.debugger->history, &keys);
    session_save(page.session, &keys, &page.debugger->target.map, &reply);
    buffer_free(&keys);
    return true;
}
