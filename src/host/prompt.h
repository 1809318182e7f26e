// The monitor at a terminal: libedit's line editing, history and completion.
#pragma once

#include "host/frontend.h"
#include "monitor/monitor.h"

// Takes commands until the user leaves.
void prompt_converse(struct monitor *monitor, struct terminal *terminal);
