// Tells a person, once, when a system that the bell key can reload has stopped answering.
//
// That is no deadlock to the kernel: SOLO goes on polling its card reader. It shows as a machine
// that reads no keys, transfers nothing, and is in the same state seconds later.
#pragma once

#include "session/session.h"

void session_check_stall(struct session *session); // at each poll
