// A session for tests of history and snapshots: a guest that is never still, with all its output
// kept in memory.
#pragma once

#include "session/session.h"

struct rig {
    struct session *session;
    struct buffer typed;
    struct buffer printed;
};

// Three processes, of which one echoes keys, one rewrites the disk and the tape with what it has
// read there, and one computes and prints. Its keys come from the seed.
void rig_open(struct rig *rig, enum cpu_core_kind kind, uint64_t seed);
void rig_close(struct rig *rig);

// Of the machine, the part of the disk that the guest uses, and the tape.
uint32_t rig_fingerprint(const struct rig *rig);
