// Running a session by a schedule. The guest's kernel reads it from the disk, so the run needs no
// observer, and snapshots and going backwards work as in any other.
//
// Call one of these after session_set_system, and before session_start or making a debugger: each
// replaces the session's firmware. A schedule that `stops` ends with the kernel error
// END OF SCHEDULE; an explorer with EXPLORE_REPLAY tells what is wrong there.
#pragma once

#include "explore/explore.h"
#include "session/session.h"

// The schedule's input is added to the session's keys. Check schedule_is_for first.
void replay_schedule(struct session *session, const struct schedule *schedule);

void replay_at_random(struct session *session, uint32_t seed);

// Whether a replay has stopped where the result's summary tells what is wrong. An endless loop
// stops only if the session's `max_time` is the result's `end_clock`.
bool replay_has_ended(const struct session *session, enum session_stop stop,
                      const struct explore_result *result);
