// Takes switches out of a failing schedule: it joins two turns of one process, or drops a turn, and
// keeps each change after which there is still a fault.
#pragma once

#include "explore/judge.h"

struct shrink;

// It improves `turns` and `trouble` in place. The judge's stepper must not yet have run.
struct shrink *shrink_create(struct judge *judge, struct turns *turns, struct situation *trouble);
void shrink_destroy(struct shrink *shrink); // or NULL

// These two take turns. The first gives false when there is nothing more to try.
bool shrink_begin_step(struct shrink *shrink);
void shrink_end_step(struct shrink *shrink, enum step_end end);
