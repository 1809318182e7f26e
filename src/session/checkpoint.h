// A moment of a session, kept in memory: the machine, what its disks and tape hold, and its keys.
//
// Taking or restoring one copies the machine's memory and no medium. Checkpoints can be restored in
// any order and any number of times. Clear them before the session is destroyed or gets other media
// or firmware.
#pragma once

#include "session/session.h"

// A zeroed one is empty.
struct checkpoint {
    struct machine machine;
    struct media_version *media;
    struct buffer keys;
    struct poll_state poll;
    uint64_t transfers;
};

// Replaces what the checkpoint held.
void checkpoint_take(struct checkpoint *checkpoint, struct session *session);
void checkpoint_clear(struct checkpoint *checkpoint, struct session *session);

// Stores are never rolled back. One that has later writes is closed at the next write.
void checkpoint_restore(const struct checkpoint *checkpoint, struct session *session);

// Only the machine and the media, for a replay that will come back to the present.
void checkpoint_restore_machine(const struct checkpoint *checkpoint, struct session *session);
