// All that a program can change outside the machine, as a few numbers that go into a state: what it
// has read, what it has printed, and its disk. The disk starts blank, no tape is mounted, and the
// card hopper is empty, as for `ti980 run`.
#pragma once

#include "devices/media.h"
#include "explore/schedule.h"
#include "explore/table.h"

enum { LEAF_WORDS = 32, BRANCHES = 4, LONGEST_OUTPUT = 1 << 16 };

// Equal marks mean equal worlds.
struct world_mark {
    uint32_t keys_given;
    uint32_t console; // texts; 0 is the empty one
    uint32_t printer;
    uint32_t disk; // a tree
};

struct world {
    struct world_mark now;
    const struct buffer *code;
    const struct schedule *schedule; // on the disk; or NULL
    const struct buffer *input;
    bool keeps_output;
    bool echo_is_due;
    bool has_printed;
    bool used_media; // the disk, the tape or the cards

    struct table texts;  // each is a shorter text and a character
    struct table leaves; // of LEAF_WORDS; 0 is all zeros
    struct table nodes;  // of BRANCHES leaves or nodes; likewise
};

// The caller sets `code`, `schedule`, `input` and `keeps_output` first.
struct media world_open(struct world *world);
void world_close(struct world *world);

static inline bool world_has_key(const struct world *world)
{
    return world->now.keys_given < world->input->length;
}

uint8_t world_take_key(struct world *world);

size_t world_text_length(const struct world *world, uint32_t text);

// Appends what has been added to a text since it was `earlier`.
void world_text(const struct world *world, uint32_t earlier, uint32_t text, struct buffer *to);

uint64_t world_bytes(const struct world *world);
