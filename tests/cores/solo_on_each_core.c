// solo_on_each_core IMAGE: SOLO compiles itself on both cores in step, and they must never differ.
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "session/session.h"

enum { SKIPPED = 77, SLICE_CLOCKS = CLOCKS_PER_SECOND / 2 + 1 };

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

static bool run_in_step(struct session *portable, struct session *compiled, struct error *error)
{
    const struct machine *model = &portable->machine;
    enum session_stop stop = SESSION_RUNNING;
    for (uint64_t until = SLICE_CLOCKS; stop == SESSION_RUNNING; until += SLICE_CLOCKS) {
        stop = session_run(portable, until);
        if (session_run(compiled, until) != stop ||
            // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): both began as zeros
            memcmp(&compiled->machine, model, sizeof *model) != 0) {
            return FAIL(error, "the cores differ by clock %.0f", (double)until);
        }
    }
    if (stop != SESSION_INPUT_USED_UP || model->cpu.instructions < 100000000) {
        return FAIL(error, "SOLO did not compile itself");
    }
    double share = (double)cpu_core_interpreted(compiled->core) / (double)model->cpu.instructions;
    printf("%.2f%% of the instructions were left to the interpreter\n", 100 * share);
    if (share > 0.005) {
        return FAIL(error, "that is too many");
    }
    return memcmp(compiled->peripherals.drives[SYSTEM_DRIVE].sectors,
                  portable->peripherals.drives[SYSTEM_DRIVE].sectors, DISK_BYTES) == 0 ||
           FAIL(error, "the cores left different disks");
}

int main(int argc, char **argv)
{
    if (argc != 2 || !file_exists(argv[1])) {
        puts("skipped: this needs the originals");
        return SKIPPED;
    }
    struct buffer file = {0};
    struct error error;
    bool ok = file_read(argv[1], IMAGE_FILE_LIMIT, &file, &error);
    struct session *portable = ok ? start(CORE_PORTABLE, &file, &error) : NULL;
    struct session *compiled = portable ? start(CORE_COMPILED, &file, &error) : NULL;
    ok = compiled && run_in_step(portable, compiled, &error);
    if (!ok) {
        puts(error.message);
    }
    if (compiled) {
        session_destroy(portable);
        session_destroy(compiled);
    }
    buffer_free(&file);
    return !ok;
}
