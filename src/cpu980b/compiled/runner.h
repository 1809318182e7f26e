// Runs the blocks that were compiled with ti980, wherever memory holds the words that they were
// made from. Which blocks may run depends on memory and marks alone, never on their history.
#pragma once

#include "cpu980b/compiled/program.h"

// Of the programs, the one that memory holds most of is used.
struct compiled *compiled_create(struct cpu_core *core,
                                 const struct compiled_placement *const *programs);
void compiled_destroy(struct compiled *compiled);

// Leaves the CPU exactly as the interpreter would, by the deadline.
enum handover compiled_run(struct compiled *compiled, struct cpu *cpu, const struct cpu_bus *bus,
                           uint64_t deadline);

// These are for MARK_TRANSLATED words. The first also looks for a program that fits better.
void compiled_check_words(struct compiled *compiled, const struct cpu *cpu, unsigned first,
                          unsigned end);
void compiled_check_word(struct compiled *compiled, const struct cpu *cpu, uint16_t address);
void compiled_note_break(struct compiled *compiled, uint16_t address, bool on);
