// A whole TI 980B: CPU, memory and devices on one clock.
//
// It is a plain value without pointers. The same keys at the same clock readings, with the same
// media, give the same run bit for bit, however the run is cut into calls of machine_run.
#pragma once

#include "devices/data_bus.h"
#include "devices/dmac.h"

struct machine {
    struct cpu cpu;
    struct data_bus bus;
    struct dmac dmac;
};

enum machine_stop {
    MACHINE_TIME_UP,
    MACHINE_RESTING,  // it has just begun to idle, and no device has work but the timer
    MACHINE_OBSERVED, // the core's observer asked for it
};

void machine_init(struct machine *machine);

// The reset switch: devices stop, and the CPU is privileged at address 0. Memory, the clock and
// the places of cards and tape stay.
void machine_reset(struct machine *machine);

// Idle time takes no host time. After MACHINE_RESTING, the next call idles on.
enum machine_stop machine_run(struct machine *machine, struct cpu_core *core,
                              const struct media *media, uint64_t until);

void machine_press_key(struct machine *machine, uint8_t key);

// Whether a transfer is under way. The timer and an empty card hopper do not count.
bool machine_is_transferring(const struct machine *machine);
bool machine_is_resting(const struct machine *machine);
bool machine_is_halted(const struct machine *machine); // idle with all interrupts off
