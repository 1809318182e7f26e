// What a poll asks of the guest's state.
#pragma once

#include "session/session.h"

bool session_awaits_bell(const struct session *session);

// Why the run is over, or SESSION_RUNNING.
enum session_stop session_ending(struct session *session);
