// A whole session in a snapshot: the machine, the firmware with its symbols, the disks, tape and
// cards, the keys not yet taken, and debug information. It names no file of the host.
//
// These are the snapshot's contents; the front end compresses them (see machine/snapshot.h).
#pragma once

#include "kernel/code_map.h"
#include "session/session.h"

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

// Appends the contents. `earlier_keys` go before those that wait in the session. Of the
// map's debug information, what is not built in is saved.
void session_save(const struct session *session, const struct buffer *earlier_keys,
                  const struct code_map *map, struct buffer *contents);

// NULL on failure.
struct saved_session *saved_session_parse(const struct buffer *contents, struct error *error);
void saved_session_destroy(struct saved_session *saved);

// Takes all but the debug information. A store stays open only if it holds just what the snapshot
// does; any other is closed, and the client is told.
void session_restore(struct session *session, struct saved_session *saved);
