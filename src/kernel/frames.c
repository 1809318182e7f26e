#include "kernel/frames.h"

// The fetch sequence: RMO M,B; RIN M,M; LDX 0,BR; BRU *TABLE,X.
enum { FETCH_WORDS_BEFORE_M_MOVES = 2, BRANCH_IMMEDIATE = 0x7F00 };

// Whether P is in this opcode's routine. All calls end in that of CALL, and all returns in EXIT's.
static bool is_in_routine(const struct guest *guest, uint16_t p, unsigned opcode)
{
    unsigned start = guest_routine(guest, opcode);
    for (unsigned other = VM_CONSTADDR; p >= start && other <= VM_WAIT; other += 2) {
        if (guest_routine(guest, other) > start && guest_routine(guest, other) <= p) {
            return false;
        }
    }
    return p >= start;
}

// Whether that routine has come as far as to change frames.
static bool has_moved_base(const struct guest *guest, uint16_t p, unsigned opcode)
{
    uint16_t extended_store = instructions[OP_STA].opcode | MODE_INDIRECT << 8;
    for (unsigned at = guest_routine(guest, opcode); at < p; at++) {
        if (guest_word(guest, at) == extended_store &&
            guest_word(guest, at + 1) == guest->LOCAL_BASE) {
            return is_in_routine(guest, p, opcode);
        }
    }
    return false;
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
    if (!done && is_in_routine(guest, p, VM_CALL)) {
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
    if (!frame->code) {
        return true;
    }
    frame->instruction = code_word(frame->code, word)->instruction;
    unsigned opcode = frame_opcode(frame);
    bool entering = code_is_entrance(opcode) && opcode != VM_BEGINPROC &&
                    word == frame->instruction && !has_moved_base(map->guest, reg[REG_P], opcode);
    frame->is_complete = !entering && !is_before_program(frame);
    if (word != reg[REG_M] && has_moved_base(map->guest, reg[REG_P], VM_EXIT)) {
        frame->b = guest_virtual(&frame->process, reg[REG_B]); // the frame that is being left
    }
    return true;
}

static bool return_to(struct code_map *map, struct frame *frame, unsigned virtual)
{
    uint16_t after = guest_real(&frame->process, (uint16_t) virtual);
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

// Until there is a frame, the return address is in A, on its way from real to virtual; then on the
// top of the stack; then under the room for the frame.
static bool return_to_caller_without_frame(struct code_map *map, struct frame *frame)
{
    const struct guest *guest = map->guest;
    const struct guest_process *process = &frame->process;
    uint16_t a = process->reg[REG_A];
    unsigned top = process->reg[REG_S];
    const unsigned candidates[] = {guest_virtual(process, (uint16_t)(a + 1)),
                                   guest_virtual(process, a),
                                   2U * a,
                                   a,
                                   guest_word(guest, top),
                                   guest_word(guest, top + guest->FRAME_Q)};
    enum { FIRST_ON_STACK = 4 };
    size_t i = is_in_routine(guest, process->reg[REG_P], VM_CALL) ? 0 : FIRST_ON_STACK;
    while (i < COUNT_OF(candidates) && !return_to(map, frame, candidates[i])) {
        i++;
    }
    return i < COUNT_OF(candidates);
}

bool frame_outward(struct code_map *map, struct frame *frame)
{
    const struct guest *guest = map->guest;
    struct frame caller = *frame;
    caller.number++;
    caller.is_complete = true;
    if (!frame->is_complete) {
        if (!return_to_caller_without_frame(map, &caller)) {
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
        return_to(map, &caller, guest_word(guest, base + guest->FRAME_Q));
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
