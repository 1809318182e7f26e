#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/where.h"
#include "monitor/words.h"

enum { BY_VIRTUAL, BY_FIRMWARE, BY_PROCESS, BY_LINE, VIEWS };
enum { ROWS_OF_ONE_VIEW = 20, ROWS_OF_EACH_VIEW = 8 };

struct table {
    struct entry {
        struct buffer name;
        uint64_t clocks;
    } * entries;
    size_t count;
};

// Returns the name to fill in.
static struct buffer *add(struct table *table, uint64_t clocks)
{
    struct entry *entry = APPEND(table->entries, table->count);
    entry->clocks = clocks;
    return &entry->name;
}

static void add_other(struct table *table, uint64_t clocks, const char *name)
{
    if (clocks > 0) {
        buffer_printf(add(table, clocks), FAINT "(%s)", name);
    }
}

static void by_virtual(struct monitor *monitor, struct table *table)
{
    const struct profile *profile = monitor->profile;
    for (size_t i = 0; i < VM_INSTRUCTION_COUNT; i++) {
        unsigned opcode = vm_instructions[i].opcode;
        uint64_t clocks = profile->by_opcode[opcode];
        uint64_t count = profile->opcode_counts[opcode];
        if (clocks > 0) {
            buffer_printf(add(table, clocks), IN_VIRTUAL "%-11s" FAINT "%11" PRIu64 " x %7.1f us",
                          vm_instructions[i].name, count,
                          1e6 * seconds_of(clocks) / (double)(count + !count));
        }
    }
    add_other(table, profile->by_opcode[0], "unknown code");
}

// One routine may serve under several names.
static void append_labels(const struct object *object, const struct symbol *routine,
                          struct buffer *text)
{
    const char *separator = IN_TI;
    for (size_t i = 0; routine && i < object->symbol_count; i++) {
        const struct symbol *symbol = &object->symbols[i];
        if (symbol->is_label && symbol->address == routine->address && !strchr(symbol->name, '.')) {
            buffer_printf(text, "%s%s", separator, symbol->name);
            separator = ", ";
        }
    }
    buffer_append_string(text, routine ? "" : "(no label)");
}

static void by_firmware(struct monitor *monitor, struct table *table)
{
    const struct symbol *last = NULL;
    for (unsigned address = 0; address < MEMORY_WORDS; address++) {
        uint64_t clocks = monitor->profile->by_address[address];
        if (clocks == 0) {
            continue;
        }
        const struct object *object = target_object_at(monitor->target, (uint16_t)address);
        const struct symbol *routine = object_label_before(object, (uint16_t)address, false);
        if (table->count == 0 || routine != last) {
            append_labels(object, routine, add(table, 0));
        }
        table->entries[table->count - 1].clocks += clocks;
        last = routine;
    }
}

static void by_process(struct monitor *monitor, struct table *table)
{
    for (unsigned process = 1; process <= KERNEL_PROCESS_LIMIT; process++) {
        if (monitor->profile->by_process[process] > 0) {
            naming_process(&monitor->target->map, process,
                           add(table, monitor->profile->by_process[process]));
        }
    }
}

static void by_line(struct monitor *monitor, struct table *table)
{
    const struct profile *profile = monitor->profile;
    for (unsigned i = 0; i < profile->program_count; i++) {
        const struct code *code = &profile->programs[i].code;
        for (unsigned line = 0; line <= UINT16_MAX; line++) {
            if (profile->programs[i].by_line[line] == 0) {
                continue;
            }
            struct buffer *name = add(table, profile->programs[i].by_line[line]);
            buffer_append_string(name, IN_PASCAL);
            naming_line(code, line, name);
            pad_column(name, 0, 20);
            buffer_append_string(name, PLAIN);
            where_append_source(code->info, line, name);
            if (!code->info && !code->is_system) {
                buffer_printf(name, FAINT "of the program of %u bytes", code->header[0]);
            }
        }
    }
    add_other(table, profile->in_unknown_code, "unknown code");
}

static int compare_entries(const void *one, const void *other)
{
    const struct entry *first = one;
    const struct entry *second = other;
    if (first->clocks != second->clocks) {
        return first->clocks < second->clocks ? 1 : -1;
    }
    return strcmp(buffer_string(&first->name), buffer_string(&second->name));
}

static void show_row(struct monitor *monitor, uint64_t clocks, const char *name)
{
    const struct profile *profile = monitor->profile;
    uint64_t busy = profile->until - profile->from - profile->overheads[OVERHEAD_IDLE];
    say(monitor, "%12.6f s %5.1f%%  %s", seconds_of(clocks), 100.0 * (double)clocks / (double)busy,
        name);
}

static void show_view(struct monitor *monitor, size_t view, uint64_t rows)
{
    static const struct {
        const char *title;
        void (*fill)(struct monitor *monitor, struct table *table);
    } views[VIEWS] = {{"virtual instruction", by_virtual},
                      {"firmware routine", by_firmware},
                      {"process", by_process},
                      {"Pascal line", by_line}};
    struct table table = {0};
    uint64_t rest = 0;
    views[view].fill(monitor, &table);
    if (view != BY_FIRMWARE) {
        add_other(&table, monitor->profile->overheads[OVERHEAD_INTERRUPTS], "interrupts");
        add_other(&table, monitor->profile->overheads[OVERHEAD_OTHER], "before any process");
    }
    if (table.count > 0) {
        qsort(table.entries, table.count, sizeof *table.entries, compare_entries);
        say(monitor, STRONG "By %s", views[view].title);
    }
    for (size_t i = 0; i < table.count; i++) {
        if (i < rows) {
            show_row(monitor, table.entries[i].clocks, buffer_string(&table.entries[i].name));
        } else {
            rest += table.entries[i].clocks;
        }
        buffer_free(&table.entries[i].name);
    }
    if (rest > 0) {
        char name[40];
        snprintf(name, sizeof name, FAINT "(%" PRIu64 " more)", table.count - rows);
        show_row(monitor, rest, name);
    }
    free(table.entries);
}

static bool show_profile(struct monitor *monitor, const struct stop *stop)
{
    const struct profile *profile = monitor->profile;
    if (stop->reason == STOP_INTERRUPTED) {
        monitor_forget_profile(monitor);
        return REFUSE(monitor, INTERRUPTED_IN_PAST);
    }
    uint64_t idle = profile->overheads[OVERHEAD_IDLE];
    say(monitor, "From %.6f s to %.6f s the CPU was idle for %.6f s, and busy for %.6f s:",
        seconds_of(profile->from), seconds_of(profile->until), seconds_of(idle),
        seconds_of(profile->until - profile->from - idle));
    for (size_t i = 0; i < VIEWS; i++) {
        if (monitor->profiling.view == VIEWS || monitor->profiling.view == i) {
            show_view(monitor, i, monitor->profiling.rows);
        }
    }
    return true;
}

static bool report(struct monitor *monitor, const char *text)
{
    static const char *const names[VIEWS] = {"virtual", "firmware", "process", "line"};
    uint64_t until = earlier(monitor->profiling.until, monitor->cpu->clock);
    uint64_t from = monitor->profiling.from < until ? monitor->profiling.from : 0;
    size_t view = VIEWS;
    bool has_view = *text > '9' && !take_keyword(&(const char *){text}, "last");
    uint64_t rows = has_view ? ROWS_OF_ONE_VIEW : ROWS_OF_EACH_VIEW;
    if ((has_view &&
         !take_choice(&text, names, VIEWS, "a profile's subject", &view, &monitor->error)) ||
        !take_count(&text, UINT32_MAX, &rows, &monitor->error) ||
        !take_last(&text, until, &from, &monitor->error) || !take_end(text, &monitor->error)) {
        return false;
    }
    if (until <= history_oldest(&monitor->debugger->history).clock) {
        say(monitor, "Nothing has run yet; `profile` will report on what does.");
        return true;
    }
    struct profiling *profiling = &monitor->profiling;
    profiling->view = view;
    profiling->rows = rows;
    if (monitor->profile && profiling->made_from == from && profiling->made_until == until) {
        return show_profile(monitor, &(struct stop){.reason = STOP_ARRIVED});
    }
    monitor_forget_profile(monitor);
    monitor->profile = profile_begin(monitor->debugger, from, until);
    profiling->made_from = from;
    profiling->made_until = until;
    monitor->pending = show_profile;
    return true;
}

bool do_profile(struct monitor *monitor, const char *text)
{
    bool begins = take_keyword(&text, "on");
    if (!begins && !take_keyword(&text, "off")) {
        return report(monitor, text);
    }
    if (!take_end(text, &monitor->error)) {
        return false;
    }
    monitor->profiling.from = begins ? monitor->cpu->clock : monitor->profiling.from;
    monitor->profiling.until = begins ? NEVER : monitor->cpu->clock;
    return true;
}
