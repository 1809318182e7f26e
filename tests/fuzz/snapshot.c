// A snapshot; or its contents, which are then sealed so that the checksum is no obstacle. The
// monitor must cope with whatever machine is accepted.
#include "fuzz.h"
#include "watched_session.h"

#include "host/snapshot_file.h"
#include "machine/snapshot.h"

static void look_around(struct saved_session *saved)
{
    char commands[] = "where\nps\nqueues\ngates\nbacktrace\nprint\ndecode\nlist\ndevices\n"
                      "trace kernel io\nline\ncontinue\nvback\nback\nprofile\n";
    struct session *session = quiet_session();
    session_restore(session, saved);
    obey_each_line(session, saved->info_count ? saved->infos : NULL, commands);
    session_destroy(session);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer contents = {0};
    struct buffer file = {0};
    struct error error;
    buffer_append(snapshot_recognise(data, size) ? &file : &contents, data, size);
    if (contents.length > 0) {
        snapshot_seal(&contents, &file);
    }
    struct saved_session *saved = snapshot_parse("input", file.data, file.length, &error);
    if (saved) {
        look_around(saved);
    }
    saved_session_destroy(saved);
    buffer_free(&contents);
    buffer_free(&file);
    return 0;
}
