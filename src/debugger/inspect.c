#include "debugger/inspect.h"

unsigned inspect_processes(struct target *target, struct process_info all[KERNEL_PROCESS_LIMIT])
{
    const struct guest *guest = &target->guest;
    struct process_view views[KERNEL_PROCESS_LIMIT];
    unsigned count =
        guest_process_count(guest) ? kernel_processes(guest->kernel, guest->cpu, views) : 0;
    for (unsigned i = 0; i < count; i++) {
        struct process_info *info = &all[i];
        const struct guest_process *process = &info->frame.process;
        frame_innermost(&target->map, i + 1, &info->frame);
        unsigned fraction =
            0U + guest_head(process, guest->RUN_FRACTION) + guest_head(process, guest->SLICE);
        bool has_gate = views[i].state == PROCESS_AT_GATE || views[i].state == PROCESS_DELAYED;
        info->view = views[i];
        info->is_lost = naming_is_lost(guest, &views[i]);
        info->priority = guest_head(process, guest->PRIORITY);
        info->seconds = guest_head(process, guest->RUN_SECONDS) + fraction / 1e4;
        info->gate = has_gate ? guest_head(process, guest->ARGUMENT1) : 0;
    }
    return count;
}

struct process_list inspect_queue(const struct guest *guest, unsigned address)
{
    uint16_t records[KERNEL_PROCESS_LIMIT];
    struct process_list list = {.count = kernel_queue(guest->cpu, (uint16_t)address, records)};
    for (unsigned i = 0; i < list.count; i++) {
        list.indices[i] = guest_index_of(guest, records[i]);
    }
    return list;
}

unsigned inspect_gates(struct target *target, struct gate_info all[GATE_LIMIT])
{
    const struct guest *guest = &target->guest;
    struct process_info processes[KERNEL_PROCESS_LIMIT];
    uint16_t gates[GATE_LIMIT];
    unsigned process_count = inspect_processes(target, processes);
    unsigned count = guest_gates(guest, gates);
    for (unsigned i = 0; i < count; i++) {
        all[i] = (struct gate_info){
            gates[i], guest->cpu->memory[(uint16_t)(gates[i] + guest->GATE_OPEN)],
            naming_gate_holder(&target->map, gates[i]),
            .waiting = inspect_queue(guest, 0U + gates[i] + guest->GATE_WAITING)};
        for (unsigned j = 0; j < process_count; j++) {
            if (processes[j].view.state == PROCESS_DELAYED && !processes[j].is_lost &&
                processes[j].gate == gates[i]) {
                all[i].delayed.indices[all[i].delayed.count++] = j + 1;
            }
        }
    }
    return count;
}

bool inspect_variable(const struct frame *frame, int number, struct variable *variable)
{
    const struct debug_block *block = code_block(frame->code, frame->instruction);
    if (!block || !frame->is_complete) {
        return false;
    }
    const struct debug_info *info = frame->code->info;
    if (number >= block->item_count && block->kind >= DEBUG_BLOCK_PROCEDURE &&
        block->parent != DEBUG_NONE) {
        number -= block->item_count;
        block = &info->blocks[block->parent];
    }
    if (number >= block->item_count) {
        return false;
    }
    variable->item = &info->items[block->first_item + number];
    variable->block = block;
    value_of_item(&variable->value, frame, variable->item);
    return true;
}
