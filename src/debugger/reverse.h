// Motions into the past, for motion.c.
#pragma once

#include "debugger/motion.h"

void reverse_begin(struct debugger *debugger, const struct motion *motion);
