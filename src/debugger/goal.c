#include "debugger/goal.h"

void goal_add_marks(const struct goal *goal, struct marks *marks)
{
    if (goal->count > 0 && goal->level == LEVEL_TI) {
        marks_add(marks, goal->address);
    } else if (goal->count > 0) {
        marks_add_virtual(marks);
    }
}

static bool is_in_frame(const struct goal *goal, struct target *target, const struct site *site)
{
    struct frame frame;
    if (!target_running_frame(target, site, &frame)) {
        return false;
    }
    unsigned height = frame_height(&frame);
    return height > goal->least_height ||
           (height == goal->least_height && frame.instruction >= goal->least_instruction &&
            frame_line(&frame) >= goal->least_line);
}

bool goal_is_at(const struct goal *goal, struct target *target, const struct site *site)
{
    bool is_at = goal->level == LEVEL_TI        ? site->address == goal->address
                 : goal->level == LEVEL_VIRTUAL ? site->opcode != 0
                                                : site->word && site->word->begins_line;
    if (is_at && goal->place.line) {
        if (place_is_at(&goal->place, site->code, site->word)) {
            return true;
        }
        is_at = goal->least_height > 0;
    }
    return is_at && (goal->process == 0 || guest_running(&target->guest) == goal->process) &&
           (goal->least_height == 0 || is_in_frame(goal, target, site)) &&
           (!goal->in_users_lines ||
            target_is_users_line(target, site->code->info, site->word->line));
}

static bool is_kernel_call(uint16_t word)
{
    return word >= SUPERVISOR_CALL && word < SUPERVISOR_CALL + SUPERVISOR_CALLS;
}

static struct goal at_offset(const struct target *target, int words)
{
    const struct cpu *cpu = target->cpu;
    return (struct goal){1, LEVEL_TI, cpu_physical(cpu, (uint16_t)(cpu->reg[REG_P] + words)),
                         .process = guest_in_user_mode(cpu) ? guest_running(&target->guest) : 0};
}

bool goal_after_call(struct goal *goal, const struct target *target)
{
    enum { EXCHANGE_L_AND_P = 0xC780 | REG_L << 4 | REG_P };
    const struct cpu *cpu = target->cpu;
    uint16_t word = next_word(cpu);
    enum operation operation = instruction_decode(word);
    bool is_interrupted = cpu->requests & cpu->status;
    if (cpu->idle || !(is_interrupted || is_kernel_call(word) || operation == OP_BRL ||
                       word == EXCHANGE_L_AND_P)) {
        return false;
    }
    *goal = at_offset(target, is_interrupted         ? 0
                              : is_kernel_call(word) ? 1
                                                     : (int)instruction_length(operation, word));
    return true;
}

static uint16_t word_before(const struct cpu *cpu, unsigned distance)
{
    return cpu->memory[(uint16_t)(cpu_physical(cpu, cpu->reg[REG_P]) - distance)];
}

// In words, of the subroutine call that ends just before P; or 0.
static int length_of_call_before(const struct cpu *cpu)
{
    enum operation last = instruction_decode(word_before(cpu, 1));
    if (instruction_decode(word_before(cpu, 2)) == OP_BRL && is_extended(word_before(cpu, 2))) {
        return 2;
    }
    return last == OP_BRL || last == OP_REX;
}

// A subroutine keeps its return address wherever it likes, so a return is known by its effect: a
// move to P, or an indirect branch, that leads to just after a call.
bool goal_has_returned(const struct cpu *cpu, uint16_t word)
{
    enum operation operation = instruction_decode(word);
    bool may_return = (operation == OP_RMO && (word & 15) == REG_P) ||
                      (operation == OP_BRU && mode_of(word) == MODE_INDIRECT);
    return (may_return && length_of_call_before(cpu) > 0) || operation == OP_LSB ||
           operation == OP_LSR;
}

bool goal_before_return(struct goal *goal, const struct target *target, uint16_t word)
{
    const struct cpu *cpu = target->cpu;
    enum operation operation = instruction_decode(word);
    int length = operation == OP_LSB || operation == OP_LSR ? is_kernel_call(word_before(cpu, 1))
                                                            : length_of_call_before(cpu);
    *goal = at_offset(target, -length);
    return length > 0 && goal_has_returned(cpu, word);
}
