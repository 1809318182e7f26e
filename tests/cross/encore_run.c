// encore_run KEYS: boots a fresh Encore on the engine alone, and prints all that the run came to.
#include <inttypes.h>
#include <stdio.h>

#include "base/crc32.h"
#include "session/encore.h"
#include "session/saved.h"

static void show(void *context, uint8_t character)
{
    if (belongs_in_transcript(character)) {
        fputc(character, context);
    }
}

static void show_notice(void *context, const char *message)
{
    fprintf(context, "%s\n", message);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        return 2;
    }
    struct session *session = session_create(
        CORE_COMPILED, (struct session_client){stdout, show, show_notice, NULL, NULL});
    struct image *pack = drive_allocate_pack();
    encore_unpack(pack);
    drive_mount_pack(&session->peripherals.drives[SYSTEM_DRIVE], pack);
    buffer_append_string(&session->keys.typed, argv[1]);
    session_start(session);
    enum session_stop stop = session_run(session, NEVER);
    const struct cpu *cpu = &session->machine.cpu;
    struct buffer snapshot = {0};
    session_save(session, &(struct buffer){0}, &(struct code_map){0}, &snapshot);
    printf("\n%" PRIu64 " instructions, %" PRIu64 " clocks, snapshot %08" PRIx32 "\n",
           cpu->instructions, cpu->clock, crc32_update(0, snapshot.data, snapshot.length));
    buffer_free(&snapshot);
    session_destroy(session);
    return stop != SESSION_INPUT_USED_UP;
}
