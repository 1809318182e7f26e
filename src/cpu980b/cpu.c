// The CPU between instructions: interrupts, idling, marks and the observer.
#include "cpu980b/core.h"

#include "cpu980b/compiled/runner.h"

uint64_t cpu_core_interpreted(const struct cpu_core *core)
{
    return core->interpreted;
}

void cpu_core_observe(struct cpu_core *core, struct cpu_observer observer)
{
    core->observer = observer;
}

void cpu_core_probe(struct cpu_core *core, struct cpu_probe probe)
{
    core->probe_is_marked = core->marks[probe.address] & MARK_BREAK;
    cpu_core_mark(core, probe.address, MARK_BREAK, true);
    core->probe = probe;
}

void cpu_core_mark(struct cpu_core *core, uint16_t address, unsigned mark, bool on)
{
    if ((mark & MARK_BREAK) && core->probe.reached && address == core->probe.address) {
        core->probe_is_marked = on;
        mark &= ~(unsigned)MARK_BREAK;
    }

    if ((mark & MARK_BREAK) && on != ((core->marks[address] & MARK_BREAK) != 0) &&
        (core->marks[address] & MARK_TRANSLATED)) {
        compiled_note_break(core->compiled, address, on);
    }
    core->marks[address] =
        (uint8_t)(on ? core->marks[address] | mark : core->marks[address] & ~mark);
}

void cpu_core_forget(struct cpu_core *core, uint16_t address, unsigned count)
{
    if (core->compiled && count >= MEMORY_WORDS) {
        core->suspects_first = 0;
        core->suspects_end = MEMORY_WORDS;
        return;
    }
    for (unsigned i = 0; i < count; i++) {
        unsigned at = (uint16_t)(address + i);
        if (core->marks[at] & MARK_TRANSLATED) {
            bool is_first = core->suspects_end == 0 || at < core->suspects_first;
            core->suspects_first = is_first ? at : core->suspects_first;
            core->suspects_end = at < core->suspects_end ? core->suspects_end : at + 1;
        }
    }
}

void core_marked_word_written(struct cpu_core *core, const struct cpu *cpu, uint16_t address)
{
    if (core->marks[address] & MARK_TRANSLATED) {
        compiled_check_word(core->compiled, cpu, address);
    }
    bool repeated = core->watched_count > 0 && core->watched[core->watched_count - 1] == address;
    if ((core->marks[address] & MARK_WATCH) && !repeated) {
        core->watched[core->watched_count++] = address;
    }
}

static bool report_watched(struct cpu_core *core, const struct cpu *cpu)
{
    bool stop = false;
    for (unsigned i = 0; i < core->watched_count && core->observer.written; i++) {
        stop |= core->observer.written(core->observer.context, cpu, core->watched[i]);
    }
    core->watched_count = 0;
    return stop;
}

bool cpu_core_note_transfer(struct cpu_core *core, const struct cpu *cpu, uint16_t address,
                            unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if (core->marks[(uint16_t)(address + i)] & MARKS_ON_WRITE) {
            core_marked_word_written(core, cpu, (uint16_t)(address + i));
        }
    }
    return report_watched(core, cpu);
}

static void interrupt(struct cpu *cpu, struct cpu_core *core, uint16_t vector, uint16_t cause)
{
    uint16_t interrupted = cpu->status | cause;
    cpu->status &=
        (uint16_t) ~(STATUS_PROTECT | STATUS_BIAS | STATUS_BUS_INTERRUPT | STATUS_DMAC_INTERRUPT);
    cpu->idle = false;
    cpu->clock += instructions[OP_SSB].clocks;
    cpu->instructions++;
    if (core->operations[cpu->memory[vector]] != OP_SSB) {
        cpu->reg[REG_P] = vector; // the way back is lost
        return;
    }
    uint16_t block = cpu->memory[vector + 1];
    core_store(cpu, core, block, cpu->reg[REG_P]);
    core_store(cpu, core, (uint16_t)(block + 1), interrupted);
    cpu->reg[REG_P] = (uint16_t)(block + 2);
}

void core_fault(struct cpu *cpu, struct cpu_core *core, uint16_t violation)
{
    cpu->clock += FAULT_CLOCKS;
    interrupt(cpu, core, VECTOR_INTERNAL, violation);
}

static enum cpu_stop advance(struct cpu *cpu, struct cpu_core *core, const struct cpu_bus *bus,
                             uint64_t deadline)
{
    unsigned pending = cpu->requests & cpu->status;
    if (pending & STATUS_DMAC_INTERRUPT) {
        cpu->requests &= (uint16_t)~STATUS_DMAC_INTERRUPT;
        interrupt(cpu, core, VECTOR_DMAC, 0);
        return CPU_RUNNING;
    }
    if (pending) {
        interrupt(cpu, core, VECTOR_BUS, 0);
        return CPU_RUNNING;
    }
    if (cpu->idle) {
        return CPU_IDLE;
    }
    enum handover handover =
        core->compiled ? compiled_run(core->compiled, cpu, bus, deadline) : TO_INTERPRETER;
    if (handover == TO_MACHINE) {
        return CPU_DID_IO;
    }
    if (handover == TO_NEW_STATUS || cpu->clock >= deadline) {
        return CPU_RUNNING;
    }
    uint64_t before = cpu->instructions;
    enum cpu_stop stop = core_interpret(cpu, core, bus, deadline);
    core->interpreted += cpu->instructions - before;
    return stop;
}

enum cpu_stop cpu_run(struct cpu *cpu, struct cpu_core *core, const struct cpu_bus *bus,
                      uint64_t deadline)
{
    if (core->suspects_end > 0) {
        compiled_check_words(core->compiled, cpu, core->suspects_first, core->suspects_end);
        core->suspects_end = 0;
    }
    while (cpu->clock < deadline) {
        enum cpu_stop stop = advance(cpu, core, bus, deadline);
        if (core->watched_count > 0 && report_watched(core, cpu)) {
            return CPU_OBSERVED;
        }
        if (stop != CPU_RUNNING) {
            return stop;
        }
    }
    return CPU_TIME_UP;
}
