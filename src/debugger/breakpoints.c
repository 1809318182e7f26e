#include "debugger/breakpoints.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static void clear(struct breakpoint *breakpoint)
{
    expression_free(breakpoint->condition);
    free(breakpoint->name);
    free(breakpoint->old_words);
    *breakpoint = (struct breakpoint){0};
}

struct breakpoint *breakpoints_add(struct breakpoints *set, struct breakpoint breakpoint,
                                   struct error *error)
{
    if (set->count == BREAKPOINT_LIMIT) {
        error_format(error, "there are %d breakpoints, which is the limit", BREAKPOINT_LIMIT);
        clear(&breakpoint);
        return NULL;
    }
    breakpoint.number = ++set->last_number;
    if (breakpoint.words) {
        breakpoint.old_words = allocate(breakpoint.words * sizeof *breakpoint.old_words);
    }
    set->hit.breakpoint = NULL;
    *APPEND(set->list, set->count) = breakpoint;
    return &set->list[set->count - 1];
}

struct breakpoint *breakpoints_find(struct breakpoints *set, unsigned number)
{
    for (size_t i = 0; i < set->count; i++) {
        if (set->list[i].number == number) {
            return &set->list[i];
        }
    }
    return NULL;
}

void breakpoints_delete(struct breakpoints *set, struct breakpoint *breakpoint)
{
    clear(&set->expired);
    set->expired = *breakpoint;
    set->hit.breakpoint = set->hit.breakpoint == breakpoint ? &set->expired : NULL;
    set->count--;
    memmove(breakpoint, breakpoint + 1,
            (size_t)(set->list + set->count - breakpoint) * sizeof *breakpoint);
}

void breakpoints_free(struct breakpoints *set)
{
    for (size_t i = 0; i < set->count; i++) {
        clear(&set->list[i]);
    }
    clear(&set->expired);
    free(set->list);
}

// NEWLINE is among the commonest instructions, so a line in a routine that no process is in has
// only that routine's entrance marked.
static void mark_lines_in(struct breakpoints *set, const struct place *place,
                          const struct code *code)
{
    const struct guest *guest = &set->target->guest;
    for (const struct code_word *word = code->words; word < code->words + code->length; word++) {
        if (!word->begins_line || !place_is_at(place, code, word)) {
            continue;
        }
        bool is_near = set->is_entered_routine[word->routine] ||
                       guest_word(guest, word->routine) == VM_BEGINPROC;
        uint16_t stop = is_near ? word->instruction : word->routine;
        if (vm_instruction_by_opcode(guest_word(guest, stop))) {
            set->line_stops[stop] = true;
            marks_add_opcode(set->marks, guest_word(guest, stop), MARK_BREAK);
        }
    }
}

// A line may begin with any instruction, and its code may not be in memory yet. So the start of
// each program is marked, and code is studied when it is first seen. A program that comes back
// from an overlay does not start again, so the return to it is marked too.
static void add_line_marks(struct breakpoints *set, const struct place *place)
{
    const struct code_map *map = &set->target->map;
    for (unsigned i = 0; i < map->code_count; i++) {
        if (place_is_in(place, &map->codes[i])) {
            mark_lines_in(set, place, &map->codes[i]);
        }
    }
    if (place->program ? place->program->kind == CODE_SEQUENTIAL : place->within != IN_THE_SYSTEM) {
        marks_add_opcode(set->marks, VM_ENTERPROG, MARK_BREAK);
        marks_add_opcode(set->marks, VM_EXITPROC, MARK_BREAK);
    }
    marks_add(set->marks, map->guest->SET_REGISTERS); // of each process, so of each system
}

// This also maps the code that they are in.
static void note_routines_in_use(struct breakpoints *set)
{
    struct code_map *map = &set->target->map;
    struct frame frame;
    for (unsigned process = 1; frame_innermost(map, process, &frame); process++) {
        do {
            if (frame.code) {
                set->is_entered_routine[code_word(frame.code, frame.instruction)->routine] = true;
            }
        } while (frame_outward(map, &frame));
    }
}

static void study_code(struct breakpoints *set)
{
    struct target *target = set->target;
    bool is_first = true;
    for (size_t i = 0; i < set->count && target->guest.has_symbols; i++) {
        if (set->list[i].kind == BREAK_AT_LINE && !set->list[i].is_disabled) {
            if (is_first) {
                note_routines_in_use(set);
                code_map_system(&target->map);
            }
            is_first = false;
            add_line_marks(set, &set->list[i].place);
        }
    }
    set->map_edition = target->map.edition;
    marks_apply(set->marks);
}

struct site breakpoints_site(struct breakpoints *set, uint16_t address)
{
    struct target *target = set->target;
    struct site site = target_site(target, address);
    struct frame frame;
    if (site.opcode == VM_EXITPROC && target_running_frame(target, &site, &frame)) {
        frame_outward(&target->map, &frame);
    } else if (address == target->guest.SET_REGISTERS) {
        code_map_system(&target->map);
    }
    bool is_new_routine = site.word && set->line_stops[site.word->instruction] &&
                          !set->is_entered_routine[site.word->routine];
    if (is_new_routine) {
        set->is_entered_routine[site.word->routine] = true;
    }
    if (is_new_routine || set->map_edition != target->map.edition) {
        study_code(set);
    }
    return site;
}

unsigned breakpoints_nearest_line(struct breakpoints *set, const struct place *place)
{
    const struct code_map *map = &set->target->map;
    int wanted = (int)place->line;
    int nearest = 0;
    note_routines_in_use(set);
    for (const struct code *code = map->codes; code < map->codes + map->code_count; code++) {
        for (unsigned i = 0; place_is_in(place, code) && i < code->length; i++) {
            int line = code->words[i].line;
            if (code->words[i].begins_line &&
                (!nearest || abs(line - wanted) < abs(nearest - wanted))) {
                nearest = line;
            }
        }
    }
    return (unsigned)nearest;
}

void breakpoint_keep_words(struct breakpoint *watch, const struct cpu *cpu)
{
    for (unsigned i = 0; i < watch->words; i++) {
        watch->old_words[i] = cpu->memory[(uint16_t)(watch->address + i)];
    }
}

static uint16_t read_old_word(const void *context, uint16_t address)
{
    const struct breakpoint *watch = context;
    unsigned word = (uint16_t)(address - (watch->variable.address & 0xFFFE)) / 2U;
    return word < watch->words ? watch->old_words[word] : 0;
}

struct debug_memory breakpoint_old_memory(const struct breakpoint *watch)
{
    return (struct debug_memory){read_old_word, watch};
}

void breakpoints_arm(struct breakpoints *set)
{
    set->hit.breakpoint = NULL;
    memset(set->line_stops, 0, sizeof set->line_stops);
    memset(set->is_entered_routine, 0, sizeof set->is_entered_routine);
    for (size_t index = 0; index < set->count; index++) {
        struct breakpoint *breakpoint = &set->list[index];
        if (breakpoint->is_disabled) {
            continue;
        }
        if (breakpoint->kind == BREAK_AT_ADDRESS) {
            marks_add(set->marks, breakpoint->address);
        } else if (breakpoint->kind == BREAK_AT_OPCODE) {
            marks_add_opcode(set->marks, breakpoint->opcode, MARK_BREAK | MARK_ALWAYS);
        } else if (breakpoint->kind == BREAK_AT_KERNEL_CALL) {
            marks_add(set->marks, set->target->guest.KERNEL_CALL);
        }
        breakpoint_keep_words(breakpoint, set->target->cpu);
        for (unsigned i = 0; i < breakpoint->words; i++) {
            set->marks->planned[(uint16_t)(breakpoint->address + i)] |= MARK_WATCH;
        }
    }
    study_code(set);
}

// A condition that cannot be evaluated stops the run too, so that it is not overlooked.
static bool stops(struct breakpoints *set, struct breakpoint *breakpoint, const struct site *site)
{
    struct expression *condition = breakpoint->condition;
    struct target *target = set->target;
    struct frame frame;
    int32_t truth = 1;
    if (breakpoint->is_disabled ||
        (breakpoint->process && guest_running(&target->guest) != breakpoint->process)) {
        return false;
    }
    bool has_frame =
        condition && condition->has_variables && target_running_frame(target, site, &frame);
    bool ok = !condition || expression_number(condition, target, has_frame ? &frame : NULL, &truth,
                                              &set->hit.error);
    if (ok && !truth) {
        return false;
    }
    set->hit.breakpoint = breakpoint;
    set->hit.condition_failed = !ok;
    return true;
}

static bool is_at_site(const struct guest *guest, const struct breakpoint *breakpoint,
                       const struct site *site)
{
    switch (breakpoint->kind) {
    case BREAK_AT_ADDRESS:
        return site->address == breakpoint->address;
    case BREAK_AT_OPCODE:
        return site->opcode == breakpoint->opcode;
    case BREAK_AT_LINE:
        return site->word && place_is_at(&breakpoint->place, site->code, site->word);
    case BREAK_AT_KERNEL_CALL:
        return site->address == guest->KERNEL_CALL && guest_process_count(guest) > 0 &&
               (breakpoint->call == KERNEL_CALLS ||
                breakpoint->call == guest_word(guest, guest->kernel->OPCODE));
    default:
        return false;
    }
}

bool breakpoints_reached(struct breakpoints *set, const struct site *site)
{
    for (size_t i = 0; i < set->count; i++) {
        if (is_at_site(&set->target->guest, &set->list[i], site) &&
            stops(set, &set->list[i], site)) {
            return true;
        }
    }
    return false;
}

bool breakpoints_written(struct breakpoints *set, uint16_t address, bool by_transfer)
{
    for (size_t i = 0; i < set->count && !set->hit.breakpoint; i++) {
        struct breakpoint *watch = &set->list[i];
        unsigned word = (uint16_t)(address - watch->address);
        if (word >= watch->words) {
            continue;
        }
        if (stops(set, watch, &(struct site){0})) {
            set->hit.address = address;
            set->hit.by_transfer = by_transfer;
        } else {
            watch->old_words[word] = set->target->cpu->memory[address];
        }
    }
    return set->hit.breakpoint != NULL;
}

void breakpoints_settle_hit(struct breakpoints *set, bool backwards)
{
    set->hit.breakpoint->hits += !backwards;
    if (set->hit.breakpoint->is_temporary) {
        breakpoints_delete(set, set->hit.breakpoint);
    }
}
