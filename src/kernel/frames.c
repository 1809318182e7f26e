#include "kernel/frames.h"

// The fetch sequence: RMO M,B; RIN M,M; LDX 0,BR; BRU *TABLE,X.
enum { FETCH_WORDS_BEFORE_M_MOVES = 2, BRANCH_IMMEDIATE = 0x7F00 };

// Whether P is in the routine of CALL, which the other calls end in too.
static bool is_calling(const struct guest *guest, uint16_t p)
{
    unsigned start = guest_routine(guest, VM_CALL);
    for (unsigned opcode = VM_CONSTADDR; opcode <= VM_WAIT; opcode += 2) {
        if (guest_routine(guest, opcode) > start && guest_routine(guest, opcode) <= p) {
            return false;
        }
    }
    return p >= start;
}

// Q is past the opcode while an instruction is in progress, and at the next one once it has jumped.
static uint16_t word_in_hand(struct code_map *map, const uint16_t reg[8])
{
    const struct guest *guest = map->guest;
    uint16_t p = reg[REG_P];
    uint16_t q = reg[REG_M];
    unsigned into_fetch = (unsigned)(p - guest->FETCH);
    if (into_fetch < GUEST_FETCH_WORDS) {
        return into_fetch < FETCH_WORDS_BEFORE_M_MOVES ? q : reg[REG_B];
    }
    bool in_kernel_call = guest_word(guest, p - 1U) == SUPERVISOR_CALL;
    bool done = guest_word(guest, p) == (BRANCH_IMMEDIATE | guest->FETCH) && !in_kernel_call;
    if (!done && is_calling(guest, p)) {
        const struct code *code = code_map_find(map, q);
        done = code && code_word(code, q)->instruction == q;
    }
    return done ? q : (uint16_t)(q - 1);
}

static bool is_before_program(const struct frame *frame)
{
    return !frame->code->is_system && frame->instruction == frame->code->first;
}

bool frame_innermost(struct code_map *map, unsigned process, struct frame *frame)
{
    *frame = (struct frame){.is_complete = true};
    if (!guest_process(map->guest, process, &frame->process)) {
        return false;
    }
    const uint16_t *reg = frame->process.reg;
    uint16_t word = word_in_hand(map, reg);
    frame->code = code_map_find(map, word);
    frame->b = guest_virtual(&frame->process, frame->process.local_base);
    frame->g = guest_virtual(&frame->process, reg[REG_L]);
    if (frame->code) {
        frame->instruction = code_word(frame->code, word)->instruction;
        unsigned opcode = frame_opcode(frame);
        bool entering = code_is_entrance(opcode) && opcode != VM_BEGINPROC &&
                        word == frame->instruction && reg[REG_S] != frame->process.local_base;
        frame->is_complete = !entering && !is_before_program(frame);
    }
    return true;
}

static bool return_to(struct code_map *map, struct frame *frame, unsigned saved_q)
{
    uint16_t after = guest_real(&frame->process, guest_word(map->guest, saved_q));
    frame->code = code_map_find(map, (uint16_t)(after - 1));
    if (!frame->code) {
        return false;
    }
    frame->instruction = code_word(frame->code, (uint16_t)(after - 1))->instruction;
    unsigned opcode = frame_opcode(frame);
    if (opcode != VM_CALL && opcode != VM_CALLSYS && opcode != VM_CALLPROG &&
        opcode != VM_INITCLASS && opcode != VM_INITMON) {
        frame->code = NULL;
    }
    return frame->code != NULL;
}

bool frame_outward(struct code_map *map, struct frame *frame)
{
    const struct guest *guest = map->guest;
    struct frame caller = *frame;
    caller.number++;
    caller.is_complete = true;
    if (!frame->is_complete) {
        unsigned top = frame->process.reg[REG_S];
        if (!return_to(map, &caller, top) && !return_to(map, &caller, top + guest->FRAME_Q)) {
            return false;
        }
    } else {
        unsigned base = guest_real(&frame->process, frame->b);
        bool is_outermost =
            frame_entrance(frame) == VM_BEGINPROC || frame_entrance(frame) == VM_JUMP;
        caller.b = guest_word(guest, base + guest->FRAME_B);
        caller.g = guest_word(guest, base + guest->FRAME_G);
        if (is_outermost || caller.b <= frame->b) {
            return false;
        }
        return_to(map, &caller, base + guest->FRAME_Q);
    }
    *frame = caller;
    return true;
}

bool frame_outermost(struct code_map *map, unsigned process, struct frame *frame)
{
    if (!frame_innermost(map, process, frame)) {
        return false;
    }
    while (frame_outward(map, frame)) {
    }
    return true;
}

unsigned frame_opcode(const struct frame *frame)
{
    return frame->code ? guest_word(frame->process.guest, frame->instruction) : 0;
}

unsigned frame_entrance(const struct frame *frame)
{
    const struct code *code = frame->code;
    return code ? guest_word(frame->process.guest, code_word(code, frame->instruction)->routine)
                : 0;
}

unsigned frame_line(const struct frame *frame)
{
    return frame->code ? code_word(frame->code, frame->instruction)->line : 0;
}

uint16_t frame_gate(const struct frame *frame)
{
    unsigned entrance = frame_entrance(frame);
    bool in_monitor = frame->is_complete && (entrance == VM_ENTERMON || entrance == VM_BEGINMON);
    return in_monitor ? guest_word(frame->process.guest, guest_real(&frame->process, frame->g)) : 0;
}

unsigned frame_height(const struct frame *frame)
{
    const struct guest_process *process = &frame->process;
    unsigned next_base = (unsigned)(process->reg[REG_S] - process->guest->FRAME_Q);
    return frame->is_complete ? guest_real(process, frame->b) : next_base;
}
