// Working the console from a script: `send` and `expect`.
#pragma once

#include "monitor/state.h"

void dialogue_note_output(struct monitor *monitor, uint8_t character);
