// Memory for generated code. Nothing else in the CPU needs the host's operating system.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

const char *pages_unavailable(void); // why generated x86-64 code cannot run here, or NULL
void *pages_map(size_t bytes);       // zeroed and writable, or NULL
void pages_unmap(void *pages, size_t bytes);

// Makes the pages of a range executable and not writable, or the other way round.
bool pages_protect(uint8_t *first, size_t bytes, bool executable);
