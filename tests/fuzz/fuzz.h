// libFuzzer's entry point, which each file of this folder defines. scripts/fuzz runs them.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
