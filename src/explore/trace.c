#include "explore/trace.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "explore/describe.h"
#include "explore/variables.h"

enum { MOST_STEPS_WITH_ROWS = 10000, MOST_CHANGES_IN_ROW = 8, LONGEST_VALUE = 40 };

struct trace {
    struct judge *judge;
    struct stepper *stepper;
    struct explore_result *result;
    const struct turn *turn;
    unsigned steps_in_turn;
    uint64_t steps_left;
    struct situation situation;
    bool awaits_call; // the first of the step

    // The row in progress, and what was so when it began.
    bool has_row;
    enum { ALWAYS, IF_IT_CHANGES, IF_IT_ACTS } is_kept; // to act is to print, wait or fail
    bool has_acted;
    struct explore_row row;
    struct buffer ending;
    uint16_t new_monitor; // its G, as a real address, if the row initializes one
    unsigned changes;
    struct world_mark mark;
    uint16_t memory[MEMORY_WORDS];
};

static void free_row(struct explore_row *row)
{
    buffer_free(&row->place);
    buffer_free(&row->action);
    buffer_free(&row->effects);
}

void rows_free(struct explore_result *result)
{
    for (size_t i = 0; i < result->row_count; i++) {
        free_row(&result->rows[i]);
    }
    free(result->rows);
    result->rows = NULL;
    result->row_count = 0;
}

static bool note_change(void *context, const struct variable *variable)
{
    struct trace *trace = context;
    const uint16_t *now = trace->stepper->cpu->memory;
    enum debug_type_kind kind = variable->info->types[variable->type].kind;
    if (memcmp(&now[variable->physical], &trace->memory[variable->physical],
               variable->words * sizeof *now) == 0) {
        return false;
    }
    if (kind <= DEBUG_STRING && trace->changes++ < MOST_CHANGES_IN_ROW) {
        struct debug_memory memory = guest_memory(variable->process);
        buffer_printf(&trace->row.effects, "%s = ", variable->path);
        debug_format_value(variable->info, variable->type, variable->address, &memory,
                           LONGEST_VALUE, &trace->row.effects);
        buffer_append_byte(&trace->row.effects, '\n');
    }
    return true;
}

static void note_text(struct trace *trace, const char *verb, const char *text)
{
    struct buffer line = {0};
    while (take_line(&text, &line)) {
        buffer_printf(&trace->row.effects, "%s '", verb);
        for (size_t i = 0; i < line.length; i++) {
            bool is_plain = line.data[i] >= ' ' && line.data[i] <= '~';
            buffer_printf(&trace->row.effects, is_plain ? "%c" : "(:%d:)", line.data[i]);
        }
        buffer_append_string(&trace->row.effects, "'\n");
    }
    buffer_free(&line);
}

static void note_transfers(struct trace *trace)
{
    const struct world *world = &trace->stepper->world;
    struct buffer text = {0};
    world_text(world, trace->mark.console, world->now.console, &text);
    world_text(world, trace->mark.printer, world->now.printer, &text);
    note_text(trace, "prints", buffer_string(&text));
    buffer_truncate(&text, 0);
    buffer_append(&text, buffer_string(world->input) + trace->mark.keys_given,
                  world->now.keys_given - trace->mark.keys_given);
    note_text(trace, "reads", buffer_string(&text));
    buffer_free(&text);
}

static void close_row(struct trace *trace)
{
    struct stepper *stepper = trace->stepper;
    struct explore_row *row = &trace->row;
    if (!trace->has_row) {
        return;
    }
    if (trace->new_monitor) {
        naming_gate(stepper->map, guest_word(stepper->guest, trace->new_monitor), &row->action);
    }
    variables_walk(stepper->map, trace, note_change);
    if (trace->changes > MOST_CHANGES_IN_ROW) {
        buffer_printf(&row->effects, "and %u more changes\n", trace->changes - MOST_CHANGES_IN_ROW);
    }
    size_t changes_length = row->effects.length;
    note_transfers(trace);
    trace->has_acted |= row->effects.length > changes_length;
    buffer_append_string(&row->effects, buffer_string(&trace->ending));
    row->end_clock = stepper->cpu->clock;
    if (trace->is_kept == IF_IT_ACTS ? !trace->has_acted
                                     : trace->is_kept == IF_IT_CHANGES && !row->effects.length) {
        free_row(row);
    } else {
        *APPEND(trace->result->rows, trace->result->row_count) = *row;
    }
    trace->has_row = false;
}

static void open_row(struct trace *trace, unsigned process)
{
    const struct stepper *stepper = trace->stepper;
    close_row(trace);
    trace->row = (struct explore_row){.process = process, .clock = stepper->cpu->clock};
    trace->has_row = true;
    trace->is_kept = ALWAYS;
    trace->has_acted = false;
    trace->new_monitor = 0;
    trace->changes = 0;
    trace->mark = stepper->world.now;
    buffer_truncate(&trace->ending, 0);
    memcpy(trace->memory, stepper->cpu->memory, stepper_data_end(stepper) * sizeof *trace->memory);
}

static void open_row_of_running(struct trace *trace, unsigned process)
{
    open_row(trace, process);
    trace->row.line = describe_place(trace->stepper->map, process, &trace->row.place);
    if (trace->row.line == 0) {
        buffer_truncate(&trace->row.place, 0);
    }
}

// The call that the running process has been chosen to make.
static void begin_with_call(struct trace *trace, const struct guest_process *process)
{
    struct code_map *map = trace->stepper->map;
    struct buffer *action = &trace->row.action;
    open_row_of_running(trace, process->index);
    switch (guest_head(process, map->guest->kernel->OPCODE)) {
    case CALL_ENTER_GATE:
        describe_monitor_call(map, process->index, true, action);
        break;
    case CALL_INIT_GATE:
        buffer_append_string(action, "init ");
        trace->new_monitor = process->reg[REG_L];
        break;
    case CALL_IO:
        naming_transfer(process, action);
        break;
    case CALL_REAL_TIME:
        buffer_append_string(action, "REALTIME");
        break;
    default:
        naming_kernel_call(map, action);
    }
}

static void note_call(struct trace *trace, const struct guest_process *process)
{
    struct code_map *map = trace->stepper->map;
    const struct guest *guest = map->guest;
    unsigned call = guest_head(process, guest->kernel->OPCODE);
    uint16_t waiter = guest_word(guest, guest_head(process, guest->ARGUMENT2));
    if (call == CALL_DELAY) {
        buffer_append_string(&trace->ending, "delays in ");
        naming_queue(map, process, &trace->ending);
    } else if (call == CALL_CONTINUE && guest_index_of(guest, waiter)) {
        buffer_append_string(&trace->ending, "continues ");
        describe_process(map, guest_index_of(guest, waiter), &trace->ending);
    } else if (call == CALL_WAIT) {
        buffer_append_string(&trace->ending, "waits for a second");
        trace->has_acted = true;
    } else if (call == CALL_END_PROCESS) {
        buffer_append_string(&trace->ending, "ends");
    } else {
        return;
    }
    buffer_append_byte(&trace->ending, '\n');
}

// A process gets the CPU without having been chosen.
static void begin_with_resumption(struct trace *trace, const struct guest_process *process)
{
    struct code_map *map = trace->stepper->map;
    bool is_new = process->reg[REG_P] == map->guest->FETCH;
    unsigned call = guest_head(process, map->guest->kernel->OPCODE);
    open_row_of_running(trace, process->index);
    if (!is_new && call == CALL_DELAY) {
        buffer_append_string(&trace->row.action, "resumes in ");
        describe_monitor_call(map, process->index, false, &trace->row.action);
    } else {
        buffer_append_string(&trace->row.action, is_new ? "starts" : "goes on");
        trace->is_kept = is_new || call == CALL_INIT_PROCESS ? IF_IT_ACTS : IF_IT_CHANGES;
    }
}

static void reached(void *context, uint16_t address)
{
    struct trace *trace = context;
    const struct stepper *stepper = trace->stepper;
    struct guest_process process;
    if (trace->steps_left > MOST_STEPS_WITH_ROWS ||
        !guest_process(stepper->guest, guest_running(stepper->guest), &process)) {
        return;
    }
    if (address == stepper->MAKE_CALL) {
        if (trace->awaits_call) {
            begin_with_call(trace, &process);
        }
        trace->awaits_call = false;
        note_call(trace, &process);
    } else if (!trace->has_row || trace->row.process != process.index) {
        begin_with_resumption(trace, &process);
    }
}

struct trace *trace_create(struct judge *judge, const struct schedule *schedule,
                           struct explore_result *result)
{
    struct trace *trace = allocate(sizeof *trace);
    struct stepper *stepper = judge->stepper;
    trace->judge = judge;
    trace->stepper = stepper;
    trace->result = result;
    trace->turn = schedule->turns.items;
    trace->steps_left = turns_steps(&schedule->turns);
    result->steps_without_rows =
        trace->steps_left - earlier(trace->steps_left, MOST_STEPS_WITH_ROWS + 1);
    stepper->reached = reached;
    stepper->context = trace;
    cpu_core_mark(stepper->session->core, stepper->MAKE_CALL, MARK_BREAK, true);
    cpu_core_mark(stepper->session->core, stepper->guest->RESUME, MARK_BREAK, true);
    return trace;
}

void trace_destroy(struct trace *trace)
{
    if (trace) {
        close_row(trace);
        buffer_free(&trace->ending);
        free(trace);
    }
}

bool trace_begin_step(struct trace *trace)
{
    if (trace->steps_left == 0 || situation_is_trouble(&trace->situation)) {
        return false;
    }
    if (trace->steps_in_turn == trace->turn->steps) {
        trace->turn++;
        trace->steps_in_turn = 0;
    }
    unsigned choice = trace->turn->choice;
    if (!(trace->situation.choices >> choice & 1)) {
        return false;
    }
    trace->steps_in_turn++;
    trace->steps_left--;
    trace->awaits_call = choice != THE_CLOCK;
    if (choice == THE_CLOCK && trace->steps_left <= MOST_STEPS_WITH_ROWS) {
        open_row(trace, THE_CLOCK);
        buffer_append_string(&trace->row.action, "a second passes");
    }
    stepper_begin(trace->stepper, choice);
    return true;
}

void trace_end_step(struct trace *trace, enum step_end end)
{
    judge_step(trace->judge, end, &trace->situation);
    if (end != STEP_DONE && trace->has_row) {
        buffer_append_string(&trace->ending, end == STEP_KERNEL_ERROR ? "FAILS\n" : "...\n");
        trace->has_acted = true;
    }
    close_row(trace);
}

const struct situation *trace_situation(const struct trace *trace)
{
    return &trace->situation;
}

uint64_t trace_steps_left(const struct trace *trace)
{
    return trace->steps_left;
}
