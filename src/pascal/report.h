// Diagnostics, from a stage's own form to the result's: by file and line, and as text.
#pragma once

#include "pascal/compiler.h"
#include "pascal/unit.h"

// `place` has all but the file's name and the two texts. `hint` may be NULL.
void report_add(struct pascal_result *result, struct pascal_diagnostic place, const char *message,
                const char *hint);
void report_unit(struct pascal_result *result, const struct unit *unit);
