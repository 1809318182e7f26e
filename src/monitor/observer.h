// How the monitor sees the machine run: it plans marks, on as few words as will do, and decides
// what they mean when the CPU gets there. With nothing to look for there are none.
#pragma once

#include "monitor/state.h"

// Beside the core's own marks: the word is of interest for more than its line breakpoints.
enum { MARK_ALWAYS = 0x80 };

// The instruction that the CPU is about to carry out.
struct site {
    uint16_t address;             // physical
    unsigned opcode;              // if a virtual instruction begins with it; else 0
    const struct code *code;      // of that instruction, or NULL
    const struct code_word *word; // likewise
};

void marks_begin(struct monitor *monitor);
void marks_add(struct monitor *monitor, uint16_t address);
void marks_add_opcode(struct monitor *monitor, unsigned opcode, unsigned marks);
void marks_add_virtual(struct monitor *monitor); // every virtual instruction
void marks_add_all(struct monitor *monitor);
void marks_apply(struct monitor *monitor);
void marks_clear(struct monitor *monitor);

static inline struct site site_at(struct monitor *monitor, uint16_t address)
{
    const struct cpu *cpu = monitor->cpu;
    struct site site = {.address = address};
    if (guest_in_user_mode(cpu) && monitor->guest.has_symbols) {
        site.opcode = guest_dispatched(&monitor->guest, cpu->reg);
    }
    if (site.opcode) {
        site.code = code_map_find(&monitor->map, cpu->reg[REG_B]);
        site.word = site.code ? code_word(site.code, cpu->reg[REG_B]) : NULL;
    }
    return site;
}

// Looks for the breakpoints, the goal and what is traced, from this moment on.
void observe_forwards(struct monitor *monitor);
void observe_afresh_now_and_then(struct monitor *monitor);
void observe_nothing(struct monitor *monitor);
