// Holds emulated time to the wall clock.
#pragma once

#include "session/session.h"

// Whether the run should return SESSION_WAITING now. If so, it sets `wait_milliseconds`.
bool session_should_wait(struct session *session);
