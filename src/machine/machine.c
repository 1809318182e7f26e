#include "machine/machine.h"

#include <string.h>

struct wiring {
    struct machine *machine;
    const struct media *media;
    uint64_t deadline; // of the CPU's present run
};

void machine_init(struct machine *machine)
{
    memset(machine, 0, sizeof *machine);
    machine->bus.card_reader.due = NEVER;
    machine_reset(machine);
}

void machine_reset(struct machine *machine)
{
    struct cpu *cpu = &machine->cpu;
    memset(cpu->reg, 0, sizeof cpu->reg);
    cpu->status = cpu->requests = cpu->idle = cpu->lower_limit = 0;
    cpu->upper_limit = MEMORY_WORDS - 1;
    data_bus_reset(&machine->bus);
    dmac_reset(&machine->dmac);
}

static void update_bus_request(struct machine *machine)
{
    machine->cpu.requests &= (uint16_t)~STATUS_BUS_INTERRUPT;
    if (data_bus_requests(&machine->bus)) {
        machine->cpu.requests |= STATUS_BUS_INTERRUPT;
    }
}

void machine_press_key(struct machine *machine, uint8_t key)
{
    console_press(&machine->bus.console, key);
    update_bus_request(machine);
}

static enum cpu_transfer end_transfer(const struct wiring *wiring, bool done)
{
    struct machine *machine = wiring->machine;
    if (!done) {
        return TRANSFER_REFUSED;
    }
    update_bus_request(machine);
    return (machine->cpu.requests & machine->cpu.status) ||
                   data_bus_next_event(&machine->bus) < wiring->deadline
               ? TRANSFER_ENDS_RUN
               : TRANSFER_DONE;
}

static enum cpu_transfer read_port(void *context, unsigned port, uint16_t *value)
{
    struct machine *machine = ((struct wiring *)context)->machine;
    return end_transfer(context, data_bus_read(&machine->bus, port, value, machine->cpu.clock));
}

static enum cpu_transfer write_port(void *context, unsigned port, uint16_t value)
{
    struct wiring *wiring = context;
    struct machine *machine = wiring->machine;
    return end_transfer(
        wiring, data_bus_write(&machine->bus, port, value, wiring->media, machine->cpu.clock));
}

static void start_channel(void *context, unsigned channel, uint16_t list)
{
    struct machine *machine = ((struct wiring *)context)->machine;
    dmac_start(&machine->dmac, &machine->cpu, channel, list);
}

// Returns true if the observer wants to stop.
static bool finish_due_events(struct machine *machine, struct cpu_core *core,
                              const struct media *media)
{
    struct cpu *cpu = &machine->cpu;
    bool stop = false;
    data_bus_advance(&machine->bus, cpu->clock);
    update_bus_request(machine);
    for (unsigned channel = 0; channel < DMAC_CHANNELS; channel++) {
        const struct dmac_channel *job = &machine->dmac.channels[channel];
        if (job->due > cpu->clock) {
            continue;
        }
        if (dmac_finish(&machine->dmac, cpu, channel, media)) {
            stop |= cpu_core_note_transfer(core, cpu, job->address, SECTOR_WORDS);
        }
        stop |= cpu_core_note_transfer(core, cpu, (uint16_t)(DMAC_STATUS_WORDS + channel), 1);
    }
    return stop;
}

bool machine_is_transferring(const struct machine *machine)
{
    const struct data_bus *bus = &machine->bus;
    return bus->console.due != NEVER || bus->printer.due != NEVER ||
           card_reader_has_card(&bus->card_reader) || dmac_next_event(&machine->dmac) != NEVER;
}

bool machine_is_resting(const struct machine *machine)
{
    const struct cpu *cpu = &machine->cpu;
    return cpu->idle && !(cpu->requests & cpu->status) && !machine_is_transferring(machine);
}

bool machine_is_halted(const struct machine *machine)
{
    return machine->cpu.idle &&
           !(machine->cpu.status & (STATUS_BUS_INTERRUPT | STATUS_DMAC_INTERRUPT));
}

static uint64_t next_event(const struct machine *machine)
{
    return earlier(data_bus_next_event(&machine->bus), dmac_next_event(&machine->dmac));
}

enum machine_stop machine_run(struct machine *machine, struct cpu_core *core,
                              const struct media *media, uint64_t until)
{
    struct cpu *cpu = &machine->cpu;
    struct wiring wiring = {machine, media, until};
    const struct cpu_bus bus = {&wiring, read_port, write_port, start_channel};
    while (cpu->clock < until) {
        bool was_resting = machine_is_resting(machine);
        wiring.deadline = earlier(until, next_event(machine));
        enum cpu_stop stop = cpu_run(cpu, core, &bus, wiring.deadline);
        if (stop == CPU_IDLE && (was_resting || machine_is_transferring(machine))) {
            cpu->clock = wiring.deadline;
        }
        // Nothing is ever left overdue, so a stop looks the same whatever caused it.
        bool observed =
            next_event(machine) <= cpu->clock && finish_due_events(machine, core, media);
        if (observed || stop == CPU_OBSERVED) {
            return MACHINE_OBSERVED;
        }
        if (!was_resting && machine_is_resting(machine)) {
            return MACHINE_RESTING;
        }
    }
    return MACHINE_TIME_UP;
}
