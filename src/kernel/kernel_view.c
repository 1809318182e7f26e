#include "kernel/kernel_view.h"

enum { READY_QUEUE_COUNT = 3, SIGNATURE_WORDS = 8, LONGEST_CAUSE = 40 };

bool kernel_symbol(const struct object *firmware, const char *name, uint16_t *value)
{
    const struct symbol *symbol = object_symbol(firmware, name);
    *value = symbol ? symbol->value : 0;
    return symbol != NULL;
}

bool kernel_view_init(struct kernel_view *view, const struct object *firmware)
{
    bool complete = true;
#define FIND(name) complete &= kernel_symbol(firmware, #name, &view->name);
    KERNEL_SYMBOLS(FIND)
    view->firmware = complete ? firmware : NULL;
    return complete;
}

static uint16_t peek(const struct cpu *cpu, unsigned address)
{
    return cpu->memory[(uint16_t)address];
}

static bool is_as_assembled(const struct kernel_view *view, const struct cpu *cpu, unsigned first)
{
    for (unsigned address = first; address < first + SIGNATURE_WORDS; address++) {
        if (peek(cpu, address) != view->firmware->words[(uint16_t)address]) {
            return false;
        }
    }
    return true;
}

bool kernel_is_resident(const struct kernel_view *view, const struct cpu *cpu)
{
    return view->firmware && is_as_assembled(view, cpu, 0) &&
           is_as_assembled(view, cpu, view->KERNEL_EXIT);
}

unsigned kernel_queue(const struct cpu *cpu, uint16_t queue, uint16_t records[KERNEL_PROCESS_LIMIT])
{
    unsigned count = 0;
    for (uint16_t record = peek(cpu, queue); record && count < KERNEL_PROCESS_LIMIT;
         record = peek(cpu, record)) {
        records[count++] = record;
    }
    return count;
}

bool kernel_is_queued(const struct cpu *cpu, unsigned queue, uint16_t record)
{
    uint16_t records[KERNEL_PROCESS_LIMIT];
    for (unsigned i = kernel_queue(cpu, (uint16_t)queue, records); i > 0; i--) {
        if (records[i - 1] == record) {
            return true;
        }
    }
    return false;
}

static bool is_running(const struct kernel_view *view, const struct cpu *cpu, uint16_t record)
{
    return record == peek(cpu, (unsigned)view->USER_SPACE + view->USER99);
}

uint16_t kernel_head_field(const struct kernel_view *view, const struct cpu *cpu, uint16_t record,
                           uint16_t field)
{
    unsigned base =
        is_running(view, cpu, record) ? view->USER_SPACE : (unsigned)record + view->SAVED;
    return peek(cpu, base + field);
}

static unsigned device_used_by(const struct kernel_view *view, const struct cpu *cpu,
                               uint16_t record)
{
    unsigned device = 0;
    while (device < view->DEVICE_COUNT &&
           peek(cpu, view->DEVICES + device * view->DEVICE_WORDS) != record) {
        device++;
    }
    return device;
}

static enum process_state state_of(const struct kernel_view *view, const struct cpu *cpu,
                                   const struct process_view *process)
{
    uint16_t record = process->record;
    if (is_running(view, cpu, record)) {
        return PROCESS_RUNNING;
    }
    for (unsigned priority = 0; priority < READY_QUEUE_COUNT; priority++) {
        if (kernel_is_queued(cpu, view->READY_QUEUES + priority * view->QUEUE_WORDS, record)) {
            return PROCESS_READY;
        }
    }
    if (kernel_is_queued(cpu, view->CLOCK_WAITERS, record)) {
        return PROCESS_AWAITS_CLOCK;
    }
    if (kernel_is_queued(cpu, view->BELL_WAITERS, record)) {
        return PROCESS_AWAITS_BELL;
    }
    if (process->device < view->DEVICE_COUNT ||
        kernel_is_queued(cpu, view->DEVICE_WAITERS, record)) {
        return PROCESS_AWAITS_DEVICE;
    }
    uint16_t last_call = kernel_head_field(view, cpu, record, view->OPCODE);
    if (last_call == view->DO_END_PROCESS) {
        return PROCESS_ENDED;
    }
    return last_call == view->DO_DELAY ? PROCESS_DELAYED : PROCESS_AT_GATE;
}

unsigned kernel_processes(const struct kernel_view *view, const struct cpu *cpu,
                          struct process_view processes[KERNEL_PROCESS_LIMIT])
{
    unsigned count = 0;
    for (; count < peek(cpu, view->PROCESS_COUNT) && count < KERNEL_PROCESS_LIMIT; count++) {
        struct process_view *process = &processes[count];
        process->index = count + 1;
        process->record = peek(cpu, view->PROCESS_TABLE + count);
        process->device = device_used_by(view, cpu, process->record);
        process->state = state_of(view, cpu, process);
        process->line = kernel_head_field(view, cpu, process->record, view->OPLINE);
    }
    return count;
}

bool kernel_error(const struct kernel_view *view, const struct cpu *cpu, struct buffer *cause,
                  uint16_t *line)
{
    uint16_t text = peek(cpu, view->ERROR_TEXT);
    for (unsigned i = 0; text && i < LONGEST_CAUSE && peek(cpu, text + i); i++) {
        buffer_append_byte(cause, peek(cpu, text + i) & 0x7F);
    }
    *line = peek(cpu, (unsigned)view->USER_SPACE + view->OPLINE);
    return text != 0;
}

bool kernel_set(struct object *firmware, const char *setting, uint16_t value)
{
    const struct symbol *symbol = object_symbol(firmware, setting);
    if (!symbol || !symbol->is_label) {
        return false;
    }
    firmware->words[symbol->address] = value;
    return true;
}
