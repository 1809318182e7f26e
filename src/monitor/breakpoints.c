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

// NEWLINE is among the commonest instructions, so a line in a routine that no process is in has
// only that routine's entrance marked.
static void mark_lines_in(struct monitor *monitor, const struct breakpoint *breakpoint,
                          const struct code *code)
{
    const struct guest *guest = &monitor->guest;
    for (const struct code_word *word = code->words; word < code->words + code->length; word++) {
        if (!is_at_line(breakpoint, code, word)) {
            continue;
        }
        bool is_near = monitor->is_entered_routine[word->routine] ||
                       guest_word(guest, word->routine) == VM_BEGINPROC;
        uint16_t place = is_near ? word->instruction : word->routine;
        if (vm_instruction_by_opcode(guest_word(guest, place))) {
            monitor->line_stops[place] = true;
            marks_add_opcode(monitor, guest_word(guest, place), MARK_BREAK);
        }
    }
}

// A line may begin with any instruction, and its code may not be in memory yet. So the start of
// each program is marked, and code is studied when it is first seen. A program that comes back
// from an overlay does not start again, so the return to it is marked too.
static void add_line_marks(struct monitor *monitor, const struct breakpoint *breakpoint)
{
    const struct debug_info *program = breakpoint->program;
    for (unsigned i = 0; i < monitor->map.code_count; i++) {
        if (is_for_code(breakpoint, &monitor->map.codes[i])) {
            mark_lines_in(monitor, breakpoint, &monitor->map.codes[i]);
        }
    }
    if (program ? program->kind == CODE_SEQUENTIAL : breakpoint->within != IN_THE_SYSTEM) {
        marks_add_opcode(monitor, VM_ENTERPROG, MARK_BREAK);
        marks_add_opcode(monitor, VM_EXITPROC, MARK_BREAK);
    }
    marks_add(monitor, monitor->guest.SET_REGISTERS); // of each process, so of each system
}

// This also maps the code that they are in.
static void note_routines_in_use(struct monitor *monitor)
{
    struct frame frame;
    for (unsigned process = 1; frame_innermost(&monitor->map, process, &frame); process++) {
        do {
            if (frame.code) {
                monitor->is_entered_routine[code_word(frame.code, frame.instruction)->routine] =
                    true;
            }
        } while (frame_outward(&monitor->map, &frame));
    }
}

static void study_code(struct monitor *monitor)
{
    bool is_first = true;
    for (size_t i = 0; i < monitor->breakpoint_count; i++) {
        if (monitor->breakpoints[i].kind == BREAK_AT_LINE && monitor->guest.has_symbols) {
            if (is_first) {
                note_routines_in_use(monitor);
                code_map_system(&monitor->map);
            }
            is_first = false;
            add_line_marks(monitor, &monitor->breakpoints[i]);
        }
    }
    monitor->map_edition = monitor->map.edition;
    marks_apply(monitor);
}

struct site breakpoints_site(struct monitor *monitor, uint16_t address)
{
    struct site site = site_at(monitor, address);
    struct frame frame;
    if (site.opcode == VM_EXITPROC &&
        frame_innermost(&monitor->map, guest_running(&monitor->guest), &frame)) {
        frame_outward(&monitor->map, &frame);
    } else if (address == monitor->guest.SET_REGISTERS) {
        code_map_system(&monitor->map);
    }
    bool is_new_routine = site.word && monitor->line_stops[site.word->instruction] &&
                          !monitor->is_entered_routine[site.word->routine];
    if (is_new_routine) {
        monitor->is_entered_routine[site.word->routine] = true;
    }
    if (is_new_routine || monitor->map_edition != monitor->map.edition) {
        study_code(monitor);
    }
    return site;
}

unsigned breakpoint_nearest_line(struct monitor *monitor, const struct breakpoint *breakpoint)
{
    const struct code_map *map = &monitor->map;
    int wanted = (int)breakpoint->line;
    int nearest = 0;
    note_routines_in_use(monitor);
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
    memset(monitor->line_stops, 0, sizeof monitor->line_stops);
    memset(monitor->is_entered_routine, 0, sizeof monitor->is_entered_routine);
    for (size_t index = 0; index < monitor->breakpoint_count; index++) {
        struct breakpoint *breakpoint = &monitor->breakpoints[index];
        if (breakpoint->kind == BREAK_AT_ADDRESS) {
            marks_add(monitor, breakpoint->address);
        } else if (breakpoint->kind == BREAK_AT_OPCODE) {
            marks_add_opcode(monitor, breakpoint->opcode, MARK_BREAK | MARK_ALWAYS);
        } else if (breakpoint->kind == BREAK_AT_KERNEL_CALL) {
            marks_add(monitor, monitor->guest.KERNEL_CALL);
        }
        breakpoint_note_words(monitor, breakpoint);
        for (unsigned i = 0; i < breakpoint->words; i++) {
            monitor->wanted[(uint16_t)(breakpoint->address + i)] |= MARK_WATCH;
        }
    }
    study_code(monitor);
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
