// The media that a machine with a history uses: the session's own at the frontier, and the journal
// behind it.
#pragma once

#include "debugger/history.h"

struct media history_media(struct history *history);
void history_announce(const struct history *history, struct traffic traffic);
