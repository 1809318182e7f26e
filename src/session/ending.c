// When a run is over.
//
// A guest that waits for input that will never come may still have work to do when its clock wakes
// it. So the run ends only after it has been quiet for a while: its patience.
#include "session/ending.h"

enum { PATIENCE_AT_PROMPT = 2 * CLOCKS_PER_SECOND, PATIENCE_OTHERWISE = 60 * CLOCKS_PER_SECOND };

static unsigned count_in_state(const struct process_view *processes, unsigned count,
                               enum process_state state)
{
    unsigned found = 0;
    for (unsigned i = 0; i < count; i++) {
        found += processes[i].state == state;
    }
    return found;
}

bool session_awaits_bell(const struct session *session)
{
    const struct kernel_view *kernel = &session->kernel;
    const uint16_t *memory = session->machine.cpu.memory;
    return kernel_is_resident(kernel, &session->machine.cpu) &&
           (memory[kernel->BELL_WAITERS] || memory[kernel->BELL_RELOADS] ||
            memory[kernel->HAND_CLOCK]);
}

static enum session_stop after_patience(const struct session *session, bool may_wake)
{
    uint64_t patience = session->patience;
    if (patience == 0) {
        bool at_prompt = console_wants_key(&session->machine.bus.console);
        patience = !may_wake ? 0 : at_prompt ? PATIENCE_AT_PROMPT : PATIENCE_OTHERWISE;
    }
    bool over = session->machine.cpu.clock - session->poll.last_activity >= patience;
    return over && session->input != INPUT_LIVE ? SESSION_INPUT_USED_UP : SESSION_RUNNING;
}

static enum session_stop bare_ending(const struct session *session)
{
    const struct machine *machine = &session->machine;
    bool may_wake = !machine->cpu.idle || data_bus_next_event(&machine->bus) != NEVER;
    if (machine_is_transferring(machine) || machine->bus.console.has_key) {
        return SESSION_RUNNING;
    }
    if (console_wants_key(&machine->bus.console)) {
        return after_patience(session, may_wake);
    }
    return machine_is_resting(machine) && !may_wake ? SESSION_FINISHED : SESSION_RUNNING;
}

// At a terminal, a system that another has started can still be left by the bell key.
static enum session_stop finished(struct session *session)
{
    if (session->input != INPUT_LIVE ||
        !session->machine.cpu.memory[session->kernel.BELL_RELOADS]) {
        return SESSION_FINISHED;
    }
    if (!session->poll.has_reported_end) {
        client_notice(&session->client,
                      "every process has ended; Ctrl-G reloads the disk's system");
    }
    session->poll.has_reported_end = true;
    return SESSION_RUNNING;
}

static enum session_stop resting_kernel_ending(struct session *session)
{
    const struct machine *machine = &session->machine;
    const struct kernel_view *kernel = &session->kernel;
    const uint16_t *memory = machine->cpu.memory;
    bool feeding = machine->bus.card_reader.due != NEVER;
    bool sleeping = memory[kernel->CLOCK_WAITERS] != 0;
    bool ticks_by_hand = memory[kernel->HAND_CLOCK] != 0;
    if (console_wants_key(&machine->bus.console) || memory[kernel->BELL_WAITERS] || feeding ||
        (sleeping && ticks_by_hand)) {
        session->poll.has_reported_end = false;
        return after_patience(session, feeding || (sleeping && !ticks_by_hand));
    }
    if (sleeping) {
        return SESSION_RUNNING;
    }
    struct process_view processes[KERNEL_PROCESS_LIMIT];
    unsigned count = kernel_processes(kernel, &machine->cpu, processes);
    return count_in_state(processes, count, PROCESS_ENDED) == count ? finished(session)
                                                                    : SESSION_DEADLOCK;
}

enum session_stop session_ending(struct session *session)
{
    const struct machine *machine = &session->machine;
    bool resident = kernel_is_resident(&session->kernel, &machine->cpu);
    if (machine_is_halted(machine) && dmac_next_event(&machine->dmac) == NEVER) {
        return resident ? SESSION_KERNEL_ERROR : SESSION_FINISHED;
    }
    if (!resident) {
        return bare_ending(session);
    }
    return machine_is_resting(machine) ? resting_kernel_ending(session) : SESSION_RUNNING;
}

static void explain_deadlock(const struct session *session, struct buffer *text)
{
    struct process_view processes[KERNEL_PROCESS_LIMIT];
    unsigned count = kernel_processes(&session->kernel, &session->machine.cpu, processes);
    buffer_append_string(text, "deadlock: no process can ever run again");
    for (unsigned i = 0; i < count; i++) {
        const struct process_view *process = &processes[i];
        if (process->state != PROCESS_ENDED) {
            buffer_printf(text, "\n  process %u %s at line %u", process->index,
                          process->state == PROCESS_DELAYED ? "is delayed in a queue"
                                                            : "waits to enter a monitor",
                          process->line);
        }
    }
}

void session_explain(const struct session *session, enum session_stop stop, struct buffer *text)
{
    struct buffer cause = {0};
    uint16_t line;
    if (stop == SESSION_DEADLOCK) {
        explain_deadlock(session, text);
    } else if (kernel_error(&session->kernel, &session->machine.cpu, &cause, &line)) {
        buffer_printf(text, "the kernel has stopped: %s at line %u", buffer_string(&cause), line);
    } else {
        buffer_append_string(text, "the kernel has halted");
    }
    buffer_free(&cause);
}
