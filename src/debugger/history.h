// The past of a session, and the way back into it.
//
// The machine is deterministic, so any moment can be had again from an earlier checkpoint, a log of
// what came from outside, and the journal of what was written. The furthest point reached is the
// frontier. Behind it the machine replays: it takes its keys from the log, and nothing reaches the
// terminal, the printer or a file. The state at a clock reading includes the events at that
// reading.
#pragma once

#include "session/checkpoint.h"

// Together they keep the history under 128 MB.
enum { HISTORY_CHECKPOINTS = 128, HISTORY_LOG_BYTES = 64 << 20 };

// A place to run to: whichever of the two comes first. NEVER for one that does not matter.
struct position {
    uint64_t clock;
    uint64_t instructions;
};

static inline struct position at_clock(uint64_t clock)
{
    return (struct position){clock, NEVER};
}

static inline struct position after_instructions(uint64_t count)
{
    return (struct position){NEVER, count};
}

struct event {
    uint64_t clock;
    enum { EVENT_KEY, EVENT_WORD, EVENT_REGISTER, EVENT_RESET } kind;
    uint16_t place;
    uint16_t value;
};

struct milestone {
    struct position position;
    size_t events;
    uint64_t writes;
    struct checkpoint *checkpoint;
};

// Something that passed between a device and its medium, live or in a replay.
struct traffic {
    enum {
        TRAFFIC_DISK,
        TRAFFIC_TAPE,
        TRAFFIC_CARD,
        TRAFFIC_PRINTER,
        TRAFFIC_TYPED,
        TRAFFIC_KEY
    } kind;
    bool is_write;
    unsigned drive;
    uint32_t place; // the sector, record or card; or the character
    enum media_result result;
    const uint8_t *line;
    unsigned length;
};

struct traffic_listener {
    void *context;
    void (*traffic)(void *context, const struct traffic *traffic);
};

struct history {
    struct session *session;
    struct media media;               // the session's own
    struct traffic_listener listener; // may be zeroed
    uint64_t frontier;
    uint64_t last_transfer;                            // when the DMAC last used a medium
    struct milestone checkpoints[HISTORY_CHECKPOINTS]; // oldest first; there is always one
    size_t checkpoint_count;
    double last_kept; // on the wall clock
    struct event *events;
    size_t event_count;
    size_t events_done;
    struct media_version *frontier_media; // held during a replay, which redoes its writes
    uint64_t frontier_writes;
};

void history_open(struct history *history, struct session *session);
void history_close(struct history *history);

// Forgets the past: for a change, such as a new disk, that no event describes.
void history_restart(struct history *history);

static inline bool history_is_replaying(const struct history *history)
{
    return history->session->machine.cpu.clock < history->frontier;
}

static inline struct position history_oldest(const struct history *history)
{
    return history->checkpoints[0].position;
}

static inline bool history_has_reached(const struct history *history, struct position goal)
{
    const struct cpu *cpu = &history->session->machine.cpu;
    return cpu->clock >= goal.clock || cpu->instructions >= goal.instructions;
}

// Runs towards the goal, by replay or live, for at most an emulated second. It stops as session_run
// does; after SESSION_NEEDS_INPUT, advancing to the present clock finishes the poll.
enum session_stop history_advance(struct history *history, struct position goal);

// Goes to the best place from which to advance to the goal: a checkpoint, or where it is.
void history_rewind(struct history *history, struct position goal);

void history_keep_checkpoint(struct history *history);
size_t history_bytes(const struct history *history);
size_t history_write_count(const struct history *history);

// Appends the keys that the machine takes between here and the frontier.
void history_later_keys(const struct history *history, struct buffer *keys);

// Makes this moment the frontier. A file that was written after it is left as it is, and its
// medium is from now on written in memory only; the client is told.
void history_branch(struct history *history);

// Does something to the machine, which must be at the frontier.
void history_apply(struct history *history, struct event event);
