// Motions forwards, for motion.c.
#pragma once

#include "debugger/motion.h"

void forward_begin(struct debugger *debugger, const struct motion *motion);
void forward_advance(struct debugger *debugger);
