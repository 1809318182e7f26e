// Assembling TI source that a test holds as a string.
#pragma once

#include "asm/assembler.h"

// The source is called test.asm, and cannot include files.
struct assembly assemble_string(const char *source);

// Fails the test if there are errors.
struct object *object_of_string(const char *source);
