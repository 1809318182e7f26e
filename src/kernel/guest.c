#include "kernel/guest.h"

#include <string.h>

// How far into a handler the interrupted P is still only in the interrupt's own block.
enum { SAVING_WORDS = 5 };

const char *const guest_call_names[KERNEL_CALLS] = {
    "wait",       "real-time",  "system-error", "init-process", "end-process", "stop-job",
    "enter-gate", "leave-gate", "delay",        "continue",     "init-gate",   "io"};

const char *const guest_device_names[GUEST_DEVICES] = {"console", "disk", "tape", "printer",
                                                       "card reader"};

void guest_init(struct guest *guest, const struct kernel_view *kernel, const struct cpu *cpu)
{
    *guest = (struct guest){.kernel = kernel, .cpu = cpu};
    if (!kernel->firmware) {
        return;
    }
    bool complete = true;
#define FIND(name) complete &= kernel_symbol(kernel->firmware, #name, &guest->name);
    GUEST_SYMBOLS(FIND)
    guest->has_symbols =
        complete && kernel_symbol(kernel->firmware, "READY_SELECT.IDLE", &guest->IDLE);
}

static uint16_t peek(const struct guest *guest, unsigned address)
{
    return guest->cpu->memory[(uint16_t)address];
}

unsigned guest_process_count(const struct guest *guest)
{
    if (!guest->has_symbols || !kernel_is_resident(guest->kernel, guest->cpu)) {
        return 0;
    }
    unsigned count = peek(guest, guest->kernel->PROCESS_COUNT);
    return count <= KERNEL_PROCESS_LIMIT ? count : 0;
}

unsigned guest_index_of(const struct guest *guest, uint16_t record)
{
    unsigned index = record ? guest_process_count(guest) : 0;
    while (index > 0 && peek(guest, guest->kernel->PROCESS_TABLE + index - 1) != record) {
        index--;
    }
    return index;
}

unsigned guest_running(const struct guest *guest)
{
    return guest_index_of(guest, guest_word(guest, guest->kernel->USER99));
}

// While the kernel is still unpacking the record of the process that it will serve, the record
// is the better copy.
static bool is_unpacked(const struct guest_process *process)
{
    const struct guest *guest = process->guest;
    uint16_t p = guest->cpu->reg[REG_P];
    bool unpacking =
        !guest_in_user_mode(guest->cpu) && p >= guest->RUNNING_SERVE && p < guest->RUNNING_PREEMPT;
    return process->record == guest_word(guest, guest->kernel->USER99) && !unpacking;
}

uint16_t guest_head(const struct guest_process *process, uint16_t field)
{
    const struct guest *guest = process->guest;
    return is_unpacked(process) ? guest_word(guest, field)
                                : peek(guest, 0U + process->record + guest->kernel->SAVED + field);
}

static void find_registers(struct guest_process *process)
{
    const struct guest *guest = process->guest;
    const struct cpu *cpu = guest->cpu;
    bool unpacked = is_unpacked(process);
    if (unpacked && guest_in_user_mode(cpu)) {
        memcpy(process->reg, cpu->reg, sizeof process->reg);
        return;
    }
    unsigned saved = unpacked ? guest->SAVED_STATE : 0U + process->record + guest->PROCESS_STATE;
    for (unsigned i = 0; i < COUNT_OF(process->reg); i++) {
        process->reg[i] = peek(guest, saved + i);
    }
    for (unsigned vector = VECTOR_INTERNAL; unpacked && vector <= VECTOR_BUS; vector += 2) {
        unsigned handler = guest_handler(guest, vector);
        if (cpu->reg[REG_P] == handler) {
            memcpy(process->reg, cpu->reg, sizeof process->reg);
        }
        if (cpu->reg[REG_P] - handler < SAVING_WORDS) {
            process->reg[REG_P] = peek(guest, handler - 2);
        }
    }
}

bool guest_process(const struct guest *guest, unsigned index, struct guest_process *process)
{
    if (index == 0 || index > guest_process_count(guest)) {
        return false;
    }
    *process = (struct guest_process){
        .guest = guest,
        .index = index,
        .record = peek(guest, guest->kernel->PROCESS_TABLE + index - 1),
    };
    find_registers(process);
    process->delta = guest_head(process, guest->DELTA);
    process->local_base = guest_head(process, guest->LOCAL_BASE);
    return true;
}

static bool is_common(const struct guest_process *process, unsigned words)
{
    return words < guest_word(process->guest, process->guest->COMLIM);
}

uint16_t guest_real(const struct guest_process *process, uint16_t virtual)
{
    unsigned words = virtual / 2U;
    return (uint16_t)(is_common(process, words) ? words : words + process->delta);
}

uint16_t guest_virtual(const struct guest_process *process, uint16_t real)
{
    return (uint16_t)(2 * (is_common(process, real) ? real : real - process->delta));
}

static uint16_t read_virtual(const void *context, uint16_t address)
{
    const struct guest_process *process = context;
    return guest_word(process->guest, guest_real(process, address));
}

struct debug_memory guest_memory(const struct guest_process *process)
{
    return (struct debug_memory){read_virtual, process};
}

unsigned guest_gates(const struct guest *guest, uint16_t gates[GATE_LIMIT])
{
    unsigned used = guest_process_count(guest) ? peek(guest, guest->RECORD_WORDS_USED) : 0;
    unsigned count = 0;
    unsigned offset = 0;
    for (unsigned records = 0; offset < used && records < GATE_LIMIT; records++) {
        uint16_t record = (uint16_t)(guest->RECORD_SPACE + offset);
        if (guest_index_of(guest, record)) {
            offset += guest->PROCESS_WORDS;
        } else {
            gates[count++] = record;
            offset += guest->GATE_WORDS;
        }
    }
    return count;
}

uint16_t guest_routine(const struct guest *guest, unsigned opcode)
{
    return guest->kernel->firmware->words[guest_physical(guest, guest->TABLE + opcode)];
}
