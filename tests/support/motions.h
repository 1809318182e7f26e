// Whole motions, for tests of the debugger. A refusal fails the test.
#pragma once

#include "debugger/motion.h"
#include "support/unit.h"

static inline struct stop finish_motion(struct debugger *debugger)
{
    while (motion_advance(debugger).reason == STOP_NOT_YET) {
    }
    return debugger->stop;
}

static inline struct stop move(struct debugger *debugger, struct motion motion)
{
    struct error error;
    if (!motion_begin(debugger, &motion, &error)) {
        fail_msg("%s", error.message);
    }
    return finish_motion(debugger);
}

static inline struct stop step(struct debugger *debugger, enum motion_kind kind, enum level level,
                               uint64_t count)
{
    return move(debugger, (struct motion){kind, level, .count = count});
}

static inline struct stop run_on(struct debugger *debugger)
{
    return move(debugger, (struct motion){.kind = MOTION_CONTINUE});
}

static inline struct stop run_for(struct debugger *debugger, uint64_t seconds)
{
    uint64_t until = debugger->target.cpu->clock + seconds * CLOCKS_PER_SECOND;
    return move(debugger, (struct motion){MOTION_CONTINUE, .limit = at_clock(until),
                                          .waits_for_input = true});
}
