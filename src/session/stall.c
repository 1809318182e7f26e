#include "session/stall.h"

#include "base/crc32.h"
#include "kernel/guest.h"

enum { SAMPLE_CLOCKS = 2 * CLOCKS_PER_SECOND };

// Of all that Pascal can see: the segments, each process's place, and what the kernel last told it.
static uint32_t checksum(const struct guest *guest)
{
    uint16_t first = guest_physical(guest, guest->INTERPRETER_END);
    const uint16_t *memory = guest->cpu->memory;
    uint32_t sum = crc32_update(0, memory + first, (MEMORY_WORDS - (size_t)first) * sizeof *memory);
    struct guest_process process;
    for (unsigned index = 1; guest_process(guest, index, &process); index++) {
        uint16_t state[] = {process.reg[REG_M], guest_head(&process, guest->ARGUMENT1)};
        sum = crc32_update(sum, state, sizeof state);
    }
    return sum;
}

void session_check_stall(struct session *session)
{
    const struct machine *machine = &session->machine;
    struct stall *stall = &session->poll.stall;
    uint64_t now = machine->cpu.clock;
    if (session->poll.last_activity > stall->sampled || console_wants_key(&machine->bus.console)) {
        *stall = (struct stall){.sampled = now};
    }
    if (stall->is_reported || now - stall->sampled < SAMPLE_CLOCKS ||
        !machine_is_resting(machine) || !kernel_is_resident(&session->kernel, &machine->cpu) ||
        !machine->cpu.memory[session->kernel.BELL_WAITERS]) {
        return;
    }
    struct guest guest;
    guest_init(&guest, &session->kernel, &machine->cpu);
    uint32_t sum = checksum(&guest);
    *stall = (struct stall){now, sum, .is_reported = sum == stall->checksum};
    if (stall->is_reported) {
        client_notice(&session->client,
                      "the system has stopped answering, unless it waits for cards; Ctrl-G, the "
                      "bell key, reloads it");
    }
}
