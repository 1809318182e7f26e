// A process's calls, from the innermost outwards.
#pragma once

#include "kernel/code_map.h"

struct frame {
    struct guest_process process;
    const struct code *code; // NULL if another program has since been loaded over it
    uint16_t instruction;    // a real address: the one in progress, or else the next
    uint16_t b;              // virtual addresses
    uint16_t g;
    bool is_complete; // false until the routine's entrance has made the frame
    unsigned number;
};

bool frame_innermost(struct code_map *map, unsigned process, struct frame *frame);
bool frame_outermost(struct code_map *map, unsigned process, struct frame *frame);
bool frame_outward(struct code_map *map, struct frame *frame); // false, and no change, at the last

unsigned frame_opcode(const struct frame *frame);
unsigned frame_entrance(const struct frame *frame); // the opcode that its routine begins with
unsigned frame_line(const struct frame *frame);     // or 0
uint16_t frame_gate(const struct frame *frame);     // if it is a monitor's routine; else 0

// Larger for outer frames of one process.
unsigned frame_height(const struct frame *frame);
