// Places in Pascal programs, as the user names them: 17, ring.pas:17, job:17, BUFFER.SEND.
#pragma once

#include "monitor/breakpoints.h"

// Fills in a line breakpoint's place. Text that names none leaves `*found` false, and is no
// failure.
bool place_take(struct monitor *monitor, const char **text, struct breakpoint *place, bool *found);
