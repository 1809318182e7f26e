#include "explore/describe.h"

#include <stdio.h>

#include "kernel/report.h"

enum { LONGEST_ARGUMENT = 12 };

void describe_process(struct code_map *map, unsigned process, struct buffer *text)
{
    if (process == THE_CLOCK || process == 1) {
        buffer_append_string(text, process == THE_CLOCK ? "clock" : "initial");
    } else if (!naming_process_variable(map, process, text)) {
        buffer_printf(text, "process %u", process);
    }
}

static bool is_in_library(const struct frame *frame)
{
    return frame->code && frame->code->info &&
           debug_line_is_in_library(frame->code->info, (int)frame_line(frame));
}

unsigned describe_place(struct code_map *map, unsigned process, struct buffer *text)
{
    struct frame frame;
    if (!frame_innermost(map, process, &frame)) {
        return 0;
    }
    if (frame_opcode(&frame) == VM_ENTERMON || frame_opcode(&frame) == VM_BEGINMON) {
        frame_outward(map, &frame);
    }
    while (is_in_library(&frame) && frame_outward(map, &frame)) {
    }
    naming_line(frame.code, frame_line(&frame), text);
    return frame_line(&frame);
}

// Only values are shown: what a VAR parameter holds on entry is seldom of interest.
static void describe_arguments(const struct frame *frame, const struct debug_block *block,
                               struct buffer *text)
{
    const struct debug_info *info = frame->code->info;
    struct debug_memory memory = guest_memory(&frame->process);
    size_t length = text->length;
    bool has_value = false;
    for (int i = block->first_item; i < block->first_item + block->item_count; i++) {
        const struct debug_item *item = &info->items[i];
        if (item->kind != DEBUG_PARAMETER) {
            continue;
        }
        buffer_append_string(text, text->length == length ? "(" : ", ");
        if (item->by_reference) {
            buffer_append_string(text, "...");
        } else {
            debug_format_value(info, item->type, debug_item_address(info, item, frame->b, &memory),
                               &memory, LONGEST_ARGUMENT, text);
            has_value = true;
        }
    }
    if (has_value) {
        buffer_append_byte(text, ')');
    } else {
        buffer_truncate(text, length);
    }
}

void describe_monitor_call(struct code_map *map, unsigned process, bool with_arguments,
                           struct buffer *text)
{
    struct frame frame;
    if (!frame_innermost(map, process, &frame)) {
        return;
    }
    while (!frame_gate(&frame) && frame_outward(map, &frame)) {
    }
    naming_gate(map, frame_gate(&frame), text);
    const struct debug_block *block = code_block(frame.code, frame.instruction);
    if (block && block->is_entry) {
        buffer_printf(text, ".%s", block->name);
    }
    if (block && with_arguments) {
        describe_arguments(&frame, block, text);
    }
}

void describe_schedule(struct stepper *stepper, const struct rules *rules,
                       struct schedule *schedule)
{
    schedule_set_program(schedule, stepper->world.code);
    rules_free(&schedule->rules);
    rules_copy(&schedule->rules, rules);
    for (unsigned choice = 0; choice <= stepper_processes(stepper) && choice < CHOICES; choice++) {
        struct buffer name = {0};
        describe_process(stepper->map, choice, &name);
        snprintf(schedule->names[choice], PROCESS_NAME_SIZE, "%s", buffer_string(&name));
        buffer_free(&name);
    }
}

static void describe_subject(struct code_map *map, unsigned process, struct buffer *text)
{
    if (process == 1) {
        buffer_append_string(text, "the initial process");
    } else {
        describe_process(map, process, text);
    }
}

// Tells where a process is, as a compiler would, so that an editor can go there. Frees `deed`.
static void add_detail(const struct stepper *stepper, unsigned process, struct buffer *deed,
                       struct explore_result *result)
{
    struct buffer what = {0};
    describe_subject(stepper->map, process, &what);
    buffer_printf(&what, " %s", buffer_string(deed));
    report_place(stepper->map, stepper->name, process, buffer_string(&what), &result->details);
    buffer_free(&what);
    buffer_free(deed);
}

static void describe_wait(const struct stepper *stepper, unsigned index,
                          struct explore_result *result)
{
    struct guest_process process;
    struct buffer deed = {0};
    guest_process(stepper->guest, index, &process);
    if (guest_head(&process, stepper->kernel->OPCODE) == CALL_DELAY) {
        buffer_append_string(&deed, "is delayed in ");
        naming_queue(stepper->map, &process, &deed);
    } else {
        buffer_append_string(&deed, "waits to enter ");
        naming_gate(stepper->map, guest_head(&process, stepper->guest->ARGUMENT1), &deed);
    }
    add_detail(stepper, index, &deed, result);
}

static void describe_deadlock(const struct stepper *stepper, const struct situation *situation,
                              struct explore_result *result)
{
    struct buffer *summary = &result->summary;
    buffer_append_string(summary, "Deadlock: ");
    for (unsigned rest = situation->culprits; rest;) {
        unsigned process = first_choice(rest);
        rest &= rest - 1;
        describe_subject(stepper->map, process, summary);
        buffer_append_string(summary, rest & (rest - 1) ? ", " : rest ? " and " : "");
        describe_wait(stepper, process, result);
    }
    buffer_printf(summary, " can never run again%s.",
                  situation->choices ? ", though others go on" : "");
}

static void describe_loss(const struct stepper *stepper, unsigned second,
                          struct explore_result *result)
{
    const struct guest *guest = stepper->guest;
    struct guest_process process;
    guest_process(guest, second, &process);
    unsigned first =
        guest_index_of(guest, guest_word(guest, guest_head(&process, guest->ARGUMENT2)));
    buffer_append_string(&result->summary, "A process is lost: a queue holds one, and ");
    describe_subject(stepper->map, second, &result->summary);
    buffer_append_string(&result->summary, " delays in ");
    naming_queue(stepper->map, &process, &result->summary);
    if (first) {
        buffer_append_string(&result->summary, ", where ");
        describe_subject(stepper->map, first, &result->summary);
        buffer_append_string(&result->summary, " waits");
        describe_wait(stepper, first, result);
    }
    buffer_append_byte(&result->summary, '.');
    describe_wait(stepper, second, result);
}

// Whether a process that is not running is past this gate, and not delayed behind it.
static bool is_inside(const struct stepper *stepper, unsigned index, uint16_t gate)
{
    const struct guest *guest = stepper->guest;
    struct frame frame;
    frame_innermost(stepper->map, index, &frame);
    unsigned call = guest_head(&frame.process, stepper->kernel->OPCODE);
    bool is_delayed =
        call == CALL_DELAY &&
        guest_word(guest, guest_head(&frame.process, guest->ARGUMENT2)) == frame.process.record;
    if (guest_head(&frame.process, guest->ARGUMENT1) == gate &&
        (call == CALL_ENTER_GATE || is_delayed)) {
        return false;
    }
    while (frame_gate(&frame) != gate && frame_outward(stepper->map, &frame)) {
    }
    return frame_gate(&frame) == gate;
}

static void describe_crowding(const struct stepper *stepper, unsigned running,
                              struct explore_result *result)
{
    uint16_t gate = guest_word(stepper->guest, stepper->guest->ARGUMENT1);
    buffer_append_string(&result->summary, "Two processes are in ");
    naming_gate(stepper->map, gate, &result->summary);
    buffer_append_string(&result->summary, " at once: CONTINUE in a private routine gives up the "
                                           "monitor, but returns into it.");
    for (unsigned process = 1; process <= stepper_processes(stepper); process++) {
        if (process == running || is_inside(stepper, process, gate)) {
            struct buffer deed = {0};
            buffer_append_string(&deed, "is in ");
            describe_monitor_call(stepper->map, process, false, &deed);
            add_detail(stepper, process, &deed, result);
        }
    }
}

static void describe_error(const struct stepper *stepper, struct explore_result *result)
{
    struct buffer cause = {0};
    unsigned process = 0;
    report_cause(stepper->map, &cause, &process);
    buffer_append_string(&result->summary, process ? "Error in " : "Error in the kernel");
    if (process) {
        describe_subject(stepper->map, process, &result->summary);
    }
    buffer_printf(&result->summary, ": %s.", buffer_string(&cause));
    report_place(stepper->map, stepper->name, process, buffer_string(&cause), &result->details);
    buffer_free(&cause);
}

static void describe_culprit(const struct stepper *stepper, const char *lead, unsigned process,
                             const char *deed, struct buffer *text)
{
    buffer_append_string(text, lead);
    describe_subject(stepper->map, process, text);
    buffer_append_string(text, ", at ");
    describe_place(stepper->map, process, text);
    buffer_printf(text, ", %s.", deed);
}

void describe_trouble(const struct judge *judge, const struct situation *situation,
                      struct explore_result *result)
{
    const struct stepper *stepper = judge->stepper;
    unsigned process = situation->culprits ? first_choice(situation->culprits) : 0;
    switch (situation->fault) {
    case FAULT_NONE:
        describe_culprit(stepper, "Not finished: ", process, situation->obstacle, &result->summary);
        break;
    case FAULT_ERROR:
        describe_error(stepper, result);
        break;
    case FAULT_DEADLOCK:
        describe_deadlock(stepper, situation, result);
        break;
    case FAULT_LOST_PROCESS:
        describe_loss(stepper, process, result);
        break;
    case FAULT_TWO_IN_MONITOR:
        describe_crowding(stepper, process, result);
        break;
    case FAULT_INVARIANT:
        invariants_explain(judge->invariants, &result->summary, &result->details);
        break;
    case FAULT_ENDLESS:
        describe_culprit(stepper, "An endless loop: ", process,
                         "computes for ever, and never calls a monitor", &result->summary);
    }
}
