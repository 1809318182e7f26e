#include "monitor/motion.h"

#include <string.h>

#include "monitor/breakpoints.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/words.h"

static const uint64_t most_steps = 1000000000000;

// For so many seconds, keys are taken to be the next commands, typed ahead.
static const double typeahead_in_step = 0.5;
static const double typeahead_in_run = 0.1;

// The front end does the waiting, and then a poll that needed input is finished at once.
static enum session_stop advance(struct monitor *monitor, struct position limit)
{
    const struct monitor_io *io = &monitor->setup.io;
    enum session_stop stop = history_advance(&monitor->history, limit);
    while (session_can_resume(stop)) {
        bool reads_keys = session_wall_time(monitor->session) >= monitor->typeahead_until;
        stop = io->serve ? io->serve(io->context, stop, reads_keys) : SESSION_RUNNING;
        if (stop == SESSION_RUNNING) {
            stop = history_advance(&monitor->history, at_clock(monitor->cpu->clock));
        }
    }
    return stop;
}

static enum session_stop run(struct monitor *monitor, struct position limit, bool is_patient)
{
    enum session_stop end = SESSION_RUNNING;
    while (end == SESSION_RUNNING && !history_has_reached(&monitor->history, limit) &&
           !monitor->has_heard) {
        struct position slice = limit;
        if (monitor->awaited) {
            slice.clock = earlier(limit.clock, monitor->cpu->clock + CONSOLE_CHARACTER_CLOCKS);
        }
        if (monitor->is_entered && monitor_is_interrupted(monitor)) {
            return SESSION_INTERRUPTED;
        }
        observe_afresh_now_and_then(monitor);
        bool is_live = !history_is_replaying(&monitor->history);
        end = advance(monitor, slice);
        bool has_failed =
            monitor->ending == SESSION_DEADLOCK || monitor->ending == SESSION_KERNEL_ERROR;
        if (is_live && !has_failed) {
            monitor->ending = end;
        }
        if (is_patient && end == SESSION_INPUT_USED_UP) {
            end = monitor->hit ? SESSION_OBSERVED : SESSION_RUNNING;
        }
    }
    return end;
}

static void prepare(struct monitor *monitor, bool is_step)
{
    monitor_note_move(monitor);
    observe_forwards(monitor);
    session_restart_pacing(monitor->session);
    monitor->typeahead_until =
        monitor->is_entered
            ? session_wall_time(monitor->session) + (is_step ? typeahead_in_step : typeahead_in_run)
            : 0;
}

enum session_stop motion_run(struct monitor *monitor, struct position limit, bool is_patient)
{
    prepare(monitor, monitor->goal.is_set || limit.instructions != NEVER);
    enum session_stop end = run(monitor, limit, is_patient);
    monitor->goal.is_set = false;
    return end;
}

static void explain_failure(struct monitor *monitor, enum session_stop end)
{
    struct buffer text = {0};
    session_explain(monitor->session, end, &text);
    const char *sentence = buffer_string(&text);
    say(monitor, ALARM "%c%.*s.", *sentence - 'a' + 'A', (int)strcspn(sentence + 1, "\n"),
        sentence + 1);
    buffer_free(&text);
}

bool motion_report(struct monitor *monitor, enum session_stop end)
{
    monitor->is_quitting |= end == SESSION_QUIT;
    if (end == SESSION_QUIT) {
        return true;
    }
    if (end == SESSION_BAD_INPUT) {
        return REFUSE(monitor, "%s", monitor->session->error.message);
    }
    if (monitor->hit) {
        breakpoints_report(monitor, false);
    }
    if (end == SESSION_DEADLOCK || end == SESSION_KERNEL_ERROR) {
        explain_failure(monitor, end);
    } else if (end == SESSION_FINISHED) {
        say(monitor, guest_process_count(&monitor->guest) ? "Every process has ended."
                                                          : "The program has halted.");
    } else if (end == SESSION_INPUT_USED_UP) {
        say(monitor, "The guest waits for input.");
    } else if (end == SESSION_TIME_UP) {
        say(monitor, "The time that --max-time allows is up.");
    }
    where_show(monitor);
    if (end == SESSION_DEADLOCK) {
        do_ps(monitor, "");
    }
    return end != SESSION_INTERRUPTED || monitor->script_depth == 0 ||
           REFUSE(monitor, "interrupted");
}

bool do_continue(struct monitor *monitor, const char *text)
{
    uint64_t clocks = 0;
    if ((take_keyword(&text, "for") && !take_seconds(monitor, &text, &clocks)) ||
        !take_end(monitor, text)) {
        return false;
    }
    struct position limit = at_clock(clocks ? monitor->cpu->clock + clocks : NEVER);
    return motion_report(monitor, motion_run(monitor, limit, clocks > 0));
}

static bool step(struct monitor *monitor, uint64_t count)
{
    monitor->level = LEVEL_TI;
    struct position limit = after_instructions(monitor->cpu->instructions + count);
    return motion_report(monitor, motion_run(monitor, limit, false));
}

static bool run_to(struct monitor *monitor, struct goal goal)
{
    if (goal.level != LEVEL_TI && !monitor->guest.has_symbols) {
        return REFUSE(monitor, "this firmware has no Pascal interpreter that the monitor knows");
    }
    monitor->goal = goal;
    monitor->goal.is_set = true;
    return motion_report(monitor, motion_run(monitor, at_clock(NEVER), false));
}

bool do_step(struct monitor *monitor, const char *text)
{
    uint64_t count = 1;
    return take_count(monitor, &text, most_steps, &count) && take_end(monitor, text) &&
           step(monitor, count);
}

// The process to stay with. One that is about to end has no more lines, so then it is any.
static unsigned process_in_hand(struct monitor *monitor)
{
    struct frame frame;
    unsigned process = monitor->process ? monitor->process : guest_running(&monitor->guest);
    bool goes_on = frame_innermost(&monitor->map, process, &frame) &&
                   frame_opcode(&frame) != VM_ENDPROC &&
                   (frame_opcode(&frame) != VM_NEWLINE ||
                    guest_word(&monitor->guest, frame.instruction + 2U) != VM_ENDPROC);
    return goes_on ? process : 0;
}

static bool step_at(struct monitor *monitor, const char *text, enum level level, unsigned process)
{
    struct goal goal = {.level = level, .process = process, .count = 1};
    if (!take_count(monitor, &text, most_steps, &goal.count) || !take_end(monitor, text)) {
        return false;
    }
    monitor->level = level;
    return run_to(monitor, goal);
}

bool do_vstep(struct monitor *monitor, const char *text)
{
    return step_at(monitor, text, LEVEL_VIRTUAL, 0);
}

bool do_line(struct monitor *monitor, const char *text)
{
    return step_at(monitor, text, LEVEL_LINE, process_in_hand(monitor));
}

static bool take_level(struct monitor *monitor, const char *text, enum level *level)
{
    static const char *const names[] = {"ti", "virtual", "line"};
    size_t choice = monitor->level;
    if (*text && !take_choice(monitor, &text, names, COUNT_OF(names), "a level", &choice)) {
        return false;
    }
    *level = (enum level)choice;
    return take_end(monitor, text);
}

static uint16_t next_word(const struct cpu *cpu)
{
    return cpu->memory[cpu_physical(cpu, cpu->reg[REG_P])];
}

static bool is_interrupted_next(const struct cpu *cpu)
{
    return cpu->idle || (cpu->requests & cpu->status);
}

// If the CPU is about to call a subroutine or the kernel, or to be interrupted in a program, sets
// the place that it will come back to.
static bool find_return(struct monitor *monitor, struct goal *goal)
{
    enum { EXCHANGE_L_AND_P = 0xC780 | REG_L << 4 | REG_P };
    const struct cpu *cpu = monitor->cpu;
    uint16_t word = next_word(cpu);
    enum operation operation = instruction_decode(word);
    bool calls_kernel = word >= SUPERVISOR_CALL && word < SUPERVISOR_CALL + SUPERVISOR_CALLS;
    unsigned length = is_interrupted_next(cpu) ? 0
                      : calls_kernel           ? 1
                                               : instruction_length(operation, word);
    *goal = (struct goal){.level = LEVEL_TI,
                          .address = cpu_physical(cpu, (uint16_t)(cpu->reg[REG_P] + length)),
                          .process = guest_in_user_mode(cpu) ? guest_running(&monitor->guest) : 0,
                          .count = 1};
    if (is_interrupted_next(cpu)) {
        return !cpu->idle;
    }
    return calls_kernel || operation == OP_BRL || word == EXCHANGE_L_AND_P;
}

static bool run_in_frame(struct monitor *monitor, enum level level, bool leaves)
{
    struct frame frame;
    if (!monitor_frame(monitor, &frame)) {
        return false;
    }
    struct goal goal = {.level = leaves ? LEVEL_VIRTUAL : level,
                        .process = frame.process.index,
                        .least_height = frame_height(&frame) + leaves,
                        .count = 1};
    if (!frame_outward(&monitor->map, &frame)) {
        if (leaves) {
            return REFUSE(monitor, "this is the process's outermost routine, which has no caller");
        }
        goal.process = process_in_hand(monitor);
    }
    monitor->level = level;
    return run_to(monitor, goal);
}

bool do_next(struct monitor *monitor, const char *text)
{
    enum level level;
    struct goal goal;
    if (!take_level(monitor, text, &level)) {
        return false;
    }
    if (level != LEVEL_TI) {
        return run_in_frame(monitor, level, false);
    }
    monitor->level = level;
    return find_return(monitor, &goal) ? run_to(monitor, goal) : step(monitor, 1);
}

// A subroutine keeps its way back wherever it likes, so it is followed until it uses it: by a move
// to P or an indirect branch that leads to just after a call, or by leaving the kernel.
static bool has_returned(const struct cpu *cpu, uint16_t word)
{
    enum operation operation = instruction_decode(word);
    uint16_t p = cpu_physical(cpu, cpu->reg[REG_P]);
    uint16_t one_before = cpu->memory[(uint16_t)(p - 1)];
    uint16_t two_before = cpu->memory[(uint16_t)(p - 2)];
    bool follows_call = instruction_decode(one_before) == OP_BRL ||
                        instruction_decode(one_before) == OP_REX ||
                        (instruction_decode(two_before) == OP_BRL && is_extended(two_before));
    bool may_return = (operation == OP_RMO && (word & 15) == REG_P) ||
                      (operation == OP_BRU && mode_of(word) == MODE_INDIRECT);
    return (may_return && follows_call) || operation == OP_LSB || operation == OP_LSR;
}

static bool finish_subroutine(struct monitor *monitor)
{
    enum session_stop end = SESSION_RUNNING;
    const struct cpu *cpu = monitor->cpu;
    prepare(monitor, true);
    for (bool done = false; !done && end == SESSION_RUNNING;) {
        uint16_t word = next_word(cpu);
        if (find_return(monitor, &monitor->goal)) {
            monitor->goal.is_set = true;
            observe_forwards(monitor);
            end = run(monitor, at_clock(NEVER), false);
            end = end == SESSION_OBSERVED && !monitor->hit ? SESSION_RUNNING : end;
            monitor->goal.is_set = false;
        } else {
            end = run(monitor, after_instructions(cpu->instructions + 1), false);
            done = has_returned(cpu, word);
        }
    }
    return motion_report(monitor, end);
}

bool do_finish(struct monitor *monitor, const char *text)
{
    enum level level;
    if (!take_level(monitor, text, &level)) {
        return false;
    }
    if (level != LEVEL_TI) {
        return run_in_frame(monitor, level, true);
    }
    monitor->level = level;
    unsigned process = guest_in_user_mode(monitor->cpu) ? guest_running(&monitor->guest) : 0;
    return process ? run_to(monitor,
                            (struct goal){.level = LEVEL_VIRTUAL, .process = process, .count = 1})
                   : finish_subroutine(monitor);
}
