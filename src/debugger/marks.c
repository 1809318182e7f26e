#include "debugger/marks.h"

#include <string.h>

void marks_begin(struct marks *marks)
{
    memset(marks->planned, 0, sizeof marks->planned);
}

void marks_add(struct marks *marks, uint16_t address)
{
    marks->planned[address] |= MARK_BREAK | MARK_ALWAYS;
}

void marks_add_opcode(struct marks *marks, unsigned opcode, unsigned kinds)
{
    const struct guest *guest = marks->guest;
    if (guest->has_symbols) {
        marks->planned[guest_physical(guest, guest_routine(guest, opcode))] |= (uint8_t)kinds;
    }
}

void marks_add_virtual(struct marks *marks)
{
    for (size_t i = 0; i < VM_INSTRUCTION_COUNT; i++) {
        marks_add_opcode(marks, vm_instructions[i].opcode, MARK_BREAK | MARK_ALWAYS);
    }
}

void marks_add_all(struct marks *marks)
{
    memset(marks->planned, MARK_BREAK | MARK_ALWAYS, sizeof marks->planned);
}

void marks_apply(struct marks *marks)
{
    enum { STRIDE = 256 };
    for (unsigned first = 0; first < MEMORY_WORDS; first += STRIDE) {
        if (memcmp(&marks->applied[first], &marks->planned[first], STRIDE) == 0) {
            continue;
        }
        for (unsigned at = first; at < first + STRIDE; at++) {
            cpu_core_mark(marks->core, (uint16_t)at, MARK_BREAK, marks->planned[at] & MARK_BREAK);
            cpu_core_mark(marks->core, (uint16_t)at, MARK_WATCH, marks->planned[at] & MARK_WATCH);
            marks->applied[at] = marks->planned[at];
        }
    }
}

void marks_clear(struct marks *marks)
{
    marks_begin(marks);
    marks_apply(marks);
}
