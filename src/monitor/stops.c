#include "monitor/stops.h"

#include <string.h>

#include "base/ascii.h"
#include "kernel/report.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/where.h"

enum { LONGEST_WATCHED_VALUE = 300 };

static void describe_line(const struct place *place, struct buffer *text)
{
    static const char *const codes[] = {"any program", "the system", "any job"};
    if (!place->program) {
        buffer_printf(text, "line %u of %s", place->line, codes[place->within]);
        return;
    }
    const struct debug_block *block = debug_block_at(place->program, place->offsets[0]);
    code_place(place->program, place->line, text);
    if (block) {
        buffer_append_string(text, " in ");
        debug_block_title(place->program, block, text);
    }
}

void describe_breakpoint(const struct target *target, const struct breakpoint *breakpoint,
                         struct buffer *text)
{
    if (breakpoint->kind == BREAK_AT_LINE) {
        describe_line(&breakpoint->place, text);
    } else if (breakpoint->kind == BREAK_AT_OPCODE) {
        buffer_printf(text, "virtual instruction %s",
                      vm_instruction_by_opcode(breakpoint->opcode)->name);
    } else if (breakpoint->kind == BREAK_AT_KERNEL_CALL && breakpoint->call == KERNEL_CALLS) {
        buffer_append_string(text, "any kernel call");
    } else if (breakpoint->kind == BREAK_AT_KERNEL_CALL) {
        buffer_printf(text, "kernel call %s", guest_call_names[breakpoint->call]);
    } else if (breakpoint->name) {
        buffer_append_string(text, breakpoint->name);
    } else {
        target_name(target, breakpoint->address, text);
        buffer_printf(text, text->length ? " (>%04X)" : ">%04X", breakpoint->address);
        if (breakpoint->words > 1) {
            buffer_printf(text, ", %u words", breakpoint->words);
        }
    }
}

const char *kind_of_breakpoint(const struct breakpoint *breakpoint)
{
    return breakpoint->words          ? "Watch"
           : breakpoint->is_temporary ? "Temporary breakpoint"
                                      : "Breakpoint";
}

static void show_watched(struct monitor *monitor, const char *heading, const struct hit *hit,
                         bool as_kept)
{
    const struct breakpoint *watch = hit->breakpoint;
    struct debug_memory kept = breakpoint_old_memory(watch);
    struct buffer text = {0};
    uint16_t word = as_kept ? watch->old_words[(uint16_t)(hit->address - watch->address)]
                            : monitor->cpu->memory[hit->address];
    if (watch->variable.kind == VALUE_VARIABLE) {
        value_format(&watch->variable, as_kept ? &kept : NULL, LONGEST_WATCHED_VALUE, &text);
    } else {
        buffer_printf(&text, ">%04X (%d)", word, (int16_t)word);
    }
    say(monitor, FAINT "%s%s", heading, buffer_string(&text));
    buffer_free(&text);
}

static void show_hit(struct monitor *monitor, const struct hit *hit, bool backwards)
{
    const struct breakpoint *breakpoint = hit->breakpoint;
    struct buffer text = {0};
    describe_breakpoint(monitor->target, breakpoint, &text);
    if (breakpoint->kind == BREAK_ON_WRITE) {
        const char *writer = hit->by_transfer ? "a DMA transfer"
                             : backwards      ? "the next instruction"
                                              : "the last instruction";
        buffer_printf(&text, ": %s %s >%04X", writer, backwards ? "writes" : "wrote", hit->address);
    }
    say(monitor, ALARM "%s %u" PLAIN ", %s", kind_of_breakpoint(breakpoint), breakpoint->number,
        buffer_string(&text));
    buffer_free(&text);
    if (breakpoint->kind == BREAK_ON_WRITE) {
        show_watched(monitor, "old       " PLAIN, hit, !backwards);
        show_watched(monitor, "new       " STRONG, hit, backwards);
    }
    if (hit->condition_failed) {
        say(monitor, "Its condition could not be evaluated: %s", hit->error.message);
    }
}

// The kernel's own line number counts in the joined text, so it is left out if files were included.
static void show_failure(struct monitor *monitor, enum session_stop end)
{
    struct code_map *map = &monitor->target->map;
    const struct code *system = code_map_system(map);
    struct buffer text = {0};
    struct buffer cause = {0};
    unsigned process;
    session_explain(monitor->session, end, &text);
    const char *sentence = buffer_string(&text);
    const char *line =
        system && system->info && system->info->include_count ? strstr(sentence, " at line") : NULL;
    uint64_t length =
        earlier(strcspn(sentence, "\n"), line ? (size_t)(line - sentence) : text.length);
    say(monitor, ALARM "%c%.*s.", ascii_upper(text.data[0]), (int)length - 1, sentence + 1);
    if (end == SESSION_KERNEL_ERROR && report_cause(map, &cause, &process) && process) {
        buffer_truncate(&text, 0);
        report_process_name(map, process, &text);
        say(monitor, "In %s: %s.", buffer_string(&text), buffer_string(&cause));
    }
    buffer_free(&text);
    buffer_free(&cause);
}

static void show_ending(struct monitor *monitor, enum session_stop end)
{
    if (end == SESSION_DEADLOCK || end == SESSION_KERNEL_ERROR) {
        show_failure(monitor, end);
    } else if (end == SESSION_FINISHED) {
        say(monitor, guest_process_count(&monitor->target->guest) ? "Every process has ended."
                                                                  : "The program has halted.");
    } else if (end == SESSION_INPUT_USED_UP) {
        say(monitor, "The guest waits for input.");
    } else if (end == SESSION_TIME_UP) {
        say(monitor, "The time that --max-time allows is up.");
    }
}

bool stop_report(struct monitor *monitor, const struct stop *stop)
{
    if (stop->backwards && stop->reason == STOP_INTERRUPTED) {
        return REFUSE(monitor, INTERRUPTED_IN_PAST);
    }
    if (monitor->interruption == SESSION_QUIT) {
        return monitor->is_quitting = true;
    }
    if (monitor->interruption == SESSION_BAD_INPUT) {
        return REFUSE(monitor, "%s", monitor->session->error.message);
    }
    if (stop->backwards) {
        buffer_truncate(&monitor->console, 0);
    }
    if (stop->hit) {
        show_hit(monitor, stop->hit, stop->backwards);
    }
    if (stop->reason == STOP_HISTORY_BEGINS) {
        say(monitor, "The history begins here.");
    } else if (stop->reason == STOP_SESSION) {
        show_ending(monitor, stop->session);
    }
    where_show(monitor);
    if (stop->session == SESSION_DEADLOCK) {
        do_ps(monitor, "");
    }
    struct frame frame;
    if (stop->reason >= STOP_INTERRUPTED && monitor_level(monitor, LEVEL_TI) == LEVEL_LINE &&
        debugger_select_users_frame(monitor->debugger) && monitor_frame(monitor, &frame)) {
        say(monitor, FAINT "In your own program:");
        where_show_frame(monitor, &frame);
    }
    show_displays(monitor);
    return stop->reason != STOP_INTERRUPTED || monitor->script_depth == 0 ||
           REFUSE(monitor, "interrupted");
}
