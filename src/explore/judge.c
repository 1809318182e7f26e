#include "explore/judge.h"

#include "explore/may_wait.h"

enum { CONSOLE_DEVICE, DISK_DEVICE };
enum { IO_INPUT = 0, IO_CONTROL = 3 };

static void note_obstacle(struct situation *situation, unsigned process, const char *obstacle)
{
    situation->obstacle = obstacle;
    situation->culprits = 1U << process;
}

static void judge_transfer(struct judge *judge, unsigned process, struct situation *situation)
{
    const struct stepper *stepper = judge->stepper;
    const struct guest *guest = stepper->guest;
    uint16_t record = stepper_record(stepper, process);
    unsigned device = stepper_head(stepper, record, guest->ARGUMENT3);
    unsigned operation = guest_word(guest, stepper_head(stepper, record, guest->ARGUMENT2));
    if (device == DISK_DEVICE && operation >= IO_CONTROL) {
        note_obstacle(situation, process, "starts another system, which a search cannot follow");
    } else if (device == CONSOLE_DEVICE &&
               (operation == IO_CONTROL ||
                (operation == IO_INPUT && !world_has_key(&stepper->world)))) {
        situation->choices &= ~(1U << process);
        situation->awaits_keys = judge->keys_ran_out = true;
    }
}

// INIT writes a monitor's parameters and gate with no regard for who is using it.
static bool reinitializes_shared_monitor(const struct stepper *stepper, uint16_t record)
{
    const struct guest *guest = stepper->guest;
    uint16_t base = stepper_peek(stepper, 0U + record + guest->PROCESS_STATE + REG_L);
    return guest_word(guest, base) != 0 && base < guest_word(guest, guest->COMLIM) &&
           stepper_processes(stepper) > 1;
}

static void judge_parked(struct judge *judge, unsigned process, unsigned call,
                         struct situation *situation)
{
    const struct stepper *stepper = judge->stepper;
    if (!(situation->choices >> process & 1)) {
        situation->at_gates |= 1U << process;
    } else if (call == CALL_IO) {
        judge_transfer(judge, process, situation);
    } else if (call == CALL_REAL_TIME) {
        situation->awaits_clock = judge->clock_is_read = true;
    } else if (call == CALL_STOP_JOB) {
        note_obstacle(situation, process,
                      "calls STOP, which acts between scheduling points, where no search looks");
    } else if (call == CALL_INIT_GATE &&
               reinitializes_shared_monitor(stepper, stepper_record(stepper, process))) {
        note_obstacle(situation, process,
                      "initializes a shared monitor again, which a search cannot follow");
    }
}

static void judge_processes(struct judge *judge, struct situation *situation)
{
    const struct stepper *stepper = judge->stepper;
    const struct kernel_view *kernel = stepper->kernel;
    const struct cpu *cpu = stepper->cpu;
    situation->choices = stepper_peek(stepper, stepper->RUNNABLE);
    for (unsigned process = 1; process <= stepper_processes(stepper); process++) {
        uint16_t record = stepper_record(stepper, process);
        unsigned call = stepper_head(stepper, record, kernel->OPCODE);
        if (situation->choices >> process & 1 || call == CALL_ENTER_GATE) {
            judge_parked(judge, process, call, situation);
        } else if (call == CALL_DELAY) {
            situation->delayed |= 1U << process;
        }
    }
    bool has_sleepers = cpu->memory[kernel->CLOCK_WAITERS] != 0;
    situation->awaits_clock |= has_sleepers;
    if (judge->rules->any_speed ? situation->awaits_clock : has_sleepers && !situation->choices) {
        situation->choices |= CLOCK_BIT;
    }
}

// Which variable a process has may depend on the schedule. The kernel notes it at the process's G.
static bool may_wait(struct judge *judge, unsigned process)
{
    struct stepper *stepper = judge->stepper;
    struct frame frame;
    if (!judge->rules->may_wait.length || !frame_outermost(stepper->map, process, &frame)) {
        return false;
    }
    uint16_t variable = guest_word(stepper->guest, guest_real(&frame.process, frame.g));
    if (!variable || variable != judge->patience[process].variable) {
        judge->patience[process].variable = variable;
        judge->patience[process].may_wait =
            may_wait_covers(&judge->rules->may_wait, stepper->map, process);
    }
    return judge->patience[process].may_wait;
}

unsigned judge_impatient(struct judge *judge, unsigned processes)
{
    const struct stepper *stepper = judge->stepper;
    for (unsigned rest = processes; rest; rest &= rest - 1) {
        unsigned process = first_choice(rest);
        uint16_t record = stepper_record(stepper, process);
        if (stepper_head(stepper, record, stepper->kernel->OPCODE) == CALL_DELAY &&
            may_wait(judge, process)) {
            processes &= ~(1U << process);
        }
    }
    return processes;
}

static enum fault kind_of_error(const struct stepper *stepper)
{
    unsigned call = stepper_peek(stepper, stepper->kernel->ERROR_TEXT) - 1U;
    return call == stepper->PROCESS_LOST     ? FAULT_LOST_PROCESS
           : call == stepper->TWO_IN_MONITOR ? FAULT_TWO_IN_MONITOR
                                             : FAULT_ERROR;
}

void judge_step(struct judge *judge, enum step_end end, struct situation *situation)
{
    struct stepper *stepper = judge->stepper;
    *situation = (struct situation){0};
    if (end != STEP_DONE) {
        note_obstacle(situation, guest_running(stepper->guest),
                      end == STEP_TOO_LONG
                          ? "has computed for too long, and perhaps never stops (see --max-step)"
                      : end == STEP_WILD
                          ? "writes outside all variables, as a class may before its INIT"
                          : NULL);
        situation->is_too_long = end == STEP_TOO_LONG;
        situation->fault = end == STEP_ENDLESS        ? FAULT_ENDLESS
                           : end == STEP_KERNEL_ERROR ? kind_of_error(stepper)
                                                      : FAULT_NONE;
        return;
    }
    judge_processes(judge, situation);
    if (situation->obstacle) {
        return;
    }
    if (!invariants_hold(judge->invariants)) {
        situation->fault = FAULT_INVARIANT;
    } else if (!situation->choices && !situation->awaits_keys) {
        situation->culprits = judge_impatient(judge, situation->delayed | situation->at_gates);
        situation->fault = situation->culprits ? FAULT_DEADLOCK : FAULT_NONE;
    }
}
