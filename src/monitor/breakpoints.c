#include "monitor/breakpoints.h"

#include <stdlib.h>
#include <string.h>

#include "monitor/output.h"

enum { LONGEST_WATCHED_VALUE = 300 };

void breakpoint_free(struct breakpoint *breakpoint)
{
    free(breakpoint->description);
    free(breakpoint->condition);
    free(breakpoint->seen);
}

static bool is_for_code(const struct breakpoint *breakpoint, const struct code *code)
{
    if (breakpoint->within == IN_ONE_PROGRAM) {
        return code->info && code->checksum == breakpoint->program->checksum;
    }
    return breakpoint->within == IN_ANY_CODE ||
           (breakpoint->within == IN_THE_SYSTEM) == code->is_system;
}

static bool is_at_line(const struct breakpoint *breakpoint, const struct code *code,
                       const struct code_word *word)
{
    if (!word->begins_line || word->line != breakpoint->line || !is_for_code(breakpoint, code)) {
        return false;
    }
    return breakpoint->within != IN_ONE_PROGRAM ||
           code_offset(code, word->instruction) == breakpoint->offset;
}

static void study(struct monitor *monitor, struct breakpoint *breakpoint, const struct code *code)
{
    for (unsigned i = 0; is_for_code(breakpoint, code) && i < code->length; i++) {
        unsigned opcode = guest_word(&monitor->guest, code->first + i);
        if (is_at_line(breakpoint, code, &code->words[i]) && vm_instruction_by_opcode(opcode)) {
            breakpoint->opcodes[opcode] = true;
        }
    }
}

// A line may begin with any instruction, and its code may not be in memory yet. So the start of
// each program is marked, and code is studied when it is first seen. A program that comes back
// from an overlay does not start again, so the return to it is marked too.
static void add_line_marks(struct monitor *monitor, struct breakpoint *breakpoint)
{
    bool is_found = false;
    for (unsigned i = 0; i < monitor->map.code_count; i++) {
        study(monitor, breakpoint, &monitor->map.codes[i]);
    }
    for (unsigned opcode = VM_CONSTADDR; opcode <= VM_WAIT; opcode += 2) {
        is_found |= breakpoint->opcodes[opcode] && breakpoint->within == IN_ONE_PROGRAM;
    }
    for (unsigned opcode = VM_CONSTADDR; opcode <= VM_WAIT; opcode += 2) {
        bool shows_code = opcode == VM_ENTERPROG || opcode == VM_BEGINPROC || opcode == VM_EXITPROC;
        if (breakpoint->opcodes[opcode] || (shows_code && !is_found)) {
            marks_add_opcode(monitor, opcode, MARK_BREAK);
        }
    }
    monitor->line_filter[breakpoint->line % LINE_FILTER_SIZE] = true;
}

void breakpoints_study_code(struct monitor *monitor)
{
    for (size_t index = 0; index < monitor->breakpoint_count; index++) {
        struct breakpoint *breakpoint = &monitor->breakpoints[index];
        if (breakpoint->kind == BREAK_AT_LINE) {
            add_line_marks(monitor, breakpoint);
        }
    }
    monitor->map_edition = monitor->map.edition;
    marks_apply(monitor);
}

void breakpoints_map_caller(struct monitor *monitor)
{
    struct frame frame;
    if (frame_innermost(&monitor->map, guest_running(&monitor->guest), &frame)) {
        frame_outward(&monitor->map, &frame);
    }
}

static void map_code_in_use(struct monitor *monitor)
{
    struct frame frame;
    for (unsigned process = 1; frame_outermost(&monitor->map, process, &frame); process++) {
    }
}

unsigned breakpoint_nearest_line(struct monitor *monitor, const struct breakpoint *breakpoint)
{
    const struct code_map *map = &monitor->map;
    int wanted = (int)breakpoint->line;
    int nearest = 0;
    map_code_in_use(monitor);
    for (const struct code *code = map->codes; code < map->codes + map->code_count; code++) {
        for (unsigned i = 0; is_for_code(breakpoint, code) && i < code->length; i++) {
            int line = code->words[i].line;
            if (code->words[i].begins_line &&
                (!nearest || abs(line - wanted) < abs(nearest - wanted))) {
                nearest = line;
            }
        }
    }
    return (unsigned)nearest;
}

void breakpoint_note_words(struct monitor *monitor, struct breakpoint *watch)
{
    for (unsigned i = 0; i < watch->words; i++) {
        watch->seen[i] = monitor->cpu->memory[(uint16_t)(watch->address + i)];
    }
}

void breakpoints_arm(struct monitor *monitor)
{
    monitor->hit = NULL;
    memset(monitor->line_filter, 0, sizeof monitor->line_filter);
    for (size_t index = 0; index < monitor->breakpoint_count; index++) {
        struct breakpoint *breakpoint = &monitor->breakpoints[index];
        if (breakpoint->kind == BREAK_AT_ADDRESS) {
            marks_add(monitor, breakpoint->address);
        } else if (breakpoint->kind == BREAK_AT_OPCODE) {
            marks_add_opcode(monitor, breakpoint->opcode, MARK_BREAK | MARK_ALWAYS);
        } else if (breakpoint->kind == BREAK_AT_KERNEL_CALL) {
            marks_add(monitor, monitor->guest.KERNEL_CALL);
        } else if (breakpoint->kind == BREAK_AT_LINE) {
            map_code_in_use(monitor);
        }
        breakpoint_note_words(monitor, breakpoint);
        for (unsigned i = 0; i < breakpoint->words; i++) {
            monitor->wanted[(uint16_t)(breakpoint->address + i)] |= MARK_WATCH;
        }
    }
    breakpoints_study_code(monitor);
}

// A condition that cannot be evaluated stops the run too, so that it is not overlooked.
static bool stops(struct monitor *monitor, struct breakpoint *breakpoint)
{
    const char *condition = breakpoint->condition;
    bool is_pascal = breakpoint->kind != BREAK_AT_ADDRESS;
    struct scope scope = {monitor, is_pascal, .in_running_process = true};
    int32_t truth = 1;
    if (breakpoint->process && guest_running(&monitor->guest) != breakpoint->process) {
        return false;
    }
    bool ok = !condition || value_take_number(&scope, &condition, &truth);
    if (ok && !truth) {
        return false;
    }
    monitor->hit = breakpoint;
    error_format(&monitor->hit_error, "%s", ok ? "" : monitor->error.message);
    return true;
}

static bool is_at_site(const struct monitor *monitor, const struct breakpoint *breakpoint,
                       const struct site *site)
{
    const struct guest *guest = &monitor->guest;
    switch (breakpoint->kind) {
    case BREAK_AT_ADDRESS:
        return site->address == breakpoint->address;
    case BREAK_AT_OPCODE:
        return site->opcode == breakpoint->opcode;
    case BREAK_AT_LINE:
        return site->word && is_at_line(breakpoint, site->code, site->word);
    case BREAK_AT_KERNEL_CALL:
        return site->address == guest->KERNEL_CALL && guest_process_count(guest) > 0 &&
               (breakpoint->call == KERNEL_CALLS ||
                breakpoint->call == guest_word(guest, guest->kernel->OPCODE));
    default:
        return false;
    }
}

bool breakpoints_reached(struct monitor *monitor, const struct site *site)
{
    for (size_t index = 0; index < monitor->breakpoint_count; index++) {
        struct breakpoint *breakpoint = &monitor->breakpoints[index];
        if (is_at_site(monitor, breakpoint, site) && stops(monitor, breakpoint)) {
            return true;
        }
    }
    return false;
}

bool breakpoints_written(struct monitor *monitor, uint16_t address)
{
    for (size_t index = 0; index < monitor->breakpoint_count; index++) {
        struct breakpoint *watch = &monitor->breakpoints[index];
        unsigned word = (uint16_t)(address - watch->address);
        if (word >= watch->words || monitor->hit) {
            continue;
        }
        if (stops(monitor, watch)) {
            monitor->hit_address = address;
            monitor->hit_by_transfer = monitor->history.last_transfer == monitor->cpu->clock;
        } else {
            watch->seen[word] = monitor->cpu->memory[address];
        }
    }
    return monitor->hit != NULL;
}

static uint16_t read_seen(const void *context, uint16_t address)
{
    const struct breakpoint *watch = context;
    unsigned word = (uint16_t)(address - (watch->variable.address & 0xFFFE)) / 2U;
    return word < watch->words ? watch->seen[word] : 0;
}

static void append_watched(const struct monitor *monitor, bool as_seen, struct buffer *text)
{
    const struct breakpoint *watch = monitor->hit;
    if (watch->variable.kind == VALUE_VARIABLE) {
        struct debug_memory seen = {read_seen, watch};
        struct debug_memory now = guest_memory(&watch->variable.process);
        variable_format(&watch->variable, as_seen ? &seen : &now, LONGEST_WATCHED_VALUE, text);
        return;
    }
    uint16_t word = as_seen ? watch->seen[(uint16_t)(monitor->hit_address - watch->address)]
                            : monitor->cpu->memory[monitor->hit_address];
    buffer_printf(text, ">%04X (%d)", word, (int16_t)word);
}

static void report_watch(struct monitor *monitor, bool backwards)
{
    const struct breakpoint *watch = monitor->hit;
    struct buffer old = {0};
    struct buffer new = {0};
    append_watched(monitor, !backwards, &old);
    append_watched(monitor, backwards, &new);
    const char *writer = monitor->hit_by_transfer ? "a DMA transfer"
                         : backwards              ? "the next instruction"
                                                  : "the last instruction";
    say(monitor, ALARM "Watch %u" PLAIN ", %s: %s %s >%04X", watch->number, watch->description,
        writer, backwards ? "writes" : "wrote", monitor->hit_address);
    say(monitor, FAINT "old       " PLAIN "%s", buffer_string(&old));
    say(monitor, FAINT "new       " STRONG "%s", buffer_string(&new));
    buffer_free(&old);
    buffer_free(&new);
}

void breakpoints_report(struct monitor *monitor, bool backwards)
{
    struct breakpoint *hit = monitor->hit;
    hit->hits += !backwards;
    if (hit->kind == BREAK_ON_WRITE) {
        report_watch(monitor, backwards);
    } else {
        say(monitor, ALARM "Breakpoint %u" PLAIN ", %s", hit->number, hit->description);
        monitor->level = hit->kind == BREAK_AT_LINE     ? LEVEL_LINE
                         : hit->kind == BREAK_AT_OPCODE ? LEVEL_VIRTUAL
                                                        : LEVEL_TI;
    }
    if (monitor->hit_error.message[0]) {
        say(monitor, "Its condition could not be evaluated: %s", monitor->hit_error.message);
    }
}
