#include <inttypes.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"
#include "monitor/commands.h"
#include "monitor/firmware.h"
#include "monitor/output.h"
#include "monitor/places.h"
#include "monitor/words.h"

static void show(struct monitor *monitor, const struct breakpoint *breakpoint, bool with_hits)
{
    struct buffer text = {0};
    if (breakpoint->process) {
        buffer_printf(&text, ", process %u", breakpoint->process);
    }
    if (breakpoint->condition) {
        buffer_printf(&text, ", if %s", breakpoint->condition);
    }
    if (with_hits) {
        buffer_printf(&text, FAINT "  (%" PRIu64 " stop%s)", breakpoint->hits,
                      plural(breakpoint->hits));
    }
    say(monitor, "%s %u %s " STRONG "%s" PLAIN "%s", breakpoint->words ? "Watch" : "Breakpoint",
        breakpoint->number, breakpoint->words ? "on" : "at", breakpoint->description,
        buffer_string(&text));
    buffer_free(&text);
}

static bool show_all(struct monitor *monitor)
{
    for (size_t i = 0; i < monitor->breakpoint_count; i++) {
        show(monitor, &monitor->breakpoints[i], true);
    }
    if (monitor->breakpoint_count == 0) {
        say(monitor, "There are no breakpoints or watches.");
    }
    return true;
}

static bool take_process(struct monitor *monitor, const char **text, struct breakpoint *breakpoint)
{
    uint64_t process = 0;
    if (!take_keyword(text, "process")) {
        return true;
    }
    if (!take_count(monitor, text, KERNEL_PROCESS_LIMIT, &process)) {
        return false;
    }
    breakpoint->process = (unsigned)process;
    return process > 0 || REFUSE(monitor, "the process's number is missing; `ps` has it");
}

// Reads what may follow the place, and adds the breakpoint.
static bool add(struct monitor *monitor, const char *text, struct breakpoint breakpoint,
                const struct buffer *description)
{
    struct scope scope = {monitor, breakpoint.kind != BREAK_AT_ADDRESS, .only_checking = true};
    int32_t unused;
    if (!take_process(monitor, &text, &breakpoint)) {
        return false;
    }
    const char *condition = take_keyword(&text, "if") ? text : NULL;
    if (condition && !value_take_number(&scope, &text, &unused)) {
        return false;
    }
    const char *end = text;
    if (!take_process(monitor, &text, &breakpoint) || !take_end(monitor, text)) {
        return false;
    }
    if (monitor->breakpoint_count == BREAKPOINT_LIMIT) {
        return REFUSE(monitor, "there are %d breakpoints, which is the limit", BREAKPOINT_LIMIT);
    }
    breakpoint.number = ++monitor->last_breakpoint_number;
    breakpoint.description = copy_string(buffer_string(description));
    breakpoint.condition = condition ? copy_span(condition, (size_t)(end - condition)) : NULL;
    breakpoint.seen =
        breakpoint.words ? allocate(breakpoint.words * sizeof *breakpoint.seen) : NULL;
    *APPEND(monitor->breakpoints, monitor->breakpoint_count) = breakpoint;
    show(monitor, &breakpoint, false);
    return true;
}

static void describe_address(const struct monitor *monitor, uint16_t address, struct buffer *text)
{
    firmware_name(monitor, address, text);
    buffer_printf(text, text->length ? " (>%04X)" : ">%04X", address);
}

static void describe_line(const struct breakpoint *breakpoint, struct buffer *text)
{
    static const char *const codes[] = {"any program", "the system", "any job"};
    const struct debug_info *info = breakpoint->program;
    if (!info) {
        buffer_printf(text, "line %u of %s", breakpoint->line, codes[breakpoint->within]);
        return;
    }
    const struct debug_block *block = debug_block_at(info, breakpoint->offset);
    buffer_printf(text, "%s:%u", code_source_name(info), breakpoint->line);
    if (block) {
        buffer_append_string(text, " in ");
        debug_block_title(info, block, text);
    }
}

// Code that was compiled with the option NUMBER has lines only where its routines begin.
static void warn_of_missing_line(struct monitor *monitor)
{
    const struct breakpoint *added = &monitor->breakpoints[monitor->breakpoint_count - 1];
    unsigned nearest = 0;
    if (added->kind == BREAK_AT_LINE && !added->program) {
        nearest = breakpoint_nearest_line(monitor, added);
    }
    if (nearest != 0 && nearest != added->line) {
        say(monitor, "The code that is running has no number for that line; the nearest is %u.",
            nearest);
    }
}

static bool ends_place(const char *text)
{
    return !*text || take_keyword(&text, "if") || take_keyword(&text, "process");
}

static bool take_kernel_call(struct monitor *monitor, const char **text,
                             struct breakpoint *breakpoint, struct buffer *description)
{
    size_t call = KERNEL_CALLS;
    if (!ends_place(*text) &&
        !take_choice(monitor, text, guest_call_names, KERNEL_CALLS, "a kernel call", &call)) {
        return false;
    }
    breakpoint->kind = BREAK_AT_KERNEL_CALL;
    breakpoint->call = (unsigned)call;
    buffer_printf(description, "%skernel call%s%s", call == KERNEL_CALLS ? "any " : "",
                  call == KERNEL_CALLS ? "" : " ",
                  call == KERNEL_CALLS ? "" : guest_call_names[call]);
    return true;
}

static bool take_opcode(const char **text, struct breakpoint *breakpoint,
                        struct buffer *description)
{
    for (size_t i = 0; i < VM_INSTRUCTION_COUNT; i++) {
        if (take_keyword(text, vm_instructions[i].name)) {
            breakpoint->kind = BREAK_AT_OPCODE;
            breakpoint->opcode = vm_instructions[i].opcode;
            buffer_printf(description, "virtual instruction %s", vm_instructions[i].name);
            return true;
        }
    }
    return false;
}

// A name is a label of the firmware, an opcode or a Pascal routine, in that order; `line` and
// `virtual` say otherwise.
static bool take_place(struct monitor *monitor, const char **text, struct breakpoint *breakpoint,
                       struct buffer *description)
{
    bool is_bare =
        !monitor->guest.has_symbols || firmware_object_at(monitor, 0) != monitor->session->firmware;
    if (monitor->guest.has_symbols && take_keyword(text, "kernel")) {
        return take_kernel_call(monitor, text, breakpoint, description);
    }
    if (take_keyword(text, "virtual")) {
        return take_opcode(text, breakpoint, description) ||
               REFUSE(monitor, "the name of a virtual instruction is needed, such as ENTERMON");
    }
    bool wants_line = take_keyword(text, "line");
    bool is_address = !wants_line && (take_symbol(text, "*") || firmware_is_label(monitor, *text) ||
                                      (is_bare && !strchr(*text, ':')));
    bool found = false;
    if (!wants_line && !is_address && take_opcode(text, breakpoint, description)) {
        return true;
    }
    if (!is_address && !place_take(monitor, text, breakpoint, &found)) {
        return false;
    }
    if (found) {
        breakpoint->kind = BREAK_AT_LINE;
        describe_line(breakpoint, description);
        return true;
    }
    if (wants_line) {
        return REFUSE(monitor, "a line or a routine is needed");
    }
    if (!value_take_address(monitor, text, &breakpoint->address)) {
        return false;
    }
    describe_address(monitor, breakpoint->address, description);
    return true;
}

bool do_break(struct monitor *monitor, const char *text)
{
    if (!*text) {
        return show_all(monitor);
    }
    struct breakpoint breakpoint = {.kind = BREAK_AT_ADDRESS};
    struct buffer description = {0};
    bool ok = take_place(monitor, &text, &breakpoint, &description) &&
              add(monitor, text, breakpoint, &description);
    if (ok) {
        warn_of_missing_line(monitor);
    }
    buffer_free(&description);
    return ok;
}

bool do_watch(struct monitor *monitor, const char *text)
{
    if (!*text) {
        return show_all(monitor);
    }
    struct breakpoint watch = {.kind = BREAK_ON_WRITE};
    const char *start = text;
    uint64_t words = 1;
    if (!value_take(&(struct scope){monitor, .pascal_first = true}, &text, &watch.variable) ||
        !value_place(monitor, &watch.variable, &watch.address)) {
        return false;
    }
    struct buffer description = {0};
    bool is_variable = watch.variable.kind == VALUE_VARIABLE;
    if (is_variable) {
        words = variable_words(&watch.variable);
        while (ascii_is_space((unsigned char)text[-1])) {
            text--;
        }
        buffer_append(&description, start, (size_t)(text - start));
        skip_blanks(&text);
    } else if (take_count(monitor, &text, MEMORY_WORDS, &words)) {
        describe_address(monitor, watch.address, &description);
    } else {
        return false;
    }
    if (!is_variable && words > 1) {
        buffer_printf(&description, ", %" PRIu64 " words", words);
    }
    watch.words = (unsigned)words;
    bool ok = add(monitor, text, watch, &description);
    buffer_free(&description);
    return ok;
}

bool do_delete(struct monitor *monitor, const char *text)
{
    bool is_doomed[BREAKPOINT_LIMIT];
    memset(is_doomed, !*text, sizeof is_doomed);
    while (*text) {
        uint64_t number = 0;
        if (!take_count(monitor, &text, UINT32_MAX, &number) ||
            (!number && !take_end(monitor, text))) {
            return false;
        }
        size_t i = 0;
        while (i < monitor->breakpoint_count && monitor->breakpoints[i].number != number) {
            i++;
        }
        if (i == monitor->breakpoint_count) {
            return REFUSE(monitor, "there is no breakpoint %" PRIu64 "; `break` lists them",
                          number);
        }
        is_doomed[i] = true;
    }
    size_t kept = 0;
    for (size_t i = 0; i < monitor->breakpoint_count; i++) {
        if (is_doomed[i]) {
            breakpoint_free(&monitor->breakpoints[i]);
        } else {
            monitor->breakpoints[kept++] = monitor->breakpoints[i];
        }
    }
    monitor->breakpoint_count = kept;
    return true;
}
