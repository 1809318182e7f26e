// Memory for generated code. Nothing else in the CPU needs the host's operating system.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

const char *pages_unavailable(void); // why generated x86-64 code cannot run here, or NULL
void *pages_map(size_t bytes);       // zeroed and writable, or NULL
void pages_unmap(void *pages, size_t bytes);

// Leaves the pages that it touches executable, and not writable.
bool pages_write_code(uint8_t *place, const uint8_t *code, size_t length);
