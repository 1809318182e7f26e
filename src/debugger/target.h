// The program that is being debugged, by its symbols: the firmware or a bare TI program, and the
// Pascal code in memory. Nothing here changes the machine.
#pragma once

#include "kernel/naming.h"
#include "session/session.h"

struct target {
    const struct session *session;
    const struct cpu *cpu;
    struct guest guest;
    struct code_map map;
    struct object *preface; // which a bare program, the boot loader, may bring in; or NULL
    enum { RELEASE_UNKNOWN, RELEASE_OURS, RELEASE_OTHER } release; // of the firmware
    unsigned opcode;            // the last that was shown, to name a routine that serves several
    struct frame initial_frame; // as target_initial_frame last found it
    uint32_t initial_checksum;  // of its code
};

// The instruction that the CPU is about to carry out.
struct site {
    uint16_t address;             // physical
    unsigned opcode;              // if a virtual instruction begins with it; else 0
    const struct code *code;      // of that instruction, or NULL
    const struct code_word *word; // likewise
};

// A zeroed target is attached to its session, and again whenever that gets other firmware. It must
// not be moved afterwards.
void target_attach(struct target *target, const struct session *session);
void target_free(struct target *target);

void target_add_program(struct target *target, const struct debug_info *info); // copies it

// The user's programs are those that are not built in. This is the newest, or NULL.
const struct debug_info *target_users_program(const struct target *target);

// Whether a line is in one of them, and not in a file of the library. `info` may be NULL.
bool target_is_users_line(const struct target *target, const struct debug_info *info,
                          unsigned line);

static inline bool target_is_users_frame(const struct target *target, const struct frame *frame)
{
    return frame->code && target_is_users_line(target, frame->code->info, frame_line(frame));
}

// The object that a physical address belongs to just now.
const struct object *target_object_at(const struct target *target, uint16_t address);
const struct symbol *target_symbol(const struct target *target, const char *name); // or NULL

// Appends LABEL or LABEL+N, or nothing if no label is near.
void target_name(const struct target *target, uint16_t address, struct buffer *text);

// Both append an instruction, and return its length in words: a TI instruction at a physical
// address, and a virtual one at a real address.
unsigned target_disassemble(const struct target *target, uint16_t address, struct buffer *text);
size_t target_decode(const struct target *target, const struct code *code, uint16_t address,
                     struct buffer *text);

// Appends one of an object's source files, if that is built in.
bool target_source(struct target *target, const struct object *object, unsigned file,
                   struct buffer *text);

// The physical address of the next instruction, or of the IDL that the CPU waits in.
static inline uint16_t target_position(const struct target *target)
{
    return cpu_physical(target->cpu, (uint16_t)(target->cpu->reg[REG_P] - target->cpu->idle));
}

static inline struct site target_site(struct target *target, uint16_t address)
{
    const struct cpu *cpu = target->cpu;
    struct site site = {.address = address};
    if (guest_in_user_mode(cpu) && target->guest.has_symbols) {
        site.opcode = guest_dispatched(&target->guest, cpu->reg);
    }
    if (site.opcode) {
        site.code = code_map_find(&target->map, cpu->reg[REG_B]);
        site.word = site.code ? code_word(site.code, cpu->reg[REG_B]) : NULL;
    }
    return site;
}

// The running process's innermost frame; false if none runs. Quick at a virtual instruction's
// start.
bool target_running_frame(struct target *target, const struct site *site, struct frame *frame);

// The initial process's outermost frame. Quick if that process has not moved since the last time.
bool target_initial_frame(struct target *target, struct frame *frame);
