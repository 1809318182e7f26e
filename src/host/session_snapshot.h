// A whole session in a snapshot: the machine, the firmware with its symbols, the disks, tape and
// cards, the keys not yet taken, and debug information. It names no file of the host.
#pragma once

#include "host/session.h"
#include "kernel/code_map.h"

struct saved_session {
    struct machine machine;
    struct object *firmware;
    struct object *program;
    struct buffer packs[DISK_DRIVES]; // empty if there is none
    bool has_tape;
    bool tape_is_protected;
    struct buffer tape;
    struct hopper hopper;
    struct buffer keys;
    uint64_t last_rest;
    uint64_t last_activity;
    bool has_unseen_transfer;
    struct debug_info *infos;
    size_t info_count;
};

// Appends the file. `earlier_keys` go before those that wait in the session. Of the
// map's debug information, what is not built in is saved.
void session_save(const struct session *session, const struct buffer *earlier_keys,
                  const struct code_map *map, struct buffer *file);

// Both give NULL on failure, with a message that begins with the name.
struct saved_session *saved_session_parse(const char *name, const uint8_t *file, size_t length,
                                          struct error *error);
struct saved_session *saved_session_read(const char *path, struct error *error);
void saved_session_destroy(struct saved_session *saved);

// Takes all but the debug information. A mounted file goes on being written only if it holds just
// what the snapshot does; any other is left alone, and the operator is told.
void session_restore(struct session *session, struct saved_session *saved);
