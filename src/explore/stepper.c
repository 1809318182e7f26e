#include "explore/stepper.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { SLICE_CLOCKS = CLOCKS_PER_SECOND / 10, LONG_STEP_INSTRUCTIONS = 4000000, BLOCK_WORDS = 32 };

unsigned stepper_data_start(const struct stepper *stepper)
{
    return stepper->SYSTEM_CODE + word_at(stepper->world.code->data) / 2U;
}

unsigned stepper_data_end(const struct stepper *stepper)
{
    unsigned blocks = stepper_peek(stepper, stepper->CORE_BLOCKS_USED);
    unsigned end = stepper->kernel->USER_SPACE + blocks * BLOCK_WORDS;
    return end < MEMORY_WORDS ? end : MEMORY_WORDS;
}

// Where a loop makes progress, it mostly does so in the same word as last time.
static bool is_back(struct stepper *stepper)
{
    struct loop_watch *loop = &stepper->loop;
    const struct cpu *cpu = stepper->cpu;
    if (memcmp(loop->reg, cpu->reg, sizeof loop->reg) != 0 ||
        loop->memory[loop->last_difference] != cpu->memory[loop->last_difference]) {
        return false;
    }
    for (unsigned address = stepper_data_end(stepper); address-- > 0;) {
        if (loop->memory[address] != cpu->memory[address]) {
            loop->last_difference = address;
            return false;
        }
    }
    return true;
}

static bool has_looped(struct stepper *stepper)
{
    struct loop_watch *loop = &stepper->loop;
    if (loop->jumps > 0 && is_back(stepper)) {
        return true;
    }
    loop->jumps++;
    if ((loop->jumps & (loop->jumps - 1)) == 0) {
        memcpy(loop->reg, stepper->cpu->reg, sizeof loop->reg);
        memcpy(loop->memory, stepper->cpu->memory, sizeof stepper->cpu->memory);
    }
    return false;
}

// Every loop has one of these two instructions.
static void watch_for_loop(struct stepper *stepper, bool on)
{
    const struct guest *guest = stepper->guest;
    cpu_core_mark(stepper->session->core, guest_physical(guest, guest_routine(guest, VM_JUMP)),
                  MARK_BREAK, on);
    cpu_core_mark(stepper->session->core, guest_physical(guest, guest_routine(guest, VM_FALSEJUMP)),
                  MARK_BREAK, on);
    stepper->loop.is_on = on;
    stepper->loop.jumps = 0;
}

static bool reached(void *context, const struct cpu *cpu, uint16_t address)
{
    struct stepper *stepper = context;
    if (guest_in_user_mode(cpu)) {
        stepper->end = has_looped(stepper) ? STEP_ENDLESS : STEP_UNFINISHED;
    } else if (address == stepper->CHOOSE) {
        stepper->end = cpu->instructions == stepper->step_began ? STEP_UNFINISHED : STEP_DONE;
    } else if (stepper->reached) {
        stepper->reached(stepper->context, address);
    }
    return stepper->end != STEP_UNFINISHED;
}

static bool written(void *context, const struct cpu *cpu, uint16_t address)
{
    struct stepper *stepper = context;
    (void)cpu;
    if (address >= stepper_data_start(stepper) && address < stepper_data_end(stepper)) {
        cpu_core_mark(stepper->session->core, address, MARK_WATCH, false); // a new segment's
        return false;
    }
    stepper->end = STEP_WILD;
    return true;
}

// States leave out the interpreter, the code and free core, so no step may change them.
static void guard_memory(struct stepper *stepper)
{
    unsigned start = stepper_data_start(stepper);
    unsigned end = stepper_data_end(stepper);
    for (unsigned address = guest_physical(stepper->guest, stepper->guest->COMLIM);
         address < MEMORY_WORDS; address++) {
        if (address < start || address >= end) {
            cpu_core_mark(stepper->session->core, (uint16_t)address, MARK_WATCH, true);
        }
    }
}

struct stepper *stepper_create(const struct explore_program *program,
                               const struct explore_options *options, const struct rules *rules,
                               const struct schedule *schedule)
{
    struct stepper *stepper = allocate(sizeof *stepper);
    struct session *session = session_create(options->core, (struct session_client){0});
    session_set_program(
        session, scheduled_kernel_create(schedule ? FROM_DISK : FROM_OUTSIDE, rules->points, 0));
    session_load(session);
    target_attach(&stepper->target, session);
    if (program->debug) {
        target_add_program(&stepper->target, program->debug);
    }
    stepper->session = session;
    stepper->cpu = &session->machine.cpu;
    stepper->kernel = &session->kernel;
    stepper->guest = &stepper->target.guest;
    stepper->map = &stepper->target.map;
    stepper->name = program->name;
    stepper->info = program->debug;
#define FIND(name) kernel_symbol(session->firmware, #name, &stepper->name);
    STEPPER_SYMBOLS(FIND)

    stepper->world = (struct world){.code = program->code,
                                    .schedule = schedule,
                                    .input = &rules->input,
                                    .keeps_output = options->outputs || schedule};
    stepper->media = world_open(&stepper->world);
    cpu_core_observe(stepper->session->core, (struct cpu_observer){stepper, reached, written});
    cpu_core_mark(stepper->session->core, stepper->CHOOSE, MARK_BREAK, schedule != NULL);
    stepper->loop.memory = allocate(sizeof stepper->cpu->memory);
    stepper->max_step_instructions = options->max_step_instructions;
    stepper->is_in_step = true;
    return stepper;
}

void stepper_destroy(struct stepper *stepper)
{
    if (stepper) {
        target_free(&stepper->target);
        world_close(&stepper->world);
        session_destroy(stepper->session);
        free(stepper->loop.memory);
        free(stepper->remembered);
        free(stepper);
    }
}

void stepper_write(struct stepper *stepper, unsigned address, const uint16_t *words, unsigned count)
{
    memcpy(&stepper->cpu->memory[address], words, count * sizeof *words);
    cpu_core_forget(stepper->session->core, (uint16_t)address, count);
}

void stepper_remember(struct stepper *stepper)
{
    stepper->remembered = reallocate(stepper->remembered, sizeof stepper->cpu->memory);
    memcpy(stepper->remembered, stepper->cpu->memory, sizeof stepper->cpu->memory);
    stepper->remembered_mark = stepper->world.now;
}

// Only words that differ are written, so that the core need not check the code beside them.
void stepper_return(struct stepper *stepper)
{
    const uint16_t *now = stepper->cpu->memory;
    const uint16_t *then = stepper->remembered;
    for (unsigned block = 0; block < stepper->highest_end; block += BLOCK_WORDS) {
        if (memcmp(&now[block], &then[block], BLOCK_WORDS * sizeof *now) == 0) {
            continue;
        }
        for (unsigned address = block; address < block + BLOCK_WORDS; address++) {
            if (now[address] != then[address]) {
                stepper_write(stepper, address, &then[address], 1);
            }
        }
    }
    stepper->world.now = stepper->remembered_mark;
}

void stepper_leave_schedule(struct stepper *stepper)
{
    cpu_core_mark(stepper->session->core, stepper->CHOOSE, MARK_BREAK, false);
    stepper_write(stepper, stepper->CHOOSER, &(uint16_t){FROM_OUTSIDE}, 1);
    stepper->world.schedule = NULL;
    stepper->world.keeps_output = false;
    stepper->reached = NULL;
}

// The step before may have ended in a fault, anywhere; the caller has since put back a state.
static void wake_kernel(struct stepper *stepper, unsigned choice)
{
    struct cpu *cpu = stepper->cpu;
    cpu->reg[REG_P] = stepper->BEGIN_STEP;
    cpu->reg[REG_B] = cpu->status = cpu->idle = 0;
    if (stepper->end != STEP_DONE) {
        stepper_write(stepper, stepper->kernel->ERROR_TEXT, &(uint16_t){0}, 1);
        stepper_write(stepper, guest_physical(stepper->guest, stepper->kernel->USER99),
                      &(uint16_t){0}, 1);
    }
    stepper_write(stepper, stepper->CHOICE, &(uint16_t){(uint16_t)choice}, 1);
}

void stepper_begin(struct stepper *stepper, unsigned choice)
{
    if (!stepper->world.schedule) {
        wake_kernel(stepper, choice);
    }
    stepper->step_began = stepper->cpu->instructions;
    stepper->end = STEP_UNFINISHED;
    stepper->is_in_step = true;
}

static enum step_end run_slice(struct stepper *stepper)
{
    struct machine *machine = &stepper->session->machine;
    enum machine_stop stop = machine_run(machine, stepper->session->core, &stepper->media,
                                         machine->cpu.clock + SLICE_CLOCKS);
    if (stepper->end != STEP_UNFINISHED) {
        return stepper->end;
    }
    if (machine_is_halted(machine)) {
        return machine->cpu.reg[REG_P] == stepper->BEGIN_STEP ? STEP_DONE : STEP_KERNEL_ERROR;
    }
    if (stop == MACHINE_RESTING && data_bus_next_event(&machine->bus) == NEVER) {
        if (!console_wants_key(&machine->bus.console) || !world_has_key(&stepper->world)) {
            return STEP_WILD; // a step that would wait for nothing is never chosen
        }
        machine_press_key(machine, world_take_key(&stepper->world));
    }
    uint64_t length = machine->cpu.instructions - stepper->step_began;
    if (length > LONG_STEP_INSTRUCTIONS && !stepper->loop.is_on) {
        watch_for_loop(stepper, true);
    }
    bool is_too_long = length > stepper->max_step_instructions && guest_in_user_mode(&machine->cpu);
    return is_too_long ? STEP_TOO_LONG : STEP_UNFINISHED;
}

enum step_end stepper_continue(struct stepper *stepper, uint64_t *budget)
{
    while (stepper->end == STEP_UNFINISHED && *budget > 0) {
        uint64_t before = stepper->cpu->instructions;
        stepper->end = run_slice(stepper);
        *budget -= earlier(*budget, stepper->cpu->instructions - before);
    }
    stepper->is_in_step = stepper->end == STEP_UNFINISHED;
    if (stepper_data_end(stepper) > stepper->highest_end) {
        stepper->highest_end = stepper_data_end(stepper);
    }
    if (!stepper->is_in_step && stepper->loop.is_on) {
        watch_for_loop(stepper, false);
    }
    if (!stepper->is_in_step && !stepper->has_started) {
        stepper->has_started = true;
        guard_memory(stepper);
    }
    return stepper->end;
}
