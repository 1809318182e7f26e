// Making, listing and deleting breakpoints and watches.
#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "monitor/arguments.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/stops.h"

static void show(struct monitor *monitor, const struct breakpoint *breakpoint, bool with_hits)
{
    struct buffer text = {0};
    describe_breakpoint(monitor->target, breakpoint, &text);
    buffer_append_string(&text, PLAIN);
    if (breakpoint->process) {
        buffer_printf(&text, ", process %u", breakpoint->process);
    }
    if (breakpoint->condition) {
        buffer_printf(&text, ", if %s", breakpoint->condition->text);
    }
    if (with_hits) {
        buffer_printf(&text, FAINT "  (%" PRIu64 " stop%s%s)", breakpoint->hits,
                      plural(breakpoint->hits), breakpoint->is_disabled ? "; disabled" : "");
    }
    say(monitor, "%s %u %s " STRONG "%s", kind_of_breakpoint(breakpoint), breakpoint->number,
        breakpoint->words ? "on" : "at", buffer_string(&text));
    buffer_free(&text);
}

static bool show_all(struct monitor *monitor)
{
    const struct breakpoints *set = &monitor->debugger->breakpoints;
    for (size_t i = 0; i < set->count; i++) {
        show(monitor, &set->list[i], true);
    }
    if (set->count == 0) {
        say(monitor, "There are no breakpoints or watches.");
    }
    return true;
}

static bool take_process(const char **text, struct breakpoint *breakpoint, struct error *error)
{
    uint64_t process = 0;
    if (!take_keyword(text, "process") && !take_keyword(text, "thread")) {
        return true;
    }
    if (!take_count(text, KERNEL_PROCESS_LIMIT, &process, error)) {
        return false;
    }
    breakpoint->process = (unsigned)process;
    return process > 0 || FAIL(error, "the process's number is missing; `ps` has it");
}

// Reads what may follow the place, and adds the breakpoint.
static bool add(struct monitor *monitor, const char *text, struct breakpoint breakpoint)
{
    struct error *error = &monitor->error;
    enum name_order order =
        breakpoint.kind == BREAK_AT_ADDRESS ? SYMBOLS_FIRST : monitor_name_order(monitor);
    bool ok = take_process(&text, &breakpoint, error);
    if (ok && take_keyword(&text, "if")) {
        breakpoint.condition = expression_parse(monitor->target, &text, order, error);
        ok = breakpoint.condition != NULL;
    }
    if (!ok || !take_process(&text, &breakpoint, error) || !take_end(text, error)) {
        expression_free(breakpoint.condition);
        free(breakpoint.name);
        return false;
    }
    const struct breakpoint *added =
        breakpoints_add(&monitor->debugger->breakpoints, breakpoint, error);
    if (added) {
        show(monitor, added, false);
    }
    return added != NULL;
}

static bool take_kernel_call(const char **text, struct breakpoint *breakpoint, struct error *error)
{
    const char *next = *text;
    size_t call = KERNEL_CALLS;
    bool is_named = *next && !take_keyword(&next, "if") && !take_keyword(&next, "process") &&
                    !take_keyword(&next, "thread");
    bool ok = !is_named ||
              take_choice(text, guest_call_names, KERNEL_CALLS, "a kernel call", &call, error);
    breakpoint->kind = BREAK_AT_KERNEL_CALL;
    breakpoint->call = (unsigned)call;
    return ok;
}

static bool take_opcode(const char **text, struct breakpoint *breakpoint)
{
    for (size_t i = 0; i < VM_INSTRUCTION_COUNT; i++) {
        if (take_keyword(text, vm_instructions[i].name)) {
            breakpoint->kind = BREAK_AT_OPCODE;
            breakpoint->opcode = vm_instructions[i].opcode;
            return true;
        }
    }
    return false;
}

// A name is a label of the firmware, an opcode or a Pascal routine, in that order; `line` and
// `virtual` say otherwise.
static bool take_location(struct monitor *monitor, const char **text, struct breakpoint *breakpoint)
{
    const struct target *target = monitor->target;
    bool is_bare =
        !target->guest.has_symbols || target_object_at(target, 0) != monitor->session->firmware;
    if (target->guest.has_symbols && take_keyword(text, "kernel")) {
        return take_kernel_call(text, breakpoint, &monitor->error);
    }
    if (take_keyword(text, "virtual")) {
        return take_opcode(text, breakpoint) ||
               REFUSE(monitor, "the name of a virtual instruction is needed, such as ENTERMON");
    }
    bool wants_line = take_keyword(text, "line");
    bool is_address = !wants_line && (take_symbol(text, "*") || is_label(target, *text) ||
                                      (is_bare && !strchr(*text, ':')));
    bool found = false;
    if (!wants_line && !is_address && take_opcode(text, breakpoint)) {
        return true;
    }
    if (!is_address && !take_place(monitor, text, &breakpoint->place, &found)) {
        return false;
    }
    if (found) {
        breakpoint->kind = BREAK_AT_LINE;
        return true;
    }
    return wants_line ? REFUSE(monitor, "a line or a routine is needed")
                      : take_address(monitor, text, &breakpoint->address);
}

static bool break_at(struct monitor *monitor, const char *text, bool is_temporary)
{
    struct breakpoint breakpoint = {BREAK_AT_ADDRESS, .is_temporary = is_temporary};
    if (!*text) {
        return show_all(monitor);
    }
    if (!take_location(monitor, &text, &breakpoint) || !add(monitor, text, breakpoint)) {
        return false;
    }
    // Code that was compiled with the option NUMBER has lines only where its routines begin.
    unsigned nearest =
        breakpoint.kind == BREAK_AT_LINE && !breakpoint.place.program
            ? breakpoints_nearest_line(&monitor->debugger->breakpoints, &breakpoint.place)
            : 0;
    if (nearest != 0 && nearest != breakpoint.place.line) {
        say(monitor, "The code that is running has no number for that line; the nearest is %u.",
            nearest);
    }
    return true;
}

bool do_break(struct monitor *monitor, const char *text)
{
    return break_at(monitor, text, false);
}

bool do_tbreak(struct monitor *monitor, const char *text)
{
    return break_at(monitor, text, true);
}

bool do_watch(struct monitor *monitor, const char *text)
{
    if (!*text) {
        return show_all(monitor);
    }
    struct breakpoint watch = {.kind = BREAK_ON_WRITE};
    const char *start = text;
    uint64_t words = 1;
    if (!take_expression(monitor, monitor_name_order(monitor), &text, &watch.variable) ||
        !value_place(&watch.variable, &watch.address, &monitor->error)) {
        return false;
    }
    if (watch.variable.kind == VALUE_CONSTANT) {
        return REFUSE(monitor, "a constant never changes");
    }
    if (watch.variable.kind == VALUE_VARIABLE) {
        size_t length = (size_t)(text - start);
        while (ascii_is_space((unsigned char)start[length - 1])) {
            length--;
        }
        watch.name = copy_span(start, length);
        words = value_words(&watch.variable);
    } else if (!take_count(&text, MEMORY_WORDS, &words, &monitor->error)) {
        return false;
    }
    watch.words = (unsigned)words;
    return add(monitor, text, watch);
}

enum change { DELETE, DISABLE, ENABLE };

// Nothing is changed unless every number is a breakpoint's.
static bool change(struct monitor *monitor, const char *text, enum change change)
{
    struct breakpoints *set = &monitor->debugger->breakpoints;
    bool is_named[BREAKPOINT_LIMIT];
    memset(is_named, !*text, sizeof is_named);
    while (*text) {
        uint64_t number = 0;
        if (!take_count(&text, UINT32_MAX, &number, &monitor->error) ||
            (!number && !take_end(text, &monitor->error))) {
            return false;
        }
        const struct breakpoint *breakpoint = breakpoints_find(set, (unsigned)number);
        if (!breakpoint) {
            return REFUSE(monitor, "there is no breakpoint %" PRIu64 "; `break` lists them",
                          number);
        }
        is_named[breakpoint - set->list] = true;
    }
    for (size_t i = set->count; i-- > 0;) {
        if (is_named[i] && change == DELETE) {
            breakpoints_delete(set, &set->list[i]);
        } else if (is_named[i]) {
            set->list[i].is_disabled = change == DISABLE;
        }
    }
    return true;
}

bool do_delete(struct monitor *monitor, const char *text)
{
    return change(monitor, text, DELETE);
}

bool do_disable(struct monitor *monitor, const char *text)
{
    return change(monitor, text, DISABLE);
}

bool do_enable(struct monitor *monitor, const char *text)
{
    return change(monitor, text, ENABLE);
}
