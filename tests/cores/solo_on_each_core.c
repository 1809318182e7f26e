// solo_on_each_core IMAGE: SOLO compiles itself on all cores in step, and they must never differ.
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "session/session.h"

enum { MOST_CORES = 3, SKIPPED = 77, SLICE_CLOCKS = CLOCKS_PER_SECOND / 2 + 1 };

static struct session *start(enum cpu_core_kind kind, const struct buffer *file,
                             struct error *error)
{
    struct session *session = session_create(kind, (struct session_client){0});
    struct image *pack = drive_allocate_pack();
    bool ok = image_parse(pack, file->data, file->length, error);
    drive_mount_pack(&session->peripherals.drives[SYSTEM_DRIVE], pack);
    if (!ok) {
        session_destroy(session);
        return NULL;
    }
    buffer_append_string(&session->keys.typed, "CPASCAL(SOLOTEXT,PRINTER,X)\n");
    session_start(session);
    return session;
}

static bool run_in_step(struct session **sessions, size_t count, struct error *error)
{
    const struct session *model = sessions[0];
    enum session_stop stop = SESSION_RUNNING;
    for (uint64_t until = SLICE_CLOCKS; stop == SESSION_RUNNING; until += SLICE_CLOCKS) {
        stop = session_run(sessions[0], until);
        for (size_t i = 1; i < count; i++) {
            if (session_run(sessions[i], until) != stop ||
                // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): both began as zeros
                memcmp(&sessions[i]->machine, &model->machine, sizeof model->machine) != 0) {
                return FAIL(error, "core %zu differs by clock %.0f", i, (double)until);
            }
        }
    }
    if (stop != SESSION_INPUT_USED_UP || model->machine.cpu.instructions < 100000000) {
        return FAIL(error, "SOLO did not compile itself");
    }
    for (size_t i = 1; i < count; i++) {
        double share = (double)cpu_core_interpreted(sessions[i]->core) /
                       (double)model->machine.cpu.instructions;
        printf("core %zu left %.2f%% of the instructions to the interpreter\n", i, 100 * share);
        if (share > 0.02) {
            return FAIL(error, "that is too many");
        }
        if (memcmp(sessions[i]->peripherals.drives[SYSTEM_DRIVE].sectors,
                   model->peripherals.drives[SYSTEM_DRIVE].sectors, DISK_BYTES) != 0) {
            return FAIL(error, "core %zu left another disk", i);
        }
    }
    return true;
}

int main(int argc, char **argv)
{
    static const enum cpu_core_kind kinds[MOST_CORES] = {CORE_PORTABLE, CORE_COMPILED, CORE_NATIVE};
    if (argc != 2 || !file_exists(argv[1])) {
        puts("skipped: this needs the originals");
        return SKIPPED;
    }
    struct session *sessions[MOST_CORES] = {NULL};
    size_t count = cpu_core_unavailable(CORE_NATIVE) ? MOST_CORES - 1 : MOST_CORES;
    struct buffer file = {0};
    struct error error;
    bool ok = file_read(argv[1], IMAGE_FILE_LIMIT, &file, &error);
    for (size_t i = 0; ok && i < count; i++) {
        sessions[i] = start(kinds[i], &file, &error);
        ok = sessions[i] != NULL;
    }
    ok = ok && run_in_step(sessions, count, &error);
    if (!ok) {
        puts(error.message);
    }
    for (size_t i = 0; i < count && sessions[i]; i++) {
        session_destroy(sessions[i]);
    }
    buffer_free(&file);
    return !ok;
}
