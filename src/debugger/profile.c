#include "debugger/profile.h"

#include <stdlib.h>

#include "base/memory.h"

// The counters that the instruction in progress is charged to.
struct accounts {
    uint64_t *opcode;
    uint64_t *process;
    uint64_t *line;
};

struct profiler {
    struct target *target;
    struct marks *marks;
    struct profile *profile;
    uint64_t clock;
    uint16_t address;
    bool is_idle;
    unsigned process;       // whose instruction it is, or 0...
    enum overhead overhead; // and then what it is for
    bool in_user_mode;
    struct accounts accounts[KERNEL_PROCESS_LIMIT + 1];
};

static uint64_t *line_account(struct profile *profile, const struct code *code, unsigned line)
{
    unsigned i = 0;
    while (code && i < profile->program_count &&
           profile->programs[i].code.checksum != code->checksum) {
        i++;
    }
    if (!code || i == PROFILE_PROGRAM_LIMIT) {
        return &profile->in_unknown_code;
    }
    struct profiled_program *program = &profile->programs[i];
    if (i == profile->program_count) {
        profile->program_count++;
        *program = (struct profiled_program){*code, allocate((UINT16_MAX + 1) * sizeof(uint64_t))};
        program->code.words = NULL;
    }
    return &program->by_line[line];
}

static void open_accounts(struct profiler *profiler, unsigned process, unsigned opcode,
                          const struct code *code, unsigned line)
{
    struct profile *profile = profiler->profile;
    profiler->accounts[process] =
        (struct accounts){&profile->by_opcode[opcode <= VM_WAIT ? opcode : 0],
                          &profile->by_process[process], line_account(profile, code, line)};
}

static void charge(void *context)
{
    struct profiler *profiler = context;
    struct profile *profile = profiler->profile;
    uint64_t clocks = profiler->target->cpu->clock - profiler->clock;
    profiler->clock += clocks;
    profile->until = profiler->clock;
    if (profiler->is_idle) {
        profile->overheads[OVERHEAD_IDLE] += clocks;
        return;
    }
    profile->by_address[profiler->address] += clocks;
    if (profiler->process == 0) {
        profile->overheads[profiler->overhead] += clocks;
        return;
    }
    const struct accounts *accounts = &profiler->accounts[profiler->process];
    *accounts->opcode += clocks;
    *accounts->process += clocks;
    *accounts->line += clocks;
}

static void follow_running_process(struct profiler *profiler)
{
    struct target *target = profiler->target;
    struct frame frame;
    profiler->process = guest_running(&target->guest);
    profiler->overhead = OVERHEAD_OTHER;
    if (frame_innermost(&target->map, profiler->process, &frame) &&
        (!profiler->accounts[profiler->process].opcode || frame_opcode(&frame) == VM_BEGINPROC)) {
        open_accounts(profiler, profiler->process, frame_opcode(&frame), frame.code,
                      frame_line(&frame));
    }
}

static bool reached(void *context, const struct cpu *cpu, uint16_t address)
{
    struct profiler *profiler = context;
    const struct guest *guest = &profiler->target->guest;
    charge(profiler);
    profiler->address = address;
    profiler->is_idle = (cpu->memory[address] & 0xFFF0) == instructions[OP_IDL].opcode;
    if (guest_in_user_mode(cpu) && !profiler->in_user_mode) {
        follow_running_process(profiler);
    }
    profiler->in_user_mode = guest_in_user_mode(cpu);
    if (profiler->in_user_mode) {
        struct site site = target_site(profiler->target, address);
        if (site.opcode && profiler->process) {
            profiler->profile->opcode_counts[site.opcode]++;
            open_accounts(profiler, profiler->process, site.opcode, site.code,
                          site.word ? site.word->line : 0);
        }
    } else if (guest->has_symbols && (address == guest_handler(guest, VECTOR_BUS) ||
                                      address == guest_handler(guest, VECTOR_DMAC))) {
        profiler->process = 0;
        profiler->overhead = OVERHEAD_INTERRUPTS;
    }
    return false;
}

static void start(void *context)
{
    struct profiler *profiler = context;
    const struct cpu *cpu = profiler->target->cpu;
    profiler->clock = profiler->profile->from = cpu->clock;
    profiler->address = cpu_physical(cpu, cpu->reg[REG_P]);
    profiler->is_idle = cpu->idle;
    follow_running_process(profiler);
    marks_add_all(profiler->marks);
}

struct profile *profile_begin(struct debugger *debugger, uint64_t from, uint64_t until)
{
    struct profile *profile = allocate(sizeof *profile);
    struct profiler *profiler = profile->profiler = allocate(sizeof *profiler);
    *profiler = (struct profiler){&debugger->target, &debugger->marks, .profile = profile};
    motion_begin_survey(debugger, &(struct survey){from, until, start, charge,
                                                   .observer = {profiler, reached, NULL}});
    return profile;
}

void profile_free(struct profile *profile)
{
    if (!profile) {
        return;
    }
    for (unsigned i = 0; i < profile->program_count; i++) {
        free(profile->programs[i].by_line);
    }
    free(profile->profiler);
    free(profile);
}
