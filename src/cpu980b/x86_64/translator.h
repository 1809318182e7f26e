// Runs TI code as native code. It knows instructions and their times, and nothing of any program.
//
// Translated code leaves the CPU exactly as the interpreter would. It stops before whatever it
// does not handle: input and output, faults, stores into marked words, and the last instructions
// before a deadline.
#pragma once

#include "cpu980b/core.h"

const char *translator_unavailable(void);                    // why, or NULL
struct translator *translator_create(struct cpu_core *core); // NULL if this host has none
void translator_destroy(struct translator *translator);

// Returns how far the interpreter should go from where it stopped.
enum reach translator_run(struct translator *translator, struct cpu *cpu, uint64_t deadline);

void translator_forget(struct translator *translator);

// Forgets the translations if a MARK_TRANSLATED word is no longer what they were made from.
void translator_check_word(struct translator *translator, const struct cpu *cpu, uint16_t address);
