#include "kernel/naming.h"

enum { SEARCH_BUDGET = 100000, DEEPEST_SEARCH = 32 };

// A walk over a process's permanent variables, which builds the path to the one that is wanted.
struct search {
    enum debug_type_kind kind;
    uint16_t key; // the real address of the variable, or of its G; or a monitor's gate
    bool by_gate;
    struct buffer *path;
    const struct debug_info *info;
    const struct guest_process *process;
    int budget;
};

static bool search_value(struct search *search, int type, int address, int depth);

static bool search_items(struct search *search, int first, int count, int base, int depth)
{
    size_t length = search->path->length;
    for (int i = first; i < first + count && search->budget-- > 0; i++) {
        const struct debug_item *item = &search->info->items[i];
        buffer_printf(search->path, "%s%s", depth ? "." : "", item->name);
        if (!item->by_reference &&
            search_value(search, item->type, base + item->displacement, depth + 1)) {
            return true;
        }
        buffer_truncate(search->path, length);
    }
    return false;
}

static bool search_array(struct search *search, const struct debug_type *type, int address,
                         int depth)
{
    const struct debug_type *index = &search->info->types[type->index];
    const struct debug_type *element = &search->info->types[type->element];
    size_t length = search->path->length;
    bool may_hold = element->kind >= DEBUG_ARRAY && element->size > 0;
    for (int i = 0; may_hold && i < type->size / element->size && search->budget-- > 0; i++) {
        int value = index->min + i;
        if (index->kind == DEBUG_ENUMERATION && value >= 0 && value < index->item_count) {
            buffer_printf(search->path, "[%s]",
                          search->info->items[index->first_item + value].name);
        } else {
            buffer_printf(search->path, "[%d]", value);
        }
        if (search_value(search, type->element, address + i * element->size, depth + 1)) {
            return true;
        }
        buffer_truncate(search->path, length);
    }
    return false;
}

static bool search_value(struct search *search, int type_index, int address, int depth)
{
    const struct debug_type *type = &search->info->types[type_index];
    uint16_t real = guest_real(search->process, (uint16_t)(address + type->origin));
    uint16_t key = search->by_gate ? guest_word(search->process->guest, real) : real;
    if (type->kind == search->kind && key == search->key) {
        return true;
    }
    if (depth > DEEPEST_SEARCH) {
        return false;
    }
    if (type->kind == DEBUG_ARRAY) {
        return search_array(search, type, address, depth);
    }
    return (type->kind == DEBUG_RECORD || type->kind == DEBUG_CLASS ||
            type->kind == DEBUG_MONITOR) &&
           search_items(search, type->first_item, type->item_count, address + type->origin, depth);
}

static bool search_system(struct code_map *map, struct search wanted)
{
    struct frame frame;
    const struct code *system = code_map_system(map);
    for (unsigned process = 1; system && system->info && frame_outermost(map, process, &frame);
         process++) {
        const struct debug_block *block = code_block(frame.code, frame.instruction);
        if (!block) {
            continue;
        }
        struct search search = wanted;
        search.info = frame.code->info;
        search.process = &frame.process;
        search.budget = SEARCH_BUDGET;
        if (search_items(&search, block->first_item, block->item_count, frame.g, 0)) {
            return true;
        }
    }
    return false;
}

static const struct debug_block *process_block(struct code_map *map, unsigned process,
                                               struct frame *frame)
{
    return frame_outermost(map, process, frame) && frame_entrance(frame) == VM_BEGINPROC
               ? code_block(frame->code, frame->instruction)
               : NULL;
}

void naming_process(struct code_map *map, unsigned process, struct buffer *text)
{
    struct frame frame;
    const struct debug_block *block = process_block(map, process, &frame);
    buffer_printf(text, "%u", process);
    if (process == 1 || block) {
        buffer_printf(text, " %s", process == 1 ? "(initial)" : block->name);
    }
}

bool naming_process_type(struct code_map *map, unsigned process, struct buffer *text)
{
    struct frame frame;
    const struct debug_block *block = process_block(map, process, &frame);
    if (block) {
        buffer_append_string(text, block->name);
    }
    return block != NULL;
}

// The kernel leaves the variable's address, which is in the common segment, at the process's G.
bool naming_process_variable(struct code_map *map, unsigned process, struct buffer *text)
{
    struct frame frame;
    if (!process_block(map, process, &frame)) {
        return false;
    }
    uint16_t variable = guest_word(map->guest, guest_real(&frame.process, frame.g)) / 2;
    return search_system(map, (struct search){DEBUG_PROCESS, variable, .path = text});
}

bool naming_component(struct code_map *map, const struct frame *frame, struct buffer *text)
{
    uint16_t g = guest_real(&frame->process, frame->g);
    unsigned entrance = frame_entrance(frame);
    bool is_monitor = entrance == VM_ENTERMON || entrance == VM_BEGINMON;
    return (is_monitor || entrance == VM_ENTERCLASS || entrance == VM_BEGINCLASS) &&
           search_system(
               map, (struct search){is_monitor ? DEBUG_MONITOR : DEBUG_CLASS, g, .path = text});
}

static const char *kind_of_routine(unsigned entrance)
{
    switch (entrance) {
    case VM_ENTERPROG:
        return "program";
    case VM_BEGINCLASS:
        return "class";
    case VM_ENTERCLASS:
        return "class entry";
    case VM_BEGINMON:
        return "monitor";
    case VM_ENTERMON:
        return "monitor entry";
    case VM_BEGINPROC:
        return "process";
    case VM_ENTERPROC:
        return "process entry";
    default:
        return "routine";
    }
}

void naming_routine(const struct frame *frame, struct buffer *text)
{
    const struct code *code = frame->code;
    const struct debug_block *block = code_block(code, frame->instruction);
    if (block) {
        debug_block_title(code->info, block, text);
    } else if (!code) {
        buffer_append_string(text,
                             frame->number ? "a program that has been overlaid" : "unknown code");
    } else if (frame->instruction == code->first) {
        buffer_append_string(text, "the jump to the main program");
    } else {
        buffer_printf(text, "the %s of line %u", kind_of_routine(frame_entrance(frame)),
                      code_word(code, code_word(code, frame->instruction)->routine)->line);
    }
}

void naming_line(const struct code *code, unsigned line, struct buffer *text)
{
    if (!code) {
        buffer_append_string(text, "?");
        return;
    }
    if (code->info && line) {
        code_place(code->info, line, text);
        return;
    }
    const char *unnamed = code->is_system ? "system" : "job";
    buffer_append_string(text, code->info ? code_source_name(code->info) : unnamed);
    if (line) {
        buffer_printf(text, ":%u", line);
    }
}

void naming_gate(struct code_map *map, uint16_t gate, struct buffer *text)
{
    uint16_t gates[GATE_LIMIT];
    unsigned number = guest_gates(map->guest, gates);
    while (number > 0 && gates[number - 1] != gate) {
        number--;
    }
    if (number == 0) {
        buffer_append_string(text, "a monitor that has no gate");
    } else if (!search_system(map, (struct search){DEBUG_MONITOR, gate, true, .path = text})) {
        buffer_printf(text, "monitor %u", number);
    }
}

void naming_queue(struct code_map *map, const struct guest_process *process, struct buffer *text)
{
    const struct guest *guest = map->guest;
    uint16_t queue = guest_head(process, guest->ARGUMENT2);
    if (!search_system(map, (struct search){DEBUG_QUEUE, queue, .path = text})) {
        buffer_printf(text, "queue >%04X of ", guest_physical(guest, queue));
        naming_gate(map, guest_head(process, guest->ARGUMENT1), text);
    }
}

static bool waits_at(const struct guest *guest, uint16_t gate, uint16_t record)
{
    return kernel_is_queued(guest->cpu, (uint16_t)(gate + guest->GATE_WAITING), record);
}

static bool is_delayed(const struct guest_process *process)
{
    const struct guest *guest = process->guest;
    return guest_head(process, guest->kernel->OPCODE) == CALL_DELAY &&
           guest_word(guest, guest_head(process, guest->ARGUMENT2)) == process->record;
}

// In the kernel, a process may be on its way out of its queue.
bool naming_is_lost(const struct guest *guest, const struct process_view *view)
{
    struct guest_process process;
    return view->state == PROCESS_DELAYED && (guest->cpu->idle || guest_in_user_mode(guest->cpu)) &&
           guest_process(guest, view->index, &process) && !is_delayed(&process);
}

// A process has the frame of a monitor's routine a little before and after it has the gate. Of
// several with such a frame, the holder is the one that is not in those instructions.
unsigned naming_gate_holder(struct code_map *map, uint16_t gate)
{
    const struct guest *guest = map->guest;
    struct frame frame;
    unsigned holder = 0;
    int best = 0;
    bool is_open = guest->cpu->memory[(uint16_t)(gate + guest->GATE_OPEN)];
    for (unsigned index = 1; !is_open && frame_innermost(map, index, &frame); index++) {
        const struct guest_process *process = &frame.process;
        unsigned call = guest_head(process, guest->kernel->OPCODE);
        bool named = guest_head(process, guest->ARGUMENT1) == gate;
        if (waits_at(guest, gate, process->record) || (named && is_delayed(process))) {
            continue;
        }
        while (frame_gate(&frame) != gate && frame_outward(map, &frame)) {
        }
        bool has_left = named && (call == CALL_LEAVE_GATE || call == CALL_CONTINUE);
        bool has_asked = named || frame_opcode(&frame) != VM_ENTERMON;
        int claim = frame_gate(&frame) != gate ? 0 : has_left || !has_asked ? 1 : 2;
        if (claim > best) {
            best = claim;
            holder = index;
        }
    }
    return holder;
}

static const char *device_name(unsigned device)
{
    return device < GUEST_DEVICES ? guest_device_names[device] : "unknown device";
}

void naming_state(struct code_map *map, const struct process_view *view, struct buffer *text)
{
    static const char *const plain[] = {[PROCESS_RUNNING] = "running",
                                        [PROCESS_READY] = "ready",
                                        [PROCESS_AWAITS_CLOCK] = "waits for the next second",
                                        [PROCESS_AWAITS_BELL] = "waits for the bell key",
                                        [PROCESS_ENDED] = "ended"};
    const struct guest *guest = map->guest;
    struct guest_process process;
    if (!guest_process(guest, view->index, &process)) {
        return;
    }
    uint16_t gate = guest_head(&process, guest->ARGUMENT1);
    if (view->state == PROCESS_AWAITS_DEVICE) {
        buffer_printf(text, "waits for the %s",
                      device_name(guest_head(&process, guest->ARGUMENT3)));
    } else if (view->state == PROCESS_DELAYED && is_delayed(&process)) {
        buffer_append_string(text, "delayed in ");
        naming_queue(map, &process, text);
    } else if (view->state == PROCESS_AT_GATE && waits_at(guest, gate, process.record)) {
        buffer_append_string(text, "waits to enter ");
        naming_gate(map, gate, text);
    } else if (naming_is_lost(guest, view)) {
        buffer_append_string(text, "lost: another took its place in ");
        naming_queue(map, &process, text);
        buffer_append_string(text, ", and a queue holds one process");
    } else {
        buffer_append_string(text, plain[view->state] ? plain[view->state] : "between queues");
    }
}

void naming_transfer(const struct guest_process *process, struct buffer *text)
{
    enum { OPERATION, ARGUMENT = 2, DISK = 1 };
    static const char *const operations[] = {"input", "output", "move", "control"};
    const struct guest *guest = process->guest;
    unsigned device = guest_head(process, guest->ARGUMENT3);
    unsigned parameters = guest_head(process, guest->ARGUMENT2);
    unsigned operation = guest_word(guest, parameters + OPERATION);
    buffer_printf(text, "%s %s", device_name(device),
                  operation < COUNT_OF(operations) ? operations[operation] : "?");
    if (device == DISK) {
        buffer_printf(text, ", sector %u", guest_word(guest, parameters + ARGUMENT));
    }
}

void naming_kernel_call(struct code_map *map, struct buffer *text)
{
    const struct guest *guest = map->guest;
    struct guest_process process;
    unsigned call = guest_word(guest, guest->kernel->OPCODE);
    buffer_append_string(text, call < KERNEL_CALLS ? guest_call_names[call] : "no such call");
    if (!guest_process(guest, guest_running(guest), &process)) {
        return;
    }
    if (call == CALL_ENTER_GATE || call == CALL_LEAVE_GATE) {
        buffer_append_string(text, " ");
        naming_gate(map, guest_head(&process, guest->ARGUMENT1), text);
    } else if (call == CALL_DELAY || call == CALL_CONTINUE) {
        buffer_append_string(text, " ");
        naming_queue(map, &process, text);
    } else if (call == CALL_IO) {
        buffer_append_string(text, " ");
        naming_transfer(&process, text);
    }
}
